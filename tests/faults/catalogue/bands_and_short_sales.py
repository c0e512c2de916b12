"""The Price Bands, and short sales."""

from reference_engine import pbbo
from reference_engine.prices import PENNY, mpv
from rule731.protocol import Bands
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import OLD_NYSE, fault


def _banded(call):
    return call.side.band.is_finite()


def _without_bands(call):
    return call.as_if(call.side, band=-moves.no_price(call))


def _midpoint_beyond_band(call):
    midpoint = pbbo.midpoint(call.exchange)
    return midpoint is not None and call.above(midpoint, call.side.band)


@fault("bands", at.CEILING)
def order_trades_beyond_the_band(call):
    """An order is not held to the Price Band."""
    return _without_bands(call)


@fault("bands", at.CEILING, _banded)
def band_is_one_mpv_too_wide(call):
    """An order may trade one MPV beyond the Price Band."""
    return call.as_if(call.side, band=call.up(call.side.band))


@fault("bands", at.CEILING, _banded)
def band_is_one_mpv_too_narrow(call):
    """An order may not trade at the Price Band itself."""
    return call.as_if(call.side, band=call.down(call.side.band))


@fault("bands", at.BANDS, lambda call: call.exchange.buys.band.is_finite(), sided=False)
def first_bands_are_never_replaced(call):
    """New Price Bands are ignored once there are some."""
    return []


@fault("bands", at.REFUSAL, lambda call: call.above(call.side.contra.band, call.order.limit))
def passive_order_outside_the_bands_is_rejected(call):
    """A buy below the Lower Price Band is rejected, and so is a sell above the Upper."""
    return moves.NO


@fault("bands.limit-orders", at.REACH, when.has("limit"))
def arriving_limit_order_sweeps_past_the_band(call):
    """An arriving Limit Order trades up to its limit, whatever the Price Band."""
    return _without_bands(call)


@fault("bands.limit-orders", at.MPL_PRICE, only=[when.AT_REST])
def mpl_order_works_beyond_the_band(call):
    """An MPL Order works at a midpoint beyond the Price Band."""
    return _without_bands(call)


@fault("bands.mpl", at.MPL_PRICE, _midpoint_beyond_band)
def mpl_order_still_waits_at_the_band(call):
    """An MPL Order cannot trade while the midpoint is beyond the Price Band, as before 2022."""
    return moves.no_price(call)


@fault("bands.mpl", at.MPL_PRICE, _midpoint_beyond_band, rulebook=OLD_NYSE)
def mpl_order_works_at_the_band_too_early(call):
    """An MPL Order is repriced to the Price Band under a rulebook where it waits."""
    return call.under(mpl_at_limit=True)


@fault(
    "bands.mpl", at.MPL_PRICE, lambda call: pbbo.midpoint(call.exchange) == call.side.band, rulebook=OLD_NYSE
)
def mpl_order_waits_with_the_midpoint_at_the_band(call):
    """An MPL Order cannot trade while the midpoint equals the Price Band."""
    return moves.no_price(call)


@fault("bands.mpl", at.REFUSAL, when.mpl, _midpoint_beyond_band, rulebook=OLD_NYSE)
def mpl_order_is_rejected_at_the_band(call):
    """An MPL Order is rejected while the midpoint is beyond the Price Band."""
    return moves.NO


@fault("bands.mpl", at.PRICES, when.mpl, when.advances, when.during(Bands), rulebook=OLD_NYSE)
def mpl_order_does_not_wake_when_the_band_moves(call):
    """An MPL Order goes on waiting after the Price Band has moved past the midpoint."""
    return moves.unchanged(call)


def _short_sale_fault(clause, target, *conditions, **options):
    return fault(clause, target, *conditions, sided=False, **options)


@_short_sale_fault("short-sale", at.CEILING, when.short)
def short_sale_test_is_always_on(call):
    """Short sales are held above the NBB outside a Short Sale Period too."""
    return call.as_if(call.exchange, short_sale_period=True)


@_short_sale_fault("short-sale", at.SHORT_SALE_PERIOD, lambda call: not call.request.active)
def short_sale_period_never_ends(call):
    """The end of a Short Sale Period is ignored."""
    return []


@_short_sale_fault("short-sale", at.ORDER, lambda call: call.request.side == "sell")
def long_sales_are_held_above_the_nbb(call):
    """During a Short Sale Period every sell is repriced, short or not."""
    return call.sent_as(side="sell_short")


_permitted = ("short-sale.permitted-price", at.CEILING, when.short_sale_in_period)


def _has_bid(call):
    return call.exchange.buys.protected.is_finite()


@_short_sale_fault(*_permitted, only=[when.ODD_LOTS, when.SUB_DOLLAR])
def short_sale_may_trade_at_the_nbb(call):
    """The Permitted Price is the NBB itself."""
    return max(call.order.limit, call.exchange.buys.protected)


@_short_sale_fault(*_permitted, lambda call: call.order.limit == call.exchange.buys.protected)
def short_sale_at_the_nbb_is_not_repriced(call):
    """A short sale is repriced only if its limit is below the NBB."""
    return call.order.limit


@_short_sale_fault(*_permitted, _has_bid)
def permitted_price_is_always_a_cent_higher(call):
    """The Permitted Price is $0.01 above the NBB even below $1.00."""
    return max(call.order.limit, call.exchange.buys.protected + PENNY)


@_short_sale_fault(*_permitted, lambda call: call.exchange.buys.protected == 1)
def nbb_of_one_dollar_takes_the_small_increment(call):
    """With the NBB at exactly $1.00, the Permitted Price is $1.0001."""
    return max(call.order.limit, 1 + PENNY / 100)


@_short_sale_fault(*_permitted, _has_bid)
def increment_follows_the_limit_not_the_nbb(call):
    """The increment above the NBB is chosen by the order's limit."""
    return max(call.order.limit, call.exchange.buys.protected + mpv(call.order.limit))


@_short_sale_fault(*_permitted)
def nbb_leaves_out_our_own_bid(call):
    """The Permitted Price is worked out from the Away bid alone."""
    return call.as_if(call.exchange.buys, protected=call.exchange.buys.away)


@_short_sale_fault(*_permitted, _has_bid)
def short_sale_follows_the_nbb_below_its_limit(call):
    """A short sale that was repriced follows a falling NBB beyond its own limit."""
    moved = any(interest.working != call.order.limit for interest in call.order.interests)
    return call.down(call.exchange.buys.protected) if moved else call.right


@_short_sale_fault("short-sale.permitted-price", at.PRICES, when.short_sale_in_period, when.advances)
def short_sale_does_not_follow_a_falling_nbb(call):
    """A short sale stays at its first Permitted Price."""
    return moves.unchanged(call)


@_short_sale_fault("short-sale.permitted-price", at.REFUSAL, when.short_sale_in_period)
def short_sale_at_or_below_the_nbb_is_rejected(call):
    """A short sale that should be repriced is rejected."""
    return moves.NO if call.order.limit <= call.exchange.buys.protected else call.right


@fault("bands", at.CEILING, when.has("iso"))
def iso_trades_beyond_the_band(call):
    """An ISO is not held to the Price Band."""
    return call.as_if(call.side, band=-moves.no_price(call))
