"""Cuts a long sequence of requests down to the few that show something."""

from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from rule731 import protocol as p

Request = p.Command | p.Book
Shows = Callable[[list[Request]], bool]


def shrink(requests: Sequence[Request], still_shows: Shows, tries: int = 400) -> list[Request]:
    """The simplest sequence found that `still_shows`, which is asked so many times at most.

    Orders are made plainer only by dropping instructions, so nothing new is asked of an engine.
    """
    best = list(requests)

    def attempt(candidate: list[Request]) -> bool:
        nonlocal best, tries
        if tries <= 0 or candidate == best or not _is_well_formed(candidate):
            return False
        tries -= 1
        if shown := still_shows(candidate):
            best = candidate
        return shown

    for drop in (_without_looks, _without_withdrawn_orders):
        attempt([*drop(best[:-1]), *best[-1:]])
    size = 0
    while size != len(best):
        size = length = len(best)
        while length > 1:
            length = (length + 1) // 2
            # From the end backward, so that an order goes only after the requests that name it.
            for end in range(len(best) - 1, 0, -length):
                attempt([*best[: max(end - length, 0)], *best[end:]])
        for order_id in [request.id for request in best[:-1] if isinstance(request, p.Order)]:
            attempt([*(r for r in best[:-1] if getattr(r, "id", None) != order_id), best[-1]])
    for index in range(len(best)):
        while any(attempt([*best[:index], plainer, *best[index + 1 :]]) for plainer in _plainer(best[index])):
            pass
    tries += 1
    attempt(_renumbered(best))
    return best


def _without_looks(requests: list[Request]) -> list[Request]:
    return [request for request in requests if not isinstance(request, p.Book)]


def _without_withdrawn_orders(requests: list[Request]) -> list[Request]:
    cancelled = {request.id for request in requests if isinstance(request, p.Cancel)}
    return [request for request in requests if getattr(request, "id", None) not in cancelled]


def _is_well_formed(requests: list[Request]) -> bool:
    """An Auction needs its gathering, and the book is not asked for during one."""
    gathering = False
    for request in requests:
        if isinstance(request, p.Book if gathering else p.Auction):
            return False
        gathering = isinstance(request, p.PreOpen) or (gathering and not isinstance(request, p.Auction))
    return bool(requests)


def _plainer(request: Request) -> Iterator[Request]:
    if isinstance(request, p.AwayQuote):
        yield p.AwayQuote(request.bid, request.ask)
    if not isinstance(request, p.Order):
        return
    if request.self_trade:
        yield replace(request, participant=None, self_trade=None)
    if request.side == "sell_short":
        yield replace(request, side="sell")
    if request.display_quantity is not None:
        yield replace(request, display_quantity=None)
    for modifier in request.modifiers:
        if modifier != "alo" or request.modifiers == ("alo",):
            yield replace(request, modifiers=tuple(other for other in request.modifiers if other != modifier))
    if request.type != "limit" and not request.modifiers:
        yield replace(request, type="limit")
    if request.time_in_force == "ioc":
        yield replace(request, time_in_force="day")
    if request.display_quantity is None and request.quantity > 0:
        yield replace(request, quantity=100)


def _renumbered(requests: list[Request]) -> list[Request]:
    names: dict[str, str] = {}

    def renamed(request: Request) -> Request:
        if isinstance(request, p.Order | p.Cancel | p.Reduce | p.RouteResult | p.Replace):
            request = replace(request, id=names.setdefault(request.id, str(len(names) + 1)))
        return replace(request, order=renamed(request.order)) if isinstance(request, p.Replace) else request

    return list(map(renamed, requests))
