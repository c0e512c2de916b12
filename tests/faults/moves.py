"""Things that several variants do."""

from msgspec.structs import replace

from rule731.protocol import Cancelled, Rejected, Trade
from tests.faults.hooks import swapped

NO = "not allowed here"
"""A reason for a rejection."""


def rejection(call):
    return [Rejected(call.request.id, NO)]


def unchanged(call):
    """The prices that the resting interest already has."""
    return call.resting.working, call.resting.display


def both(price):
    """As working price and display price."""
    return price, price


def at(call, price):
    """Works at the price, and is displayed there if the order is a displayed one."""
    return price, None if call.right[1] is None else price


def behind_away(call):
    """Works at the Away offer, and is displayed one MPV lower."""
    return call.away_offer, None if call.right[1] is None else call.down(call.away_offer)


def no_price(call):
    return call.side.direction.no_price


def cancel_shares(call):
    call.exchange.events.append(Cancelled(call.order.id, call.shares))


def without(call, feature):
    """The reply to the order as if it lacked one modifier, IOC or its display quantity."""
    if feature == "ioc":
        return call.sent_as(time_in_force="day")
    if feature == "reserve":
        return call.sent_as(display_quantity=None)
    return call.sent_as(modifiers=tuple(other for other in call.request.modifiers if other != feature))


def reranked(call, key):
    """The ranked interest, with `key` deciding first at each price."""
    levels = {}
    for interest in call.real():
        levels.setdefault(interest.working, []).append(interest)
    return (interest for level in levels.values() for interest in sorted(level, key=key))


def within_category(call, key):
    return reranked(call, lambda interest: (not interest.is_priority_2(), key(interest)))


def retime(exchange, interest, time=None):
    """Gives interest another working time: by default, the latest."""
    interest.time = next(exchange.clock) if time is None else time
    for ladder, price in interest.order.side.filings(interest):
        ladder.remove(price, interest)
        ladder.add(price, interest)


def rewriting_trades(call, change):
    """Makes the call, and passes each trade that it reports through `change`."""
    events = call.exchange.events
    first = len(events)
    result = call.real()
    events[first:] = [change(event) if isinstance(event, Trade) else event for event in events[first:]]
    return result


def printed_at(call, price):
    return rewriting_trades(call, lambda trade: replace(trade, price=price))


def turned_round(trade):
    return replace(trade, taker=trade.maker, maker=trade.taker)


def best_contra(call):
    """The best ranked interest within the reach of a sweep, if there is any."""
    return next(call.side.contra.ranked(call.reach), None)


def one_level_only(call):
    best = best_contra(call)
    return call.real(reach=best.working) if best else call.shares


def children(order):
    return [interest for interest in order.interests if not interest.is_reserve]


def reserve_interest(order):
    return next((interest for interest in order.interests if interest.is_reserve), None)


def showing(order):
    return sum(child.shares for child in children(order))


def eligible_with(call, admitted):
    """The orders in an Auction, if those that `admitted` picks took part as Limit Orders."""
    with swapped([(order, "type", "limit") for order in call.left if admitted(order)]):
        return call.real()


def taken_by(call, takers):
    """Has resting interest take the arriving order. Returns the shares left."""
    shares = call.shares
    for taker in takers:
        if traded := min(shares, taker.shares):
            call.exchange.events.append(Trade(taker.order.id, call.order.id, taker.working, traded))
            call.exchange.fill(taker, traded)
            shares -= traded
    return shares


def has_two_odd_children(call):
    """Only shares that come back from a route (reading G) can find an order in this state."""
    return len(children(call.order)) > 1 and showing(call.order) < call.exchange.round_lot
