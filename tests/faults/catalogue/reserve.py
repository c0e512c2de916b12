"""Reserve Orders: reserve interest, replenishment, and the time of child orders."""

from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook
from tests.faults.model import fault


def _reserve_interest(call):
    return call.resting is not None and call.resting.is_reserve


@fault("reserve", at.RANKED)
def reserve_interest_ranks_as_displayed(call):
    """Reserve interest ranks with displayed orders, by its time of entry."""
    return moves.reranked(
        call, lambda i: (not (i.is_priority_2() or i.is_reserve), i.time + 1.5 * i.is_reserve)
    )


@fault("reserve", at.RANKED)
def reserve_interest_ranks_behind_non_displayed_orders(call):
    """Reserve interest goes behind later non-displayed orders at its price."""
    return moves.within_category(call, lambda interest: interest.is_reserve)


@fault(
    "reserve", at.SWEEP, when.reserve, also=[Hook(at.MAY_TAKE, lambda call: False, (when.reserve,), "taker")]
)
def only_the_display_quantity_takes(call):
    """An arriving Reserve Order trades no more than its display quantity."""
    held = max(call.shares - call.order.display_quantity, 0)
    return held + call.real(shares=call.shares - held)


@fault("reserve", at.ROUTE, when.reserve, when.arriving)
def only_the_display_quantity_routes(call):
    """An arriving Reserve Order routes no more than its display quantity."""
    return call.real(shares=min(call.shares, call.order.display_quantity))


@fault("reserve", at.HIDDEN_PRICE, when.reserve, only=[when.AT_REST])
def reserve_interest_works_through_the_pbo(call):
    """Reserve interest works at its limit even when that is beyond the PBO."""
    return call.order.limit


@fault("reserve", at.PRICES, _reserve_interest, when.advances)
def reserve_interest_does_not_follow_the_pbo_back(call):
    """Reserve interest that the PBO held back stays there when the PBO moves away."""
    return moves.unchanged(call)


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON, lambda call: moves.showing(call.order))
def replenished_only_when_nothing_shows(call):
    """A Reserve Order is not replenished while an odd lot is showing."""


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON)
def replenished_at_exactly_a_round_lot(call):
    """A Reserve Order is replenished when a trade leaves exactly a round lot showing."""
    early = call.order.display_quantity > call.exchange.round_lot
    return call.as_if(call.exchange, round_lot=call.exchange.round_lot + early)


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON)
def not_replenished_one_share_under_a_round_lot(call):
    """A Reserve Order is not replenished until it is two shares short of a round lot."""
    return call.as_if(call.exchange, round_lot=call.exchange.round_lot - 1)


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON)
def replenished_below_the_display_quantity(call):
    """A Reserve Order is replenished as soon as it shows less than its display quantity."""
    return call.as_if(call.exchange, round_lot=call.order.display_quantity)


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON, when.has_traded)
def replenished_below_100_shares(call):
    """A Reserve Order is replenished below 100 shares, whatever the round lot."""
    return call.as_if(call.exchange, round_lot=100)


@fault(
    "reserve.replenishment", at.SHOW_CHILD, lambda call: moves.showing(call.order) < call.exchange.round_lot
)
def replenishment_only_tops_up(call):
    """A replenishment brings what is showing back to the display quantity, and no further."""
    return call.as_if(call.order, display_quantity=call.order.display_quantity - moves.showing(call.order))


@fault("reserve.replenishment", at.SHOW_CHILD, when.at_rest)
def replenishment_is_one_round_lot(call):
    """A replenishment shows one round lot, whatever the display quantity."""
    return call.as_if(call.order, display_quantity=call.exchange.round_lot)


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON, when.at_rest, lambda call: call.right)
def last_of_the_reserve_is_never_shown(call):
    """Reserve interest smaller than the display quantity stays hidden."""
    return call.right if call.right.shares >= call.order.display_quantity else None


@fault("reserve.replenishment", at.RESERVE_TO_DRAW_ON, when.at_rest, lambda call: call.right)
def last_replenishment_creates_shares(call):
    """A replenishment shows the whole display quantity even if less is in reserve."""
    call.right.shares = max(call.right.shares, call.order.display_quantity)
    return call.right


@fault(
    "reserve.replenishment",
    at.REFUSAL,
    when.reserve,
    lambda c: c.order.display_quantity > c.exchange.round_lot,
)
def mixed_lot_may_be_displayed(call):
    """Any display quantity of a round lot or more is accepted."""
    return call.as_if(call.order, display_quantity=call.exchange.round_lot)


@fault(
    "reserve.replenishment",
    at.REFUSAL,
    when.reserve,
    lambda c: 0 < c.order.display_quantity < c.exchange.round_lot,
)
def odd_lot_may_be_displayed(call):
    """A display quantity under a round lot is accepted."""
    return call.as_if(call.order, display_quantity=call.exchange.round_lot)


@fault("reserve.replenishment", at.REFUSAL, when.reserve)
def display_quantity_is_in_hundreds(call):
    """The display quantity must be in hundreds, whatever the round lot."""
    return call.as_if(call.exchange, round_lot=100)


@fault("reserve.child-orders", at.PLACE, when.reserve, when.at_rest, lambda call: not call.is_reserve)
def reserve_interest_gets_a_new_time(call):
    """Each replenishment gives the reserve interest a new working time too."""
    moves.retime(call.exchange, moves.reserve_interest(call.order))
    return call.real()


@fault("reserve.child-orders", at.PLACE, when.reserve, lambda call: not call.is_reserve)
def odd_lot_still_showing_gets_a_new_time(call):
    """At a replenishment, the shares still showing go to the back with the new ones."""
    for child in moves.children(call.order):
        moves.retime(call.exchange, child)
    return call.real()


@fault("reserve.child-orders", at.PLACE, when.reserve, lambda c: not c.is_reserve and moves.children(c.order))
def new_child_joins_the_odd_lot_still_showing(call):
    """A new child order shares the working time of the shares still showing."""
    child = call.real()
    moves.retime(call.exchange, child, moves.children(call.order)[0].time + 0.5)
    return child
