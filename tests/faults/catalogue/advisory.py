"""Faults that no binding scenario shows, because the way to each leads through an open reading."""

from functools import partial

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
