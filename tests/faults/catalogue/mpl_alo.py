"""MPL-ALO Orders."""

from reference_engine import alo, pbbo, pricing
from reference_engine.prices import PENNY
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import NYSE_2023, OLD_NYSE, SHORT_SALES, fault


def _displayed_sells(call):
    return list(call.side.contra.displayed.reaching(call.maker.working))


def _hidden_sells(call):
    """Those that were resting before the present trade."""
    sells = call.side.contra.non_displayed.reaching(call.maker.working)
    return [sell for sell in sells if sell.time < call.resting_before]


def _only_hidden_sells(call):
    return not _displayed_sells(call)


@fault("mpl-alo", at.REFUSAL, when.mpl_alo, when.odd_lot, rulebook=OLD_NYSE)
def odd_lot_mpl_alo_is_rejected(call):
    """The round-lot minimum of an ALO Order is applied to an MPL-ALO Order."""
    return moves.NO


@fault("mpl-alo", at.PRICES, when.mpl_alo)
def mpl_alo_is_priced_as_a_non_displayed_alo(call):
    """An MPL-ALO Order works at its limit or the Away quote instead of the midpoint."""
    return call.as_if(call.order, type="non_displayed")


@fault("mpl-alo", at.AVAILABLE, when.mpl_alo, when.party("taker", when.plain_mpl))
def mpl_alo_does_not_provide_to_mpl_orders(call):
    """A resting MPL-ALO Order does not trade with an Aggressing MPL Order."""
    return False


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo, only=[when.AT_REST, when.ODD_LOTS, SHORT_SALES])
def mpl_alo_still_takes_for_half_a_cent(call):
    """An MPL-ALO Order takes for any price improvement, as it did before 2024."""
    return call.under(mpl_alo_one_mpv=False)


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo, rulebook=NYSE_2023)
def mpl_alo_needs_one_mpv_too_early(call):
    """An MPL-ALO Order needs a full MPV under a rulebook where any improvement will do."""
    return call.under(mpl_alo_one_mpv=True)


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo, only=[when.AT_REST, when.SUB_DOLLAR])
def mpl_alo_needs_more_than_one_mpv(call):
    """An MPL-ALO Order does not take for exactly one MPV of price improvement."""
    return call.above(call.down(call.working), call.price)


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo)
def mpl_alo_always_needs_a_cent(call):
    """An MPL-ALO Order needs $0.01 of price improvement even below $1.00."""
    return call.right and abs(call.working - call.price) >= PENNY


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo)
def mpl_alo_measures_improvement_from_its_limit(call):
    """An MPL-ALO Order's price improvement is counted from its limit."""
    return call.real(working=call.order.limit)


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo, lambda call: pbbo.midpoint(call.exchange))
def mpl_alo_measures_improvement_from_the_midpoint(call):
    """An MPL-ALO Order that works at its limit counts price improvement from the midpoint."""
    return call.real(working=pbbo.midpoint(call.exchange))


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo, rulebook=NYSE_2023)
def mpl_alo_takes_at_its_working_price(call):
    """An MPL-ALO Order takes an order at its own working price."""
    return True


@fault("mpl-alo.taking", at.IMPROVED, when.mpl_alo, only=[when.AT_REST])
def mpl_alo_never_takes(call):
    """An MPL-ALO Order does not take, whatever the price improvement."""
    return False


@fault("mpl-alo.taking", at.SWEEP, when.mpl_alo, moves.best_contra)
def mpl_alo_checks_only_the_first_price(call):
    """An MPL-ALO Order that may take the best order goes on to take all that it reaches."""
    improved = alo.is_improved(call.exchange, call.order, call.reach, moves.best_contra(call).working)
    return call.as_if(call.order, alo=not improved)


def _crosses_a_sell(call):
    price = pricing.mpl_price(call.exchange, call.order)
    return price.is_finite() and any(sell.working != price for sell in call.side.contra.ranked(price))


@fault("mpl-alo.resting", at.LEAVE, when.mpl_alo, _crosses_a_sell, lambda call: call.shares)
def mpl_alo_that_would_rest_across_an_order_is_cancelled(call):
    """An MPL-ALO Order that crosses an order without taking it is cancelled."""
    moves.cancel_shares(call)


@fault("mpl-alo.resting", at.PRICES, when.mpl_alo, _crosses_a_sell, when.new)
def mpl_alo_rests_at_the_price_that_it_crosses(call):
    """An MPL-ALO Order that crosses an order without taking it is ranked at that order's price."""
    return next(call.side.contra.ranked(call.right[0])).working, None


@fault("mpl-alo.resting", at.NEED_NOT_STAY_PUT, when.mpl_alo, about="later")
def resting_order_takes_the_mpl_alo_that_reaches_it(call):
    """An order that an MPL-ALO Order locks or crosses takes it."""
    return True


