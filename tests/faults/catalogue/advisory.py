"""Faults that no binding scenario shows: wherever one has an effect, some right engine replies the same."""

from functools import partial

from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import ADVISORY_FAULTS, fault

advisory_fault = partial(fault, into=ADVISORY_FAULTS)


@advisory_fault("reserve.child-orders", at.SHOW_CHILD, moves.has_two_odd_children)
def later_child_does_not_rejoin(call):
    """The later of two small child orders stays on show at a replenishment."""
    later = moves.children(call.order)[-1]
    call.order.interests.remove(later)
    call.real()
    call.order.interests.insert(-1, later)


@advisory_fault("day-iso-alo.resting", at.MAY_TAKE, when.iso_alo, about="taker")
def resting_day_iso_alo_never_takes(call):
    """A Day ISO ALO that is repriced across another order does not take it."""
    return False


@advisory_fault("non-displayed.working-price", at.HIDDEN_PRICE, when.hidden)
def non_displayed_order_ignores_our_own_offer(call):
    """A Non-Displayed Limit Order is held to the Away quote, and not to the PBBO."""
    return call.as_if(call.side.contra, protected=call.away_offer)
