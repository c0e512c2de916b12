"""Faults from the other modules, confined to one kind of order, as in an engine with code for each kind."""

from tests.faults import when
from tests.faults.catalogue import bands_and_short_sales, field, mpl, proactive, reserve, reserve_prices
from tests.faults.model import FAULTS, SHORT_SALES, Only

ALO_ORDERS = Only("for_alo_orders", "for ALO Orders", when.displayed_alo)
DAY_ISOS = Only("for_day_isos", "for Day ISOs", when.day_iso)
HIDDEN = Only("for_non_displayed_orders", "for Non-Displayed Limit Orders", when.hidden)
IOC_ORDERS = Only("for_ioc_orders", "for IOC orders", when.ioc)
MPL_ALO = Only("for_mpl_alo_orders", "for MPL-ALO Orders", when.mpl_alo)
MPL_ORDERS = Only("for_mpl_orders", "for MPL Orders", when.mpl)
NON_ROUTABLE = Only("for_non_routable_orders", "for Non-Routable Limit Orders", when.non_routable)


def confine(function, *kinds):
    """Enters the fault that `function` defines once more for each kind of order."""
    whole = next(fault for fault in FAULTS if fault.name == function.__name__)
    FAULTS.extend(map(whole.confined, kinds))


confine(field.partial_fill_sends_the_maker_to_the_back, MPL_ORDERS, ALO_ORDERS)
confine(field.ioc_remainder_rests, SHORT_SALES)
confine(field.mpl_may_have_a_sub_penny_limit, MPL_ALO, IOC_ORDERS)
confine(mpl.mpl_order_keeps_the_last_midpoint, MPL_ALO)
confine(proactive.proactive_is_accepted_too_early, when.INSIDE_LIMIT)

confine(reserve.mixed_lot_may_be_displayed, ALO_ORDERS, NON_ROUTABLE)
confine(reserve.replenished_only_when_nothing_shows, ALO_ORDERS, NON_ROUTABLE, when.INSIDE_LIMIT)
confine(field.replenished_child_keeps_its_place, ALO_ORDERS)
confine(reserve_prices.non_routable_child_works_at_its_display_price, ALO_ORDERS)
confine(reserve_prices.reserve_order_does_not_route_at_a_replenishment, when.INSIDE_LIMIT)
confine(reserve_prices.reduction_takes_the_display_quantity_first, ALO_ORDERS, NON_ROUTABLE)

confine(bands_and_short_sales.order_trades_beyond_the_band, ALO_ORDERS, DAY_ISOS, HIDDEN)
confine(bands_and_short_sales.mpl_order_works_beyond_the_band, MPL_ALO)
confine(bands_and_short_sales.mpl_order_works_at_the_band_too_early, MPL_ALO)


confine(
    bands_and_short_sales.short_sale_may_trade_at_the_nbb,
    *(DAY_ISOS, HIDDEN, ALO_ORDERS, IOC_ORDERS, when.RESERVE_ORDERS),
)
