"""Trading: an arriving order against the book, and resting orders that have become Aggressing."""

from decimal import Decimal

from reference_engine import alo, non_display_remove
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order
from rule731.protocol import Trade


def sweep(exchange: Exchange, order: Order, shares: int, reach: Decimal) -> int:
    """Trades an arriving order with sells up to `reach`, in order of rank. Returns the shares left.

    Each trade is at the resting order's working price (7.31(d)(3)(C)).
    """
    sells = order.side.contra
    if not sells.reaches(reach):
        return shares
    now = next(exchange.clock)
    fills = []
    for maker in sells.ranked(reach):
        if order.alo and not alo.is_improved(exchange, order, reach, maker.working):
            if not non_display_remove.takes_at_midpoint(order):
                break
            if maker.order.type != "mpl":
                continue
        if _is_available(exchange, maker, order, now):
            traded = min(shares, maker.shares)
            fills.append((maker, traded))
            shares -= traded
            if not shares:
                break
    for maker, traded in fills:
        exchange.notes.trading(order, maker, None)
        if non_display_remove.resting_mpl_takes(exchange, order, maker.order):
            exchange.notes.cite("mpl.remove")
            exchange.events.append(Trade(maker.order.id, order.id, maker.working, traded))
        else:
            exchange.events.append(Trade(order.id, maker.order.id, maker.working, traded))
        exchange.fill(maker, traded)
    return shares


def match_resting(exchange: Exchange, repriced_from: int) -> bool:
    """7.36(a)(6): trades resting orders that a change has made marketable. Says whether any traded."""
    traded = False
    while match := _next_match(exchange, repriced_from):
        exchange.trade(*match)
        traded = True
    return traded


def _next_match(exchange: Exchange, repriced_from: int) -> tuple[Interest, Interest] | None:
    """The best ranked pair that can trade, as taker and maker (reading C)."""
    best_buy, best_sell = (next(side.ranked(), None) for side in exchange.sides)
    if best_buy is None or best_sell is None or best_buy.working < best_sell.working:
        return None
    older, newer = sorted((best_buy, best_sell), key=_time)
    for one in newer.order.side.ranked(older.working):
        for other in older.order.side.ranked(one.working):
            earlier, later = sorted((one, other), key=_time)
            # 7.31(d)(3)(B): the later working time removes liquidity.
            if _may_take(exchange, later, earlier, repriced_from):
                return later, earlier
            if _need_not_stay_put(exchange, earlier, later) and _may_take(
                exchange, earlier, later, repriced_from
            ):
                return earlier, later
    return None


def _need_not_stay_put(exchange: Exchange, earlier: Interest, later: Interest) -> bool:
    """7.31(e)(2)(C) and (F): an order that a later one merely locks stays put, with three exceptions."""
    return (
        earlier.order.is_mpl_alo()
        or (earlier.is_priority_2() and later.is_priority_2())
        or (exchange.provisions.remove_against_any_alo and non_display_remove.removes(earlier, later))
    )


def _may_take(exchange: Exchange, taker: Interest, maker: Interest, repriced_from: int) -> bool:
    if taker.order.alo and not alo.is_improved(exchange, taker.order, taker.working, maker.working):
        return False
    return _is_available(exchange, maker, taker.order, repriced_from)


def _is_available(exchange: Exchange, maker: Interest, taker: Order, resting_before: int) -> bool:
    """A taker passes over a held-back MPL-ALO Order and, with No Midpoint Execution, any MPL Order."""
    if maker.order.type != "mpl":
        return True
    exchange.notes.cite("mpl.trading")
    return "no_midpoint" not in taker.modifiers and not alo.is_held_back(exchange, maker, resting_before)


def _time(interest: Interest) -> int:
    return interest.time
