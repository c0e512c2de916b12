"""The main job: run a rulebook's scenarios, their variations and generated flow, and give a verdict."""

import shlex
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import msgspec

from rule731 import __version__
from rule731.engines.choice import EngineChoice
from rule731.engines.session import Session, read_identity
from rule731.judging import fingerprints
from rule731.judging.abridging import abridged
from rule731.judging.by_feature import feature_results, missing_features
from rule731.judging.causes import behaves_as, causes_of
from rule731.judging.known_failures import KnownFailureList, match_results, read_list
from rule731.judging.pace import Pace
from rule731.judging.plan import Plan, trial_for
from rule731.judging.results import Result, flow_number
from rule731.judging.runner import Run
from rule731.judging.transcript import Heading, Writer
from rule731.judging.verdict import (
    DEFAULT_SEED,
    FORMAT_VERSION,
    Depth,
    EngineRecord,
    Report,
    Scope,
    SuiteRecord,
    clause_results,
    count,
    failed_clauses,
    finding_of,
)
from rule731.judging.whole_run import Outcome, carry_out
from rule731.judging.whole_run import Progress as Progress
from rule731.protocol import Identity
from rule731.suite.catalogue import Rulebook, normal_citation
from rule731.suite.loader import Suite, load_suite
from rule731.suite.scenario import Case


@dataclass(frozen=True)
class Certification:
    """What to certify, and against what."""

    engine: EngineChoice = field(default_factory=EngineChoice)
    rulebook: str | None = None
    clauses: Sequence[str] = ()
    scenarios: Sequence[str] = ()
    suites: Sequence[Path] = ()
    known_failures: Path | None = None
    depth: Depth = "standard"
    seed: int = DEFAULT_SEED
    variation: str | None = None
    keep_transcript: bool = True
    """A report that will not be stored needs none."""

    def plan(self, suite: Suite) -> Plan:
        """Raises `UsageError` if the job is mistyped or selects nothing."""
        rulebook = suite.catalogue.rulebook(self.rulebook)
        return Plan.of(suite, rulebook, self.clauses, self.scenarios, self.depth, self.seed, self.variation)


def certify(
    job: Certification,
    suite: Suite | None = None,
    progress: Progress | None = None,
    notice: Callable[[str], None] | None = None,
) -> Report:
    """Runs the job. Raises `UsageError` if it is mistyped, selects nothing, or the engine never starts.

    `notice` is told how long a slow engine will take.
    """
    suite = suite or load_suite(job.suites)
    plan = job.plan(suite)
    known = read_list(job.known_failures, suite, plan.rulebook) if job.known_failures else None
    # Taken now, so that a file edited during a long run cannot change them.
    added = fingerprints.of_added(suite)
    judge = SuiteRecord(
        __version__, suite.digest, fingerprints.of_harness() if job.keep_transcript else "", added
    )
    with Session(job.engine.connect) as session:
        run_as = _scope(job, suite, plan.rulebook, session.identity, (), known).run_as
        covered = {entry: sorted(ids) for entry, ids in known.entries.items()} if known else {}
        heading = Heading(judge, plan.rulebook.id, job.depth, job.seed, run_as, session.greeting, covered)
        writer = Writer(heading) if job.keep_transcript else None
        run = Run(session, writer.add if writer else None)
        results, outcome = carry_out(
            plan, run, Pace(plan, run, notice).around(progress) if notice else progress
        )
    report = build_report(job, suite, session.greeting, results, known, outcome)
    return msgspec.structs.replace(report, suite=judge, transcript=writer.text() if writer else "")


