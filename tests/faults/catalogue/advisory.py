"""Faults that no binding scenario shows, because the way to each leads through an open reading."""

from functools import partial

from reference_engine import routing
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import ADVISORY_FAULTS, fault

advisory_fault = partial(fault, into=ADVISORY_FAULTS)


def _two_odd_children(call):
    """Only shares that come back from a route (reading G) can find an order in this state."""
    return len(moves.children(call.order)) > 1 and moves.showing(call.order) < call.exchange.round_lot


@advisory_fault("reserve.child-orders", at.SHOW_CHILD, _two_odd_children)
def later_child_does_not_rejoin(call):
    """The later of two small child orders stays on show at a replenishment."""
    later = moves.children(call.order)[-1]
    call.order.interests.remove(later)
    call.real()
    call.order.interests.insert(-1, later)


@advisory_fault("reserve.child-orders", at.SHOW_CHILD, _two_odd_children)
def earlier_child_rejoins(call):
    """Of two small child orders, the earlier goes back into the reserve interest."""
    call.order.interests.reverse()
    call.real()


@advisory_fault("reserve.routing", at.ROUTE, when.reserve, when.at_rest, when.unless(when.locks_away))
def replenishment_across_the_away_quote_does_not_route(call):
    """A routable Reserve Order is replenished at a price that crosses the Away quote."""
    return 0


@advisory_fault("reserve.combinations", at.ORDER, when.has("primary_pegged", "reserve"))
def reserve_ignored_on_primary_pegged(call):
    """A display quantity on a Primary Pegged Order is ignored."""
    return moves.without(call, "reserve")


_new_alo_child = (at.PRICES, when.has("reserve", "alo"), when.new, when.at_rest)


@advisory_fault("reserve.non-routable-replenishment", *_new_alo_child, when.locks_displayed)
def new_alo_child_locks_a_displayed_order(call):
    """A new child of an ALO Reserve Order is priced as a Non-Routable Limit Order."""
    return call.as_if(call.order, alo=False)


@advisory_fault("reserve.crossed-pbbo", *_new_alo_child, when.reaches_away, when.unless(when.locks_away))
def new_alo_child_crosses_the_away_quote(call):
    """A new child of an ALO Reserve Order that the Away quote has crossed is displayed at its limit."""
    return moves.both(call.order.limit)


@advisory_fault("non-routable.cancel", at.CANNOT_STAND, when.short_sale_in_period, sided=False)
def designated_short_sale_moves_to_the_permitted_price(call):
    """A short sale designated to cancel is displayed at the Permitted Price."""


@advisory_fault("day-iso-alo.resting", at.MAY_TAKE, when.iso_alo, about="taker")
def resting_day_iso_alo_never_takes(call):
    """A Day ISO ALO that is repriced across another order does not take it."""
    return False


@advisory_fault("proactive", at.ROUTE_LOCKED, sided=False)
def proactive_orders_route_by_time_alone(call):
    """A small Away quote goes to the oldest Proactive order, whatever its price."""
    for side in call.exchange.sides:
        for locked in sorted(side.proactive.reaching(side.contra.away), key=lambda interest: interest.time):
            call.exchange.shrink(locked, routing.route(call.exchange, locked.order, locked.shares))


@advisory_fault("alo.auction", at.ELIGIBLE)
def alo_reserve_order_sits_out_the_auction(call):
    """An ALO Reserve Order takes no part in an Auction."""
    return [order for order in call.right if not (order.alo and order.display_quantity)]


@advisory_fault("ioc", at.REACH, when.has("limit", "ioc"))
def ioc_order_trades_through(call):
    """A Limit IOC Order trades up to its limit, whatever the Away quote."""
    return call.as_if(call.order, type="iso")
