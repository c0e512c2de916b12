"""A report's causes, with all that an output says about each."""

from collections.abc import Iterator
from dataclasses import dataclass

from rule731.judging.results import Cause, Result
from rule731.judging.verdict import ClauseResult, Report
from rule731.reports import wording
from rule731.safe_text import clipped
from rule731.suite.ready_drafts import ready_drafts


@dataclass(frozen=True)
class Finding:
    """One cause and its failures."""

    number: int
    title: str
    clause: ClauseResult | None
    """None if no clause is accused: the engine gave no valid reply, or the report is older than causes."""
    failures: tuple[Result, ...]
    """The best example first, and known failures last."""
    known: bool
    """Every one of them is a known failure."""
    extent: str
    """How many failed, and what that rests on."""
    hints: tuple[str, ...]


def findings(report: Report) -> list[Finding]:
    """Most likely first. Each binding failure is under exactly one."""
    left = {result.id: result for result in report.failures}
    groups: list[tuple[Cause | None, list[Result]]] = [
        (cause, [left.pop(name) for name in cause.scenarios if name in left]) for cause in report.causes
    ]
    groups.append((None, list(left.values())))
    return [
        _finding(report, number, cause, failures)
        for number, (cause, failures) in enumerate((group for group in groups if group[1]), 1)
    ]


def clauses_with(report: Report, status: str) -> list[str]:
    """The citations of the clauses that have this status."""
    return [clause.citation for clause in report.clauses if clause.status == status]


def _finding(report: Report, number: int, cause: Cause | None, failures: list[Result]) -> Finding:
    listed = wording.listed_ids(report)
    failures.sort(key=lambda result: result.id in listed)
    clause = next((row for row in report.clauses if cause and row.citation == cause.clause), None)
    if cause and cause.kind == "error":
        title, clause = "The engine gave no valid reply", None
    else:
        title = f"{clause.citation} {clause.title}" if clause else "Failures, not grouped by cause"
    hints = tuple(_hints(report, cause, failures)) if cause else ()
    known = failures[0].id in listed
    return Finding(
        number, clipped(title, 160), clause, tuple(failures), known, _extent(report, failures), hints
    )


def _extent(report: Report, failures: list[Result]) -> str:
    flow_ids, listed = {result.id for result in report.flow_failures}, wording.listed_ids(report)
    in_flow = sum(result.id in flow_ids for result in failures)
    in_scenarios = len(failures) - in_flow
    varied = sum(result.variation is not None for result in failures)
    known = sum(result.id in listed for result in failures)
    scenarios = wording.counted(in_scenarios, "scenario") + (
        f" ({varied:,} only when varied)" if varied else ""
    )
    places = [place for place, seen in ((scenarios, in_scenarios), ("generated order flow", in_flow)) if seen]
    said = f"Seen in {' and in '.join(places)}" + (f"; {known:,} listed as known." if known else ".")
    bases = set(map(wording.basis_of, failures))
    firmest = next((words for basis, words in wording.BASES.items() if basis in bases), None)
    return f"{said} Rests on {firmest}." if firmest else said


def _hints(report: Report, cause: Cause, failures: list[Result]) -> Iterator[str]:
    if cause.kind == "error":
        return
    if cause.behaves_as:
        yield f"Here the engine behaves as {clipped(cause.behaves_as, 60)}: these failures vanish under it."
    differing = {r.id for r in failures if r.failure and r.failure.expected and not r.variation}
    for draft in ready_drafts() if differing else ():
        if draft.amends == report.rulebook and (aside := differing & draft.set_aside):
            yield (
                f"The ready draft {draft.id} ({draft.title}) sets aside {len(aside):,} of these. "
                f"If the engine follows it, certify with {draft.options}."
            )
    if all(result.variation or result.feature_text for result in failures):
        yield "No scenario shows it as written, so look to sizes, prices, ids and the depth of the book."
    if cause.also:
        yield f"The evidence fits {wording.some(cause.also, 2)} nearly as well."
