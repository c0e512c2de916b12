"""The Proactive if Locked/Crossed Modifier."""

from reference_engine import pbbo, reserve, routing
from reference_engine.exchange import Exchange


def route_locked_orders(exchange: Exchange) -> None:
    """7.31(i)(1): orders whose display price the new Away quote locks or crosses route, in order of rank."""
    for side in exchange.sides:
        locked = side.proactive.reaching(side.contra.away)
        for order in dict.fromkeys(interest.order for interest in locked):
            exchange.notes.cite("proactive")
            # A short sale's Permitted Price depends on the new quote.
            pbbo.publish(exchange)
            reserve.reduce_by(exchange, order, routing.route(exchange, order, order.resting_shares()))
