"""Whether a stored report is true to its evidence.

No engine is started, and no file that the report names is opened.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import msgspec

from rule731.certify import Certification, build_report, whole_command
from rule731.engines.allowances import MAX_ERRORS_IN_A_ROW
from rule731.engines.session import read_identity
from rule731.errors import EngineError, UsageError
from rule731.judging.known_failures import KnownFailureList, resolve
from rule731.judging.results import Result
from rule731.judging.runner import in_run_order
from rule731.judging.verdict import Report
from rule731.protocol import Identity
from rule731.reports.archive.differences import differences
from rule731.reports.archive.replay import replay
from rule731.reports.stored import digest_of
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case
from rule731.suite.selection import select

MAX_OF_A_KIND = 10


def verify(report: Report, document: dict[str, Any], suite: Suite) -> list[str]:
    """Each way in which a report departs from its evidence. `document` is its plain JSON."""
    findings = _other_suite(report, suite) or _judge_again(report, _as_named_in(report, suite))
    if report.digest != digest_of(document):
        findings.append("the report's digest does not match its content: it was edited after it was written")
    return findings


def _other_suite(report: Report, suite: Suite) -> list[str]:
    added = report.scope.added_suites
    if report.suite.digest != suite.digest:
        give = f", and give --suite for your copy of each of: {', '.join(added)}" if added else ""
        return [
            f"a different suite: the report's suite digest is {report.suite.digest}, and this suite's is "
            f"{suite.digest}. Use the rule731 that wrote the report ({report.suite.version}){give}"
        ]
    given = [folder.path.as_posix() for folder in suite.folders if folder.added]
    return [] if len(given) == len(added) else list(differences("scope.added_suites", added, given))


def _as_named_in(report: Report, suite: Suite) -> Suite:
    """The suite with its added folders called as the report calls them, since a copy may lie anywhere."""
    bundled, *added = suite.folders
    renamed = [replace(old, path=Path(n)) for old, n in zip(added, report.scope.added_suites, strict=True)]
    names = {
        old.name_of(path): new.name_of(new.path / path.relative_to(old.path))
        for old, new in zip(added, renamed, strict=True)
        for path in old.files("features", ".feature")
    }
    features = tuple(
        replace(
            file, scenarios=tuple(replace(s, path=names[s.path]) if s.added else s for s in file.scenarios)
        )
        for file in suite.features
    )
    copy = replace(suite, folders=(bundled, *renamed), features=features)
    # Fills the cache, so that the digest is never worked out from the folders that the report names.
    vars(copy)["digest"] = suite.digest
    return copy


def _judge_again(report: Report, suite: Suite) -> list[str]:
    scope = report.scope
    try:
        identity = read_identity(report.engine.hello)
        rulebook = suite.catalogue.rulebook(report.rulebook)
        cases = in_run_order(select(suite, rulebook, scope.clauses, scope.scenarios))
        known = _known_failures(report, suite, rulebook)
    except EngineError as error:
        return [f"engine.hello could not have started a run: {error}"]
    except UsageError as error:
        return [f"the rulebook and scope could not have been run: {error}"]
    results, departures = _replay_all(cases, identity, report.results)
    job = Certification(rulebook=rulebook.id, clauses=scope.clauses, scenarios=scope.scenarios)
    rebuilt = build_report(job, suite, report.engine.hello, results, known)
    return [
        *_summary_departures(report, rebuilt),
        *_few(_roll_call(cases, report.results), "scenarios missing, extra or repeated"),
        *_few(departures, "findings in scenarios"),
        *_few(_matrix_departures(report, rebuilt), "findings in the clause matrix"),
    ]


def _known_failures(report: Report, suite: Suite, rulebook: Rulebook) -> KnownFailureList | None:
    if report.scope.known_failures_file is None:
        return None
    cases = {case.scenario.id: case for case in suite.cases(rulebook)}
    entries = dict(resolve(entry, cases, rulebook) for entry in report.scope.known_failures)
    return KnownFailureList(report.scope.known_failures_file, entries)


def _replay_all(
    cases: Sequence[Case], identity: Identity, stated: Sequence[Result]
) -> tuple[list[Result], list[str]]:
    by_id = {result.id: result for result in stated}
    results, findings, errors_in_a_row = [], [], 0
    for case in cases:
        if (claim := by_id.get(case.scenario.id)) is None:
            continue
        result, departures = replay(case, identity, claim, stopped=errors_in_a_row >= MAX_ERRORS_IN_A_ROW)
        if result.exchanges:
            errors_in_a_row = errors_in_a_row + 1 if result.status == "error" else 0
        findings += [f"scenario {claim.id}: {departure}" for departure in departures]
        citations = tuple(clause.citation for clause in case.clauses)
        results.append(msgspec.structs.replace(result, clauses=citations, readings=case.readings))
    return results, findings


def _roll_call(cases: Sequence[Case], stated: Sequence[Result]) -> list[str]:
    due, found = dict.fromkeys(case.scenario.id for case in cases), Counter(result.id for result in stated)
    findings = [
        *(f"scenario {name} is missing" for name in due if name not in found),
        *(f"scenario {name} is extra: this suite and scope lack it" for name in found if name not in due),
        *(f"scenario {name} is repeated: it has {n} results" for name, n in found.items() if n > 1),
    ]
    return findings or ([] if list(due) == list(found) else ["the results are not in the order of a run"])


def _summary_departures(report: Report, rebuilt: Report) -> Iterator[str]:
    for name in ("verdict", "counts", "advisory_counts", "failed_clauses", "rulebook", "rulebook_title"):
        yield from differences(name, getattr(report, name), getattr(rebuilt, name))
    yield from differences("engine.name", report.engine.name, rebuilt.engine.name)
    yield from differences("engine.version", report.engine.version, rebuilt.engine.version)
    yield from differences("scope", report.scope, rebuilt.scope)
    yield from differences("known_failures", report.known_failures, rebuilt.known_failures)
    command = whole_command(report.engine.arguments, rebuilt.rulebook, rebuilt.scope)
    yield from differences("command", report.command, command)


def _matrix_departures(report: Report, rebuilt: Report) -> Iterator[str]:
    stated = {clause.id: clause for clause in report.clauses}
    if [clause.id for clause in report.clauses] != [clause.id for clause in rebuilt.clauses]:
        yield f"clause matrix: its rows are not the {len(rebuilt.clauses)} clauses of {rebuilt.rulebook}"
    for clause in rebuilt.clauses:
        found = differences("", stated[clause.id], clause) if clause.id in stated else ["its row is missing"]
        yield from (f"clause matrix, {clause.citation}: {departure}" for departure in found)


def _few(findings: Iterable[str], kind: str) -> list[str]:
    found = list(findings)
    more = len(found) - MAX_OF_A_KIND
    return [*found[:MAX_OF_A_KIND], f"and {more} more {kind}"] if more > 0 else found
