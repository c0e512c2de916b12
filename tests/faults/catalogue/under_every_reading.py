"""Faults that lie beside an open reading, and that no answer to it allows."""

from reference_engine import routing
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook
from tests.faults.model import OLD_NYSE, fault

_new_alo_child = (at.PRICES, when.has("reserve", "alo"), when.new, when.at_rest)


@fault("reserve.routing", at.ROUTE, when.reserve, when.at_rest, when.unless(when.locks_away))
def replenishment_across_the_away_quote_does_not_route(call):
    """A routable Reserve Order is replenished at a price that crosses the Away quote."""
    return 0


@fault("reserve.combinations", at.ORDER, when.has("primary_pegged", "reserve"))
def reserve_ignored_on_primary_pegged(call):
    """A display quantity on a Primary Pegged Order is ignored."""
    return moves.without(call, "reserve")


@fault("reserve.non-routable-replenishment", *_new_alo_child, when.locks_displayed)
def new_alo_child_locks_a_displayed_order(call):
    """A new child of an ALO Reserve Order is priced as a Non-Routable Limit Order."""
    return call.as_if(call.order, alo=False)


@fault("reserve.crossed-pbbo", *_new_alo_child, when.reaches_away, when.unless(when.locks_away))
def new_alo_child_crosses_the_away_quote(call):
    """A new child of an ALO Reserve Order that the Away quote has crossed is displayed at its limit."""
    return moves.both(call.order.limit)


@fault("non-routable.cancel", at.CANNOT_STAND, when.short_sale_in_period, sided=False)
def designated_short_sale_moves_to_the_permitted_price(call):
    """A short sale designated to cancel is displayed at the Permitted Price."""


@fault("proactive", at.ROUTE_LOCKED, sided=False)
def proactive_orders_route_by_time_alone(call):
    """A small Away quote goes to the oldest Proactive order, whatever its price."""
    for side in call.exchange.sides:
        for locked in sorted(side.proactive.reaching(side.contra.away), key=lambda interest: interest.time):
            call.exchange.shrink(locked, routing.route(call.exchange, locked.order, locked.shares))


@fault("alo.auction", at.ELIGIBLE)
def alo_reserve_order_sits_out_the_auction(call):
    """An ALO Reserve Order takes no part in an Auction."""
    return [order for order in call.right if not (order.alo and order.display_quantity)]


@fault("ioc", at.REACH, when.has("limit", "ioc"))
def ioc_order_trades_through(call):
    """A Limit IOC Order trades up to its limit, whatever the Away quote."""
    return call.as_if(call.order, type="iso")


@fault("alo.locks-away", at.PRICES, when.displayed_alo, when.new, when.locks_displayed, when.reaches_away)
def alo_steps_back_to_a_price_through_the_away_offer(call):
    """An ALO Order is displayed one MPV below a displayed order at its limit, wherever the Away offer is."""
    return moves.both(call.down(call.order.limit))


@fault(
    "alo.locks-displayed",
    at.PRICES,
    when.alo,
    when.new,
    when.locks_displayed,
    when.locks_away,
    rulebook=OLD_NYSE,
)
def away_quote_priced_an_alo_that_locked_both_before_2022(call):
    """Before 2022, an ALO Order that locks both the Away offer and a displayed order works at that offer."""
    return moves.behind_away(call)


@fault(
    "short-sale.permitted-price",
    at.ROUTE,
    when.short_sale_in_period,
    when.either(when.reserve, when.has("inside_limit")),
    only=[when.RESERVE_ORDERS, when.INSIDE_LIMIT, when.AT_REST],
    sided=False,
)
def short_sale_routes_in_the_period(call):
    """A Reserve or Inside Limit short sale routes to the Away bid during a Short Sale Period."""
    return call.as_if(call.exchange, short_sale_period=False)


@fault(
    "short-sale.permitted-price",
    at.CEILING,
    when.short_sale_in_period,
    when.unless(when.has("limit", without=["ioc", "reserve"])),
    sided=False,
)
def price_test_covers_only_day_limit_orders(call):
    """The short sale price test is not applied to any order but a plain Day Limit Order."""
    return call.as_if(call.exchange, short_sale_period=False)


@fault("bands", at.ROUTE)
def order_routes_beyond_the_band(call):
    """A buy routes to an Away offer above the Upper Price Band."""
    return call.as_if(call.side, band=-moves.no_price(call))


def _admitted(call):
    return call.as_if(call.order, modifiers=tuple(set(call.order.modifiers) - {"proactive"}))


def _routed_anyway(call):
    return call.as_if(call.order, type="limit")


_proactive = when.has("proactive", "non_routable")


@fault(
    "proactive",
    at.REFUSAL,
    _proactive,
    also=[Hook(at.WOULD_ROUTE, _routed_anyway, (_proactive, when.at_rest))],
)
def proactive_non_routable_order_routes(call):
    """A Non-Routable Limit Order that carries Proactive if Locked/Crossed is accepted, and routes."""
    return _admitted(call)


@fault("proactive", at.ROUTE_LOCKED, sided=False)
def proactive_orders_route_worst_first(call):
    """A small Away quote goes to the worst ranked Proactive order."""
    for side in call.exchange.sides:
        for locked in reversed(list(side.proactive.reaching(side.contra.away))):
            call.exchange.shrink(locked, routing.route(call.exchange, locked.order, locked.shares))


@fault("bands.mpl", at.MPL_PRICE, when.rests, lambda call: call.right == call.side.band != call.order.limit)
def resting_mpl_order_freezes_at_the_band(call):
    """A resting MPL Order priced beyond the band cannot trade once the midpoint has passed the band."""
    return moves.no_price(call)


@fault("reserve.child-orders", at.SHOW_CHILD, moves.has_two_odd_children)
def earlier_child_rejoins(call):
    """Of two small child orders, the earlier goes back into the reserve interest."""
    call.order.interests.reverse()
    call.real()