@fault("mpl-alo.resting", at.HELD_BACK, when.mpl_alo)
def mpl_alo_stays_held_back(call):
    """An MPL-ALO Order that was once held back never trades as the maker."""
    held = call.engine.memory
    held[call.order] = held.get(call.order) or call.right
    return held[call.order]


@fault("mpl-alo.resting", at.SWEEP, moves.best_contra)
def sweep_stops_at_a_held_back_mpl_alo(call):
    """An arriving order does not pass over an MPL-ALO Order that cannot trade."""
    held = alo.is_held_back(call.exchange, moves.best_contra(call), next(call.exchange.clock))
    return call.shares if held else call.real()


@fault("mpl-alo.displayed-bar", at.HELD_BACK, _displayed_sells, only=[when.PARTLY_FILLED])
def displayed_order_does_not_hold_back_an_mpl_alo(call):
    """A resting MPL-ALO Order trades past a displayed order that it locks or crosses."""
    return False


@fault(
    "mpl-alo.displayed-bar", at.HELD_BACK, lambda call: call.side.contra.displayed.best == call.maker.working
)
def displayed_lock_does_not_hold_back_an_mpl_alo(call):
    """A resting MPL-ALO Order trades at the price of a displayed order that it locks."""
    return False


@fault(
    "mpl-alo.displayed-bar",
    at.HELD_BACK,
    _displayed_sells,
    lambda c: c.side.contra.displayed.best != c.maker.working,
)
def displayed_cross_does_not_hold_back_an_mpl_alo(call):
    """A displayed order holds back an MPL-ALO Order only at the same price."""
    return False


@fault("mpl-alo.displayed-bar", at.HELD_BACK, when.mpl_alo)
def displayed_order_within_the_limit_holds_back_an_mpl_alo(call):
    """An MPL-ALO Order is held back by any displayed order that its limit reaches."""
    return call.right or any(call.side.contra.displayed.reaching(call.order.limit))


@fault("mpl-alo.non-displayed-bar", at.HELD_BACK, _only_hidden_sells)
def non_displayed_order_does_not_hold_back_an_mpl_alo(call):
    """A resting MPL-ALO Order trades past a non-displayed order that it crosses."""
    return False


@fault("mpl-alo.non-displayed-bar", at.HELD_BACK, _only_hidden_sells, lambda call: call.right)
def only_round_lots_hold_back_an_mpl_alo(call):
    """A non-displayed odd lot does not hold back an MPL-ALO Order that crosses it."""
    return any(sell.shares >= call.exchange.round_lot for sell in _hidden_sells(call))


@fault("mpl-alo.non-displayed-bar", at.HELD_BACK, _only_hidden_sells, lambda call: call.right)
def only_non_displayed_limit_orders_hold_back_an_mpl_alo(call):
    """An MPL-ALO Order is not held back by other kinds of non-displayed interest that it crosses."""
    return any(when.hidden(call.turned_to(sell)) for sell in _hidden_sells(call))


@fault("mpl-alo.non-displayed-bar", at.HELD_BACK, when.mpl_alo)
def non_displayed_order_within_the_limit_holds_back_an_mpl_alo(call):
    """An MPL-ALO Order is held back by a non-displayed order between its working price and its limit."""
    sells = call.side.contra.non_displayed.reaching(call.order.limit)
    return call.right or any(call.above(sell.working, call.maker.working) for sell in sells)


@fault("mpl-alo.trade-ahead", at.HELD_BACK, when.mpl_alo, _hidden_sells)
def non_displayed_lock_holds_back_an_mpl_alo(call):
    """A resting MPL-ALO Order cannot trade while it locks a non-displayed order."""
    return True


@fault("mpl-alo.trade-ahead", at.HELD_BACK, when.mpl_alo)
def locked_non_displayed_limit_order_holds_back_an_mpl_alo(call):
    """A later order trades ahead of a locked MPL Order, but not of a Non-Displayed Limit Order."""
    return call.right or any(sell.order.type != "mpl" for sell in _hidden_sells(call))


@fault("mpl-alo.trade-ahead", at.AVAILABLE, when.mpl_alo, when.party("taker", when.unless(when.mpl)))
def only_mpl_orders_trade_ahead(call):
    """Only an MPL Order may take an MPL-ALO Order that locks a non-displayed order."""
    return call.right and not _hidden_sells(call)


@fault("mpl-alo.no-remove", at.REFUSAL, when.mpl_alo)
def mpl_alo_still_carries_non_display_remove(call):
    """An MPL-ALO Order with Non-Display Remove is accepted."""
    return call.under(mpl_alo_remove=True)
