"""ALO Orders on arrival."""

from reference_engine.prices import PENNY
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import OLD_NYSE, SHORT_SALES, fault

_arriving = (at.PRICES, when.alo, when.new)
_clear_of_away = when.unless(when.reaches_away)
_only_hidden = (when.locks_hidden, when.unless(when.locks_displayed), _clear_of_away)


@fault("alo", at.WOULD_ROUTE, when.alo, only=[when.NON_DISPLAYED])
def alo_routes(call):
    """An ALO Order that reaches the Away quote routes."""
    return call.as_if(call.order, type="limit")


@fault("alo", at.REFUSAL, when.alo, only=[when.NON_DISPLAYED])
def odd_lot_alo_is_still_rejected(call):
    """An ALO Order must be for a round lot, as it had to be before 2022."""
    return call.under(odd_lot_alo=False)


@fault("alo", at.REFUSAL, when.alo, rulebook=OLD_NYSE)
def alo_one_share_short_is_accepted(call):
    """An ALO Order for one share under a round lot is accepted, under a rulebook that bars it."""
    return call.real(quantity=call.quantity + (call.quantity > 0))


@fault("alo", at.REFUSAL, when.alo, lambda call: call.quantity % call.exchange.round_lot, rulebook=OLD_NYSE)
def mixed_lot_alo_is_rejected(call):
    """An ALO Order must be in whole round lots."""
    return moves.NO


@fault("alo", at.LEAVE, when.alo, lambda call: 0 < call.shares < call.exchange.round_lot, rulebook=OLD_NYSE)
def odd_lot_left_of_an_alo_is_cancelled(call):
    """The round-lot minimum is applied to what is left of an ALO Order after it trades."""
    moves.cancel_shares(call)


@fault("alo", at.REFUSAL, when.hidden_alo, rulebook=OLD_NYSE)
def non_displayed_alo_is_accepted_too_early(call):
    """A non-displayed ALO Order is accepted under a rulebook that lacks it."""
    return call.under(non_displayed_alo=True)


@fault("alo", at.PRICES, when.hidden_alo)
def non_displayed_alo_is_displayed(call):
    """A non-displayed ALO Order is shown as any other ALO Order is."""
    return call.as_if(call.order, type="non_routable")


@fault("alo", at.CANNOT_STAND, when.alo, when.designated, when.locks_displayed)
def designated_alo_steps_back_from_a_displayed_order(call):
    """An ALO Order designated to cancel is repriced when it locks a displayed order here."""


@fault("alo", at.CANNOT_STAND, when.alo, when.designated, when.reaches_away)
def designated_alo_slides_behind_the_away_quote(call):
    """An ALO Order designated to cancel is repriced when it reaches the Away quote."""


@fault("alo", at.SWEEP, when.alo, when.designated, when.either(when.reaches_away, when.locks_displayed))
def designated_alo_is_cancelled_before_it_takes(call):
    """An ALO Order designated to cancel that would be repriced does not first take what it may."""
    return call.shares


@fault("alo.taking", at.IMPROVED, when.alo, only=[when.NON_DISPLAYED, when.RESERVE_ORDERS, when.ODD_LOTS])
def alo_never_takes(call):
    """An ALO Order does not take, whatever the price improvement."""
    return False


@fault("alo.taking", at.IMPROVED, when.alo)
def alo_needs_two_mpvs(call):
    """An ALO Order does not take for exactly one MPV of price improvement."""
    return call.above(call.down(call.order.limit), call.price)


@fault("alo.taking", at.IMPROVED, when.alo, lambda call: call.order.limit < 1)
def sub_dollar_alo_needs_a_cent(call):
    """Below $1.00, an ALO Order needs $0.01 of price improvement."""
    return call.right and abs(call.order.limit - call.price) >= PENNY


