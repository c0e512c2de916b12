"""Readings on the PBBO and on how orders are priced."""

from collections import Counter
from decimal import ROUND_DOWN

from reference_engine.prices import PENNY, SUB_DOLLAR_MPV
from rule731.protocol import AwayQuote, Bands, Cancel, Cancelled, ShortSalePeriod
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook
from tests.faults.model import other_reading


@other_reading("B", at.PROTECTED_BID)
def odd_lots_never_add_up(call):
    """Only a single order of a round lot or more is a protected quote."""
    return _first_round_lot(call, lambda interest: (interest.display, interest.order))


@other_reading("B", at.PROTECTED_BID)
def odd_lots_add_up_at_one_price_only(call):
    """Odd lots make a protected quote only when they are displayed at the same price."""
    return _first_round_lot(call, lambda interest: interest.display)


def _first_round_lot(call, group):
    shares = Counter()
    for interest in call.side.quoted():
        shares[group(interest)] += interest.shares
        if shares[group(interest)] >= call.round_lot:
            return interest.display
    return call.side.away


@other_reading(
    "F", at.MIDPOINT, lambda call: call.right and call.right < 1 and not call.exchange.short_sale_period
)
def sub_dollar_midpoint_is_rounded(call):
    """A midpoint below $1.00 is rounded down to four decimals, except in a Short Sale Period."""
    return call.right.quantize(SUB_DOLLAR_MPV, ROUND_DOWN)


@other_reading("F", at.BUY_STEP_DOWN, lambda call: call.price == 1)
def step_down_from_a_dollar_is_a_cent(call):
    """One MPV below $1.00 is $0.99."""
    return call.price - PENNY


def _beyond_band(call):
    return call.order.type != "mpl" and call.above(call.order.limit, call.side.band)


def _cancel_resting_orders(call):
    orders = [order for order in call.exchange.orders.values() if order.interests and order.type != "mpl"]
    bands = {call.exchange.buys: call.request.upper, call.exchange.sells: call.request.lower}
    beyond = [order for order in orders if order.side.direction.above(order.limit, bands[order.side])]
    cancels = [Cancelled(order.id, call.exchange.withdraw(order)) for order in beyond]
    return [*cancels, *call.real()]


_AT_NEW_BANDS = [Hook(at.BANDS, _cancel_resting_orders)]


@other_reading("H", at.LEAVE, _beyond_band, lambda call: call.shares, also=_AT_NEW_BANDS)
def remainder_beyond_the_band_is_cancelled(call):
    """An order priced beyond the band trades within it, and is cancelled instead of resting."""
    moves.cancel_shares(call)


@other_reading("H", at.ARRIVE, _beyond_band, also=_AT_NEW_BANDS)
def order_beyond_the_band_is_cancelled_at_once(call):
    """An order priced beyond the band is cancelled without trading."""
    moves.cancel_shares(call)


def _held_at_an_earlier_band(call):
    earlier = (request for request in call.engine.requests[:-1] if isinstance(request, Bands))
    bands = [request.upper if call.side is call.exchange.buys else request.lower for request in earlier]
    is_held = call.resting.working in bands and call.above(call.order.limit, call.resting.working)
    return is_held and not when.short_sale_in_period(call)


@other_reading(
    "H", at.PRICES, when.during(Bands), when.unless(when.mpl), when.advances, _held_at_an_earlier_band
)
def order_does_not_follow_the_band_back(call):
    """An order that a band has repriced stays there when the band moves away."""
    return moves.unchanged(call)


@other_reading("I", at.PRICES, when.short_sale_in_period, when.repricing, when.retreats)
def displayed_short_sale_stands_its_ground(call):
    """A short sale that is already displayed keeps its price when the NBB rises to it."""
    stands = call.resting.is_priority_2() and not call.above(call.resting.working, call.side.band)
    return moves.unchanged(call) if stands else call.right


@other_reading("I", at.PRICES, when.short, when.during(ShortSalePeriod), when.advances)
def short_sale_stays_when_the_period_ends(call):
    """A repriced short sale does not return to its limit at the end of the period."""
    return moves.unchanged(call)


