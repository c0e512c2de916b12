"""Faults of size, state and combination. Each is listed under the rule that is meant to bring it out."""

from decimal import Decimal

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations import crowds, figures, histories, levels, market, repeats, roles, strays
from rule731.variations.odd_lots import odd_lots
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.engine import HookedEngine
from tests.faults.hooks import Hook

FAULTS = {}
"""By name: the rule, and a function that builds the engine."""


def caught_by(rule, target, *conditions, about=None):
    def enter(function):
        hook = Hook(target, function, conditions, about)
        FAULTS[function.__name__] = rule, lambda: HookedEngine(function.__name__, [hook])
        return function

    return enter


def earlier(call, kind):
    return [request for request in call.engine.requests[:-1] if isinstance(request, kind)]


def fills_of(call):
    return sum(isinstance(event, p.Trade) and event.maker == call.order.id for event in call.engine.events)


def alike_ahead(call):
    """How many orders were entered before this one with its side, type and limit."""
    order = call.order
    others = (other for other in call.exchange.orders.values() if other.time < order.time)
    return sum((o.side, o.type, o.limit) == (order.side, order.type, order.limit) for o in others)


@caught_by(figures.high_prices, at.MIDPOINT, lambda call: call.right and call.right >= 1000)
def midpoint_keeps_six_digits(call):
    return call.right.quantize(Decimal("0.01"))


@caught_by(figures.high_prices, at.ORDER, lambda call: call.request.price > Decimal("21474.83"))
def price_overflows_31_bits_of_hundred_thousandths(call):
    return call.sent_as(price=call.request.price - Decimal("21474.83"))


@caught_by(
    figures.prices_below_a_dollar,
    at.PRICES,
    when.iso_alo,
    when.locks_displayed,
    lambda call: call.order.limit < 1,
)
def day_iso_alo_steps_back_a_cent_below_a_dollar(call):
    return moves.both(call.order.limit + 100 * (call.down(call.order.limit) - call.order.limit))


@caught_by(figures.prices_across_a_dollar, at.SWEEP, when.known, lambda call: call.entered.price >= 1)
def order_at_a_dollar_or_more_sees_no_hidden_order_below_it(call):
    best = call.side.contra.non_displayed.best
    return call.shares if best.is_finite() and best < 1 else call.right


@caught_by(figures.other_prices, at.MIDPOINT, lambda call: call.right and 100 <= call.right < 1000)
def midpoint_of_three_digit_dollars_loses_its_half_cent(call):
    return call.right.quantize(Decimal("0.01"))


@caught_by(odd_lots, at.PRICES, when.displayed_alo, when.odd_lot, when.repricing, when.away_reaches_display)
def odd_lot_alo_retreats_before_a_falling_away_offer(call):
    return moves.behind_away(call)


@caught_by(figures.other_sizes, at.LEAVE, when.hidden, lambda call: call.shares < 10)
def hidden_order_of_under_ten_shares_is_dropped(call):
    return None


@caught_by(figures.other_ids, at.CANCEL, lambda call: call.request.id.isdigit())
def cancel_finds_its_order_by_the_low_byte_of_the_id(call):
    numbered = (name for name in call.exchange.orders if name.isdigit())
    alike = (name for name in numbered if (int(name) - int(call.request.id)) % 256 == 0)
    return call.sent_as(id=next(alike, call.request.id))


@caught_by(figures.wide_gaps, at.SWEEP, lambda call: call.side.contra.displayed.queues)
def next_level_is_sought_within_256_ticks(call):
    best = call.side.contra.displayed.best
    farthest = best + 256 * (call.up(best) - best)
    beyond = [price for price in call.side.contra.displayed.queues if call.above(price, farthest)]
    return call.real(reach=call.lower(call.reach, farthest)) if beyond else call.right


@caught_by(figures.large_sizes, at.ORDER, lambda call: (call.request.display_quantity or 0) > 32767)
def display_quantity_has_15_bits(call):
    return call.sent_as(display_quantity=32700)


@caught_by(crowds.larger_trade, at.ORDER, when.mpl_alo, lambda call: call.request.quantity > 65535)
def mpl_alo_size_has_16_bits(call):
    return call.sent_as(quantity=call.request.quantity % 65536 or 1)


