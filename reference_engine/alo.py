"""When an ALO or MPL-ALO Order may take liquidity, and when an MPL-ALO Order may provide it."""

from decimal import Decimal

from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order


def is_improved(exchange: Exchange, order: Order, working: Decimal, price: Decimal) -> bool:
    """Whether a sell at `price` gives an ALO buy the price improvement that it needs in order to take.

    7.31(e)(2)(A) and (e)(3)(D)(i): any price below the limit. (d)(3)(E)(i): for an MPL-ALO Order, one
    MPV below its working price or, before 2024, any price below it.
    """
    direction = order.side.direction
    if order.type != "mpl":
        exchange.notes.cite("day-iso-alo.taking" if order.type == "iso" else "alo.taking")
        return direction.above(order.limit, price)
    exchange.notes.cite("mpl-alo.taking")
    if exchange.provisions.mpl_alo_one_mpv:
        return direction.at_or_above(direction.one_mpv_below(working), price)
    return direction.above(working, price)


def is_held_back(exchange: Exchange, maker: Interest, resting_before: int) -> bool:
    """7.31(d)(3)(E)(ii): a resting MPL-ALO buy cannot trade past a sell that it locks or crosses.

    Only sells with a working time before `resting_before` count: later ones are Aggressing. A
    non-displayed sell at the same price does not count, so a new sell trades ahead of it ((E)(iii)).
    """
    if not maker.order.is_mpl_alo():
        return False
    sells = maker.order.side.contra
    if any(sell.time < resting_before for sell in sells.displayed.reaching(maker.working)):
        exchange.notes.cite("mpl-alo.resting", "mpl-alo.displayed-bar")
        return True
    for sell in sells.non_displayed.reaching(maker.working):
        if sell.working == maker.working:
            exchange.notes.cite("mpl-alo.trade-ahead")
            break
        if sell.time < resting_before:
            exchange.notes.cite("mpl-alo.resting", "mpl-alo.non-displayed-bar")
            return True
    return False
