"""What happens to shares that arrive: they trade, route, and then rest or are cancelled."""

from decimal import Decimal

from reference_engine import matching, non_display_remove, pricing, reserve, routing
from reference_engine.exchange import Exchange
from reference_engine.orders import Order
from rule731.protocol import Cancelled


def arrive(exchange: Exchange, order: Order, shares: int) -> None:
    """Handles a new order, or shares that come back to one. Until an Auction they only gather."""
    exchange.notes.arriving(order, shares)
    if not exchange.pre_open:
        shares = matching.sweep(exchange, order, shares, _reach(exchange, order))
        if shares and (routed := routing.route(exchange, order, shares)):
            shares -= routed
            if shares:
                shares = matching.sweep(exchange, order, shares, _reach(exchange, order))
    _leave(exchange, order, shares)


def come_back(exchange: Exchange, order: Order, shares: int) -> None:
    """Shares that an Away Market did not fill arrive anew (reading G).

    7.31(i)(1): those of a Proactive order are displayed instead of routed again.
    """
    exchange.notes.returning(order)
    if order.cancelled:
        exchange.events.append(Cancelled(order.id, shares))
    elif "proactive" in order.modifiers and not exchange.pre_open:
        exchange.notes.cite("proactive")
        _leave(exchange, order, matching.sweep(exchange, order, shares, pricing.ceiling(exchange, order)))
    else:
        arrive(exchange, order, shares)


def _reach(exchange: Exchange, order: Order) -> Decimal:
    """The highest price that an arriving buy may pay here.

    7.31(e)(1)(A): no more than the Away offer, unless it is an ISO ((e)(3)(C) and (D)).
    """
    if order.type == "mpl":
        return exchange.decisions.mpl_price(exchange, order)
    price = pricing.ceiling(exchange, order)
    away_offer = order.side.contra.away
    return away_offer if order.type != "iso" and order.side.direction.above(price, away_offer) else price


def _leave(exchange: Exchange, order: Order, shares: int) -> None:
    """Untraded shares are cancelled if the order is IOC, and otherwise go on the book."""
    if not shares:
        return
    if order.ioc:
        exchange.notes.cite("ioc")
        exchange.events.append(Cancelled(order.id, shares))
        return
    if exchange.pre_open:
        exchange.place(order, shares, order.side.direction.no_price, None)
        return
    if order.display_quantity:
        reserve.rest(exchange, order, shares)
    else:
        exchange.place(order, shares, *exchange.decisions.prices_for(exchange, order))
    if order.alo:
        # A child order is placed after its reserve interest, and ranks ahead of it.
        for interest in reversed(order.interests.copy()):
            non_display_remove.meet_arriving_alo(exchange, interest)
    pricing.cancel_if_it_cannot_stand(exchange, order)
