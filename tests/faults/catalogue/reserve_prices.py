"""Reserve Orders: the prices of new child orders, routing, and reductions."""

from reference_engine import routing
from rule731.protocol import Reduce
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import NYSE_2022, fault

non_routable_reserve = when.has("reserve", "non_routable")


_new_child = (when.new, when.at_rest)


@fault("reserve.non-routable-replenishment", at.PRICES, non_routable_reserve, *_new_child, when.slides)
def non_routable_child_is_shown_at_its_limit(call):
    """A new child of a Non-Routable Reserve Order is displayed at its limit, whatever the Away quote."""
    return moves.both(call.order.limit)


@fault("reserve.non-routable-replenishment", at.PRICES, non_routable_reserve, *_new_child, when.slides)
def non_routable_child_works_at_its_display_price(call):
    """A new child that is displayed behind the Away quote works there too."""
    return moves.both(call.right[1])


@fault("reserve.non-routable-replenishment", at.ROUTE, non_routable_reserve, when.at_rest)
def non_routable_reserve_routes_at_a_replenishment(call):
    """A Non-Routable Reserve Order routes when it is replenished."""
    return call.as_if(call.order, type="limit")


@fault("reserve.non-routable-replenishment", at.CANNOT_STAND, when.reserve, when.designated, when.has_traded)
def designation_to_cancel_is_not_applied_to_a_new_child(call):
    """A Reserve Order designated to cancel is replenished away from its limit."""


@fault("reserve.combinations", at.REFUSAL, when.has("reserve", "alo"), rulebook=NYSE_2022)
def alo_reserve_order_is_accepted_too_early(call):
    """An ALO Reserve Order is accepted under a rulebook that bars it."""
    return call.under(alo_reserve=True)


@fault("reserve.routing", at.ROUTE, when.reserve, when.at_rest, only=[when.ON_A_LOCK])
def reserve_order_does_not_route_at_a_replenishment(call):
    """A routable Reserve Order is replenished without a look at the Away quote."""
    return 0


@fault("reserve.routing", at.ROUTE, when.reserve, when.arriving)
def reserve_order_does_not_route_on_arrival(call):
    """An arriving Reserve Order is displayed although it reaches the Away quote."""
    return 0


@fault("reserve.routing", at.REPLENISH, lambda call: moves.showing(call.order) >= call.exchange.round_lot)
def reserve_order_routes_after_any_trade(call):
    """Reserve interest routes after a trade that calls for no replenishment."""
    if interest := moves.reserve_interest(call.order):
        call.exchange.shrink(interest, routing.route(call.exchange, call.order, interest.shares))


def _take_off(call, key):
    shares = call.shares
    for interest in sorted(call.order.interests, key=key):
        taken = min(shares, interest.shares)
        call.exchange.shrink(interest, taken)
        shares -= taken


@fault("reserve.reduction", at.REDUCE_BY, when.reserve, when.during(Reduce))
def reduction_takes_the_display_quantity_first(call):
    """A reduction comes off the child orders before the reserve interest."""
    _take_off(call, lambda interest: (interest.is_reserve, -interest.time))


@fault("reserve.reduction", at.REDUCE_BY, when.reserve, when.during(Reduce))
def reduction_takes_the_earliest_child_first(call):
    """After the reserve interest, a reduction comes off the earliest child order."""
    _take_off(call, lambda interest: (not interest.is_reserve, interest.time))


@fault(
    "reserve.reduction",
    at.REDUCE,
    when.rests,
    when.reserve,
    lambda c: c.request.quantity < moves.showing(c.order),
)
def reduction_cannot_reach_the_display_quantity(call):
    """A reduction larger than the reserve interest is rejected."""
    return moves.rejection(call)


_crossed = (non_routable_reserve, when.pbbo_crossed, when.at_rest)


@fault("reserve.crossed-pbbo", at.PRICES, *_crossed, when.new)
def child_in_a_crossed_market_keeps_the_old_price(call):
    """While the PBBO is crossed, a new child order is displayed at the limit as the last one was."""
    return moves.both(call.order.limit)


@fault("reserve.crossed-pbbo", at.PRICES, *_crossed, when.new, when.slides)
def child_in_a_crossed_market_works_behind_the_pbo(call):
    """While the PBBO is crossed, a new child order works one MPV behind the PBO."""
    return moves.both(call.right[1])


@fault("reserve.crossed-pbbo", at.SHOW_CHILD, *_crossed)
def odd_lot_in_a_crossed_market_moves_with_the_new_child(call):
    """While the PBBO is crossed, the shares still showing are repriced with the new child order."""
    call.real()
    for child in moves.children(call.order):
        latest = moves.children(call.order)[-1]
        call.exchange.move(child, latest.working, latest.display)


@fault(
    "reserve.crossed-pbbo", at.PRICES, non_routable_reserve, when.has_traded, when.repricing, when.advances
)
def child_stays_behind_when_the_pbbo_uncrosses(call):
    """A child order keeps the prices that it was given in a crossed market."""
    return moves.unchanged(call)


@fault("reserve.crossed-pbbo", at.IMPROVED, when.has("reserve", "alo"), when.has_traded, when.at_rest)
def alo_reserve_order_takes_when_the_pbbo_uncrosses(call):
    """A replenished ALO Reserve Order that is repriced takes without price improvement."""
    return True


@fault("reserve.crossed-pbbo", at.PRICES, when.has("reserve", "alo"), when.has_traded, when.repricing)
def alo_reserve_order_uncrosses_as_non_routable(call):
    """A replenished ALO Reserve Order is repriced as a Non-Routable Limit Order."""
    return call.as_if(call.order, alo=False)
