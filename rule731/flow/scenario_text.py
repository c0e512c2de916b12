"""A sequence of requests as a scenario in the suite's vocabulary."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from rule731 import protocol as p
from rule731.engines.reference import Reference
from rule731.suite.catalogue import Rulebook, outline_order
from rule731.suite.phrasing import book_table, phrase, table_lines
from rule731.suite.scenario import AnyRoute, BookIs, NothingTrades, Rests, RoundLot

Request = p.Command | p.Book


def feature_file(
    rulebook: Rulebook, round_lot: int, requests: Sequence[Request], clause_ids: Iterable[str], title: str
) -> str:
    """A feature file for `certify --suite`, whose one scenario is on line 5.

    The outcomes are the reference engine's, so the scenario names the readings that those lean on. The
    guarantees bind in it all the same.
    """
    reference = Reference(rulebook, round_lot)
    replies = [
        reference.book() if isinstance(r, p.Book) else open_routes(reference.send(r)) for r in requests
    ]
    clauses = filter(None, map(rulebook.clause, clause_ids))
    citations = sorted({clause.citation for clause in clauses}, key=outline_order)
    tags = citations or [(rulebook.clause("entry") or next(iter(rulebook.clauses.values()))).citation]
    tags += [f"reading:{name}" for name in reference.grounds().readings]
    tags += [f"only:{rulebook.id}", "one-sided"]
    steps = "\n".join(f"    {line}" for line in _steps(round_lot, requests, replies))
    return (
        "Feature: Found by rule731\n"
        "  The outcomes here are the reference engine's. Check them against the clauses cited.\n\n"
        f"  {' '.join(f'@{tag}' for tag in tags)}\n"
        f"  Scenario: {' '.join(title.split())}\n{steps}\n"
    )


def open_routes(events: tuple[p.Event, ...]) -> tuple[Any, ...]:
    """The events without the prices of routes, which no filing gives."""
    return tuple(AnyRoute(e.id, e.quantity) if isinstance(e, p.Routed) else e for e in events)


def _steps(round_lot: int, requests: Sequence[Request], replies: list[tuple[Any, ...]]) -> Iterator[str]:
    """Quiet requests at the start are the set-up; each later one is followed by all that it sets off."""
    previous = ""
    if round_lot != p.Reset().round_lot:
        yield f"Given {phrase(RoundLot(round_lot))}"
        previous = "Given"
    if not requests:
        requests, replies = [p.Cancel("1")], [(p.Rejected("1"),)]
    for index, (request, reply) in enumerate(zip(requests, replies, strict=True)):
        is_last = index == len(requests) - 1
        for keyword, text in _sentences(request, reply, previous in ("", "Given") and not is_last, is_last):
            yield f"{'And' if keyword == previous else keyword} {text}"
            previous = keyword
        if isinstance(request, p.Book):
            yield from (f"  {line}" for line in table_lines(book_table(reply)))


def _sentences(
    request: Request, reply: tuple[Any, ...], setting_up: bool, is_last: bool
) -> list[tuple[str, str]]:
    if isinstance(request, p.Book):
        return [("Then", phrase(BookIs(reply)))]
    outcomes = [phrase(event, request) for event in reply if not isinstance(event, p.Accepted)]
    if setting_up and not outcomes:
        return [("Given", phrase(Rests(request) if isinstance(request, p.Order) else request))]
    if is_last and not outcomes:
        outcomes = [phrase(NothingTrades())]
    return [("When", phrase(request)), *(("Then", outcome) for outcome in outcomes)]
