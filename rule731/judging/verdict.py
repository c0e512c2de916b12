"""A whole run as data: the content of `report.json`, from which every other output is drawn."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any, Literal, NamedTuple

from msgspec import Struct

from rule731.judging.results import Cause, Result, Status, flow_number
from rule731.judging.written_range import LimitKind
from rule731.suite.catalogue import Rulebook

FORMAT_VERSION = 1
DEFAULT_SEED = 731
FLOW_FOLDER = "flow"
"""Where, beside `report.json`, the short scenarios from generated flow are written."""

Verdict = Literal["conformant", "nonconformant", "incomplete"]
EXIT_CODES: dict[Verdict, int] = {"conformant": 0, "nonconformant": 1, "incomplete": 3}
ClauseStatus = Literal["passed", "failed", "not_confirmed", "incomplete", "advisory_only", "not_tested"]
Depth = Literal["written", "standard", "deep"]
Shortfall = Literal["unsupported", "unproven_failures", "stopped", "nothing_ran"]
FeatureStatus = Literal["passes", "fails", "not_confirmed", "not_offered", "not_tested"]


class Counts(Struct, frozen=True):
    """Scenarios by outcome. A mirror image counts as one of its own."""

    passed: int
    failed: int
    errors: int
    unsupported: int
    not_applicable: int
    """The engine lacks something that the rulebook does not offer either."""
    not_run: int


class ClauseResult(Struct, frozen=True):
    """How the scenarios that cite one clause came out."""

    id: str
    citation: str
    title: str
    summary: str
    sources: tuple[str, ...]
    assumed: bool
    """Known only from another exchange's filing."""
    status: ClauseStatus
    binding: Counts
    advisory: Counts
    note: str | None
    """Why it was not tested, or what part of it was not observed."""


class FeatureResult(Struct, frozen=True):
    """How the binding scenarios that use one order type, modifier or request came out."""

    feature: str
    status: FeatureStatus
    counts: Counts


class MissingFeature(Struct, frozen=True):
    """Something that the engine lacks, and the binding scenarios that wait for it."""

    feature: str
    needed_by: int
    opens: int
    """Those that lack nothing else."""


class EngineLimit(Struct, frozen=True):
    """The engine turned down something beyond all that is written. That is no failure."""

    kind: LimitKind
    least_refused: str
    times: int
    example: str
    """The id of a scenario or flow in which it did so."""


class FlowRun(Struct, frozen=True):
    """One session of generated order flow. `--scenario` takes its id."""

    id: str
    words: str
    status: Status
    requests: int
    broken: tuple[str, ...] = ()
    """Ids of guarantees."""


class EngineRecord(Struct, frozen=True):
    """The engine, as it described itself."""

    name: str
    version: str
    hello: Any
    arguments: tuple[str, ...]
    """The options that chose it."""


class SuiteRecord(Struct, frozen=True):
    """The suite that judged it."""

    version: str
    digest: str
    harness: str = ""
    """A fingerprint of the program that ran it."""
    added: tuple[str, ...] = ()
    """A fingerprint of each added folder."""


class Scope(Struct, frozen=True):
    """Everything that makes a run other than the whole bundled suite with the book in view."""

    narrowed: bool
    clauses: tuple[str, ...]
    scenarios: tuple[str, ...]
    black_box: bool
    unsupported_features: tuple[str, ...]
    added_suites: tuple[str, ...]
    known_failures: tuple[str, ...] = ()
    """The entries of the known-failures file: scenario ids and citations."""
    known_failures_file: str | None = None
    variation: str | None = None
    """The one variation that was run, in place of the scenarios as written."""
    draft: bool = False
    set_aside: tuple[str, ...] = ()
    """Ids of the bundled scenarios that the draft sets aside."""
    guarantees_set_aside: tuple[str, ...] = ()
    own_behaviour: bool = False
    """The draft does what the reference engine does not know, so guarantees alone judged the variations."""
    checked_by_adapter: tuple[str, ...] = ()
    """Checks that the adapter made in the engine's place."""

    @property
    def run_as(self) -> dict[str, Any]:
        """What is settled before the first scenario runs."""
        names = "clauses", "scenarios", "variation", "added_suites", "draft", "set_aside", "known_failures"
        return {name: getattr(self, name) for name in names}


class KnownFailures(Struct, frozen=True):
    """How a run compares with its known-failures file. This decides the exit code, never the verdict."""

    listed: tuple[str, ...]
    """Ids of the scenarios that went wrong and are covered by an entry."""
    unlisted: tuple[str, ...]
    """Ids of the binding scenarios that went wrong and are not."""
    passing: tuple[str, ...]
    """Entries that no longer fail."""


class Report(Struct, frozen=True, kw_only=True):
    """The verdict and its evidence."""

    format_version: int
    digest: str = ""
    """A fingerprint of everything else in the file, set when it is written. It is no signature."""
    verdict: Verdict
    incomplete_because: tuple[Shortfall, ...] = ()
    """`unproven_failures`: every failure rests on an assumed clause or on the gateway specification."""
    no_clause_broken: bool = False
    """It is nonconformant, but only for protocol duties or input checks."""
    stopped: str | None = None
    """Why the run ended early."""
    rulebook: str
    rulebook_title: str
    depth: Depth = "written"
    seed: int | None = None
    requests: int = 0
    counts: Counts
    """Binding scenarios only."""
    advisory_counts: Counts
    failed_clauses: tuple[str, ...]
    """Every clause that a binding failure implicates, whether or not it is a cause."""
    causes: tuple[Cause, ...] = ()
    """Most likely first."""
    behaves_as: str | None = None
    """Another rulebook, under which the failures vanish."""
    features: tuple[FeatureResult, ...] = ()
    missing_features: tuple[MissingFeature, ...] = ()
    """The most needed first."""
    limits: tuple[EngineLimit, ...] = ()
    engine: EngineRecord
    suite: SuiteRecord
    scope: Scope
    known_failures: KnownFailures | None = None
    date: datetime
    command: str
    clauses: tuple[ClauseResult, ...]
    results: tuple[Result, ...]
    flows: tuple[FlowRun, ...] = ()
    flow_failures: tuple[Result, ...] = ()
    """The first violation of each guarantee in generated flow, shrunk, and each error. No count has them."""
    files: dict[str, str] = {}
    """A fingerprint of each file written beside this one."""
    transcript: str = ""
    """Every request, expectation and reply of the run: JSON lines, packed by xz or bzip2, in base64."""

    @property
    def failures(self) -> tuple[Result, ...]:
        """All that went wrong and binds, in scenarios and in generated flow."""
        return tuple(r for r in (*self.results, *self.flow_failures) if r.went_wrong and r.binding)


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