@caught_by(figures.other_round_lot, at.RESERVE_TO_DRAW_ON, lambda call: call.exchange.round_lot == 40)
def replenishes_under_100_shares_whatever_the_lot(call):
    return call.as_if(call.exchange, round_lot=100)


@caught_by(figures.long_ids, at.CANCEL)
def cancel_compares_16_characters_of_an_id(call):
    alike = (name for name in call.exchange.orders if name[:16] == call.request.id[:16])
    return call.sent_as(id=next(alike, call.request.id))


@caught_by(roles.sells_marked_short, at.ORDER, when.short, when.has("non_display_remove"))
def short_sale_loses_non_display_remove(call):
    return call.sent_as(modifiers=())


@caught_by(roles.another_type_in_a_role, at.CANCEL, when.known, when.has("inside_limit", "reserve"))
def cancel_of_an_inside_limit_reserve_order_is_refused(call):
    return [p.Rejected(call.request.id)]


@caught_by(roles.other_participants, at.ORDER, lambda call: call.request.participant)
def participants_are_compared_by_their_first_six_characters(call):
    return call.sent_as(participant=call.request.participant[:6])


@caught_by(histories.reduced_to_its_size, at.REDUCE, when.known, when.has("non_display_remove"))
def reduction_drops_non_display_remove(call):
    reply, order = call.right, call.order
    for interest in order.interests:
        if interest in order.side.removers.at(interest.working):
            order.side.removers.remove(interest.working, interest)
    order.modifiers = ()
    return reply


@caught_by(histories.reduced_to_its_size, at.MOVE, when.mpl)
def reduced_size_comes_back_on_repricing(call):
    if any(request.id == call.order.id for request in earlier(call, p.Reduce)):
        call.interest.shares = call.entered.quantity
    return call.right


@caught_by(histories.filled_to_its_size, at.REPLENISH, lambda call: fills_of(call) >= 6)
def reserve_order_replenishes_six_times(call):
    return None


@caught_by(histories.filled_to_its_size, at.ROUTE, when.has("proactive"), lambda call: fills_of(call) >= 2)
def two_fills_switch_proactive_off(call):
    return 0


@caught_by(histories.entered_by_replace, at.IMPROVED, when.during(p.Replace), when.mpl_alo)
def replacing_mpl_alo_takes_without_improvement(call):
    return True


@caught_by(histories.repriced_to_its_price, at.PRICES, when.non_routable, when.repricing)
def non_routable_order_follows_four_quotes(call):
    return moves.unchanged(call) if len(earlier(call, p.AwayQuote)) > 4 else call.right


@caught_by(histories.entered_before_an_auction, at.LEAVE, when.during(p.Auction), when.has("proactive"))
def auction_drops_proactive(call):
    call.order.modifiers = ()
    return call.real()


@caught_by(crowds.longer_queue, at.SWEEP)
def buffer_holds_20_fills(call):
    queue = list(call.side.contra.ranked(call.reach))
    held_back = (
        max(0, call.shares - sum(interest.shares for interest in queue[:20])) if len(queue) > 20 else 0
    )
    return call.real(shares=call.shares - held_back) + held_back


@caught_by(crowds.longer_queue, at.REMOVES, lambda call: alike_ahead(call) >= 2, about="resting")
def third_remover_in_a_queue_does_nothing(call):
    return False


@caught_by(
    crowds.neighbours_cancelled, at.CANCEL, when.known, when.hidden, lambda call: alike_ahead(call) >= 2
)
def cancel_deep_in_a_hidden_queue_leaves_the_order(call):
    return [p.Cancelled(call.order.id, call.order.resting_shares())]


@caught_by(levels.more_levels, at.SWEEP, when.alo)
def alo_sweeps_three_levels(call):
    prices = list(dict.fromkeys(interest.working for interest in call.side.contra.ranked(call.reach)))
    return call.real(reach=prices[2]) if len(prices) > 3 else call.right


@caught_by(levels.own_orders_in_the_way, at.ORDER, when.has("iso", "self_trade"))
def day_iso_escapes_self_trade_prevention(call):
    return call.sent_as(self_trade=None)


