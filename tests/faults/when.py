"""Conditions on a hooked call. They speak of the order that it is about, and of that order as a buy."""

from rule731 import protocol
from tests.faults.model import Only


def has(*features, without=()):
    """The order has all these features of the protocol, and none of those."""
    needed = frozenset(features)
    return lambda call: (
        bool(call.entered) and needed <= (own := call.entered.features) and own.isdisjoint(without)
    )


def either(*conditions):
    return lambda call: any(condition(call) for condition in conditions)


def unless(condition):
    return lambda call: not condition(call)


def during(*kinds):
    """The engine is answering a request of one of these kinds."""
    return lambda call: isinstance(call.request, kinds)


def party(parameter, condition):
    """The other order in the call, held by this parameter, meets a condition."""

    def holds(call):
        other = getattr(call, parameter)
        return condition(call.turned_to(other))

    return holds


limit_order = has("limit", without=["ioc"])
ioc = has("ioc")
reserve = has("reserve")
hidden = has("non_displayed", without=["alo"])
mpl = has("mpl")
plain_mpl = has("mpl", without=["alo"])
mpl_alo = has("mpl", "alo")
non_routable = has("non_routable", without=["alo"])
alo = has("alo", without=["mpl", "iso"])
displayed_alo = has("non_routable", "alo")
hidden_alo = has("non_displayed", "alo")
day_iso = has("iso", without=["alo", "ioc"])
iso_alo = has("iso", "alo")
designated = has("cancel_if_repriced")
short = has("sell_short")


def known(call):
    return call.order is not None


def rests(call):
    return known(call) and bool(call.order.interests)


def arriving(call):
    return protocol.order_in(call.request) is call.entered


def at_rest(call):
    return not arriving(call)


def odd_lot(call):
    return call.entered.quantity < call.exchange.round_lot


def has_traded(call):
    trades = (e for e in (*call.engine.events, *call.exchange.events) if isinstance(e, protocol.Trade))
    return known(call) and any(call.order.id in (trade.taker, trade.maker) for trade in trades)


def reaches_away(call):
    return not call.above(call.away_offer, call.entered.price)


def locks_away(call):
    return call.away_offer == call.entered.price


def locks_displayed(call):
    return call.entered.price in call.side.contra.displayed.queues


def locks_hidden(call):
    return call.entered.price in call.side.contra.non_displayed.queues


def pbbo_crossed(call):
    return call.exchange.buys.protected > call.exchange.sells.protected


def short_sale_in_period(call):
    return call.exchange.short_sale_period and short(call)


# These hold for calls of `prices_for`.


def new(call):
    return call.resting is None


def repricing(call):
    return call.resting is not None and not call.resting.is_reserve


def slides(call):
    """The right working price differs from the right display price."""
    working, display = call.right
    return display is not None and working != display


def advances(call):
    return call.resting is not None and call.above(call.right[0], call.resting.working)


def retreats(call):
    return call.resting is not None and call.above(call.resting.working, call.right[0])


def away_reaches_display(call):
    shown = call.resting and call.resting.display
    return shown is not None and not call.above(call.away_offer, shown)


def shown_at_limit(call):
    return call.resting is not None and call.resting.display == call.order.limit


ODD_LOTS = Only("for_odd_lots", "for odd lots", odd_lot)
SUB_DOLLAR = Only("below_a_dollar", "below $1.00", lambda call: call.entered.price < 1)
PARTLY_FILLED = Only("after_a_partial_fill", "after a partial fill", has_traded)
RESERVE_ORDERS = Only("for_reserve_orders", "for Reserve Orders", reserve)
NON_DISPLAYED = Only("when_non_displayed", "when the order is non-displayed", has("non_displayed"))
ON_A_LOCK = Only("on_a_lock", "when the limit equals the Away price", locks_away)
ON_A_CROSS = Only("on_a_cross", "when the limit crosses the Away price", unless(locks_away))
AT_REST = Only("at_rest", "once the order is resting", at_rest)
INSIDE_LIMIT = Only("for_inside_limit_orders", "for Inside Limit Orders", has("inside_limit"))
