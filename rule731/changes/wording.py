"""Sentences that the forms of a comparison share."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import get_args

from rule731.changes import BehaviourDifference, ClauseChange, Comparison, Move, Outcome
from rule731.changes.clauses import Kind
from rule731.protocol import Accepted, BookRow
from rule731.suite.phrasing import dollars, phrase


@dataclass(frozen=True)
class Row:
    """One request beside its two outcomes, in words."""

    request: str
    old: tuple[str, ...]
    new: tuple[str, ...]
    differs: bool


def counted(number: int, noun: str) -> str:
    """For example "1 problem" or "2 problems"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def clause_tally(comparison: Comparison) -> str:
    """For example "2 added, 0 removed, 1 renumbered, 3 changed"."""
    tally = Counter(change.kind for change in comparison.clauses)
    return ", ".join(f"{tally[kind]} {kind}" for kind in get_args(Kind))


def behaviour_tally(comparison: Comparison) -> str:
    """How many sequences of orders end differently."""
    ran = counted(comparison.sequences_run, "sequence")
    tally = f"{len(comparison.differences)} of {ran} of orders end differently"
    if not comparison.unknown_drafts:
        return tally
    drafts = " and ".join(comparison.unknown_drafts)
    cause = f"the reference engine does not know what {drafts} changes; give the draft's engine with --engine"
    if comparison.differences:
        return f"only partly compared, as {cause}. By bundled provisions alone, {tally}"
    return f"not compared, as {cause}"


def citations(change: ClauseChange) -> str:
    """The clause's number, with its old one if that differs."""
    was = f" (was {change.old.citation})" if change.old and change.renumbered else ""
    return change.clause.citation + was


def move_note(change: ClauseChange) -> str | None:
    """Says so if an added or removed paragraph only moves content about."""
    if change.within is None:
        return None
    return f"Its content {'was' if change.new else 'is now'} part of {change.within.citation}."


def causes(difference: BehaviourDifference) -> str:
    """The changed clauses that account for a difference."""
    named = [f"{change.clause.citation} ({change.kind})" for change in difference.accounted_for_by]
    return f"Accounted for by {', '.join(named)}." if named else "No changed clause accounts for this."


def caveat(difference: BehaviourDifference) -> str | None:
    """Says so if the outcomes shown rest on a guess."""
    names = difference.readings
    return f"Leans on open reading{'s' * (len(names) > 1)} {', '.join(names)}." if names else None


def rows(difference: BehaviourDifference) -> Iterator[Row]:
    """The book is put in words only until the events differ; after that its differences are no news."""
    told: object = ((), ())
    events_differed = False
    for move in difference.moves:
        events_differed = events_differed or move.events_differ
        books = _unshared(move) if move.books_differ else ((), ())
        shown = books if books != told and not events_differed else ((), ())
        told = books
        old, new = (_words(move, *side) for side in zip((move.old, move.new), shown, strict=True))
        yield Row(phrase(move.request), old, new, move.events_differ or any(shown))


def _unshared(move: Move) -> tuple[tuple[BookRow, ...], tuple[BookRow, ...]]:
    """The rows that only one book has or, if only their order differs, both books whole."""
    old, new = move.old.book, move.new.book
    only = tuple(row for row in old if row not in new), tuple(row for row in new if row not in old)
    return only if any(only) else (old, new)


def _words(move: Move, outcome: Outcome, book: Sequence[BookRow]) -> tuple[str, ...]:
    if outcome.refusal is not None:
        return (f"the request is refused: {outcome.refusal}",)
    events = [event for event in outcome.events if not isinstance(event, Accepted)] or outcome.events
    return (*(phrase(event, move.request) for event in events), *map(_resting, book)) or ("nothing happens",)


def _resting(row: BookRow) -> str:
    working = "waiting" if row.working_price is None else f"working at {dollars(row.working_price)}"
    display = "not displayed" if row.display_price is None else f"displayed at {dollars(row.display_price)}"
    return f"{row.quantity} of Order {row.id} rest, {working}, {display}"
