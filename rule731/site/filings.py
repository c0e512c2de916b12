"""What a filing changed: its clauses, and the same orders before and after."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from rule731.changes import BehaviourDifference, ClauseChange, Outcome, compare
from rule731.engines.reference import Model
from rule731.picture import Snapshot, ladders
from rule731.protocol import Command
from rule731.site.stepper import outcome
from rule731.suite.catalogue import Filing, Rulebook
from rule731.suite.loader import Suite
from rule731.suite.phrasing import phrase


@dataclass(frozen=True)
class Row:
    """One request, and what it set off before and after the filing."""

    request: str
    before: list[str]
    after: list[str]
    differs: bool
    pictures: list[Markup]
    """The book before and after the filing, at the request where the two part."""


@dataclass(frozen=True)
class SideBySide:
    """The same orders under both rulebooks."""

    difference: BehaviourDifference
    rows: list[Row]


@dataclass(frozen=True)
class Amendment:
    """One rulebook that a filing made, beside the one that it amended."""

    old: Rulebook
    new: Rulebook
    clauses: tuple[ClauseChange, ...]
    examples: dict[str, list[SideBySide]]
    """Under the title of the feature that the orders come from."""
    sequences_run: int

    @property
    def differing(self) -> int:
        """How many sequences of orders go differently."""
        return sum(map(len, self.examples.values()))


def amendments(suite: Suite, filing: Filing, model: Model) -> list[Amendment]:
    """What the filing did to each rulebook that names it."""
    rulebooks = suite.catalogue.rulebooks
    return [
        _amendment(suite, rulebooks[new.amends], new, model)
        for new in rulebooks.values()
        if new.filing == filing and new.amends
    ]


def _amendment(suite: Suite, old: Rulebook, new: Rulebook, model: Model) -> Amendment:
    comparison = compare(suite, old, new, model=model)
    number = new.filing.number if new.filing else ""
    examples: dict[str, list[SideBySide]] = {}
    for difference in sorted(comparison.differences, key=lambda one: number not in one.scenario.feature):
        examples.setdefault(difference.scenario.feature, []).append(SideBySide(difference, _rows(difference)))
    return Amendment(old, new, comparison.clauses, examples, comparison.sequences_run)


def _rows(difference: BehaviourDifference) -> list[Row]:
    before = after = Snapshot(round_lot=difference.scenario.round_lot)
    rows = []
    for move in difference.moves:
        before = before.after(move.request, move.old.events, move.old.book)
        after = after.after(move.request, move.new.events, move.new.book)
        said = _said(move.request, move.old, before), _said(move.request, move.new, after)
        row = Row(phrase(move.request), *said, differs=move.events_differ, pictures=[])
        if move is difference.first:
            row = replace(row, differs=True, pictures=ladders([before, after]))
        rows.append(row)
    return rows


def _said(request: Command, result: Outcome, after: Snapshot) -> list[str]:
    return [f"The request is refused: {result.refusal}."] if result.refusal else outcome(request, after)
