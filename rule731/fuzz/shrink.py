"""Cuts a difference down to the few requests that it needs.

Hypothesis could shrink only the bytes behind a sequence, and would not keep a binding case binding.
"""

import time
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.fuzz.duel import Difference, Duel
from rule731.fuzz.sequences import Request


def shrink(difference: Difference, duel: Duel, deadline: float) -> Difference:
    """The simplest difference found by the deadline. Once one is binding, only binding ones replace it."""
    improved = True
    while improved:
        improved = False
        for requests in _simpler(difference.requests, duel):
            if time.monotonic() > deadline:
                return difference
            smaller = duel.play(requests)
            if smaller and (difference.readings or not smaller.readings):
                difference, improved = smaller, True
                break
    return difference


def renumber(difference: Difference, duel: Duel) -> Difference:
    """The same difference with its orders numbered from 1, if it survives that."""
    ids: dict[str, str] = {}
    requests = [
        replace(request, id=ids.setdefault(request.id, str(len(ids) + 1)))
        if isinstance(request, p.Order | p.Cancel | p.Reduce | p.RouteResult)
        else request
        for request in difference.requests
    ]
    again = duel.play(requests)
    return again if again and again.readings == difference.readings else difference


def _simpler(requests: Sequence[Request], duel: Duel) -> Iterator[list[Request]]:
    for length in (8, 4, 2, 1):
        for start in range(0, len(requests) - length, length):
            yield [*requests[:start], *requests[start + length :]]
    for index, request in enumerate(requests):
        if isinstance(request, p.Order):
            if any(isinstance(later, p.Cancel) and later.id == request.id for later in requests[:-1]):
                yield [other for other in requests if getattr(other, "id", None) != request.id]
            for plainer in _plainer(request):
                if duel.can_take(plainer):
                    yield [*requests[:index], plainer, *requests[index + 1 :]]
        elif isinstance(request, p.AwayQuote) and request != (usual := p.AwayQuote(request.bid, request.ask)):
            yield [*requests[:index], usual, *requests[index + 1 :]]


def _plainer(order: p.Order) -> Iterator[p.Order]:
    if order.type != "limit":
        yield replace(order, type="limit", modifiers=())
    for modifier in order.modifiers:
        if modifier != "alo" or order.modifiers == ("alo",):
            yield replace(order, modifiers=tuple(other for other in order.modifiers if other != modifier))
    if order.display_quantity is not None:
        yield replace(order, display_quantity=None)
    if order.time_in_force == "ioc":
        yield replace(order, time_in_force="day")
    if order.side == "sell_short":
        yield replace(order, side="sell")
    if order.quantity != 100 and order.display_quantity is None:
        yield replace(order, quantity=100)