@other_reading("I", at.MPL_PRICE, when.short_sale_in_period, lambda call: call.right.is_finite())
def short_mpl_order_is_held_to_the_permitted_price(call):
    """An MPL short sale works no lower than a full increment above the NBB."""
    return max(call.right, call.down(call.exchange.buys.protected))


@other_reading("I", at.REFUSAL, when.short_sale_in_period, when.has("iso"))
def short_iso_at_the_nbb_is_rejected(call):
    """An ISO to sell short at or below the NBB is rejected, not repriced."""
    return moves.NO if call.order.limit <= call.exchange.buys.protected else call.right


pegged = when.has("primary_pegged")


@other_reading("L", at.CEILING, pegged, lambda call: call.side.away.is_finite())
def peg_follows_our_own_bid_too(call):
    """A Primary Pegged Order follows the best bid of any market, other pegged orders apart."""
    unpegged = (i for i in call.side.quoted() if i.order.type != "primary_pegged")
    own = next((i.display for i in unpegged if i.shares >= call.exchange.round_lot), call.side.away)
    return call.as_if(call.side, away=own) if call.above(own, call.side.away) else call.right


@other_reading("L", at.PRICES, pegged, when.repricing, lambda call: call.side.away.is_infinite())
def peg_stays_when_the_bid_goes(call):
    """A resting Primary Pegged Order keeps its price when there is nothing to peg to."""
    return moves.unchanged(call)


@other_reading("M", at.PLACE, when.has("iso"), when.arriving)
def day_iso_clears_the_away_quote(call):
    """An Away quote that a Day ISO has locked or crossed counts as gone until the next one."""
    stays = call.display == call.order.limit or not when.designated(call)
    if stays and not call.above(call.away_offer, call.working):
        call.side.contra.away = call.side.contra.direction.no_price
    return call.real()


def _since_2022(call):
    return call.exchange.provisions.odd_lot_alo


@other_reading("O", at.PRICES, _since_2022, when.alo, when.new, when.locks_displayed, when.locks_away)
def away_quote_prices_an_alo_that_locks_both(call):
    """An ALO Order that locks both the Away offer and a displayed order works at that offer."""
    only_stepped_back = call.right[0] == call.down(call.order.limit) and not when.short_sale_in_period(call)
    is_in_the_band = not call.above(call.order.limit, call.side.band)
    return moves.behind_away(call) if only_stepped_back and is_in_the_band else call.right


@other_reading("Q", at.HIDDEN_PRICE, when.has("alo", "reserve"), when.locks_displayed)
def alo_reserve_interest_steps_back_too(call):
    """The reserve interest of an ALO Reserve Order works with its child orders, one MPV back."""
    return call.lower(call.right, call.down(call.order.limit))


def _away_offer_rose(call):
    quotes = [request for request in call.engine.requests if isinstance(request, AwayQuote)]
    if quotes[-1:] != [call.request] or len(quotes) < 2:
        return False
    before = quotes[-2].ask if call.side is call.exchange.buys else quotes[-2].bid
    return before is not None and call.above(call.away_offer, before)


_still_reached = (when.repricing, when.away_reaches_display)


@other_reading("S", at.PRICES, when.iso_alo, *_still_reached, _away_offer_rose)
def day_iso_alo_is_pulled_back(call):
    """A resting Day ISO ALO goes behind an Away offer that rises without clearing it."""
    return moves.behind_away(call)


_repriced_earlier = (when.has("non_routable"), *_still_reached, when.unless(when.shown_at_limit))


@other_reading("U", at.PRICES, *_repriced_earlier, _away_offer_rose)
def held_order_goes_behind_a_rising_offer(call):
    """A repriced order goes behind an Away offer that rises without clearing its display price."""
    return moves.behind_away(call)


@other_reading(
    "U", at.PRICES, *_repriced_earlier, when.alo, when.during(Cancel), when.unless(when.locks_displayed)
)
def held_alo_goes_behind_the_offer_when_a_displayed_order_leaves(call):
    """An ALO Order at the Away offer goes behind it when the order that it stepped back from is cancelled."""
    return moves.behind_away(call)