@fault("alo.taking", at.IMPROVED, when.alo)
def alo_measures_improvement_from_its_working_price(call):
    """An ALO Order whose limit crosses the Away quote does not take an order at the Away price."""
    return call.above(call.working, call.price)


@fault("alo.taking", at.AVAILABLE, when.alo, when.party("maker", when.hidden), about="taker")
def alo_takes_only_displayed_orders(call):
    """An ALO Order does not take a Non-Displayed Limit Order that its limit crosses."""
    return False


@fault("alo.taking", at.REACH, when.alo, only=[when.NON_DISPLAYED])
def alo_trades_through(call):
    """An ALO Order takes at a worse price than the Away quote."""
    return call.order.limit


@fault("alo.taking", at.SWEEP, when.alo, moves.best_contra)
def alo_checks_only_the_first_price(call):
    """An ALO Order that may take the best order goes on to take those at its limit."""
    return call.as_if(call.order, alo=moves.best_contra(call).working == call.order.limit)


@fault("alo.taking", at.SWEEP, when.alo)
def alo_trades_at_its_limit(call):
    """An ALO Order that takes does so at its own limit."""
    return moves.printed_at(call, call.order.limit)


@fault("alo.untraded", at.LEAVE, when.alo, when.has_traded, lambda call: call.shares)
def alo_remainder_is_cancelled_after_taking(call):
    """What is left of an ALO Order that has taken is cancelled."""
    moves.cancel_shares(call)


@fault("alo.untraded", at.LEAVE, when.alo, when.locks_displayed, lambda call: call.shares)
def alo_that_locks_a_displayed_order_is_always_cancelled(call):
    """An ALO Order that locks a displayed order is cancelled, designated or not."""
    moves.cancel_shares(call)


@fault("alo.untraded", at.LEAVE, when.alo, when.reaches_away, lambda call: call.shares)
def alo_that_reaches_the_away_quote_is_always_cancelled(call):
    """An ALO Order that reaches the Away quote is cancelled, designated or not."""
    moves.cancel_shares(call)


@fault("alo.locks-displayed", at.RANKED)
def alo_that_steps_back_ranks_last(call):
    """An ALO Order that has stepped back goes behind later orders at its new price."""
    return moves.within_category(call, lambda i: i.order.alo and i.working != i.order.limit)


_steps_back = (*_arriving, when.locks_displayed, _clear_of_away)


@fault("alo.locks-displayed", *_steps_back, only=[when.PARTLY_FILLED])
def alo_steps_back_two_mpvs(call):
    """An ALO Order that locks a displayed order stands two MPVs behind it."""
    return moves.at(call, call.down(call.right[0]))


@fault(
    "alo.locks-displayed",
    at.PRICES,
    when.alo,
    when.locks_displayed,
    _clear_of_away,
    only=[when.NON_DISPLAYED],
)
def alo_works_at_the_price_that_it_locks(call):
    """An ALO Order that locks a displayed order goes on working at its limit."""
    return call.order.limit, call.right[1]


@fault("alo.locks-displayed", *_steps_back, lambda call: PENNY < call.order.limit < 1)
def sub_dollar_alo_steps_back_a_cent(call):
    """Below $1.00, an ALO Order that locks a displayed order steps back a whole cent."""
    return moves.at(call, call.order.limit + (call.right[0] - call.order.limit) * 100)


@fault("alo.locks-displayed", *_steps_back, lambda call: call.side.contra.protected != call.order.limit)
def alo_does_not_step_back_from_an_odd_lot(call):
    """An ALO Order is displayed at the price of a displayed odd lot on the other side."""
    return moves.at(call, call.order.limit)


@fault(
    "alo.locks-away",
    *_arriving,
    when.reaches_away,
    only=[when.NON_DISPLAYED, when.ON_A_LOCK, when.PARTLY_FILLED],
)
def alo_works_one_mpv_behind_the_away_quote(call):
    """An ALO Order that reaches the Away quote works one MPV short of it."""
    return moves.at(call, call.down(call.away_offer))


