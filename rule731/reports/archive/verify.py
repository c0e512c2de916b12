"""Whether a stored report is true to its evidence.

No engine is started, and no file that the report names is opened.
"""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from rule731.engines.session import read_identity
from rule731.errors import EngineError, UsageError
from rule731.judging import fingerprints
from rule731.judging.known_failures import KnownFailureList
from rule731.judging.transcript import UnreadableTranscriptError, heading_of, records_of
from rule731.judging.verdict import Report
from rule731.reports.archive import files_beside, first_release, other_release, rerun
from rule731.reports.archive.differences import differences, few
from rule731.reports.archive.recorded_trial import breaks_a_guarantee
from rule731.reports.stored import digest_of
from rule731.suite.loader import Suite


@dataclass
class Verification:
    """What `verify` found, and what it could not check."""

    findings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    as_written: Report | None = None
    """The report, if this very release made the whole run again from it."""


def verify(report: Report, document: dict[str, Any], suite: Suite) -> list[str]:
    """Each way in which a report departs from its evidence. `document` is its plain JSON."""
    return examine(report, document, suite).findings


def examine(
    report: Report, document: dict[str, Any], suite: Suite, folder: Path | None = None
) -> Verification:
    """With the report's `folder`, the files beside it are checked too."""
    found = Verification(_other_added_suites(report, suite))
    ours = (report.suite.digest, report.suite.harness) == (suite.digest, fingerprints.of_harness())
    if not found.findings:
        suite = rerun.as_named_in(report, suite)
        try:
            read_identity(report.engine.hello)
            if report.transcript:
                _by_its_transcript(report, suite, found, ours=ours)
            else:
                _by_the_first_release(report, suite, found)
        except EngineError as error:
            found.findings.append(f"engine.hello could not have started a run: {error}")
        except UnreadableTranscriptError as error:
            found.findings.append(f"the transcript cannot be read: {error}")
    if report.digest != digest_of(document):
        found.findings.append(
            "the report's digest does not match its content: it was edited after it was written"
        )
    if folder:
        drawn_with = suite if found.as_written and not found.findings else None
        findings, notes = files_beside.check(found.as_written or report, folder, drawn_with)
        found.findings += findings
        found.notes += notes
    return found


def _other_added_suites(report: Report, suite: Suite) -> list[str]:
    """A ready draft comes with the release, and may change as the bundled suite does."""
    named, given = report.scope.added_suites, [folder for folder in suite.folders if folder.added]
    if given and not named:
        return ["a different suite: the report's run had no added suite, so leave out --suite"]
    prints = zip(given, report.suite.added, fingerprints.of_added(suite), strict=False)
    if len(given) != len(named) or any(old != new and not folder.ready for folder, old, new in prints):
        return [f"a different suite: give --suite for your unchanged copy of each of: {', '.join(named)}"]
    return []


def _by_its_transcript(report: Report, suite: Suite, found: Verification, *, ours: bool) -> None:
    heading, scope = heading_of(report.transcript), report.scope
    for name, stated, recorded in (
        ("a different suite: suite", report.suite, heading.suite),
        ("rulebook", report.rulebook, heading.rulebook),
        ("depth", report.depth, heading.depth),
        ("seed", report.seed, heading.seed),
        ("scope", scope.run_as, heading.run_as),
        ("engine.hello", report.engine.hello, heading.hello),
    ):
        found.findings += differences(name, stated, recorded)
    if found.findings:
        return
    if ours:
        found.findings, found.as_written = rerun.departures(report, suite)
        return
    entries = {entry: frozenset(ids) for entry, ids in heading.known_failures.items()}
    known = (
        None if scope.known_failures_file is None else KnownFailureList(scope.known_failures_file, entries)
    )
    found.findings += other_release.departures(report, records_of(report.transcript), known)
    found.notes += [
        f"Another release wrote this report (rule731 {report.suite.version}), so each reply was judged by "
        "what the report itself says was demanded.",
        "Not checked: that those are all of that release's scenarios, variations and flows, unchanged; the "
        "wording of failures; the causes; the results by order type; and the shrunk scenarios.",
        _by_todays_guarantees(report, suite),
    ]


def _by_todays_guarantees(report: Report, suite: Suite) -> str:
    """Guarantees are added and mended, so a disagreement is told but is no finding."""
    if (rulebook := suite.catalogue.rulebooks.get(report.rulebook)) is None:
        return f"Not checked: the guarantees, since this release has no rulebook {report.rulebook}."
    identity = read_identity(report.engine.hello)
    disputed = [
        record.id
        for record in records_of(report.transcript)
        if record.part != "shrinking"
        and breaks_a_guarantee(record, rulebook, identity) != bool(record.broken)
    ]
    if not disputed:
        return "Today's guarantees find violations exactly where the report does."
    return (
        f"Today's guarantees disagree with the report on {len(disputed):,} of its trials, first on "
        f"{disputed[0]}. Certify the engine again."
    )


def _by_the_first_release(report: Report, suite: Suite, found: Verification) -> None:
    added = bool(report.scope.added_suites)
    if report.suite.harness or report.depth != "written" or report.seed is not None or report.flows:
        found.findings.append("the transcript is missing")
        return
    if not added and report.suite.digest != first_release.archive().digest:
        found.findings.append(f"a different suite: no release had the suite digest {report.suite.digest}")
        return
    try:
        migrated = first_release.migrate(report, suite)
    except UsageError as error:
        found.findings.append(f"the rulebook and scope could not have been run: {error}")
        return
    if not migrated.records:
        found.findings.append("the rulebook and scope could not have been run: they select nothing")
    found.findings += other_release.departures(report, migrated.records, migrated.known)
    found.findings += few(migrated.findings, "departures from that release's suite")
    found.notes += [
        "The first release wrote this report, so it was judged by that release's scenarios. It had no "
        "guarantees, variations or generated flow, and a run today may find more.",
        "Not checked: the wording of failures and of the notes on clauses.",
    ]
    if added:
        found.notes.append(
            "Not checked: the suite digest, which covers added folders; nor, under a draft, which bundled "
            "scenarios it kept."
        )
