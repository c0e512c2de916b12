"""MPL and MPL-IOC Orders."""

from decimal import ROUND_CEILING, ROUND_FLOOR

from reference_engine import pbbo
from reference_engine.prices import PENNY
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import NATIONAL, NYSE_2022, OLD_NATIONAL, OLD_NYSE, SHORT_SALES, fault

mpl_ioc = when.has("mpl", "ioc")


def _quotes(call):
    return call.exchange.buys.protected, call.exchange.sells.protected


def _locked(call):
    bid, offer = _quotes(call)
    return bid == offer


def _one_sided(call):
    return sum(price.is_finite() for price in _quotes(call)) == 1


def _priced(call):
    return call.right.is_finite()


def _no_midpoint(call):
    return pbbo.midpoint(call.exchange) is None


@fault("mpl", at.MPL_PRICE, _priced, lambda call: call.right > 1)
def mpl_price_is_rounded_to_the_passive_cent(call):
    """An MPL Order works at the cent behind a half-penny midpoint."""
    return call.right.quantize(PENNY, ROUND_FLOOR if call.side is call.exchange.buys else ROUND_CEILING)


@fault("mpl", at.MPL_PRICE, _priced, lambda call: call.order.limit < 1)
def sub_dollar_mpl_price_is_rounded_to_a_cent(call):
    """Below $1.00, an MPL Order works at the nearest cent."""
    return max(call.right.quantize(PENNY), PENNY)


@fault("mpl", at.MPL_PRICE, _priced, only=[when.AT_REST, SHORT_SALES])
def mpl_order_works_beyond_its_limit(call):
    """An MPL Order works at the midpoint even when that is beyond its limit."""
    return call.lower(pbbo.midpoint(call.exchange), call.side.band)


@fault("mpl", at.MPL_PRICE, only=[when.AT_REST])
def mpl_order_still_waits_short_of_the_midpoint(call):
    """An MPL Order whose limit falls short of the midpoint waits, as it did before 2022."""
    return call.under(mpl_at_limit=False)


@fault(
    "mpl",
    at.PRICES,
    when.mpl,
    when.advances,
    lambda call: call.resting.working.is_finite(),
    only=[when.PARTLY_FILLED],
)
def mpl_order_does_not_follow_the_midpoint_forward(call):
    """A resting MPL Order keeps its price when the midpoint moves towards its limit."""
    return moves.unchanged(call)


@fault("mpl", at.PRICES, when.mpl, when.retreats, lambda call: call.right[0].is_finite())
def mpl_order_does_not_follow_the_midpoint_back(call):
    """A resting MPL Order keeps its price when the midpoint moves away from its limit."""
    return moves.unchanged(call)


@fault("mpl", at.WOULD_ROUTE, when.mpl)
def mpl_order_routes(call):
    """An MPL Order whose limit reaches the Away quote routes."""
    return call.as_if(call.order, type="limit")


@fault("mpl", at.RANKED)
def mpl_order_ranks_as_displayed(call):
    """An MPL Order ranks with displayed orders at its price."""
    return moves.reranked(call, lambda i: (not (i.is_priority_2() or i.order.type == "mpl"), i.time))


@fault("mpl", at.ELIGIBLE)
def mpl_order_joins_the_auction(call):
    """MPL Orders take part in an Auction."""
    return moves.eligible_with(call, lambda order: order.type == "mpl")


@fault("mpl.limit", at.MPL_PRICE, rulebook=OLD_NYSE, only=[when.AT_REST])
def mpl_order_works_at_its_limit_too_early(call):
    """An MPL Order whose limit falls short of the midpoint works there, under a rulebook where it waits."""
    return call.under(mpl_at_limit=True)


@fault(
    "mpl.limit",
    at.MPL_PRICE,
    lambda call: call.order.limit == pbbo.midpoint(call.exchange),
    rulebook=OLD_NYSE,
)
def mpl_order_waits_when_its_limit_is_the_midpoint(call):
    """An MPL Order needs a limit better than the midpoint."""
    return moves.no_price(call)


@fault("mpl.waiting", at.MPL_PRICE, _locked, only=[when.AT_REST])
def mpl_order_trades_in_a_locked_market(call):
    """While the PBBO is locked, an MPL Order works at the locked price."""
    return call.lower(call.side.protected, call.order.limit)


@fault("mpl.waiting", at.MPL_PRICE, when.pbbo_crossed, only=[when.AT_REST])
def mpl_order_trades_in_a_crossed_market(call):
    """While the PBBO is crossed, an MPL Order works midway between the two prices."""
    return call.lower(sum(_quotes(call)) / 2, call.order.limit)


@fault("mpl.waiting", at.MPL_PRICE, _one_sided, lambda call: call.side.protected.is_finite())
def mpl_order_trades_without_a_pbo(call):
    """With no quote on the other side, an MPL Order works at its limit."""
    return call.order.limit


@fault("mpl.waiting", at.MPL_PRICE, _one_sided, lambda call: call.side.protected.is_infinite())
def mpl_order_trades_without_a_pbb(call):
    """With no quote on its own side, an MPL Order works as a Non-Displayed Limit Order does."""
    return call.lower(call.order.limit, call.side.contra.protected)


@fault("mpl.waiting", at.PRICES, when.mpl, when.repricing, _no_midpoint)
def mpl_order_keeps_the_last_midpoint(call):
    """A resting MPL Order goes on trading at the last midpoint when there is none."""
    return moves.unchanged(call)


@fault("mpl.waiting", at.REFUSAL, when.has("mpl", without=["ioc"]), _no_midpoint)
def day_mpl_order_is_rejected_without_a_midpoint(call):
    """A Day MPL Order is rejected, instead of waiting, when there is no midpoint."""
    return moves.NO


