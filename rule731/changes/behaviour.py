"""Runs the same requests under two rulebooks, and names the changed clauses behind each difference."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rule731.changes.clauses import ClauseChange
from rule731.changes.playback import Outcome, Playback
from rule731.engines.reference import Model
from rule731.judging.reply_comparison import same_book, same_events
from rule731.protocol import Book, Command
from rule731.suite.catalogue import Rulebook
from rule731.suite.scenario import Scenario


@dataclass(frozen=True)
class Move:
    """One request, with its outcome under each rulebook."""

    request: Command
    line: int
    """Of the scenario's step that sends it."""
    old: Outcome
    new: Outcome

    @property
    def events_differ(self) -> bool:
        """Whether the replies differ, as `certify` would judge them."""
        return self.old.refusal != self.new.refusal or not same_events(self.old.events, self.new.events)

    @property
    def books_differ(self) -> bool:
        """Whether the books differ afterwards."""
        return not same_book(self.old.book, self.new.book)

    @property
    def differs(self) -> bool:
        """Whether anything differs."""
        return self.events_differ or self.books_differ


@dataclass(frozen=True)
class BehaviourDifference:
    """A scenario's requests, which end differently under the two rulebooks."""

    scenario: Scenario
    """Of the scenarios that send these very requests, one that holds in the new rulebook if any does."""
    moves: tuple[Move, ...]
    accounted_for_by: tuple[ClauseChange, ...]
    """Clauses added, removed or changed that the scenario cites, or that the engine applied up to the
    first difference. Empty if nothing in the text explains it."""
    readings: tuple[str, ...]
    """The open readings on which either outcome leans."""

    @property
    def requests(self) -> tuple[Command, ...]:
        """What was sent after the reset."""
        return tuple(move.request for move in self.moves)

    @property
    def first(self) -> Move:
        """Where the two rulebooks part."""
        return next(move for move in self.moves if move.differs)


def differences(
    scenarios: Iterable[Scenario], old: Rulebook, new: Rulebook, changes: Sequence[ClauseChange], model: Model
) -> tuple[tuple[BehaviourDifference, ...], int]:
    """The differences, and the number of distinct sequences of requests that were run."""
    alike: dict[object, list[Scenario]] = {}
    for scenario in scenarios:
        alike.setdefault((scenario.round_lot, *_commands(scenario)), []).append(scenario)
    found = []
    for group in alike.values():
        scenario = min(group, key=lambda one: (new.id not in one.rulebooks, old.id not in one.rulebooks))
        moves = _moves(scenario, old, new, model)
        if any(move.differs for move in moves):
            involved, readings = _grounds(scenario, moves, (old, new), model)
            cited = (book.clause(name) for one in group for name in one.clause_ids for book in (old, new))
            involved.update(clause.id for clause in cited if clause)
            causes = (c for c in changes if c.kind != "renumbered" and c.clause.id in involved)
            found.append(BehaviourDifference(scenario, moves, tuple(causes), tuple(sorted(readings))))
    return tuple(found), len(alike)


def _commands(scenario: Scenario) -> list[Command]:
    return [probe.request for probe in scenario.probes if not isinstance(probe.request, Book)]


def _moves(scenario: Scenario, old: Rulebook, new: Rulebook, model: Model) -> tuple[Move, ...]:
    before, after = (Playback(model, book, scenario.round_lot, explain=False) for book in (old, new))
    return tuple(
        Move(request, scenario.steps[probe.step].line, before.outcome(request), after.outcome(request))
        for probe in scenario.probes
        if not isinstance(request := probe.request, Book)
    )


def _grounds(
    scenario: Scenario, moves: Sequence[Move], rulebooks: Iterable[Rulebook], model: Model
) -> tuple[set[str], set[str]]:
    """Clauses applied after the first difference only follow from it, so they cannot account for it."""
    first = next(index for index, move in enumerate(moves) if move.differs)
    applied: set[str] = set()
    readings: set[str] = set()
    for rulebook in rulebooks:
        playback = Playback(model, rulebook, scenario.round_lot, explain=True)
        grounds = list(playback.grounds_of(_commands(scenario)))
        applied.update(clause.id for one in grounds[: first + 1] for clause in one.clauses)
        readings.update(grounds[-1].readings)
    return applied, readings
