"""What changed between two rulebooks: in their clauses, and in what the same orders do under each."""

from collections.abc import Iterable
from dataclasses import dataclass

from rule731.changes.behaviour import BehaviourDifference, Move, differences
from rule731.changes.clauses import ClauseChange, clause_changes
from rule731.changes.playback import Outcome, find_model, knows
from rule731.engines.reference import Model
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.scenario import Scenario

__all__ = ["BehaviourDifference", "ClauseChange", "Comparison", "Move", "Outcome", "compare"]


@dataclass(frozen=True)
class Comparison:
    """Everything that `rule731 diff` shows."""

    old: Rulebook
    new: Rulebook
    clauses: tuple[ClauseChange, ...]
    """In the order of the rule's outline."""
    differences: tuple[BehaviourDifference, ...]
    sequences_run: int
    """How many distinct sequences of requests were run under both rulebooks."""
    unknown_drafts: tuple[str, ...] = ()
    """Those of the two whose own changes the engine does not know, so that none of them can show."""


def compare(
    suite: Suite,
    old: Rulebook,
    new: Rulebook,
    scenarios: Iterable[Scenario] | None = None,
    model: Model | None = None,
) -> Comparison:
    """Runs the requests of `scenarios` under both rulebooks, on the reference engine or on `model`.

    By default they are the scenarios that hold in either rulebook, without their mirror images.
    """
    if scenarios is None:
        scenarios = (s for s in suite.scenarios if not s.mirrored and {old.id, new.id} & {*s.rulebooks})
    changes = clause_changes(old, new)
    model = model or find_model()
    found, sequences = differences(scenarios, old, new, changes, model)
    unknown = dict.fromkeys(book.id for book in (old, new) if not knows(model, book))
    return Comparison(old, new, changes, found, sequences, tuple(unknown))