def build_report(
    job: Certification,
    suite: Suite,
    greeting: object,
    results: Sequence[Result],
    known: KnownFailureList | None = None,
    outcome: Outcome | None = None,
) -> Report:
    """Draws the verdict, the causes and every count. With no `outcome`, only written scenarios were run."""
    identity = read_identity(greeting)
    rulebook = suite.catalogue.rulebook(job.rulebook)
    depth: Depth = job.depth if outcome else "written"
    seed = job.seed if outcome else None
    outcome = outcome or Outcome(sum(len(result.exchanges) for result in results))
    everything = [*results, *outcome.flow_failures]
    scope = _scope(job, suite, rulebook, identity, results, known)
    causes = causes_of(results, rulebook, suite.catalogue, outcome.flow_failures, suite.scenarios)
    clauses = clause_results(
        rulebook, everything, narrowed=scope.narrowed, black_box=scope.black_box, causes=causes
    )
    engine = EngineRecord(identity.name, identity.version, greeting, tuple(job.engine.arguments()))
    finding = finding_of(results, outcome.flows, outcome.flow_failures, outcome.stopped)
    all_flows = bool(outcome.flows) and not scope.narrowed
    whole = not outcome.stopped and job.variation is None
    stored = abridged(everything, causes, depth)
    return Report(
        format_version=FORMAT_VERSION,
        **finding._asdict(),
        stopped=outcome.stopped,
        rulebook=rulebook.id,
        rulebook_title=rulebook.title,
        depth=depth,
        seed=seed,
        requests=outcome.requests,
        counts=count(result for result in results if result.binding),
        advisory_counts=count(result for result in results if not result.binding),
        failed_clauses=failed_clauses(clauses),
        causes=causes,
        behaves_as=behaves_as(results, rulebook, suite.catalogue, outcome.flow_failures) if causes else None,
        features=feature_results(identity, everything, causes),
        missing_features=missing_features(results),
        limits=outcome.limits,
        engine=engine,
        suite=SuiteRecord(__version__, suite.digest),
        scope=scope,
        known_failures=match_results(known, everything, whole=whole, all_flows=all_flows) if known else None,
        date=datetime.now(UTC).replace(microsecond=0),
        command=whole_command(engine.arguments, rulebook.id, scope, depth, seed),
        clauses=clauses,
        results=tuple(stored[: len(results)]),
        flows=outcome.flows,
        flow_failures=tuple(stored[len(results) :]),
    )


def command_line(
    engine: Iterable[str],
    rulebook: str,
    suites: Iterable[str] = (),
    clauses: Iterable[str] = (),
    scenarios: Iterable[str] = (),
    more: Iterable[str] = (),
) -> str:
    """The `certify` command for a run, quoted for a POSIX shell."""
    words = ["rule731", "certify", *engine, "--rulebook", rulebook]
    for option, values in (("--suite", suites), ("--clause", clauses), ("--scenario", scenarios)):
        words += [word for value in values for word in (option, value)]
    return shlex.join([*words, *more])


def whole_command(
    engine: Iterable[str], rulebook: str, scope: Scope, depth: Depth = "standard", seed: int | None = None
) -> str:
    """The command that reproduces a whole run."""
    more = _depth_options(depth, seed, scope.variation)
    if scope.known_failures_file is not None:
        more += ["--known-failures", scope.known_failures_file]
    return command_line(engine, rulebook, scope.added_suites, scope.clauses, scope.scenarios, more)


def rerun_command(report: Report, result: Result) -> str:
    """The command that runs one scenario, one variation or one flow of a report alone."""
    name, more = result.id, []
    if (number := flow_number(result.id)) is not None:
        name, more = f"flow/{number}", _depth_options("standard", report.seed)
    elif result.variation:
        more = _depth_options(report.depth, report.seed, result.variation.name)
    return command_line(report.engine.arguments, report.rulebook, report.scope.added_suites, (), [name], more)


def case_of(report: Report, result: Result, suite: Suite) -> Case | None:
    """The case as it was put to the engine in a result's exchanges. Generated flow has none."""
    identity = read_identity(report.engine.hello)
    cases = suite.cases(suite.catalogue.rulebook(report.rulebook))
    if (case := next((case for case in cases if case.scenario.id == result.id), None)) is None:
        return None
    case = trial_for(case, identity, lambda _: None).case
    if result.variation is None or report.seed is None:
        return case
    from rule731.variations import variations_of

    variations = variations_of(case, identity, report.depth, report.seed)
    return next((one.case for one in variations if one.name == result.variation.name), None)


def _depth_options(depth: Depth, seed: int | None, variation: str | None = None) -> list[str]:
    """A report without a seed is from before there were depths."""
    if seed is None:
        return []
    options = {
        "--variation": variation,
        "--depth": None if depth == "standard" else depth,
        "--seed": None if seed == DEFAULT_SEED else str(seed),
    }
    return [word for option, value in options.items() if value is not None for word in (option, value)]


def _scope(
    job: Certification,
    suite: Suite,
    rulebook: Rulebook,
    identity: Identity,
    results: Sequence[Result],
    known: KnownFailureList | None,
) -> Scope:
    return Scope(
        narrowed=bool(job.clauses or job.scenarios),
        clauses=tuple(map(normal_citation, job.clauses)),
        scenarios=tuple(job.scenarios),
        black_box="book" not in identity.features,
        unsupported_features=tuple(sorted(row.feature for row in missing_features(results))),
        added_suites=tuple(folder.option for folder in suite.folders if folder.added),
        known_failures=tuple(known.entries) if known else (),
        known_failures_file=known.file if known else None,
        variation=job.variation,
        draft=rulebook.draft,
        set_aside=suite.set_aside(rulebook),
        guarantees_set_aside=suite.guarantees_set_aside(rulebook),
        own_behaviour=rulebook.own_behaviour,
        checked_by_adapter=identity.checked_by_adapter,
    )
