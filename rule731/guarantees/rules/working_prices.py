"""An order works, is displayed and provides liquidity only at prices that the rule gives its type."""

from collections.abc import Callable

from rule731.guarantees.ledger.open_order import NOWHERE, ROUTABLE_TYPES, OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Fill, Finding, Listing, money, on_listing, on_trade, prices

_TYPES: dict[str, Callable[[OpenOrder], bool]] = {
    "limit-order-price": lambda order: order.type in (*ROUTABLE_TYPES, "primary_pegged"),
    "non-displayed-price": lambda order: order.type == "non_displayed" and not order.alo,
    "mpl-price": lambda order: order.type == "mpl",
    "non-routable-price": lambda order: order.type == "non_routable" and not order.alo,
    "alo-price": lambda order: order.alo and order.type in ("non_routable", "non_displayed"),
    "day-iso-price": lambda order: order.type == "iso",
}


def trades_at_its_working_price(ledger: Ledger, fill: Fill) -> Finding:
    """A trade is at the working price of the order that provides liquidity."""
    taker, maker = fill.taker, fill.maker
    assert maker
    price = fill.price_for(maker)
    if (
        maker.working.holds(price)
        or maker.reserve.holds(price)
        or (not ledger.sight.quotes
        and not maker.trusted)
    ):
        return True
    if taker and maker is ledger.turn.arriving and (taker.remover or not taker.trusted):
        # Non-Display Remove may act before the arriving order has been priced (readings E and Y).
        if taker.working.holds(-price):
            return True
    message = f"Order {maker.id} provided liquidity at {money(price)} while it worked at {_working(maker)}"
    return Breach(message, (maker, fill.ids[0]), _pricing_clause(maker))


def is_listed_at_its_prices(ledger: Ledger, listing: Listing) -> Finding:
    """How a waiting MPL Order is listed is left to the scenarios."""
    order, rows = listing
    sign = order.side.sign
    for row in rows:
        is_reserve = bool(order.children) and row.display_price is None
        working = order.reserve if is_reserve else order.working
        if not order.may_wait and (row.working_price is None or not working.holds(sign * row.working_price)):
            listed = "no price" if row.working_price is None else money(row.working_price)
            message = f"Order {order.id} works at {listed} instead of {prices(working)}"
            return Breach(message, (order,), "reserve" if is_reserve else _pricing_clause(order))
        if (
            row.display_price is None
            if order.display == NOWHERE or is_reserve
            else (row.display_price is not None and order.display.holds(sign * row.display_price))
        ):
            continue
        shown = "no price" if row.display_price is None else money(row.display_price)
        message = f"Order {order.id} is displayed at {shown} instead of {prices(order.display)}"
        return Breach(message, (order,), _pricing_clause(order))
    return True


def _working(order: OpenOrder) -> str:
    return prices(order.working.joined(order.reserve))


def _pricing_clause(order: OpenOrder) -> str | None:
    if order.price_tested:
        return "short-sale.permitted-price"
    if order.limit > order.side.band:
        return "bands.mpl" if order.type == "mpl" else "bands"
    return "day-iso-alo" if order.type == "iso" and order.alo else None


def _enter(guarantee: str, is_of_type: Callable[[OpenOrder], bool]) -> None:
    @on_trade(guarantee)
    def trades(ledger: Ledger, fill: Fill) -> Finding:
        applies = fill.maker and fill.maker.covered and is_of_type(fill.maker)
        return trades_at_its_working_price(ledger, fill) if applies else None

    @on_listing(guarantee)
    def is_listed(ledger: Ledger, listing: Listing) -> Finding:
        return (
            is_listed_at_its_prices(ledger, listing)
            if listing.order.trusted and is_of_type(listing.order)
            else None
        )


for _guarantee, _is_of_type in _TYPES.items():
    _enter(_guarantee, _is_of_type)
