"""After any change, resting orders are replenished, repriced and matched until the book is at rest."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from reference_engine import arrival, matching, pbbo, pricing, reserve, routing
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order


def settle(exchange: Exchange) -> None:
    """Runs until a whole pass changes nothing."""
    busy = not exchange.pre_open
    while busy and (exchange.watched or exchange.stale or exchange.depleted):
        depleted, exchange.depleted = exchange.depleted, {}
        for order in depleted:
            reserve.replenish(exchange, order)
        repriced_from = next(exchange.clock)
        moved, to_route = _reprice(exchange)
        # Orders that were left locked stay so until one moves or is replenished, or a best price changes.
        best_prices = [p for s in exchange.sides for p in (s.displayed.best, s.non_displayed.best, s.away)]
        changed = moved or bool(depleted) or best_prices != exchange.last_matched
        exchange.last_matched = best_prices
        traded = changed and matching.match_resting(exchange, repriced_from)
        for side in exchange.sides:
            side.quotes_at_rest = side.displayed.best, side.away
        for order, shares in to_route:
            arrival.arrive(exchange, order, shares)
        busy = moved or traded


def observe(exchange: Exchange) -> None:
    """Publishes the PBBO, and marks as stale each order whose limit reaches a followed price that moved."""
    pbbo.publish(exchange)
    midpoint = pbbo.midpoint(exchange)
    for side in exchange.sides:
        direction = side.direction
        followed = (midpoint or direction.no_price, side.contra.protected, side.contra.away, side.away)
        seen, side.last_seen = side.last_seen or followed, followed
        if followed != seen:
            watchlists = (
                side.follow_midpoint,
                side.follow_protected_offer,
                side.follow_away_offer,
                side.follow_away_bid,
            )
            for watchlist, before, now in zip(watchlists, seen, followed, strict=True):
                if now != before:
                    exchange.stale.update(dict.fromkeys(watchlist.reaching(direction.lower(before, now))))


def _reprice(exchange: Exchange) -> tuple[bool, list[tuple[Order, int]]]:
    """Gives stale orders their right prices. Returns whether any moved, and those that must now route.

    Displayed orders retreat first, so that the PBBO which prices the rest holds no outdated quote. Those
    that advance enter the PBBO only after they have had their chance to trade.
    """
    observe(exchange)
    moved = False
    for interest, working, display in _moves(exchange, [i for i in _by_time(exchange.stale) if i.display]):
        if interest.order.side.direction.above(interest.working, working):
            _move(exchange, interest, working, display)
            moved = True
    if moved:
        observe(exchange)
    stale, exchange.stale = exchange.stale, {}
    to_route = []
    for interest, working, display in _moves(exchange, _by_time(stale)):
        moved = True
        if display is not None and _advances_to_route(interest, display):
            to_route.append((interest.order, exchange.withdraw(interest.order)))
        else:
            _move(exchange, interest, working, display)
    return moved, to_route


def _moves(
    exchange: Exchange, interests: list[Interest]
) -> Iterator[tuple[Interest, Decimal, Decimal | None]]:
    """The interest whose prices are wrong, and the right ones, each worked out after the last has moved."""
    for interest in interests:
        if interest.shares:
            working, display = exchange.decisions.prices_for(exchange, interest.order, interest)
            if (working, display) != (interest.working, interest.display):
                yield interest, working, display


def _advances_to_route(interest: Interest, price: Decimal) -> bool:
    """A routable order that a band or the Permitted Price held back routes when it is let go."""
    order = interest.order
    return order.side.direction.above(price, interest.working) and routing.would_route(order, price)


def _move(exchange: Exchange, interest: Interest, working: Decimal, display: Decimal | None) -> None:
    exchange.move(interest, working, display)
    pricing.cancel_if_it_cannot_stand(exchange, interest.order)


def _by_time(orders: Iterable[Order]) -> list[Interest]:
    """Orders repriced together keep their time order (reading A)."""
    return sorted((interest for order in orders for interest in order.interests), key=lambda i: i.time)
