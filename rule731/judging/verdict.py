"""Draws the verdict, the exit code and the clause matrix from a run's results."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rule731.judging.results import Cause, Result, flow_number
from rule731.judging.run_record import (
    DEFAULT_SEED,
    FLOW_FOLDER,
    FORMAT_VERSION,
    ClauseResult,
    ClauseStatus,
    Counts,
    Depth,
    EngineLimit,
    EngineRecord,
    FeatureResult,
    FeatureStatus,
    FlowRun,
    KnownFailures,
    MissingFeature,
    Report,
    Scope,
    Shortfall,
    SuiteRecord,
    Verdict,
)
from rule731.suite.catalogue import Rulebook

# The report's types were released under this module's name.
__all__ = [
    "DEFAULT_SEED",
    "EXIT_CODES",
    "FLOW_FOLDER",
    "FORMAT_VERSION",
    "ClauseResult",
    "ClauseStatus",
    "ClauseTallies",
    "Counts",
    "Depth",
    "EngineLimit",
    "EngineRecord",
    "FeatureResult",
    "FeatureStatus",
    "Finding",
    "FlowRun",
    "KnownFailures",
    "MissingFeature",
    "Report",
    "Scope",
    "Shortfall",
    "SuiteRecord",
    "Verdict",
    "clause_results",
    "count",
    "exit_code",
    "failed_clauses",
    "finding_of",
    "verdict_of",
]

EXIT_CODES: dict[Verdict, int] = {"conformant": 0, "nonconformant": 1, "incomplete": 3}


def count(results: Iterable[Result]) -> Counts:
    """Tallies results."""
    tally = Counter(result.status for result in results)
    return Counts(
        tally["passed"],
        tally["failed"],
        tally["error"],
        tally["unsupported"],
        tally["not_applicable"],
        tally["not_run"],
    )


def verdict_of(binding: Counts) -> Verdict:
    """Conformance needs every binding scenario passed, and at least one to have run."""
    if binding.failed or binding.errors or binding.not_run:
        return "nonconformant"
    return "incomplete" if binding.unsupported or not binding.passed else "conformant"


class Finding(NamedTuple):
    """The verdict of a whole run, with its qualifications."""

    verdict: Verdict
    incomplete_because: tuple[Shortfall, ...] = ()
    no_clause_broken: bool = False


def finding_of(
    results: Sequence[Result], flows: Sequence[FlowRun], flow_failures: Sequence[Result], stopped: str | None
) -> Finding:
    """A failure that rests on an assumed clause or the gateway can neither convict nor be passed over."""
    binding = count(result for result in results if result.binding)
    failures = [r.failure for r in (*results, *flow_failures) if r.binding and r.failure]
    if proven := [failure for failure in failures if failure.basis not in ("assumed", "gateway")]:
        duties = all(failure.basis == "protocol" or failure.input_check for failure in proven)
        return Finding("nonconformant", no_clause_broken=duties)
    shortfalls: dict[Shortfall, object] = {
        "unproven_failures": failures,
        "unsupported": binding.unsupported,
        "stopped": stopped or binding.not_run,
    }
    reasons = tuple(reason for reason, holds in shortfalls.items() if holds)
    if not (reasons or binding.passed or any(flow.status == "passed" for flow in flows)):
        reasons = ("nothing_ran",)
    return Finding("incomplete" if reasons else "conformant", reasons)


def exit_code(report: Report) -> int:
    """The verdict's code or, with a known-failures file, the code of what the file does not account for."""
    known = report.known_failures
    if known is None:
        return EXIT_CODES[report.verdict]
    if known.unlisted or known.passing or report.counts.not_run or report.stopped:
        return EXIT_CODES["nonconformant"]
    only_for_failures = report.incomplete_because == ("unproven_failures",)
    if report.counts.unsupported or (report.verdict == "incomplete" and not only_for_failures):
        return EXIT_CODES["incomplete"]
    return EXIT_CODES["conformant"]


def clause_results(
    rulebook: Rulebook,
    results: Sequence[Result],
    *,
    narrowed: bool,
    black_box: bool,
    causes: Sequence[Cause] | None = None,
) -> tuple[ClauseResult, ...]:
    """Every clause of the rulebook, with the outcome of its scenarios or the reason that it has none."""
    rows = []
    tallies = ClauseTallies(results, causes)
    for clause in rulebook.clauses.values():
        status, binding, advisory = tallies.of(clause.citation)
        note = f"Not observed: {clause.book_only}" if black_box and clause.book_only else None
        if status == "not_tested":
            note = clause.untestable or _why_untested(binding, advisory, narrowed)
        sources = tuple(map(str, clause.sources))
        fields = clause.id, clause.citation, clause.title, clause.summary, sources, clause.assumed
        rows.append(ClauseResult(*fields, status, binding, advisory, note))
    return tuple(rows)


class ClauseTallies:
    """How each clause came out. With `causes`, a clause that only stood by in failures is not confirmed."""

    def __init__(self, results: Sequence[Result], causes: Sequence[Cause] | None) -> None:
        self._citing: dict[str, list[Result]] = {}
        for result in results:
            for citation in result.implicated:
                self._citing.setdefault(citation, []).append(result)
        # An error shows nothing about the clauses of the scenario in which it came.
        self._blamed = None if causes is None else {c.clause for c in causes if c.kind == "failure"}

    def of(self, citation: str) -> tuple[ClauseStatus, Counts, Counts]:
        """The status, and the counts of binding and of advisory scenarios. Generated flow is in neither."""
        citing = self._citing.get(citation, [])
        scenarios = [result for result in citing if flow_number(result.id) is None]
        binding = count(result for result in scenarios if result.binding)
        advisory = count(result for result in scenarios if not result.binding)
        if self._blamed and citation in self._blamed:
            return "failed", binding, advisory
        if any(result.binding and result.went_wrong for result in citing):
            return "failed" if self._blamed is None else "not_confirmed", binding, advisory
        return _status_without_failures(binding, advisory), binding, advisory


def failed_clauses(rows: Iterable[ClauseResult]) -> tuple[str, ...]:
    """The citations of all the clauses that failures touch."""
    return tuple(row.citation for row in rows if row.status in ("failed", "not_confirmed"))


def _status_without_failures(binding: Counts, advisory: Counts) -> ClauseStatus:
    if binding.unsupported or binding.not_run:
        return "incomplete"
    if binding.passed:
        return "passed"
    return "advisory_only" if advisory.passed or advisory.failed or advisory.errors else "not_tested"


def _why_untested(binding: Counts, advisory: Counts, narrowed: bool) -> str:
    if binding.not_applicable:
        return "The engine is right not to offer what its scenarios use."
    if advisory.unsupported or advisory.not_run:
        return "Its scenarios are advisory, and could not run."
    return "Outside this narrowed run." if narrowed else "No scenario cites it."
