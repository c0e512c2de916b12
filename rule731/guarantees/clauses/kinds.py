"""The clauses that define an order's type and instructions."""

from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.prices import PENNY
from rule731.guarantees.ledger.state import Ledger
from rule731.protocol import Order

OF_TYPE = {"non_displayed": "non-displayed", "non_routable": "non-routable", "mpl": "mpl", "iso": "day-iso"}
_OF_ALO = {"mpl": "mpl-alo", "iso": "day-iso-alo"}
_OF_REMOVER = {"mpl": "mpl.remove", "non_routable": "non-routable.remove"}


def of_alo(order: Order | OpenOrder) -> str:
    """The clause for an order of this type with the ALO Modifier."""
    return _OF_ALO.get(order.type, "alo")


def defining(order: Order) -> str | None:
    """The clause that defines its kind, or none for a plain Limit Order."""
    if order.display_quantity:
        return "reserve"
    if "alo" in order.modifiers:
        return of_alo(order)
    if order.time_in_force == "ioc":
        return "mpl.ioc" if order.type == "mpl" else "ioc"
    return "proactive" if "proactive" in order.modifiers else OF_TYPE.get(order.type)


def defining_each(order: Order) -> list[str]:
    """The clause for its type, and one for each instruction that has a clause of its own."""
    is_alo, is_mpl = "alo" in order.modifiers, order.type == "mpl"
    candidates = (
        (of_alo(order), is_alo),
        (OF_TYPE.get(order.type), not is_alo),
        ("mpl", is_mpl or "no_midpoint" in order.modifiers),
        ("mpl.ioc" if is_mpl else "ioc", order.time_in_force == "ioc"),
        ("reserve", order.display_quantity is not None),
        ("proactive", "proactive" in order.modifiers),
    )
    return [name for name, applies in candidates if name and applies]


def removing(order: OpenOrder) -> str:
    """The clause that gives its type Non-Display Remove."""
    return _OF_REMOVER.get(order.type, "non-displayed.remove")


def designated(order: OpenOrder) -> str:
    """The clause that lets its type be designated to cancel."""
    return of_alo(order) if order.alo else "non-routable.cancel"


def admitting(order: Order, ledger: Ledger) -> str | None:
    """The clause that lets it in: that of its kind or, for a plain Limit Order, of its price."""
    kind = defining(order)
    if kind == "proactive" and order.side == "sell_short" and ledger.short_sale_period:
        return "short-sale.proactive"
    if not -ledger.sells.band < order.price < ledger.buys.band and kind in (None, "mpl"):
        return "bands.mpl" if kind else "bands"
    if order.side == "sell_short" and ledger.short_sale_period and not kind:
        return "short-sale"
    return kind or ("mpv" if order.price % PENNY else None)
