"""Faults that need two things at once: two kinds of order, or one kind and something in its past."""

from rule731.protocol import Auction, Reduce
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook, swapped
from tests.faults.model import NYSE_2022, OLD_NATIONAL, Only, fault

alo_reserve = when.has("alo", "reserve")
remover = when.has("non_display_remove")


def _was_reduced(call, order):
    return any(isinstance(request, Reduce) and request.id == order.id for request in call.engine.requests)


@fault("ranking", at.RANKED)
def non_display_remove_jumps_the_queue(call):
    """An order with Non-Display Remove goes before earlier orders at its price."""
    return moves.within_category(call, lambda i: "non_display_remove" not in i.order.modifiers)


@fault("ranking", at.RANKED)
def day_iso_jumps_the_queue(call):
    """A Day ISO goes before earlier displayed orders at its price."""
    return moves.within_category(call, lambda interest: interest.order.type != "iso")


@fault("ranking", at.RANKED)
def mpl_alo_ranks_last(call):
    """An MPL-ALO Order goes behind later non-displayed orders at its price."""
    return moves.within_category(call, lambda interest: interest.order.is_mpl_alo())


def _quote_with(call, size):
    """The protected bid, if each displayed interest counted for this many shares."""
    with swapped([(interest, "shares", size(interest)) for interest in call.side.quoted()]):
        return call.real()


@fault("pbbo", at.PROTECTED_BID)
def pbbo_leaves_out_child_orders(call):
    """The displayed part of a Reserve Order is no part of the PBBO."""
    return _quote_with(call, lambda interest: 0 if interest.order.display_quantity else interest.shares)


@fault("pbbo", at.PROTECTED_BID)
def pbbo_leaves_out_day_isos(call):
    """A Day ISO is no part of the PBBO."""
    return _quote_with(call, lambda interest: 0 if interest.order.type == "iso" else interest.shares)


@fault("pbbo", at.PROTECTED_BID)
def reduced_round_lot_stays_protected(call):
    """An order that is reduced to an odd lot still counts in the PBBO."""
    return _quote_with(call, lambda i: call.round_lot if _was_reduced(call, i.order) else i.shares)


@fault(
    "reserve",
    at.AVAILABLE,
    lambda call: call.maker.is_reserve,
    about="taker",
    only=[
        Only("for_ioc_orders", "for IOC orders", when.ioc),
        Only("for_mpl_orders", "for MPL Orders", when.mpl),
        Only("for_alo_orders", "for ALO Orders", when.alo),
    ],
)
def taker_passes_over_reserve_interest(call):
    """A taker passes over reserve interest."""
    return False


@fault(
    "reserve.replenishment", at.REPLENISH, lambda call: moves.showing(call.order) < call.exchange.round_lot
)
def replenished_only_once(call):
    """A Reserve Order is not replenished a second time."""
    if call.order not in call.engine.memory:
        call.engine.memory[call.order] = call.real()


@fault("reserve.combinations", at.ORDER, when.has("non_routable", "reserve", "ioc"))
def ioc_let_through_on_non_routable_reserve(call):
    """IOC on a Non-Routable Reserve Order is ignored instead of rejected."""
    return moves.without(call, "ioc")


@fault("non-routable.cancel", at.CANNOT_STAND, when.non_routable, when.reserve, when.at_rest)
def non_routable_child_ignores_the_designation_to_cancel(call):
    """A Non-Routable Reserve Order designated to cancel is replenished away from its limit."""


@fault(
    "reserve",
    at.SWEEP,
    alo_reserve,
    moves.best_contra,
    also=[Hook(at.MAY_TAKE, lambda call: False, (alo_reserve, when.arriving), "taker")],
)
def alo_reserve_order_stops_once_its_display_quantity_has_traded(call):
    """An arriving ALO Reserve Order goes on to no further price after taking its display quantity."""
    enough = moves.best_contra(call).shares >= call.order.display_quantity
    return moves.one_level_only(call) if enough else call.real()


