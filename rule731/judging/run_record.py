"""A whole run as data: the content of `report.json`, from which every other output is drawn."""

from datetime import datetime
from typing import Any, Literal

from msgspec import Struct

from rule731.judging.results import Cause, Result, Status
from rule731.judging.written_range import LimitKind

FORMAT_VERSION = 1
DEFAULT_SEED = 731
FLOW_FOLDER = "flow"
"""Where, beside `report.json`, the short scenarios from generated flow are written."""

Verdict = Literal["conformant", "nonconformant", "incomplete"]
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
