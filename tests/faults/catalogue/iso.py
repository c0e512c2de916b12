"""Day ISOs and Day ISO ALOs."""

from rule731.protocol import AwayQuote
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import OLD_NYSE, SHORT_SALES, fault

_arriving = (at.PRICES, when.iso_alo, when.new)
_resting = (at.PRICES, when.iso_alo, when.repricing)
_only_hidden = (when.locks_hidden, when.unless(when.locks_displayed))


@fault("iso", at.WOULD_ROUTE, when.has("iso"), only=[when.PARTLY_FILLED])
def iso_routes(call):
    """An ISO that reaches the Away quote routes."""
    return call.as_if(call.order, type="limit")


@fault("day-iso", at.AVAILABLE, when.day_iso, about="taker", only=[SHORT_SALES])
def day_iso_stops_at_the_away_quote(call):
    """A Day ISO does not trade here at a worse price than the Away quote."""
    return call.right and not call.above(call.maker.working, call.away_offer)


@fault(
    "day-iso", at.PRICES, when.day_iso, when.new, only=[when.ON_A_LOCK, when.ON_A_CROSS, when.PARTLY_FILLED]
)
def day_iso_slides(call):
    """What is left of a Day ISO is displayed behind the Away quote."""
    return call.as_if(call.order, type="non_routable")


@fault("day-iso", at.LEAVE, when.day_iso, lambda call: call.shares, only=[when.PARTLY_FILLED])
def day_iso_remainder_is_cancelled(call):
    """A Day ISO is handled as an IOC order."""
    moves.cancel_shares(call)


@fault("day-iso", at.AVAILABLE, when.day_iso, when.party("maker", when.hidden), about="taker")
def day_iso_takes_only_displayed_orders(call):
    """A Day ISO passes over Non-Displayed Limit Orders."""
    return False


@fault("day-iso", at.REACH, when.day_iso)
def day_iso_trades_one_mpv_beyond_its_limit(call):
    """A Day ISO pays up to one MPV more than its limit."""
    return call.up(call.right)


@fault("day-iso-alo", *_arriving, only=[when.ON_A_LOCK, when.ON_A_CROSS])
def day_iso_alo_slides(call):
    """An arriving Day ISO ALO is displayed behind the Away quote."""
    return call.as_if(call.order, type="non_routable")


@fault("day-iso-alo", at.REACH, when.iso_alo)
def day_iso_alo_stops_at_the_away_quote(call):
    """An arriving Day ISO ALO does not trade through the Away quote."""
    return call.as_if(call.order, type="non_routable")


@fault("day-iso-alo", at.REFUSAL, when.iso_alo)
def odd_lot_day_iso_alo_is_still_rejected(call):
    """A Day ISO ALO must be for a round lot, as it had to be before 2022."""
    return call.under(odd_lot_alo=False)


@fault("day-iso-alo", at.REFUSAL, when.iso_alo, rulebook=OLD_NYSE)
def day_iso_alo_one_share_short_is_accepted(call):
    """A Day ISO ALO for one share under a round lot is accepted, under a rulebook that bars it."""
    return call.real(quantity=call.quantity + (call.quantity > 0))


@fault("day-iso-alo", at.LEAVE, when.iso_alo, when.designated, when.reaches_away, lambda call: call.shares)
def designated_day_iso_alo_is_cancelled_by_the_away_quote(call):
    """A Day ISO ALO designated to cancel is cancelled when it locks or crosses the Away quote."""
    moves.cancel_shares(call)


@fault("day-iso-alo.taking", at.IMPROVED, when.iso_alo)
def day_iso_alo_needs_two_mpvs(call):
    """A Day ISO ALO does not take for exactly one MPV of price improvement."""
    return call.above(call.down(call.order.limit), call.price)


@fault("day-iso-alo.taking", at.AVAILABLE, when.iso_alo, when.party("maker", when.hidden), about="taker")
def day_iso_alo_takes_only_displayed_orders(call):
    """A Day ISO ALO does not take a Non-Displayed Limit Order that its limit crosses."""
    return False


