"""The one or two scenarios that a clause's page leads with."""

from collections.abc import Iterable, Sequence

from rule731.site.runs import Run, Story
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite, written_id

MOST = 2


class Leading:
    """Those tagged `@best` or, in a rulebook where none of them holds, the plainest that cites the clause."""

    def __init__(self, suite: Suite, stories: Iterable[Story]) -> None:
        self._suite = suite
        self._citing: dict[tuple[str, str], list[Run]] = {}
        for story in stories:
            for run in story.runs:
                if run.case.rulebook.id not in story.troubled_in:
                    for clause in run.case.clauses:
                        self._citing.setdefault((run.case.rulebook.id, clause.id), []).append(run)

    def of(self, clause_id: str, rulebook: Rulebook) -> Sequence[Run]:
        """Their runs under the rulebook. An outline leads with its first row only."""
        citing = self._citing.get((rulebook.id, clause_id), [])
        tagged = {scenario.id for scenario in self._suite.best(clause_id)}
        best: dict[str, Run] = {}
        for run in citing:
            if run.case.scenario.id in tagged:
                best.setdefault(written_id(run.case.scenario), run)
        return list(best.values())[:MOST] or sorted(citing, key=lambda run: _plainness(run, clause_id))[:1]


def _plainness(run: Run, clause_id: str) -> tuple[int, ...]:
    """Binding, about this clause above all, more than a lone order, and short."""
    case = run.case
    requests = len(run.frames)
    return not case.binding, case.clauses[0].id != clause_id, requests < 2, len(case.clauses), requests
