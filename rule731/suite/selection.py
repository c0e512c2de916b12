"""Which of a rulebook's scenarios a run covers."""

from collections.abc import Sequence

from rule731.errors import UsageError, nearest
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case


def select(
    suite: Suite, rulebook: Rulebook, clauses: Sequence[str] = (), scenarios: Sequence[str] = ()
) -> list[Case]:
    """The cases that cite one of `clauses` or a part of it, and that `scenarios` names.

    A name is an id, a former id or FILE:LINE.
    """
    cases = suite.cases(rulebook)
    if scenarios:
        named = {name: {name, *suite.present_ids(name)} for name in scenarios}
        for name, ids in named.items():
            if all(ids.isdisjoint(_names(case)) for case in cases):
                hint = nearest(name, (case.scenario.id for case in cases))
                raise UsageError(f"{rulebook.id} has no scenario {name}. {hint}")
        chosen = set[str]().union(*named.values())
        cases = [case for case in cases if not _names(case).isdisjoint(chosen)]
    if clauses:
        wanted = {clause.id for citation in clauses for clause in rulebook.under(citation)}
        cases = [case for case in cases if any(clause.id in wanted for clause in case.clauses)]
    if not cases:
        raise UsageError(f"nothing to run: no scenario of {rulebook.id} matches this selection")
    return cases


def _names(case: Case) -> set[str]:
    return {case.scenario.id, f"{case.scenario.path}:{case.scenario.line}"}
