"""Checks a report of this very release, by making the whole run again from its transcript."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import msgspec

from rule731.certify import Certification, build_report, whole_command
from rule731.engines.session import read_identity
from rule731.errors import UsageError
from rule731.judging.known_failures import KnownFailureList, resolve
from rule731.judging.results import Result
from rule731.judging.runner import Run
from rule731.judging.transcript import records_of
from rule731.judging.verdict import Report
from rule731.judging.whole_run import carry_out
from rule731.reports.archive.differences import differences, few, roll_call
from rule731.reports.archive.replay import BrokenRecordError, Playback
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite

_NOT_FROM_EVIDENCE = ("format_version", "digest", "date", "suite", "files", "transcript")
_ROW_BY_ROW = ("clauses", "results", "flow_failures")


def departures(report: Report, suite: Suite) -> tuple[list[str], Report]:
    """Each way in which the report differs from the one that its transcript gives, and the report as written.

    A stored report may have been laid out afresh, while the files beside it quote its exchanges key for key.
    """
    scope, playback = (
        report.scope,
        Playback(read_identity(report.engine.hello), records_of(report.transcript)),
    )
    assert report.seed is not None
    job = Certification(
        rulebook=report.rulebook,
        clauses=scope.clauses,
        scenarios=scope.scenarios,
        depth=report.depth,
        seed=report.seed,
        variation=scope.variation,
    )
    try:
        plan = job.plan(suite)
        known = _known_failures(report, suite, plan.rulebook)
        results, outcome = carry_out(plan, Run(playback))
        playback.check_finished()
    except UsageError as error:
        return [f"the rulebook and scope could not have been run: {error}"], report
    except BrokenRecordError as error:
        return [f"the transcript is not of this run: {error}"], report
    rebuilt = build_report(job, suite, report.engine.hello, results, known, outcome)
    rebuilt = msgspec.structs.replace(
        rebuilt,
        engine=msgspec.structs.replace(rebuilt.engine, arguments=report.engine.arguments),
        command=whole_command(
            report.engine.arguments, rebuilt.rulebook, rebuilt.scope, report.depth, report.seed
        ),
    )
    summary = [name for name in Report.__struct_fields__ if name not in _NOT_FROM_EVIDENCE + _ROW_BY_ROW]
    stated, justified = [*report.results, *report.flow_failures], [*rebuilt.results, *rebuilt.flow_failures]
    findings = [
        *(
            one
            for name in summary
            for one in differences(name, getattr(report, name), getattr(rebuilt, name))
        ),
        *roll_call([result.id for result in justified], [result.id for result in stated]),
        *differences("the number of results", len(report.results), len(results)),
        *few(_in_results(stated, justified), "findings in scenarios"),
        *few(_in_matrix(report, rebuilt), "findings in the clause matrix"),
    ]
    if findings:
        return findings, report
    pairs = zip(stated, justified, strict=True)
    written = tuple(msgspec.structs.replace(claim, exchanges=result.exchanges) for claim, result in pairs)
    return [], msgspec.structs.replace(
        report, results=written[: len(results)], flow_failures=written[len(results) :]
    )


def as_named_in(report: Report, suite: Suite) -> Suite:
    """The suite with its added folders called as the report calls them, since a copy may lie anywhere."""
    bundled, *added = suite.folders
    renamed = [
        old if old.ready else replace(old, path=Path(name))
        for old, name in zip(added, report.scope.added_suites, strict=True)
    ]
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


def _known_failures(report: Report, suite: Suite, rulebook: Rulebook) -> KnownFailureList | None:
    if report.scope.known_failures_file is None:
        return None
    cases = {case.scenario.id: case for case in suite.cases(rulebook)}
    entries = dict(resolve(entry, cases, rulebook, suite) for entry in report.scope.known_failures)
    return KnownFailureList(report.scope.known_failures_file, entries)


def _in_results(stated: Sequence[Result], justified: Sequence[Result]) -> Iterator[str]:
    claims = {result.id: result for result in stated}
    for result in justified:
        if (claim := claims.get(result.id)) is None:
            continue
        if claim.status != result.status:
            [departure] = differences("status", claim.status, result.status)
            reply = len(result.exchanges) + result.exchanges_left_out
            why = f" at reply {reply}: {result.failure.message[:300]}" if result.failure else ""
            yield f"scenario {result.id}: {departure}{why}"
            continue
        if result.status == "error" and result.failure and claim.failure:
            # Part of this wording is a library's, so it may differ on another machine.
            failure = msgspec.structs.replace(result.failure, message=claim.failure.message)
            result = msgspec.structs.replace(result, failure=failure)
        yield from (f"scenario {result.id}: {departure}" for departure in differences("", claim, result))


def _in_matrix(report: Report, rebuilt: Report) -> Iterator[str]:
    stated = {clause.id: clause for clause in report.clauses}
    if [clause.id for clause in report.clauses] != [clause.id for clause in rebuilt.clauses]:
        yield f"clause matrix: its rows are not the {len(rebuilt.clauses)} clauses of {rebuilt.rulebook}"
    for clause in rebuilt.clauses:
        found = differences("", stated[clause.id], clause) if clause.id in stated else ["its row is missing"]
        yield from (f"clause matrix, {clause.citation}: {departure}" for departure in found)