@fault("alo.locks-away", *_arriving, when.slides, only=[when.ON_A_LOCK, SHORT_SALES])
def alo_is_displayed_at_the_away_price(call):
    """An ALO Order is displayed at the Away quote, and locks it."""
    return moves.both(call.right[0])


@fault("alo.locks-away", *_arriving, when.reaches_away, only=[when.NON_DISPLAYED])
def alo_works_through_the_away_quote(call):
    """An ALO Order that crosses the Away quote works at its limit."""
    return call.order.limit, call.right[1]


@fault("alo.locks-away", *_arriving, when.slides)
def alo_is_displayed_two_mpvs_behind_the_away_quote(call):
    """An ALO Order that reaches the Away quote is displayed two MPVs short of it."""
    return call.right[0], call.down(call.right[1])


@fault("alo.locks-non-displayed", *_arriving, *_only_hidden, only=[when.NON_DISPLAYED, when.RESERVE_ORDERS])
def alo_steps_back_from_a_non_displayed_order(call):
    """An ALO Order that locks only non-displayed orders stands one MPV behind them."""
    return moves.at(call, call.down(call.order.limit))


@fault("alo.locks-non-displayed", at.IMPROVED, when.alo, *_only_hidden, only=[when.NON_DISPLAYED])
def alo_takes_the_non_displayed_order_that_it_locks(call):
    """An ALO Order takes a non-displayed order at its limit."""
    return True


@fault(
    "alo.locks-non-displayed",
    at.NEED_NOT_STAY_PUT,
    when.alo,
    when.party("earlier", when.hidden),
    about="later",
)
def locked_non_displayed_order_takes_the_alo(call):
    """A Non-Displayed Limit Order takes the ALO Order that locks it, without Non-Display Remove."""
    return True


@fault(
    "alo.locks-non-displayed", at.LEAVE, when.alo, when.designated, *_only_hidden, lambda call: call.shares
)
def designated_alo_is_cancelled_by_a_non_displayed_lock(call):
    """An ALO Order designated to cancel is cancelled when it locks only non-displayed orders."""
    moves.cancel_shares(call)


def _locks_a_slid_order(call):
    return any(sell.display for sell in call.side.contra.non_displayed.at(call.order.limit))


@fault("alo.locks-non-displayed", *_arriving, _locks_a_slid_order, _clear_of_away)
def alo_steps_back_from_a_slid_order(call):
    """An ALO Order treats an order that works away from its display price as Priority 2."""
    return moves.at(call, call.down(call.order.limit))


@fault("alo.locks-both", *_steps_back, when.locks_hidden, rulebook=OLD_NYSE)
def alo_that_locks_both_kinds_stays_at_its_limit(call):
    """An ALO Order that locks a displayed and a non-displayed order works at its limit."""
    return call.order.limit, call.right[1]


@fault("alo.locks-both", at.IMPROVED, when.alo, when.locks_displayed, when.locks_hidden, rulebook=OLD_NYSE)
def alo_that_locks_both_kinds_takes(call):
    """An ALO Order that locks a displayed and a non-displayed order takes them."""
    return True


_finite_away = (_clear_of_away, lambda call: call.away_offer.is_finite())


@fault("alo.limit-cap", *_arriving, *_finite_away, when.either(when.has_traded, when.locks_hidden))
def alo_is_priced_at_the_away_quote_beyond_its_limit(call):
    """An ALO Order that has taken, or locks a non-displayed order, is priced off the Away quote."""
    return moves.behind_away(call)


@fault(
    "alo.limit-cap",
    at.PRICES,
    when.alo,
    when.repricing,
    when.advances,
    *_finite_away,
    only=[when.NON_DISPLAYED],
)
def alo_advances_past_its_limit(call):
    """A resting ALO Order follows the Away quote beyond its own limit."""
    return moves.behind_away(call)
