"""Limit Orders, IOC and the MPV."""

from decimal import ROUND_DOWN

from msgspec.structs import replace

from reference_engine.prices import PENNY, SUB_DOLLAR_MPV
from rule731.protocol import Cancelled
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import SHORT_SALES, fault

limit_ioc = when.has("limit", "ioc")


@fault("limit", at.REACH, when.has("limit"), when.unless(when.reaches_away), only=[when.SUB_DOLLAR])
def limit_order_trades_one_mpv_beyond_its_limit(call):
    """An arriving Limit Order pays up to one MPV more than its limit."""
    return call.up(call.right)


@fault("limit", at.SWEEP, when.limit_order)
def limit_order_sweeps_one_price_only(call):
    """An arriving Limit Order stops after the best price."""
    return moves.one_level_only(call)


@fault("limit", at.REACH, when.limit_order, only=[when.ODD_LOTS])
def limit_order_trades_through_the_away_market(call):
    """An arriving Limit Order trades here at a worse price than the Away quote."""
    return call.order.limit


@fault("limit", at.WOULD_ROUTE, when.limit_order, only=[when.ON_A_LOCK, SHORT_SALES])
def limit_order_does_not_route(call):
    """A Limit Order that reaches the Away quote is displayed instead of routed."""
    return False


@fault("limit", at.WOULD_ROUTE, when.limit_order)
def limit_order_routes_one_mpv_early(call):
    """A Limit Order routes although its limit is one MPV short of the Away quote."""
    return call.real(price=call.up(call.price))


@fault(
    "limit",
    at.LEAVE,
    when.limit_order,
    when.has_traded,
    lambda call: 0 < call.shares < call.exchange.round_lot,
)
def odd_lot_remainder_is_cancelled(call):
    """Less than a round lot that is left after trading on arrival is cancelled."""
    moves.cancel_shares(call)


@fault("limit", at.PRICES, when.limit_order, when.has_traded, when.arriving)
def remainder_rests_at_the_last_trade_price(call):
    """What is left of a Limit Order rests at the price of its last trade."""
    prices = [event.price for event in call.exchange.events if hasattr(event, "maker")]
    return moves.both(prices[-1]) if prices and not prices[-1] % PENNY else call.right


@fault("limit", at.FILL, when.limit_order, lambda call: call.interest.shares - call.shares == 1)
def last_share_is_lost(call):
    """A resting order with one share left is treated as filled."""
    return call.real(shares=call.interest.shares)


@fault("limit", at.AWAY_QUOTE, sided=False)
def limit_order_steps_back_from_an_away_lock(call):
    """A resting Limit Order that an Away Market locks is moved one MPV back."""
    events = call.real()
    for side in call.exchange.sides:
        for interest in list(side.displayed.at(side.contra.away)):
            if interest.order.type == "limit":
                call.exchange.move(interest, *moves.both(side.direction.one_mpv_below(interest.working)))
    return events


@fault("ioc", at.SWEEP, limit_ioc)
def ioc_is_fill_or_kill(call):
    """An IOC order trades in full or not at all."""
    offered = sum(interest.shares for interest in call.side.contra.ranked(call.reach))
    return call.real() if offered >= call.shares else call.shares


@fault("ioc", at.SWEEP, limit_ioc)
def ioc_sweeps_one_price_only(call):
    """An IOC order stops after the best price."""
    return moves.one_level_only(call)


@fault("ioc", at.AVAILABLE, limit_ioc, about="taker")
def ioc_passes_over_non_displayed_orders(call):
    """An IOC order trades with displayed orders only."""
    return call.right and call.maker.is_priority_2()


@fault("ioc", at.LEAVE, limit_ioc, lambda call: call.shares)
def ioc_cancel_reports_the_whole_order(call):
    """The cancel of an IOC remainder gives the order's original size."""
    return call.real(shares=call.entered.quantity)


@fault("ioc", at.ORDER, limit_ioc)
def unfilled_ioc_is_rejected(call):
    """An IOC order that finds nothing to trade is rejected instead of cancelled."""
    return (
        moves.rejection(call)
        if Cancelled(call.request.id, call.request.quantity) in call.right
        else call.right
    )


@fault("ioc", at.ORDER, limit_ioc)
def ioc_remainder_goes_unreported(call):
    """What an IOC order leaves is dropped without a cancel."""
    return [event for event in call.right if not isinstance(event, Cancelled)]


def _judged_at(call, step):
    return call.as_if(call.order, limit=call.order.limit.quantize(step, ROUND_DOWN))


@fault("mpv", at.REFUSAL, when.unless(when.mpl), lambda call: call.order.limit > 1, only=[when.NON_DISPLAYED])
def sub_penny_limit_is_accepted(call):
    """A limit above $1.00 may lie between two cents."""
    return _judged_at(call, PENNY)


@fault("mpv", at.REFUSAL, lambda call: 1 < call.order.limit < 1 + PENNY)
def sub_penny_prices_run_past_a_dollar(call):
    """A limit between $1.00 and $1.01 is accepted."""
    return _judged_at(call, PENNY)


@fault("mpv", at.REFUSAL, lambda call: call.order.limit < 1)
def sub_dollar_limit_may_have_five_decimals(call):
    """A limit below $1.00 may be finer than $0.0001."""
    return _judged_at(call, SUB_DOLLAR_MPV)


@fault("mpv", at.REFUSAL, lambda call: call.order.limit % (PENNY / 10))
def sub_dollar_mpv_is_a_tenth_of_a_cent(call):
    """A limit below $1.00 must be in steps of $0.001."""
    return moves.NO


@fault("mpv", at.REFUSAL, lambda call: 1 - PENNY < call.order.limit < 1)
def penny_prices_begin_at_99_cents(call):
    """A limit between $0.99 and $1.00 is rejected."""
    return moves.NO


@fault("mpv", at.REFUSAL, lambda call: call.order.limit >= 1 and float(call.order.limit) * 100 % 1)
def mpv_is_checked_in_floating_point(call):
    """A limit is rejected if a hundred times it, as a float, is not whole."""
    return moves.NO


@fault("mpv", at.ORDER, when.unless(when.mpl), lambda call: call.request.price > 1)
def sub_penny_limit_is_rounded(call):
    """A limit between two cents is rounded instead of rejected."""
    return call.sent_as(price=call.request.price.quantize(PENNY))


@fault("limit", at.SWEEP, when.has("limit"), lambda call: PENNY <= call.order.limit < 1)
def sub_dollar_trades_print_in_cents(call):
    """The price of a trade below $1.00 is rounded to a cent."""
    return moves.rewriting_trades(call, lambda trade: replace(trade, price=trade.price.quantize(PENNY)))


@fault("limit", at.WOULD_ROUTE, when.limit_order, when.arriving, when.has_traded)
def limit_order_does_not_route_after_trading_here(call):
    """What is left of a Limit Order that has traded on arrival does not route."""
    return False
