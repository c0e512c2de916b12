"""ALO Orders at rest, against MPL Orders, and in Auctions."""

from rule731.protocol import Auction, AwayQuote, Cancel, Order
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import OLD_NYSE, fault

_resting = (at.PRICES, when.alo, when.repricing)
_held = (*_resting, when.away_reaches_display, when.unless(when.shown_at_limit))


@fault("alo.resting", *_resting)
def resting_alo_is_never_repriced(call):
    """An ALO Order keeps the prices that it was given on arrival."""
    return moves.unchanged(call)


@fault("alo.resting", at.IMPROVED, when.alo, when.at_rest)
def resting_alo_never_takes(call):
    """An ALO Order that is repriced across another order does not take it."""
    return False


@fault("alo.resting-advance", *_resting, when.advances, when.during(Cancel), only=[when.NON_DISPLAYED])
def alo_stays_back_when_the_displayed_order_is_cancelled(call):
    """An ALO Order does not return to its limit when the order that it locked is cancelled."""
    return moves.unchanged(call)


@fault("alo.resting-advance", *_resting, when.advances, when.during(Order))
def alo_stays_back_when_the_displayed_order_is_filled(call):
    """An ALO Order does not return to its limit when the order that it locked trades away."""
    return moves.unchanged(call)


@fault(
    "alo.resting-advance",
    *_resting,
    when.advances,
    when.reaches_away,
    only=[when.NON_DISPLAYED, when.RESERVE_ORDERS],
)
def alo_does_not_follow_the_away_quote(call):
    """A repriced ALO Order stays where it is when the Away quote moves away without clearing its limit."""
    return moves.unchanged(call)


@fault("alo.resting-advance", at.IMPROVED, when.alo, when.at_rest, when.locks_hidden)
def repriced_alo_takes_without_improvement(call):
    """An ALO Order that is repriced to its limit takes a non-displayed order there."""
    return True


@fault("alo.resting-advance", *_resting, when.during(AwayQuote))
def repriced_alo_does_not_step_back(call):
    """An ALO Order that follows the Away quote is priced onto a displayed order at its limit."""
    return call.as_if(call.order, alo=False) if when.displayed_alo(call) else call.right


@fault("alo.resting-advance", *_resting, when.advances, when.locks_hidden)
def alo_stays_back_from_a_non_displayed_order(call):
    """An ALO Order does not return to its limit while a non-displayed order rests there."""
    return moves.unchanged(call)


@fault("alo.resting-hold", *_held)
def alo_slides_back_again(call):
    """A repriced ALO Order retreats behind an Away quote that reaches its display price."""
    return moves.behind_away(call)


@fault("alo.resting-hold", *_held)
def alo_keeps_its_working_price(call):
    """A repriced ALO Order goes on working at the old Away price when the quote reaches its display price."""
    return moves.unchanged(call)


@fault(
    "alo.resting-hold",
    *_resting,
    when.shown_at_limit,
    when.reaches_away,
    only=[when.ON_A_LOCK, when.ON_A_CROSS],
)
def alo_at_its_limit_does_not_stand_its_ground(call):
    """An ALO Order displayed at its limit retreats when an Away Market reaches it."""
    return moves.behind_away(call)


@fault("alo.resting-hold", *_resting, when.during(AwayQuote), when.unless(when.reaches_away))
def alo_never_returns_to_its_limit(call):
    """A repriced ALO Order stays where it is when the Away quote clears its limit."""
    return moves.unchanged(call)


@fault("alo.resting-hold", *_resting, when.hidden_alo, when.retreats)
def non_displayed_alo_stands_its_ground(call):
    """A non-displayed ALO Order keeps its working price when the Away quote crosses it."""
    return moves.unchanged(call)


_locks_an_mpl = (when.alo, when.party("earlier", when.plain_mpl))


@fault(
    "alo.no-mpl-trigger",
    at.NEED_NOT_STAY_PUT,
    *_locks_an_mpl,
    about="later",
    only=[when.NON_DISPLAYED, when.ODD_LOTS],
)
def alo_triggers_an_mpl_order(call):
    """An MPL Order at the midpoint takes the ALO Order that locks it."""
    return True


@fault("alo.no-mpl-trigger", at.IMPROVED, when.alo)
def alo_takes_the_mpl_order_that_it_locks(call):
    """An ALO Order takes an MPL Order that works at its limit."""
    return call.right or any(i.order.type == "mpl" for i in call.side.contra.non_displayed.at(call.price))


@fault("alo.auction", at.ELIGIBLE)
def alo_sits_out_the_auction(call):
    """ALO Orders take no part in an Auction."""
    return [order for order in call.right if not order.alo]


@fault("alo.auction", at.ELIGIBLE)
def alo_needs_improvement_in_the_auction(call):
    """An ALO Order takes no part in an Auction at its limit."""
    return [order for order in call.right if not (order.alo and order.limit == call.price)]


@fault("alo.auction", at.ARRIVE, when.alo, when.during(Auction), rulebook=OLD_NYSE)
def alo_loses_its_designation_in_the_auction(call):
    """What is left of an ALO Order after an Auction is no longer ALO."""
    call.order.alo = False
    return call.real()


@fault("alo.auction", at.REFUSAL, when.alo, lambda call: call.exchange.pre_open)
def alo_is_rejected_before_the_auction(call):
    """An ALO Order is rejected while orders are gathering for an Auction."""
    return moves.NO
