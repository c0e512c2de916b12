"""Doubts that can be read off one order or one trade, with no memory of what went before."""

from collections.abc import Iterator
from itertools import combinations

from reference_engine import pbbo, routing
from reference_engine.book import Side
from reference_engine.exchange import Exchange
from reference_engine.orders import ROUTABLE_TYPES, Interest, Order
from reference_engine.prices import BUY, ONE_DOLLAR, PENNY, SUB_DOLLAR_MPV
from reference_engine.self_trade import is_prevented

# Beyond a bare type, the combinations that a filing offers, and those that a filing bars.
_OFFERED = [
    {"limit", "ioc", "no_midpoint"},
    {"limit", "reserve"},
    {"limit", "proactive"},
    {"inside_limit", "reserve"},
    {"inside_limit", "proactive"},
    {"primary_pegged", "reserve"},
    {"non_routable", "alo", "cancel_if_repriced", "reserve"},
    {"non_routable", "cancel_if_repriced", "non_display_remove"},
    {"non_displayed", "alo"},
    {"non_displayed", "non_display_remove"},
    {"mpl", "ioc", "alo", "non_display_remove"},
    {"iso", "alo", "cancel_if_repriced"},
]
_BARRED = [
    *({"reserve", other} for other in ("ioc", "non_displayed", "mpl", "iso")),
    {"non_displayed", "ioc"},
]
_PROVISION_FOR = {
    "cancel_if_repriced": "designation_to_cancel",
    "non_display_remove": "non_display_remove",
    "proactive": "proactive",
    "no_midpoint": "no_midpoint",
}


def on_entry(exchange: Exchange, order: Order, quantity: int) -> Iterator[str]:
    """The readings on which the handling of a new order depends from the start."""
    side = order.side
    features: set[str] = {order.type, *order.modifiers}
    features |= {"ioc"} if order.ioc else set()
    features |= {"reserve"} if order.display_quantity is not None else set()
    offered = any(features <= known for known in _OFFERED)
    if features == {"iso", "cancel_if_repriced"} or not (offered or any(bar <= features for bar in _BARRED)):
        yield "W"
    if any(
        not getattr(exchange.provisions, _PROVISION_FOR[name]) for name in features & _PROVISION_FOR.keys()
    ):
        yield "W"
    if offered and order.display_quantity is not None and order.display_quantity >= quantity:
        yield "W"
    if (earlier := exchange.orders.get(order.id)) and not earlier.interests:
        yield "Z"
    if order.type == "mpl" and order.ioc and quantity < exchange.round_lot:
        yield "K"
    if order.type == "primary_pegged" and not side.away.is_finite():
        yield "L"
    if order.ioc and exchange.pre_open:
        yield "J"
    if (
        order.ioc
        and order.type in ROUTABLE_TYPES
        and side.direction.at_or_above(order.limit, side.contra.away)
    ):
        here = sum(interest.shares for interest in side.contra.ranked(side.contra.away))
        if here < quantity:
            yield "G"
    plain = features == {"limit"}
    if order.short and exchange.short_sale_period and order.limit <= side.contra.protected and not plain:
        yield "I"
    if order.is_mpl_alo() and abs(order.limit - ONE_DOLLAR) <= PENNY:
        yield "F"


def on_pbbo(exchange: Exchange, order: Order) -> Iterator[str]:
    """The readings behind the PBBO, if it prices this order."""
    side = order.side
    if order.type == "mpl":
        if any(_quote_rests_on_odd_lots(exchange, quoting) for quoting in exchange.sides):
            yield "B"
        midpoint = pbbo.midpoint(exchange)
        permitted = side.direction.one_mpv_below(side.contra.protected)
        if order.short and exchange.short_sale_period and midpoint and max(midpoint, order.limit) < permitted:
            yield "I"
        if midpoint and (midpoint % SUB_DOLLAR_MPV or (order.alo and abs(midpoint - ONE_DOLLAR) < PENNY)):
            yield "F"
    elif side.follow_protected_offer in order.watchlists:
        reaches = side.direction.at_or_above(order.limit, side.contra.protected)
        if reaches and _quote_rests_on_odd_lots(exchange, side.contra):
            yield "B"


