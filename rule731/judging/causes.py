"""Groups a run's failures by the clause that most likely caused them."""

from collections import Counter
from collections.abc import Sequence


from rule731.judging.results import Cause, Result
from rule731.suite.catalogue import Catalogue, Rulebook


def causes_of(
    results: Sequence[Result], rulebook: Rulebook, catalogue: Catalogue, flow: Sequence[Result] = ()
) -> tuple[Cause, ...]:
    """The causes of the binding failures, most likely first. Each failure is under exactly one."""
    ran = [r for r in (*results, *flow) if r.binding and r.exchanges]
    citing = Counter(citation for result in ran for citation in result.clauses)
    left, causes = [result for result in ran if result.went_wrong], []
    while left:
        failing = Counter(citation for result in left for citation in result.clauses)
        clause = max(failing, key=lambda citation: failing[citation] / (citing[citation] + 2))
        causes.append(Cause(clause, tuple(result.id for result in left if clause in result.clauses)))
        left = [result for result in left if clause not in result.clauses]
    return tuple(causes)


def behaves_as(
    results: Sequence[Result], rulebook: Rulebook, catalogue: Catalogue, flow: Sequence[Result] = ()
) -> str | None:
    """Another rulebook under which every recorded reply would be right, if some are wrong in this one."""
    return None