@caught_by(levels.bystanders, at.ORDER, lambda call: len(call.side.non_displayed.queues) >= 8, when.hidden)
def eight_hidden_levels_are_all_that_fit(call):
    return [p.Accepted(call.request.id), p.Cancelled(call.request.id, call.request.quantity)]


@caught_by(market.inside_a_far_quote, at.REDUCE_BY, when.reserve, lambda call: call.away_offer.is_finite())
def reduction_takes_child_orders_first_under_a_quote(call):
    shares = call.shares
    for interest in sorted(call.order.interests, key=lambda interest: interest.is_reserve):
        taken = min(shares, interest.shares)
        call.exchange.shrink(interest, taken)
        shares -= taken


@caught_by(
    market.inside_far_bands, at.BANDS, lambda call: earlier(call, p.Bands) and not call.exchange.orders
)
def new_bands_are_ignored_while_the_book_is_empty(call):
    return []


@caught_by(
    market.in_a_short_sale_period,
    at.PRICES,
    when.alo,
    lambda call: call.exchange.short_sale_period and call.entered.side == "sell",
)
def period_makes_a_long_alo_forget_to_step_back(call):
    return call.as_if(call.order, alo=False)


@caught_by(
    market.after_short_sale_periods,
    at.SHORT_SALE_PERIOD,
    lambda call: len(earlier(call, p.ShortSalePeriod)) >= 3,
)
def second_period_never_ends(call):
    return call.sent_as(active=True)


@caught_by(
    market.after_another_quote,
    at.AWAY_QUOTE,
    lambda call: call.request.bid is None and call.request.ask is None,
)
def empty_quote_is_ignored_while_the_book_is_empty(call):
    return call.right if call.exchange.orders else []


@caught_by(market.said_again, at.SHORT_SALE_PERIOD, lambda call: call.exchange.short_sale_period)
def period_is_a_toggle(call):
    return call.sent_as(active=False)


@caught_by(
    market.refused_requests,
    at.REDUCE,
    when.known,
    when.mpl,
    lambda call: call.request.quantity >= call.order.resting_shares() > 0,
)
def reduction_can_enlarge_an_mpl_order(call):
    call.order.interests[0].shares = call.request.quantity
    return []


@caught_by(repeats.cancelled_at_the_end, at.CANCEL, when.known, when.mpl_alo, when.rests, when.has_traded)
def cancel_of_a_partly_filled_mpl_alo_reports_its_whole_size(call):
    return [
        replace(event, quantity=call.entered.quantity) if isinstance(event, p.Cancelled) else event
        for event in call.right
    ]


@caught_by(
    repeats.played_again, at.ROUTE, lambda call: sum(isinstance(e, p.Routed) for e in call.engine.events) >= 3
)
def fourth_route_is_never_sent(call):
    return 0


@caught_by(strays.any_type_in_a_role, at.SWEEP, when.has("proactive"))
def proactive_order_does_not_see_hidden_orders(call):
    return call.right if call.side.contra.displayed.queues else call.shares


@caught_by(
    strays.odd_size_in_a_role, at.IMPROVED, when.mpl_alo, lambda call: call.entered.quantity % 100 in (1, 99)
)
def mpl_alo_just_off_a_round_lot_takes_without_improvement(call):
    return True


@caught_by(
    strays.limit_nudged,
    at.IMPROVED,
    when.alo,
    lambda call: abs(call.order.limit - call.price) == Decimal("0.04"),
)
def alo_misses_an_improvement_of_four_cents(call):
    return False


@caught_by(
    strays.mixed_queue, at.PRICES, when.non_routable, when.repricing, lambda call: alike_ahead(call) >= 2
)
def only_two_orders_of_a_queue_are_repriced(call):
    return moves.unchanged(call)


@caught_by(
    strays.short_sales_under_the_price_test,
    at.CEILING,
    when.has("cancel_if_repriced", "alo"),
    when.short_sale_in_period,
)
def price_test_skips_a_designated_alo(call):
    return call.as_if(call.order, short=False)


@caught_by(strays.band_among_the_prices, at.CEILING, when.has("cancel_if_repriced", "alo"))
def bands_skip_a_designated_alo(call):
    return call.order.limit
