"""An Auction at a given price. Price discovery is outside the suite."""

from decimal import Decimal

from reference_engine import arrival, pricing, repricing
from reference_engine.book import Side
from reference_engine.exchange import Exchange
from reference_engine.orders import NON_DISPLAYED_TYPES, Order
from reference_engine.prices import BUY
from rule731.protocol import AuctionTrade


def hold(exchange: Exchange, price: Decimal) -> None:
    """Crosses the eligible orders; then all that is left arrives again, in time order (reading J)."""
    left = {order: exchange.withdraw(order) for order in exchange.orders.values()}
    exchange.pre_open = False
    repricing.observe(exchange)
    buys, sells = (_eligible(exchange, side, left, price) for side in exchange.sides)
    exchange.notes.crossing([left[order] for order in buys], [left[order] for order in sells])
    while buys and sells:
        buy, sell = buys[-1], sells[-1]
        shares = min(left[buy], left[sell])
        exchange.events.append(AuctionTrade(buy.id, sell.id, price, shares))
        for queue in (buys, sells):
            left[queue[-1]] -= shares
            if not left[queue[-1]]:
                queue.pop()
    for order, shares in left.items():
        if shares:
            repricing.observe(exchange)
            arrival.arrive(exchange, order, shares)
            repricing.settle(exchange)


def _eligible(exchange: Exchange, side: Side, left: dict[Order, int], price: Decimal) -> list[Order]:
    """The orders that take part, by limit and then time, with the best last.

    7.31(d)(2) and (d)(3): Non-Displayed Limit and MPL Orders sit out. (e)(2)(G): ALO is ignored.
    """
    orders = [
        order
        for order, shares in left.items()
        if shares
        and order.side is side
        and order.type not in NON_DISPLAYED_TYPES
        and side.direction.at_or_above(pricing.ceiling(exchange, order), price)
    ]
    return sorted(orders, key=lambda order: order.limit, reverse=side.direction is BUY)[::-1]