@fault("alo.taking", at.REACH, alo_reserve)
def alo_reserve_order_trades_through(call):
    """An arriving ALO Reserve Order takes beyond the Away quote."""
    return call.order.limit


@fault("cancel", at.CANCEL, when.rests, alo_reserve)
def cancel_leaves_the_reserve_interest_of_an_alo(call):
    """A cancel removes only the child orders of an ALO Reserve Order."""
    return call.as_if(call.order, interests=moves.children(call.order))


@fault("cancel", at.MOVE, when.non_routable)
def order_cannot_be_cancelled_after_it_moves(call):
    """A cancel is rejected once a resting Non-Routable Limit Order has been given a new price."""
    call.real()
    call.order.cancelled = True


@fault("non-displayed.remove", at.PRICES, when.hidden, remover, when.repricing)
def remover_is_never_repriced(call):
    """A Non-Displayed Limit Order with Non-Display Remove keeps its first working price."""
    return moves.unchanged(call)


@fault("non-displayed.remove", at.REMOVES, when.party("locking", when.reserve))
def remove_ignores_alo_reserve_orders(call):
    """Non-Display Remove does not act against an ALO Reserve Order."""
    return False


@fault("non-displayed.remove", at.REMOVES, lambda call: _was_reduced(call, call.order))
def remove_is_lost_in_a_reduction(call):
    """Non-Display Remove is forgotten once the order has been reduced."""
    return False


@fault("mpl.remove", at.RESTING_MPL_TAKES, when.party("arriving", when.ioc), rulebook=OLD_NATIONAL)
def resting_mpl_remover_does_not_take_an_mpl_ioc(call):
    """A resting MPL Order with the modifier provides liquidity to an MPL-IOC Order."""
    return False


@fault("mpl.trading", at.AVAILABLE, when.mpl_alo, rulebook=OLD_NATIONAL)
def no_midpoint_trades_with_mpl_alo(call):
    """An order with No Midpoint Execution takes a resting MPL-ALO Order."""
    return call.as_if(call.taker, modifiers=())


@fault("mpl.ioc", at.REFUSAL, when.has("mpl", "ioc"), rulebook=NYSE_2022)
def mpl_ioc_needs_100_shares(call):
    """An MPL-IOC Order for under 100 shares is rejected, whatever the round lot."""
    return call.as_if(call.exchange, round_lot=100)


@fault("mpl-alo.displayed-bar", at.AVAILABLE, when.has("iso"), about="taker")
def iso_takes_a_held_back_mpl_alo(call):
    """An ISO trades with an MPL-ALO Order that is not eligible to trade."""
    return True


@fault("day-iso-alo.locks-displayed", at.PRICES, when.iso_alo, when.locks_displayed)
def day_iso_alo_locks_a_displayed_odd_lot(call):
    """A Day ISO ALO steps back from round lots only."""
    shown = sum(interest.shares for interest in call.side.contra.displayed.at(call.order.limit))
    return call.right if shown >= call.exchange.round_lot else moves.both(call.order.limit)


@fault(
    "day-iso-alo",
    at.LEAVE,
    when.iso_alo,
    lambda call: 0 < call.shares < call.exchange.round_lot,
    rulebook=OLD_NATIONAL,
)
def odd_lot_left_of_a_day_iso_alo_is_cancelled(call):
    """The round-lot minimum is applied to what is left of a Day ISO ALO."""
    moves.cancel_shares(call)


@fault("non-displayed", at.ELIGIBLE)
def remover_joins_the_auction(call):
    """A non-displayed order with Non-Display Remove takes part in an Auction."""
    return moves.eligible_with(call, lambda order: "non_display_remove" in order.modifiers)


@fault("alo.auction", at.ARRIVE, when.displayed_alo, when.during(Auction))
def alo_designation_is_lost_in_the_auction(call):
    """What an Auction leaves of an ALO Order is an ALO Order no longer."""
    call.order.alo = False
    return call.real()