@fault("mpl.waiting", at.PRICES, when.mpl, when.repricing, lambda call: call.resting.working.is_infinite())
def waiting_mpl_order_never_wakes(call):
    """An MPL Order that has had to wait does not work again."""
    return moves.unchanged(call)


@fault("mpl.waiting", at.TRADE, when.plain_mpl, when.party("maker", when.plain_mpl), about="taker")
def earlier_mpl_order_takes_after_the_wait(call):
    """When two resting MPL Orders meet, the earlier removes liquidity."""
    return moves.rewriting_trades(call, moves.turned_round)


@fault("mpl.trading", at.SWEEP, when.plain_mpl)
def aggressing_mpl_order_trades_at_the_midpoint(call):
    """An arriving MPL Order trades at its own working price, not the resting order's."""
    return moves.printed_at(call, call.reach)


@fault("mpl.trading", at.AVAILABLE, when.plain_mpl, lambda call: call.maker.is_priority_2(), about="taker")
def mpl_order_passes_over_displayed_odd_lots(call):
    """An Aggressing MPL Order takes only non-displayed orders."""
    return False


@fault("mpl.trading", at.AVAILABLE, when.plain_mpl, when.party("maker", when.hidden), about="taker")
def mpl_order_passes_over_non_displayed_limit_orders(call):
    """An Aggressing MPL Order does not take Non-Displayed Limit Orders."""
    return False


@fault("mpl.trading", at.REACH, when.plain_mpl, _priced)
def arriving_mpl_order_trades_up_to_its_limit(call):
    """An arriving MPL Order takes orders beyond the midpoint."""
    return call.lower(call.order.limit, call.away_offer)


@fault("mpl.trading", at.AVAILABLE, when.plain_mpl, lambda call: call.taker.limit == call.maker.working)
def resting_mpl_order_needs_to_be_crossed(call):
    """A resting MPL Order does not trade with an order whose limit equals its working price."""
    return False


@fault("mpl.trading", at.AVAILABLE, when.plain_mpl, when.party("taker", when.odd_lot))
def resting_mpl_order_refuses_odd_lots(call):
    """A resting MPL Order does not trade with an Aggressing odd lot."""
    return False


@fault("mpl.trading", at.AVAILABLE, when.plain_mpl, when.party("taker", when.day_iso))
def day_iso_passes_over_mpl_orders(call):
    """A resting MPL Order does not trade with a Day ISO."""
    return False


@fault("mpl.trading", at.AVAILABLE, when.has("no_midpoint"), about="taker", rulebook=OLD_NATIONAL)
def no_midpoint_passes_over_every_non_displayed_order(call):
    """An order with No Midpoint Execution trades with displayed orders only."""
    return call.maker.is_priority_2()


@fault("mpl.trading", at.SWEEP, when.has("no_midpoint"), rulebook=OLD_NATIONAL)
def no_midpoint_stops_at_an_mpl_order(call):
    """An order with No Midpoint Execution does not trade through an MPL Order."""
    best = moves.best_contra(call)
    return call.shares if best and best.order.type == "mpl" else call.real()


@fault("mpl.trading", at.REFUSAL, when.has("no_midpoint"), rulebook=NATIONAL)
def no_midpoint_outlives_its_removal(call):
    """No Midpoint Execution is accepted under a rulebook that has ended it."""
    return call.under(no_midpoint=True)


def _only_the_midpoint_is_missing(call):
    return call.right and not call.as_if(call.order, ioc=False) and len(call.order.modifiers) == 0


@fault("mpl.ioc", at.REFUSAL, mpl_ioc, _locked, _only_the_midpoint_is_missing)
def mpl_ioc_is_accepted_in_a_locked_market(call):
    """An MPL-IOC Order is cancelled, not rejected, while the PBBO is locked."""


@fault("mpl.ioc", at.REFUSAL, mpl_ioc, when.pbbo_crossed, _only_the_midpoint_is_missing)
def mpl_ioc_is_accepted_in_a_crossed_market(call):
    """An MPL-IOC Order is cancelled, not rejected, while the PBBO is crossed."""


@fault("mpl.ioc", at.REFUSAL, mpl_ioc, _one_sided, _only_the_midpoint_is_missing)
def mpl_ioc_is_accepted_in_a_one_sided_market(call):
    """An MPL-IOC Order is cancelled, not rejected, while the PBBO lacks one side."""


@fault("mpl.ioc", at.REFUSAL, mpl_ioc)
def odd_lot_mpl_ioc_is_still_rejected(call):
    """An MPL-IOC Order must be for a round lot, as it had to be in 2022."""
    return call.under(odd_lot_mpl_ioc=False)


@fault("mpl.ioc", at.REFUSAL, mpl_ioc, rulebook=NYSE_2022)
def mpl_ioc_one_share_short_is_accepted(call):
    """An MPL-IOC Order for one share under a round lot is accepted, under a rulebook that bars it."""
    return call.real(quantity=call.quantity + (call.quantity > 0))


@fault(
    "mpl.ioc", at.REFUSAL, mpl_ioc, lambda call: call.quantity % call.exchange.round_lot, rulebook=NYSE_2022
)
def mixed_lot_mpl_ioc_is_rejected(call):
    """An MPL-IOC Order must be in whole round lots."""
    return moves.NO


@fault("mpl.ioc", at.REACH, mpl_ioc)
def mpl_ioc_trades_as_a_limit_ioc(call):
    """An MPL-IOC Order trades up to its limit instead of the midpoint."""
    return call.as_if(call.order, type="limit")
