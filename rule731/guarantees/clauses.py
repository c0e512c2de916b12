"""The narrowest clause to name when a guarantee breaks, by the kind and state of the order at fault."""

from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, OpenOrder
from rule731.guarantees.ledger.prices import back
from rule731.protocol import Order

_OF_TYPE = {"non_displayed": "non-displayed", "non_routable": "non-routable", "mpl": "mpl", "iso": "day-iso"}
_OF_ALO = {"mpl": "mpl-alo", "iso": "day-iso-alo"}
_OF_REMOVER = {"mpl": "mpl.remove", "non_routable": "non-routable.remove"}


def defining(order: Order) -> str | None:
    """The clause that defines its kind, or none for a plain Limit Order."""
    if order.display_quantity:
        return "reserve"
    if "alo" in order.modifiers:
        return _OF_ALO.get(order.type, "alo")
    if order.time_in_force == "ioc":
        return "mpl.ioc" if order.type == "mpl" else "ioc"
    return "proactive" if "proactive" in order.modifiers else _OF_TYPE.get(order.type)


def defining_each(order: Order) -> list[str]:
    """The clause for its type, and one for each instruction that has a clause of its own."""
    is_alo, is_mpl = "alo" in order.modifiers, order.type == "mpl"
    candidates = (
        (_OF_ALO.get(order.type, "alo"), is_alo),
        (_OF_TYPE.get(order.type), not is_alo),
        ("mpl", is_mpl or "no_midpoint" in order.modifiers),
        ("mpl.ioc" if is_mpl else "ioc", order.time_in_force == "ioc"),
        ("reserve", order.display_quantity is not None),
        ("proactive", "proactive" in order.modifiers),
    )
    return [name for name, applies in candidates if name and applies]


def holding_back(order: OpenOrder) -> str | None:
    """The clause that keeps it from its limit, whatever its kind."""
    if order.price_tested:
        return "short-sale.permitted-price"
    if order.limit > order.side.band:
        return "bands.mpl" if order.type == "mpl" else "bands"
    return None


def pricing(order: OpenOrder) -> str | None:
    """The clause that gives it its present prices, or none for a Limit Order at its limit."""
    if clause := holding_back(order):
        return clause
    if order.type == "mpl":
        return "mpl"
    if order.alo:
        return _alo_pricing(order)
    if order.type == "non_routable":
        return _non_routable_pricing(order)
    return {"non_displayed": "non-displayed.working-price", "iso": "day-iso"}.get(order.type)


def taking(order: OpenOrder) -> str | None:
    """The clause that says what it takes."""
    if order.alo:
        return f"{_OF_ALO.get(order.type, 'alo')}.taking"
    by_type = {"mpl": "mpl.trading", "non_routable": "non-routable.away-market"}
    return holding_back(order) or by_type.get(order.type) or defining(order.request)


def advancing(order: OpenOrder) -> str | None:
    """The clause that says what it takes when it is repriced at rest."""
    if order.alo:
        return {"mpl": "mpl-alo.taking", "iso": "day-iso-alo.resting"}.get(order.type, "alo.resting")
    return "non-routable.untraded" if order.type == "non_routable" else pricing(order)


def ranking(order: OpenOrder) -> str | None:
    """The clause that gives it its priority category, unless it is plainly displayed."""
    if order.type in HIDDEN_TYPES:
        return _OF_TYPE[order.type]
    return (
        "non-routable.priority" if order.type == "non_routable" and order.display != order.working else None
    )


def locking(alo: OpenOrder, other: OpenOrder | None, *, is_arriving: bool) -> str | None:
    """The clause that says what an ALO Order does instead of taking an order that it only locks."""
    if other and other.remover:
        return removing(other)
    if not is_arriving:
        return advancing(alo)
    if other is None:
        return taking(alo)
    if other.type == "mpl" and alo.type != "iso":
        return "alo.no-mpl-trigger"
    return f"{_OF_ALO.get(alo.type, 'alo')}.locks-{'displayed' if other.is_firm else 'non-displayed'}"


def removing(order: OpenOrder) -> str:
    """The clause that gives its type Non-Display Remove."""
    return _OF_REMOVER.get(order.type, "non-displayed.remove")


def designation(order: OpenOrder) -> str:
    """The clause that lets its type be designated to cancel."""
    return _OF_ALO.get(order.type, "alo") if order.alo else "non-routable.cancel"


def _non_routable_pricing(order: OpenOrder) -> str:
    if order.display.high == order.limit:
        return "non-routable.at-limit"
    if order.display == order.working:
        return "non-routable.hold"
    return "non-routable.follow" if order.has_moved else "non-routable.slide"


def _alo_pricing(order: OpenOrder) -> str:
    kind = _OF_ALO.get(order.type, "alo")
    if order.has_moved:
        return f"{kind}.resting"
    if order.working.high == order.limit and order.display.high != back(order.limit):
        return f"{kind}.locks-non-displayed"
    locks_away = order.type != "iso" and order.limit >= order.side.away_offer.low
    return "alo.locks-away" if locks_away else f"{kind}.locks-displayed"
