"""Holds the clauses and the behaviour to each other."""

from collections.abc import Iterable, Iterator

from rule731.changes import compare
from rule731.changes.gate.grouping import across_rulebooks
from rule731.engines.reference import Model
from rule731.errors import Problem, UsageError
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case


def unshown_clauses(suite: Suite, passing: Iterable[Case]) -> Iterator[Problem]:
    """Clauses that no passing scenario cites, and for which the catalogue gives no reason."""
    shown = {(case.rulebook.id, clause.id) for case in passing for clause in case.clauses}
    return across_rulebooks(
        (
            Problem(
                clause.path,
                clause.line,
                f"no passing scenario shows {clause.citation} (`{clause.id}`); "
                "write one, or give the reason under `untestable`",
            ),
            rulebook.id,
        )
        for rulebook in suite.catalogue.rulebooks.values()
        for clause in rulebook.clauses.values()
        if (rulebook.id, clause.id) not in shown and not clause.untestable
    )


def unexplained_changes(suite: Suite, model: Model) -> Iterator[Problem]:
    """Where an amendment changes what some scenario's requests do, and no changed clause says so."""
    for new in suite.catalogue.rulebooks.values():
        if new.amends is None:
            continue
        old = suite.catalogue.rulebook(new.amends)
        try:
            comparison = compare(suite, old, new, suite.scenarios, model)
        except UsageError as error:
            yield Problem(*new.written_at, f"cannot be compared with {old.id}: {error}")
            continue
        for difference in comparison.differences:
            if not difference.accounted_for_by:
                yield Problem(
                    difference.scenario.path,
                    difference.first.line,
                    f"a change of behaviour that no changed clause accounts for: this step ends differently "
                    f"under {old.id} and {new.id}; give the clause a new summary in {new.id} and cite it, "
                    "or undo the change",
                )
