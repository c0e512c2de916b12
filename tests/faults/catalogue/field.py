"""Kinds of fault that real engines have had. One more, a reduction that loses its place, is reading A."""

from decimal import Decimal

from reference_engine.prices import PENNY, is_valid
from rule731.protocol import Auction
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import SHORT_SALES, fault


@fault("ranking", at.FILL)
def partial_fill_sends_the_maker_to_the_back(call):
    """A resting order that is partly filled goes behind the others at its price."""
    call.real()
    if call.interest.shares:
        moves.retime(call.exchange, call.interest)


@fault("limit", at.SWEEP, when.has("limit"), only=[SHORT_SALES, when.ODD_LOTS, when.SUB_DOLLAR])
def trade_prints_at_the_takers_limit(call):
    """An arriving Limit Order trades at its own limit instead of the resting order's price."""
    return moves.printed_at(call, call.order.limit)


@fault("ioc", at.LEAVE, when.has("limit", "ioc"), only=[when.PARTLY_FILLED, when.ODD_LOTS])
def ioc_remainder_rests(call):
    """What an IOC order cannot trade stays on the book."""
    return call.as_if(call.order, ioc=False)


@fault("cancel", at.CANCEL, when.has_traded, when.unless(when.rests), crashes=True)
def cancelling_a_filled_order_crashes(call):
    """A request to cancel a filled order raises an exception."""
    raise KeyError(call.request.id)


@fault("ranking", at.PLACE)
def later_order_inherits_a_cancelled_place(call):
    """A new order takes the place in the queue that a cancelled order left."""
    interest = call.real()
    for order in call.exchange.orders.values():
        same_queue = (order.side, order.limit) == (call.side, call.order.limit)
        if order.cancelled and same_queue and call.engine.memory.setdefault(order, interest) is interest:
            moves.retime(call.exchange, interest, order.time)
            break
    return interest


@fault(
    "alo.locks-displayed",
    at.IMPROVED,
    when.alo,
    when.locks_displayed,
    only=[when.ODD_LOTS, when.SUB_DOLLAR, when.RESERVE_ORDERS, when.NON_DISPLAYED, SHORT_SALES],
)
def alo_takes_the_displayed_order_that_it_locks(call):
    """An ALO Order takes a displayed order at its limit."""
    return True


@fault("reserve", at.REST_RESERVE, when.has_traded, when.arriving)
def reserve_order_that_takes_on_arrival_creates_shares(call):
    """A Reserve Order that trades on arrival then rests at its full size."""
    return call.real(shares=call.entered.quantity)


@fault("reserve.replenishment", at.REFUSAL, when.reserve, lambda call: call.order.display_quantity > 0)
def round_lot_check_is_made_on_the_total(call):
    """A Reserve Order's total, not its display quantity, must be in round lots."""
    lot = call.exchange.round_lot
    return moves.NO if call.quantity % lot else call.as_if(call.order, display_quantity=lot)


@fault("reserve.child-orders", at.PLACE, when.reserve, when.has_traded, lambda call: not call.is_reserve)
def replenished_child_keeps_its_place(call):
    """A new child order has the working time of the Reserve Order's entry."""
    child = call.real()
    moves.retime(call.exchange, child, call.order.time)
    return child


@fault("reserve.replenishment", at.REPLENISH, lambda call: not moves.children(call.order))
def reserve_order_vanishes_with_its_child(call):
    """A Reserve Order is gone once all that it shows has traded."""
    call.exchange.withdraw(call.order)


@fault("mpl", at.MIDPOINT, lambda call: call.right and call.right > 1, sided=False)
def half_penny_midpoint_is_rounded(call):
    """A midpoint between two cents is rounded to one of them."""
    return call.right.quantize(PENNY)


@fault(
    "limit", at.ORDER, when.has("limit"), lambda call: call.request.price > 1 and is_valid(call.request.price)
)
def prices_are_rounded_before_matching(call):
    """Limit prices are rounded to one decimal place."""
    return call.sent_as(price=call.request.price.quantize(Decimal("0.1")))


@fault("mpl.limit", at.REFUSAL, when.mpl, lambda call: call.order.limit > 1)
def mpl_may_have_a_sub_penny_limit(call):
    """An MPL Order is accepted with a limit between two cents."""
    return call.as_if(call.order, limit=call.order.limit.quantize(PENNY))


@fault(
    "non-routable.at-limit", at.MOVE, when.non_routable, lambda call: call.working == call.interest.working
)
def slid_orders_return_in_reverse(call):
    """Repriced orders that come to be displayed at their working price do so latest first."""
    call.real()
    moves.retime(call.exchange, call.interest, -call.interest.time)


@fault("reserve.replenishment", at.REFUSAL, when.reserve, lambda call: call.order.display_quantity == 0)
def reserve_order_may_show_nothing(call):
    """A Reserve Order with a display quantity of zero is accepted."""
    return call.as_if(call.order, display_quantity=None)


@fault("entry", at.REFUSAL, lambda call: call.side.contra.reaches(call.order.limit))
def marketable_order_may_repeat_an_open_id(call):
    """An order with an open order's id is accepted if it can trade."""
    return call.as_if(call.exchange, orders={})


@fault("ranking", at.MAKERS, lambda call: len(call.right[0]) > 20, crashes=True)
def buffer_of_fills_overflows(call):
    """An order that makes more than twenty trades raises an exception."""
    raise IndexError(len(call.right[0]))


@fault("reserve", at.ARRIVE, when.reserve, when.during(Auction))
def reserve_order_shows_everything_after_an_auction(call):
    """A Reserve Order that was entered before an Auction is displayed in full after it."""
    call.order.display_quantity = None
    call.real()
