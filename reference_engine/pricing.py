"""The working price and display price that each type of order is given."""

from decimal import Decimal

from reference_engine import pbbo
from reference_engine.exchange import Exchange
from reference_engine.orders import ROUTABLE_TYPES, Interest, Order

Prices = tuple[Decimal, Decimal | None]
"""A working price, and a display price if there is one."""


def ceiling(exchange: Exchange, order: Order) -> Decimal:
    """The limit, held to the Price Band (7.11(a)(5)), a peg, and the Permitted Price (7.16(f)(5)(A))."""
    side = order.side
    lower = side.direction.lower
    price = side.band if side.direction.above(order.limit, side.band) else order.limit
    if order.type == "primary_pegged":
        price = lower(price, side.away)
    if order.short and exchange.short_sale_period:
        exchange.notes.cite("short-sale", "short-sale.permitted-price")
        price = lower(price, side.direction.one_mpv_below(side.contra.protected))
    return price


def prices_for(exchange: Exchange, order: Order, resting: Interest | None = None) -> Prices:
    """The prices for new shares of an order, or the right prices now for those that are `resting`."""
    if resting and resting.is_reserve:
        return non_displayed_price(exchange, order), None
    if order.type in ROUTABLE_TYPES:
        price = ceiling(exchange, order)
        return price, price
    if order.type == "mpl":
        return exchange.decisions.mpl_price(exchange, order), None
    if order.type != "non_displayed":
        return _non_routable_prices(exchange, order, resting)
    if order.alo:
        return _non_displayed_alo_price(exchange, order, resting), None
    return non_displayed_price(exchange, order), None


def non_displayed_price(exchange: Exchange, order: Order) -> Decimal:
    """7.31(d)(2)(A), and reserve interest by (d)(1): the limit, but no higher than the PBO."""
    exchange.notes.cite("non-displayed.working-price")
    return order.side.direction.lower(ceiling(exchange, order), order.side.contra.protected)


def mpl_price(exchange: Exchange, order: Order) -> Decimal:
    """7.31(d)(3): the lower of the midpoint and the limit. With no price, the order waits.

    Before 2022 it waited whenever the midpoint was above its limit or the band ((A); 7.11(a)(5)(F)).
    """
    direction = order.side.direction
    midpoint = pbbo.midpoint(exchange)
    if midpoint is None:
        exchange.notes.cite("mpl.waiting")
        return direction.no_price
    exchange.notes.cite("mpl", "mpl.limit")
    price = direction.lower(midpoint, direction.lower(order.limit, order.side.band))
    return price if price == midpoint or exchange.provisions.mpl_at_limit else direction.no_price


def _non_displayed_alo_price(exchange: Exchange, order: Order, resting: Interest | None) -> Decimal:
    """7.31(e)(2)(E): priced as a new ALO Order, but it does not step back from a later ALO that locks it."""
    highest = order.side.direction.lower(ceiling(exchange, order), order.side.contra.away)
    if resting and resting.working == highest:
        return highest
    working, _ = _non_routable_prices(exchange, order, None)
    return working


def _non_routable_prices(
    exchange: Exchange, order: Order, resting: Interest | None
) -> tuple[Decimal, Decimal]:
    """7.31(e)(1)(A)(ii), which ALO Orders and resting ISOs follow too ((e)(2)(B), (E); (e)(3)(D)(iv))."""
    direction, away_offer = order.side.direction, order.side.contra.away
    price = ceiling(exchange, order)
    shown = resting.display if resting else None
    if shown == price:
        # (d): at its limit, it stands its ground.
        exchange.notes.priced(order, "at-limit", resting)
        return price, price
    if order.alo and order.limit in order.side.contra.displayed.queues:
        # (e)(2)(B)(i) and (e)(3)(D)(ii): it steps back from a displayed order that it would lock.
        exchange.notes.priced(order, "locks-displayed", resting)
        price = direction.lower(price, direction.one_mpv_below(order.limit))
    if direction.above(away_offer, price) or (order.type == "iso" and not resting):
        # (d) again; and by (e)(3)(C) an arriving Day ISO may lock or cross the Away offer.
        exchange.notes.priced(order, "at-limit", resting)
        return price, price
    if shown is not None and direction.at_or_above(shown, away_offer):
        # (c): the Away offer has come down to its display price.
        exchange.notes.priced(order, "hold", resting)
        price = direction.lower(price, shown)
        return price, price
    # (a) and (b): it works at the Away offer and is displayed behind it.
    exchange.notes.priced(order, "slide", resting)
    return away_offer, direction.one_mpv_below(away_offer)


def cancel_if_it_cannot_stand(exchange: Exchange, order: Order) -> None:
    """7.31(e)(1)(A)(i): an order designated to cancel is never displayed away from its limit.

    Nor can any order be displayed at zero (reading F) or pegged to a missing quote (reading L).
    """
    for interest in order.interests:
        shown = interest.display
        if shown is None or shown == order.limit:
            continue
        if "cancel_if_repriced" in order.modifiers or not shown or shown.is_infinite():
            exchange.notes.priced(order, "cancel", interest)
            exchange.cancel(order)
            return
