"""Trading: an arriving order against the book, and resting orders that have become Aggressing."""

from decimal import Decimal

from reference_engine import non_display_remove, self_trade
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order
from rule731.protocol import Trade


def sweep(exchange: Exchange, order: Order, shares: int, reach: Decimal) -> int:
    """Trades an arriving order with sells up to `reach`, in order of rank. Returns the shares left.

    Each trade is at the resting order's working price (7.31(d)(3)(C)).
    """
    while shares and order.side.contra.reaches(reach):
        fills, own = _makers(exchange, order, shares, reach)
        for maker, traded in fills:
            _trade_on_arrival(exchange, order, maker, traded)
            shares -= traded
        if own is None:
            break
        shares = self_trade.meet_arriving(exchange, order, shares, own)
    return shares


def _makers(
    exchange: Exchange, order: Order, shares: int, reach: Decimal
) -> tuple[list[tuple[Interest, int]], Order | None]:
    """What an arriving order takes from whom, and the order of its own participant that stops it, if any."""
    now = next(exchange.clock)
    fills: list[tuple[Interest, int]] = []
    for maker in order.side.contra.ranked(reach):
        if order.alo and not exchange.decisions.is_improved(exchange, order, reach, maker.working):
            # (d)(3)(E)(ii): not even Non-Display Remove lets it trade past a displayed order (reading E).
            if maker.is_priority_2() or not non_display_remove.takes_at_midpoint(order):
                break
            if maker.order.type != "mpl":
                continue
        if _is_available(exchange, maker, order, now):
            if order.self_trade and self_trade.is_prevented(order, maker.order):
                return fills, maker.order
            traded = min(shares, maker.shares)
            fills.append((maker, traded))
            shares -= traded
            if not shares:
                break
    return fills, None


def _trade_on_arrival(exchange: Exchange, order: Order, maker: Interest, shares: int) -> None:
    exchange.notes.trading(order, maker, None)
    if non_display_remove.resting_mpl_takes(exchange, order, maker.order):
        exchange.notes.cite("mpl.remove")
        exchange.events.append(Trade(maker.order.id, order.id, maker.working, shares))
    else:
        exchange.events.append(Trade(order.id, maker.order.id, maker.working, shares))
    exchange.fill(maker, shares)


def match_resting(exchange: Exchange, repriced_from: int) -> bool:
    """7.36(a)(6): trades resting orders that a change has made marketable. Says whether any traded."""
    traded = False
    while match := _next_match(exchange, repriced_from):
        self_trade.trade_or_prevent(exchange, *match)
        traded = True
    return traded


def _next_match(exchange: Exchange, repriced_from: int) -> tuple[Interest, Interest] | None:
    """The best ranked pair that can trade, as taker and maker (reading C)."""
    buys, sells = exchange.sides
    if not buys.reaches(min(sells.displayed.best, sells.non_displayed.best)):
        return None
    older, newer = sorted((next(buys.ranked()), next(sells.ranked())), key=_time)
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
    """7.31(e)(2)(C) and (F): an order that a later one merely locks stays put, with four exceptions."""
    return (
        earlier.order.is_mpl_alo()
        or (earlier.order.alo and later.order.side.has_backed_off())
        or (earlier.is_priority_2() and later.is_priority_2())
        or (exchange.provisions.remove_against_any_alo and non_display_remove.removes(earlier, later))
    )


def _may_take(exchange: Exchange, taker: Interest, maker: Interest, repriced_from: int) -> bool:
    if taker.order.alo and not exchange.decisions.is_improved(
        exchange, taker.order, taker.working, maker.working
    ):
        return False
    return _is_available(exchange, maker, taker.order, repriced_from)


def _is_available(exchange: Exchange, maker: Interest, taker: Order, resting_before: int) -> bool:
    """A taker passes over a held-back MPL-ALO Order and, with No Midpoint Execution, any MPL Order."""
    if maker.order.type != "mpl":
        return True
    exchange.notes.cite("mpl.trading")
    return "no_midpoint" not in taker.modifiers and not exchange.decisions.is_held_back(
        exchange, maker, resting_before
    )


def _time(interest: Interest) -> int:
    return interest.time
