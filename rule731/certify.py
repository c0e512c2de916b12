"""The main job: run a rulebook's scenarios against an engine, and give a verdict."""

import shlex
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from rule731 import __version__
from rule731.engines.choice import EngineChoice
from rule731.engines.session import Session, read_identity
from rule731.judging.known_failures import KnownFailureList, match_results, read_list
from rule731.judging.results import Result
from rule731.judging.runner import run_cases
from rule731.judging.verdict import (
    FORMAT_VERSION,
    Depth,
    EngineRecord,
    Report,
    Scope,
    SuiteRecord,
    clause_results,
    count,
    verdict_of,
)
from rule731.suite.catalogue import normal_citation
from rule731.suite.loader import Suite, load_suite
from rule731.suite.scenario import Case
from rule731.suite.selection import select

DEFAULT_SEED = 731

Progress = Callable[[Iterable[Result], int], Iterable[Result]]
"""Wraps the results as they come, given how many there will be."""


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


def certify(job: Certification, suite: Suite | None = None, progress: Progress | None = None) -> Report:
    """Runs the job. Raises `UsageError` if it is mistyped, selects nothing, or the engine never starts."""
    suite = suite or load_suite(job.suites)
    rulebook = suite.catalogue.rulebook(job.rulebook)
    cases = select(suite, rulebook, job.clauses, job.scenarios)
    known = read_list(job.known_failures, suite, rulebook) if job.known_failures else None
    _ = suite.digest  # Taken now, so that a file edited during a long run cannot change it.
    with Session(job.engine.connect) as session:
        coming: Iterable[Result] = run_cases(cases, session)
        results = list(progress(coming, len(cases)) if progress else coming)
    return build_report(job, suite, session.greeting, results, known)


def build_report(
    job: Certification,
    suite: Suite,
    greeting: object,
    results: Sequence[Result],
    known: KnownFailureList | None = None,
) -> Report:
    """Draws the verdict, the counts and the clause matrix from the results."""
    identity = read_identity(greeting)
    rulebook = suite.catalogue.rulebook(job.rulebook)
    binding = [result for result in results if result.binding]
    lacking = {feature for result in binding if result.status == "unsupported" for feature in result.missing}
    scope = Scope(
        narrowed=bool(job.clauses or job.scenarios),
        clauses=tuple(map(normal_citation, job.clauses)),
        scenarios=tuple(job.scenarios),
        black_box="book" not in identity.features,
        unsupported_features=tuple(sorted(lacking)),
        added_suites=tuple(folder.path.as_posix() for folder in suite.folders if folder.added),
        known_failures=tuple(known.entries) if known else (),
        known_failures_file=known.file if known else None,
    )
    clauses = clause_results(rulebook, results, narrowed=scope.narrowed, black_box=scope.black_box)
    engine = EngineRecord(identity.name, identity.version, greeting, tuple(job.engine.arguments()))
    return Report(
        format_version=FORMAT_VERSION,
        verdict=verdict_of(count(binding)),
        rulebook=rulebook.id,
        rulebook_title=rulebook.title,
        counts=count(binding),
        advisory_counts=count(result for result in results if not result.binding),
        failed_clauses=tuple(clause.citation for clause in clauses if clause.status == "failed"),
        engine=engine,
        suite=SuiteRecord(__version__, suite.digest),
        scope=scope,
        known_failures=match_results(known, results) if known else None,
        date=datetime.now(UTC).replace(microsecond=0),
        command=whole_command(engine.arguments, rulebook.id, scope),
        clauses=clauses,
        results=tuple(results),
    )


def command_line(
    engine: Iterable[str],
    rulebook: str,
    suites: Iterable[str] = (),
    clauses: Iterable[str] = (),
    scenarios: Iterable[str] = (),
) -> str:
    """The `certify` command for a run, quoted for a POSIX shell."""
    words = ["rule731", "certify", *engine, "--rulebook", rulebook]
    for option, values in (("--suite", suites), ("--clause", clauses), ("--scenario", scenarios)):
        words += [word for value in values for word in (option, value)]
    return shlex.join(words)


def whole_command(engine: Iterable[str], rulebook: str, scope: Scope) -> str:
    """The command that reproduces a whole run."""
    command = command_line(engine, rulebook, scope.added_suites, scope.clauses, scope.scenarios)
    known = scope.known_failures_file
    return command if known is None else f"{command} --known-failures {shlex.quote(known)}"


def rerun_command(report: Report, result: Result) -> str:
    """The command that runs one scenario of a report alone."""
    return command_line(report.engine.arguments, report.rulebook, report.scope.added_suites, (), [result.id])


def case_of(report: Report, result: Result, suite: Suite) -> Case | None:
    """The case as it was put to the engine in a result's exchanges. Generated flow has none."""
    cases = suite.cases(suite.catalogue.rulebook(report.rulebook))
    return next((case for case in cases if case.scenario.id == result.id), None)
