"""Proactive if Locked/Crossed."""

from reference_engine import arrival, reserve, routing
from rule731.protocol import AwayQuote, RouteResult
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import swapped
from tests.faults.model import OLD_NYSE, SHORT_SALES, fault

proactive = when.has("proactive")
_on_a_quote = (at.ROUTE, proactive, when.during(AwayQuote))


@fault(
    "proactive",
    *_on_a_quote,
    only=[when.ON_A_LOCK, when.ON_A_CROSS, when.PARTLY_FILLED, when.ODD_LOTS, SHORT_SALES],
)
def proactive_order_stays(call):
    """A Proactive order does not route when an Away Market locks or crosses it."""
    return 0


@fault("proactive", *_on_a_quote, when.has_traded)
def proactive_order_routes_its_original_size(call):
    """A partly filled Proactive order routes the size at which it was entered."""
    call.real(shares=call.entered.quantity)
    return call.shares


@fault("proactive", *_on_a_quote, lambda call: call.exchange.events)
def only_the_first_proactive_order_routes(call):
    """One Away quote routes one Proactive order at most."""
    return 0


def _route(call, interests):
    for order in dict.fromkeys(interest.order for interest in list(interests)):
        reserve.reduce_by(call.exchange, order, routing.route(call.exchange, order, order.resting_shares()))


@fault("proactive", at.ROUTE_LOCKED, sided=False)
def every_locked_limit_order_routes(call):
    """A resting Limit Order routes when an Away Market locks it, with or without the modifier."""
    for side in call.exchange.sides:
        _route(call, side.displayed.reaching(side.contra.away))


@fault("proactive", at.ROUTE_LOCKED, sided=False)
def proactive_order_routes_one_mpv_early(call):
    """A Proactive order routes when the Away quote comes within one MPV of it."""
    call.real()
    for side in call.exchange.sides:
        near = list(side.proactive.at(side.direction.one_mpv_below(side.contra.away)))
        with swapped([(interest.order, "limit", side.contra.away) for interest in near]):
            _route(call, near)


@fault("proactive", at.COME_BACK, proactive)
def returned_proactive_shares_are_cancelled(call):
    """Shares of a Proactive order that come back are cancelled."""
    moves.cancel_shares(call)


@fault("proactive", at.PRICES, proactive, when.during(RouteResult))
def returned_proactive_shares_are_hidden(call):
    """Shares of a Proactive order that come back are not displayed."""
    return call.right[0], None


@fault("proactive", at.COME_BACK, proactive, lambda call: not call.order.cancelled)
def returned_proactive_shares_route_again(call):
    """Shares of a Proactive order that come back are routed again while the Away quote still locks them."""
    return arrival.arrive(call.exchange, call.order, call.shares)


@fault("proactive", at.REFUSAL, proactive, rulebook=OLD_NYSE)
def proactive_is_accepted_too_early(call):
    """Proactive if Locked/Crossed is accepted under a rulebook that lacks it."""
    return call.under(proactive=True)


@fault("short-sale.proactive", *_on_a_quote, when.short_sale_in_period, sided=False)
def proactive_short_sale_routes_in_the_period(call):
    """A Proactive short sale routes during a Short Sale Period."""
    return call.as_if(call.exchange, short_sale_period=False)


@fault("short-sale.proactive", *_on_a_quote, lambda call: call.exchange.short_sale_period)
def proactive_is_ignored_on_every_order_in_the_period(call):
    """During a Short Sale Period no Proactive order routes, short sale or not."""
    return 0


@fault("short-sale.proactive", at.REFUSAL, proactive, when.short_sale_in_period, sided=False)
def proactive_short_sale_is_rejected_in_the_period(call):
    """During a Short Sale Period a Proactive short sale is rejected."""
    return moves.NO