def on_placement(interest: Interest) -> tuple[list[str], list[str]]:
    """The readings behind interest's new prices: those that this reply could show, and those for later."""
    order, side = interest.order, interest.order.side
    now: list[str] = []
    later: list[str] = []
    stepped_down = ONE_DOLLAR - SUB_DOLLAR_MPV in (interest.display, interest.working)
    if side.direction is BUY and order.limit >= ONE_DOLLAR and stepped_down:
        later.append("F")
    if order.is_mpl_alo() and "non_display_remove" in order.modifiers:
        later.extend("C" for _ in side.contra.ranked(interest.working))
    if order.is_mpl_alo() and _remove_is_blocked(interest):
        now.append("E")
    return now, later


def on_resting(order: Order) -> Iterator[str]:
    """The readings behind the prices of an ALO Order whose limit locks a displayed order."""
    side = order.side
    if not order.alo or order.type == "mpl" or order.limit not in side.contra.displayed.queues:
        return
    at_limit = [interest for interest in order.interests if interest.working == order.limit]
    yield from ("Q" if interest.is_reserve else "C" for interest in at_limit)
    if order.limit == side.contra.away:
        yield "O"


def on_trade(
    exchange: Exchange, taker: Order, maker: Interest, resting_taker: Interest | None
) -> Iterator[str]:
    """The readings without which this trade might not happen."""
    side = maker.order.side
    if taker.alo and taker.type != "mpl" and maker.order.type == "mpl":
        yield "D"
    if taker.alo and "non_display_remove" in maker.order.modifiers and maker.working == side.away:
        yield "Y"
    if may_be_cancelled_at_the_band(exchange, taker):
        yield "H"
    if maker.working == side.away and routing.would_route(taker, taker.limit):
        yield "G"
    if taker.short and exchange.short_sale_period and maker.display:
        yield "I"
    if any(order.type == "primary_pegged" and peg_matters(order) for order in (taker, maker.order)):
        yield "L"
    if _is_crossed(maker) or (resting_taker and _is_crossed(resting_taker)):
        yield "N"
    if maker.order.is_mpl_alo():
        locked = side.contra.non_displayed.at(maker.working)
        if any(interest.display and interest is not resting_taker for interest in locked):
            yield "R"
    if "cancel_if_repriced" in maker.order.modifiers and maker.display not in (None, maker.order.limit):
        yield "T"
    if "no_midpoint" in maker.order.modifiers and taker.type == "mpl":
        yield "V"


def may_be_cancelled_at_the_band(exchange: Exchange, order: Order) -> bool:
    """Any order beyond a band may be, except an MPL Order while the rule had it wait there."""
    waits = order.type == "mpl" and not exchange.provisions.mpl_at_limit
    return not waits and order.side.direction.above(order.limit, order.side.band)


def is_left_with_a_gain(order: Order) -> bool:
    """Whether a resting ALO Order is locked by a sell below its limit, other than an MPL Order."""
    if not order.alo or order.type == "mpl":
        return False
    sells = (sell for interest in order.interests for sell in order.side.contra.ranked(interest.working))
    return any(s.order.type != "mpl" and order.side.direction.above(order.limit, s.working) for s in sells)


def peg_matters(order: Order) -> bool:
    """A Primary Pegged Order is beyond doubt only while its limit is the Away bid, in an orderly market."""
    side = order.side
    return order.limit != side.away or side.direction.at_or_above(side.away, side.contra.away)


def auction_is_open_to_doubt(exchange: Exchange, orders: list[Order]) -> bool:
    """Whether the Auction involves anything that the filings do not place in one."""
    unusual = any(
        order.display_quantity or order.short or order.routes or order.type in ("primary_pegged", "iso")
        for order in orders
    )
    unusual = unusual or any(is_prevented(*pair) for pair in combinations(orders, 2))
    return unusual or not exchange.pre_open or exchange.buys.band.is_finite()


def _remove_is_blocked(mpl_alo: Interest) -> bool:
    """Whether a better ranked sell stands between an MPL-ALO Order and a trade by Non-Display Remove."""
    sells = list(mpl_alo.order.side.contra.ranked(mpl_alo.working))
    if not any(sell.is_priority_2() or sell.working != mpl_alo.working for sell in sells):
        return False
    if "non_display_remove" in mpl_alo.order.modifiers:
        return any(sell.order.type == "mpl" for sell in sells)
    return any(True for _ in mpl_alo.order.side.contra.removers.at(mpl_alo.working))


def _is_crossed(interest: Interest) -> bool:
    side = interest.order.side
    return side.direction.above(interest.working, side.contra.away)


def _quote_rests_on_odd_lots(exchange: Exchange, side: Side) -> bool:
    whole = any(i.display == side.protected and i.shares >= exchange.round_lot for i in side.quoted())
    return side.direction.above(side.protected, side.away) and not whole
