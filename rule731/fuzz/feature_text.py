"""A difference as a scenario in the suite's vocabulary."""

import hashlib
from collections.abc import Iterator
from typing import Any

from rule731 import protocol as p
from rule731.fuzz.duel import Difference
from rule731.suite.catalogue import Clause, outline_order
from rule731.suite.phrasing import book_table, phrase, table_lines
from rule731.suite.scenario import BookIs, NothingTrades, Rests


def clauses_of(difference: Difference) -> list[Clause]:
    """The clauses that the reference applied to the differing reply or, for the book, on the way to it."""
    grounds = difference.grounds
    if grounds and grounds[-1].clauses and not isinstance(difference.requests[-1], p.Book):
        grounds = grounds[-1:]
    clauses = {clause for step in grounds for clause in step.clauses}
    fallback = [difference.rulebook.clause("entry") or next(iter(difference.rulebook.clauses.values()))]
    return sorted(clauses, key=lambda clause: outline_order(clause.citation)) or fallback


def feature_file(difference: Difference) -> tuple[str, str]:
    """A file name that follows from the content, and the content."""
    steps = "\n".join(f"    {line}" for line in _steps(difference))
    mark = hashlib.sha256(f"{difference.rulebook.id}\n{steps}".encode()).hexdigest()[:8]
    tags = [clause.citation for clause in clauses_of(difference)]
    tags += [f"reading:{name}" for name in difference.readings]
    tags += [f"only:{difference.rulebook.id}", "one-sided"]
    kind = "advisory" if difference.readings else "binding"
    text = (
        "Feature: Found by rule731 fuzz\n"
        "  The outcomes here are the reference engine's. Check them against the clauses cited.\n\n"
        f"  {' '.join(f'@{tag}' for tag in tags)}\n"
        f"  Scenario: Difference {mark}, at the last step\n{steps}\n"
    )
    return f"{kind}_{mark}.feature", text


def _steps(difference: Difference) -> Iterator[str]:
    """Quiet requests at the start are the set-up; each later one is followed by all that it sets off."""
    if not difference.requests:
        yield f"When {phrase(p.Cancel('1'))}"
        yield f"Then {phrase(p.Rejected('1'), p.Cancel('1'))}"
    previous = ""
    for index, (request, reply) in enumerate(zip(difference.requests, difference.expected, strict=True)):
        is_last = index == len(difference.requests) - 1
        for keyword, text in _sentences(request, reply, previous in ("", "Given") and not is_last, is_last):
            yield f"{'And' if keyword == previous else keyword} {text}"
            previous = keyword
        if isinstance(request, p.Book):
            yield from (f"  {line}" for line in table_lines(book_table(reply)))


def _sentences(
    request: p.Command | p.Book, reply: tuple[Any, ...], setting_up: bool, is_last: bool
) -> list[tuple[str, str]]:
    if isinstance(request, p.Book):
        return [("Then", phrase(BookIs(reply)))]
    outcomes = [phrase(event, request) for event in reply if not isinstance(event, p.Accepted)]
    if setting_up and not outcomes:
        return [("Given", phrase(Rests(request) if isinstance(request, p.Order) else request))]
    if is_last and not outcomes:
        outcomes = [phrase(NothingTrades())]
    return [("When", phrase(request)), *(("Then", outcome) for outcome in outcomes)]