@fault("day-iso-alo.taking", at.SWEEP, when.iso_alo, moves.best_contra)
def day_iso_alo_checks_only_the_first_price(call):
    """A Day ISO ALO that may take the best order goes on to take those at its limit."""
    return call.as_if(call.order, alo=moves.best_contra(call).working == call.order.limit)


@fault("day-iso-alo.locks-displayed", at.IMPROVED, when.iso_alo, when.locks_displayed)
def day_iso_alo_takes_the_displayed_order_that_it_locks(call):
    """A Day ISO ALO takes a displayed order at its limit."""
    return True


@fault("day-iso-alo.locks-displayed", *_arriving, when.locks_displayed, only=[when.PARTLY_FILLED])
def day_iso_alo_works_at_the_price_that_it_locks(call):
    """A Day ISO ALO that locks a displayed order goes on working at its limit."""
    return call.order.limit, call.right[1]


@fault("day-iso-alo.locks-displayed", *_arriving, when.locks_displayed)
def day_iso_alo_that_steps_back_also_slides(call):
    """A Day ISO ALO that locks a displayed order loses its right to lock or cross the Away quote."""
    return call.as_if(call.order, type="non_routable")


@fault(
    "day-iso-alo.locks-displayed",
    *_arriving,
    when.locks_displayed,
    lambda c: c.side.contra.protected != c.order.limit,
)
def day_iso_alo_steps_back_only_from_the_pbo(call):
    """A Day ISO ALO is displayed at the price of a displayed order that does not set the PBO."""
    return moves.both(call.order.limit)


@fault("day-iso-alo.locks-non-displayed", *_arriving, *_only_hidden)
def day_iso_alo_steps_back_from_a_non_displayed_order(call):
    """A Day ISO ALO that locks only non-displayed orders stands one MPV behind them."""
    return moves.both(call.down(call.order.limit))


@fault("day-iso-alo.locks-non-displayed", at.IMPROVED, when.iso_alo, *_only_hidden)
def day_iso_alo_takes_the_non_displayed_order_that_it_locks(call):
    """A Day ISO ALO takes a non-displayed order at its limit."""
    return True


@fault(
    "day-iso-alo.locks-non-displayed",
    at.LEAVE,
    when.iso_alo,
    when.designated,
    *_only_hidden,
    lambda c: c.shares,
)
def designated_day_iso_alo_is_cancelled_by_a_non_displayed_lock(call):
    """A Day ISO ALO designated to cancel is cancelled when it locks only non-displayed orders."""
    moves.cancel_shares(call)


@fault("day-iso-alo.locks-both", *_arriving, when.locks_displayed, when.locks_hidden, rulebook=OLD_NYSE)
def day_iso_alo_that_locks_both_kinds_stays_at_its_limit(call):
    """A Day ISO ALO that locks a displayed and a non-displayed order works at its limit."""
    return call.order.limit, call.right[1]


@fault("day-iso-alo.resting", *_resting, when.advances)
def day_iso_alo_never_returns_to_its_limit(call):
    """A Day ISO ALO stays back when the displayed order that it locked has gone."""
    return moves.unchanged(call)


@fault("day-iso-alo.resting", *_resting, when.advances)
def resting_day_iso_alo_may_still_lock_the_away_quote(call):
    """A Day ISO ALO that is repriced at rest may lock or cross the Away quote, as on arrival."""
    return call.real(resting=None)


@fault("day-iso-alo.resting", *_resting, when.shown_at_limit, when.during(AwayQuote), when.reaches_away)
def day_iso_alo_at_its_limit_does_not_stand_its_ground(call):
    """A Day ISO ALO displayed at its limit retreats when an Away Market reaches it."""
    return moves.behind_away(call)


@fault("day-iso-alo.resting", at.IMPROVED, when.iso_alo, when.at_rest)
def repriced_day_iso_alo_takes_without_improvement(call):
    """A Day ISO ALO that is repriced to its limit takes a non-displayed order there."""
    return True
