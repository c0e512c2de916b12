"""Which of a rulebook's scenarios a run covers."""

from collections.abc import Sequence

from rule731.errors import UsageError, nearest
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case


def select(
    suite: Suite, rulebook: Rulebook, clauses: Sequence[str] = (), scenarios: Sequence[str] = ()
) -> list[Case]:
    """The cases that cite one of `clauses` or a part of it, and that `scenarios` names (id or FILE:LINE)."""
    cases = suite.cases(rulebook)
    if scenarios:
        for name in scenarios:
            if not any(name in _names(case) for case in cases):
                hint = nearest(name, (case.scenario.id for case in cases))
                raise UsageError(f"{rulebook.id} has no scenario {name}. {hint}")
        cases = [case for case in cases if not _names(case).isdisjoint(scenarios)]
    if clauses:
        wanted = {clause.id for citation in clauses for clause in rulebook.under(citation)}
        cases = [case for case in cases if any(clause.id in wanted for clause in case.clauses)]
    if not cases:
        raise UsageError(f"nothing to run: no scenario of {rulebook.id} matches this selection")
    return cases


def _names(case: Case) -> set[str]:
    return {case.scenario.id, f"{case.scenario.path}:{case.scenario.line}"}
