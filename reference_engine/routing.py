"""Routing to an Away Market."""

from decimal import Decimal

from reference_engine import pricing
from reference_engine.exchange import Exchange
from reference_engine.orders import ROUTABLE_TYPES, Order
from rule731.protocol import Routed


def would_route(order: Order, price: Decimal) -> bool:
    """Whether an order at this price goes to the Away offer. Only Day Limit and Inside Limit Orders do."""
    reaches = order.side.direction.at_or_above(price, order.side.contra.away)
    return reaches and order.type in ROUTABLE_TYPES and not order.ioc


def route(exchange: Exchange, order: Order, shares: int) -> int:
    """Routes what the Away offer can take, and uses up that much of it (reading G). Returns the shares sent.

    A short sale at its Permitted Price never reaches the Away bid, so it stays (7.16(f)(5)(J)).
    """
    offer = order.side.contra
    if offer.away.is_infinite() or not would_route(order, pricing.ceiling(exchange, order)):
        return 0
    exchange.notes.routing(order, shares)
    routed = min(shares, offer.away_size)
    exchange.events.append(Routed(order.id, offer.away, routed))
    order.routes += (routed,)
    offer.quote_away(offer.away, offer.away_size - routed)
    return routed
