"""Reserve Orders: reserve interest and child orders."""

from reference_engine import pricing, routing
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order


def rest(exchange: Exchange, order: Order, shares: int) -> None:
    """7.31(d)(1): untraded shares become reserve interest, and a child order is shown from it."""
    exchange.notes.cite("reserve")
    if reserve := _reserve_interest(order):
        reserve.shares += shares
    else:
        exchange.place(order, shares, pricing.non_displayed_price(exchange, order), None, is_reserve=True)
    _show_child(exchange, order)


def replenish(exchange: Exchange, order: Order) -> None:
    """7.31(d)(1)(D): before a routable order replenishes, it routes to an Away offer that it reaches."""
    if reserve := _reserve_to_draw_on(exchange, order):
        exchange.notes.cite("reserve.replenishment", "reserve.child-orders")
        exchange.shrink(reserve, routing.route(exchange, order, reserve.shares))
        _show_child(exchange, order)
        pricing.cancel_if_it_cannot_stand(exchange, order)


def reduce_by(exchange: Exchange, order: Order, shares: int) -> None:
    """7.31(d)(1)(E): shares come off the reserve interest first, then off the latest child order."""
    for interest in sorted(order.interests, key=lambda i: (i.is_reserve, i.time), reverse=True):
        taken = min(shares, interest.shares)
        exchange.shrink(interest, taken)
        shares -= taken


def _show_child(exchange: Exchange, order: Order) -> None:
    """7.31(d)(1)(B): a new child order gets a new working time, and the later of two odd lots rejoins first.

    It is priced as a new order of its type, whatever the prices of an older child ((B)(ii) and (F)).
    """
    reserve = _reserve_to_draw_on(exchange, order)
    if reserve is None:
        return
    for later_child in _children(order)[1:]:
        reserve.shares += later_child.shares
        exchange.shrink(later_child, later_child.shares)
    assert order.display_quantity
    shares = min(order.display_quantity, reserve.shares)
    exchange.place(order, shares, *exchange.decisions.prices_for(exchange, order))
    exchange.shrink(reserve, shares)


def _reserve_to_draw_on(exchange: Exchange, order: Order) -> Interest | None:
    """7.31(d)(1)(A): the reserve interest, if there is any and less than a round lot is showing."""
    showing = sum(child.shares for child in _children(order))
    return _reserve_interest(order) if showing < exchange.round_lot else None


def _children(order: Order) -> list[Interest]:
    return [interest for interest in order.interests if not interest.is_reserve]


def _reserve_interest(order: Order) -> Interest | None:
    return next((interest for interest in order.interests if interest.is_reserve), None)
