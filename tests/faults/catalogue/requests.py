"""The protocol's duties: entry, cancels, reductions and answers to routes."""

from reference_engine.prices import PENNY
from rule731.protocol import Accepted, Cancelled, Reduce
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import fault


def _id_is_used(call):
    return call.order.id in call.exchange.orders


@fault(
    "entry", at.REFUSAL, _id_is_used, lambda call: call.exchange.orders[call.order.id].interests, sided=False
)
def id_of_a_resting_order_is_accepted(call):
    """A new order may have the id of one that is resting."""
    return call.as_if(call.exchange, orders={})


@fault("entry", at.REFUSAL, _id_is_used, sided=False)
def rejected_duplicate_removes_the_original(call):
    """Rejecting a used id takes the order that has it off the book."""
    call.exchange.withdraw(call.exchange.orders[call.order.id])
    return call.right


@fault("entry", at.ORDER, lambda call: call.request.quantity == 0)
def order_for_no_shares_is_accepted(call):
    """An order for no shares is accepted, and comes to nothing."""
    return [Accepted(call.request.id)]


@fault("entry", at.REFUSAL, lambda call: call.quantity == 1)
def order_for_one_share_is_rejected(call):
    """An order must be for more than one share."""
    return moves.NO


@fault("entry", at.REFUSAL, lambda call: call.order.limit == 0)
def limit_of_zero_is_accepted(call):
    """An order may have a limit of zero."""
    return call.as_if(call.order, limit=PENNY)


@fault("cancel", at.CANCEL, when.unless(when.known), sided=False)
def cancel_of_an_unknown_order_is_ignored(call):
    """A request to cancel an unknown order gets no rejection."""
    return []


@fault("cancel", at.CANCEL, when.known, lambda call: call.order.cancelled)
def second_cancel_is_confirmed(call):
    """An order can be cancelled twice."""
    return [Cancelled(call.order.id, call.entered.quantity)]


@fault("cancel", at.CANCEL, when.rests, when.has_traded)
def cancel_reports_the_original_size(call):
    """The cancel of a partly filled order gives the size at which it was entered."""
    return [Cancelled(call.order.id, call.entered.quantity), *call.right[1:]]


@fault("cancel", at.CANCEL, when.rests)
def cancelled_order_still_trades(call):
    """A cancel is confirmed, but the order stays on the book."""
    call.order.cancelled = True
    return [Cancelled(call.order.id, call.order.resting_shares())]


@fault("cancel", at.CANCEL, when.rests, when.reserve)
def cancel_leaves_the_reserve_interest(call):
    """A cancel of a Reserve Order is confirmed in full, but its reserve interest stays."""
    shares = call.order.resting_shares()
    for child in moves.children(call.order):
        call.exchange.shrink(child, child.shares)
    return [Cancelled(call.order.id, shares)]


@fault("cancel", at.CANCEL, when.rests, lambda call: call.order.interests[0].working != call.order.limit)
def repriced_order_cannot_be_cancelled(call):
    """A cancel looks for the order at its limit, and misses one that works elsewhere."""
    return moves.rejection(call)


@fault("cancel", at.CANCEL, when.rests, lambda call: call.order.interests[0].working.is_infinite())
def waiting_mpl_order_cannot_be_cancelled(call):
    """A cancel misses an MPL Order that has no working price."""
    return moves.rejection(call)


@fault("cancel", at.COME_BACK, lambda call: call.order.cancelled)
def returned_shares_revive_a_cancelled_order(call):
    """Routed shares of a cancelled order go on the book when they return."""
    return call.as_if(call.order, cancelled=False)


@fault("reduce", at.REDUCE, when.rests, lambda call: 0 < call.request.quantity < call.order.resting_shares())
def reduction_is_by_the_figure_given(call):
    """The figure in a reduction is taken off, instead of being what remains."""
    return call.sent_as(quantity=call.order.resting_shares() - call.request.quantity)


@fault("reduce", at.REDUCE, when.rests, when.has_traded)
def reduction_counts_filled_shares(call):
    """The new size of a partly filled order is taken to include what has traded."""
    return call.sent_as(quantity=call.request.quantity - call.entered.quantity + call.order.resting_shares())


@fault("reduce", at.REDUCE, when.rests, lambda call: call.request.quantity == call.order.resting_shares())
def reduction_to_the_same_size_is_accepted(call):
    """A reduction that changes nothing gets no rejection."""
    return []


@fault("reduce", at.REDUCE, when.rests, lambda call: call.request.quantity > call.order.resting_shares())
def reduction_can_raise_the_size(call):
    """A reduction to a larger size adds shares."""
    call.order.interests[0].shares += call.request.quantity - call.order.resting_shares()
    return []


@fault("reduce", at.REDUCE, when.rests, lambda call: call.request.quantity < call.exchange.round_lot)
def reduction_to_an_odd_lot_is_rejected(call):
    """An order cannot be reduced below a round lot."""
    return moves.rejection(call)


@fault("reduce", at.REDUCE_BY, when.during(Reduce))
def reduced_shares_still_trade(call):
    """A reduction is confirmed, but the order keeps its size."""


@fault("reduce", at.REDUCE, when.unless(when.rests), sided=False)
def reduction_of_a_missing_order_is_ignored(call):
    """A request to reduce an unknown or finished order gets no rejection."""
    return []


def _has_route(call):
    return when.known(call) and call.order.routes


@fault("route-result", at.ROUTE_RESULT, _has_route)
def route_may_be_overfilled(call):
    """An answer for more shares than were routed is taken as a full fill."""
    return call.sent_as(filled=min(call.request.filled, call.order.routes[0]))


@fault("route-result", at.ROUTE_RESULT, when.known, when.unless(_has_route))
def answer_without_a_route_is_ignored(call):
    """An answer for an order with no open route gets no rejection."""
    return []


@fault(
    "route-result", at.ROUTE_RESULT, _has_route, lambda call: 0 < call.request.filled < call.order.routes[0]
)
def partial_away_fill_returns_every_share(call):
    """All of a route comes back unless all of it was filled."""
    return call.sent_as(filled=0)


@fault(
    "route-result", at.ROUTE_RESULT, _has_route, lambda call: 0 < call.request.filled < call.order.routes[0]
)
def partial_away_fill_loses_the_rest(call):
    """A route that is partly filled counts as wholly filled."""
    return call.sent_as(filled=call.order.routes[0])


@fault("route-result", at.ROUTE_RESULT, _has_route, lambda call: call.request.filled == call.order.routes[0])
def filled_route_stays_open(call):
    """A route that was filled in full can be answered again."""
    return []
