"""Ranking, Aggressing Orders and the PBBO."""

from rule731.protocol import AwayQuote, Cancel, Order, Reduce
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import fault


@fault("ranking", at.RANKED)
def time_outranks_priority_category(call):
    """At one price, an earlier non-displayed order goes before a later displayed one."""
    return moves.reranked(call, lambda interest: interest.time)


@fault("ranking", at.RANKED)
def priority_category_outranks_price(call):
    """Displayed orders go before non-displayed orders at a better price."""
    return iter(sorted(call.real(), key=lambda interest: not interest.is_priority_2()))


@fault("ranking", at.RANKED)
def latest_displayed_order_goes_first(call):
    """Displayed orders at one price trade latest first."""
    return moves.within_category(call, lambda interest: -interest.time * interest.is_priority_2())


@fault("ranking", at.RANKED)
def latest_non_displayed_order_goes_first(call):
    """Non-displayed orders at one price trade latest first."""
    return moves.within_category(call, lambda interest: -interest.time * (not interest.is_priority_2()))


@fault("ranking", at.RANKED)
def larger_order_goes_first(call):
    """Size outranks time."""
    return moves.within_category(call, lambda interest: -interest.shares)


@fault("ranking", at.RANKED)
def order_id_stands_in_for_time(call):
    """Orders at one price are ranked by their ids."""
    return moves.within_category(call, lambda interest: interest.order.id)


@fault("ranking", at.RANKED)
def odd_lots_rank_behind_round_lots(call):
    """A displayed odd lot goes behind later round lots at its price."""
    return moves.within_category(call, lambda interest: interest.shares < call.exchange.round_lot)


@fault("ranking", at.RANKED, sided=False)
def short_sales_rank_behind_long_sales(call):
    """A short sale goes behind later sells at its price."""
    return moves.within_category(call, lambda interest: interest.order.short)


@fault("ranking", at.RANKED)
def limit_breaks_ties_in_working_price(call):
    """Of two orders that work at one price, the one with the better limit goes first."""
    sign = -1 if call.side is call.exchange.buys else 1
    return moves.within_category(call, lambda interest: sign * interest.order.limit)


@fault("ranking", at.RANKED)
def mpl_orders_rank_behind_other_non_displayed_orders(call):
    """An MPL Order goes behind later non-displayed orders at its price."""
    return moves.within_category(call, lambda interest: interest.order.type == "mpl")


@fault("ranking", at.RANKED)
def mpl_orders_rank_ahead_of_other_non_displayed_orders(call):
    """An MPL Order goes before earlier non-displayed orders at its price."""
    return moves.within_category(call, lambda interest: interest.order.type != "mpl")


@fault("ranking", at.RANKED)
def sub_dollar_orders_rank_by_the_cent(call):
    """Below $1.00, orders within the same cent rank by time alone."""
    sign = -1 if call.side is call.exchange.buys else 1

    def rank(interest):
        price = interest.working
        return (sign * (price * 100 // 1), interest.time) if 0 < price < 1 else (sign * price * 100, 0)

    return iter(sorted(call.real(), key=rank))


@fault("aggressing", at.MAY_TAKE, about="taker")
def resting_orders_never_aggress(call):
    """A resting order that becomes marketable does not trade."""
    return False


@fault("aggressing", at.MAY_TAKE, when.hidden, about="taker")
def repriced_non_displayed_order_does_not_aggress(call):
    """A Non-Displayed Limit Order that is repriced into another order does not trade."""
    return False


@fault("aggressing", at.MAY_TAKE, when.plain_mpl, about="taker")
def repriced_mpl_order_does_not_aggress(call):
    """An MPL Order that the midpoint carries into another order does not trade."""
    return False


@fault("aggressing", at.MAY_TAKE, when.non_routable, about="taker")
def repriced_non_routable_order_does_not_aggress(call):
    """A Non-Routable Limit Order that follows the Away quote into another order does not trade."""
    return False


@fault("aggressing", at.MAY_TAKE, when.during(Cancel), about="taker")
def cancel_makes_no_order_aggressing(call):
    """Resting orders are not tried against each other after a cancel."""
    return False


@fault("aggressing", at.MAY_TAKE, when.during(Order), about="taker")
def new_order_makes_no_resting_order_aggressing(call):
    """Resting orders are not tried against each other after a new order has moved the PBBO."""
    return False


@fault("aggressing", at.MAY_TAKE, when.during(AwayQuote), lambda call: call.exchange.events, about="taker")
def one_trade_for_each_quote(call):
    """A new Away quote sets off one trade at most."""
    return False


@fault("aggressing", at.TRADE, about="taker")
def repriced_order_trades_at_its_own_price(call):
    """A resting order that becomes Aggressing trades at its own working price."""
    return moves.printed_at(call, call.taker.working)


@fault("aggressing", at.TRADE, lambda call: call.taker.time > call.maker.time, about="taker")
def repriced_order_is_reported_as_the_maker(call):
    """A resting order that becomes Aggressing is said to provide liquidity."""
    return moves.rewriting_trades(call, moves.turned_round)


@fault("pbbo", at.PROTECTED_BID)
def pbbo_leaves_out_our_own_quote(call):
    """The PBBO is the Away quote alone."""
    return call.side.away


@fault("pbbo", at.PROTECTED_BID)
def any_odd_lot_is_a_protected_quote(call):
    """A displayed odd lot sets the PBBO."""
    return call.real(round_lot=1)


@fault("pbbo", at.PROTECTED_BID)
def one_share_short_is_a_protected_quote(call):
    """One share less than a round lot sets the PBBO."""
    return call.real(round_lot=call.round_lot - 1)


@fault("pbbo", at.PROTECTED_BID)
def exact_round_lot_is_no_protected_quote(call):
    """It takes more than a round lot to set the PBBO."""
    return call.real(round_lot=call.round_lot + 1)


@fault("pbbo", at.PROTECTED_BID)
def protected_quote_always_needs_100_shares(call):
    """It takes 100 shares to set the PBBO, whatever the round lot."""
    return call.real(round_lot=100)


@fault("pbbo", at.PROTECTED_BID)
def non_displayed_orders_set_the_pbbo(call):
    """A Non-Displayed Limit Order for a round lot counts in the PBBO."""
    for interest in call.side.non_displayed.reaching(call.right):
        if interest.order.type == "non_displayed" and interest.shares >= call.round_lot:
            return interest.working
    return call.right


@fault("pbbo", at.PROTECTED_BID)
def pbbo_uses_working_prices(call):
    """A repriced order counts in the PBBO at its working price instead of its display price."""
    return next((i.working for i in call.side.quoted() if i.display == call.right), call.right)


@fault("pbbo", at.PROTECTED_BID)
def partly_filled_round_lot_stays_protected(call):
    """An order counts in the PBBO by the size at which it was entered."""
    for interest in call.side.displayed.reaching(call.right):
        if call.engine.entered(interest.order.id).quantity >= call.round_lot:
            return interest.display
    return call.right


@fault("pbbo", at.PROTECTED_BID, when.during(Cancel, Reduce))
def pbbo_is_not_updated_by_a_cancel(call):
    """A cancel or a reduction leaves the PBBO, and the orders priced by it, where they were."""
    return call.side.protected


@fault("pbbo", at.PROTECTED_BID, lambda call: call.side.away.is_infinite())
def our_quote_alone_makes_no_pbbo(call):
    """There is no PBB without an Away bid, whatever is displayed here."""
    return call.side.away
