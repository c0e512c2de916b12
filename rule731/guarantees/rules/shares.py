"""No share is made or lost."""

from rule731.guarantees import clauses
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import (
    Breach,
    Departure,
    Fill,
    Finding,
    Listing,
    on_auction_trade,
    on_cancel,
    on_listing,
    on_route,
    on_strange_id,
    on_trade,
)


@on_strange_id("shares-conserved")
def a_finished_order_does_nothing_more(ledger: Ledger, order_id: str) -> Finding:
    """Nor does one that was rejected."""
    if not ledger.whole_book or order_id in ledger.written_off:
        return None
    return Breach(f"Order {order_id} has no shares left, yet the engine still reports some", (order_id,))


@on_trade("shares-conserved")
@on_auction_trade("shares-conserved")
def a_trade_is_between_a_buy_and_a_sell_that_have_the_shares(ledger: Ledger, fill: Fill) -> Finding:
    """Shares that are away do not count."""
    if fill.taker and fill.maker and fill.taker.side is fill.maker.side:
        return Breach(f"Orders {' and '.join(fill.ids)} traded although they are on one side", fill.ids)
    return _has(fill.taker, fill.quantity, "traded") or _has(fill.maker, fill.quantity, "traded") or True


@on_route("shares-conserved")
@on_cancel("shares-conserved")
def no_more_leaves_than_is_there(ledger: Ledger, departure: Departure) -> Finding:
    """Whether it is routed or cancelled."""
    return _has(departure.order, departure.quantity, "gave up") or True


@on_listing("shares-conserved")
def the_book_holds_what_is_left(ledger: Ledger, listing: Listing) -> Finding:
    """On the order's own side."""
    order, rows = listing.order, listing.rows
    listed, is_buy = 0, order.side is ledger.buys
    for row in rows:
        listed += row.quantity if (row.side == "buy") == is_buy else 0
    if not order.counted or listed == order.shares:
        return True
    return Breach(
        f"the book holds {listed} shares of Order {order.id}, which has {order.shares} left",
        (order,),
        clauses.defining(order.request),
    )


def _has(order: OpenOrder | None, quantity: int, verb: str) -> Breach | None:
    if order and order.counted and quantity > order.shares:
        return Breach(
            f"Order {order.id} {verb} {quantity} shares with only {order.shares} left",
            (order,),
            clauses.defining(order.request),
        )
    return None
