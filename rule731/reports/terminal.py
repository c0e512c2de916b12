"""A report on a terminal."""

import sys
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import click

from rule731.certify import rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import Report, exit_code
from rule731.reports import wording
from rule731.reports.caveats import caveats, list_problems
from rule731.reports.failure_text import failure_text
from rule731.reports.findings import Finding, clauses_with, findings
from rule731.safe_text import clipped, one_line, printable
from rule731.suite.folder import bundled_folder

MAX_FAILURES_IN_FULL = 10
MAX_LISTED = 10
_COLOURS = {"conformant": "green", "nonconformant": "red", "incomplete": "yellow"}


def with_progress(results: Iterable[Result], total: int) -> Iterable[Result]:
    """Shows a progress bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        return results
    from rich.console import Console
    from rich.progress import track

    return track(results, "Running scenarios", total, console=Console(file=sys.stderr), transient=True)


def say(text: str, colour: str | None = None, *, bold: bool | None = None) -> None:
    """Prints text that is already safe."""
    click.secho(text, fg=colour, bold=bold)


def show(report: Report, out: Path | None = None) -> None:
    """Prints one example of each cause, then the verdict. `out` is where the report was written."""
    found = findings(report)
    # A known failure is no news, unless it was asked for by name.
    news = [finding for finding in found if report.scope.scenarios or not finding.known]
    for finding in news[:MAX_FAILURES_IN_FULL]:
        _show_cause(report, finding, len(found), out)
    _say_block(_errors(report, out))
    _show_advisory(report, out)
    if any(len(finding.failures) > 1 for finding in news) or len(news) > MAX_FAILURES_IN_FULL:
        where = f"are in {out / 'report.html'}" if out else "are in the report that --out DIR writes"
        _say_block([f"The other failures {where}."])
    _say_block(_features(report))
    summary = [
        *list_problems(report),
        f"Engine:   {wording.engine_label(report)}",
        f"Rulebook: {report.rulebook} ({report.rulebook_title})",
        f"Depth:    {wording.effort(report)}",
        f"Binding:  {wording.tally(report.counts)}",
        f"Advisory: {wording.tally(report.advisory_counts)}",
        *map(str, caveats(report)),
        *_causes_in_short(report, found),
    ]
    if report.verdict != "conformant":
        summary.append(wording.verdict_sentence(report))
    say("\n".join(map(one_line, summary)))
    say(f"Verdict:  {wording.verdict_label(report)}", _COLOURS[report.verdict], bold=True)


def explain_exit_code(report: Report) -> None:
    """With a known-failures file the exit code does not follow from the verdict, so this says why."""
    if report.known_failures:
        reasons = {
            0: "the failures are exactly the known ones",
            1: "the run does not match the known failures",
            3: "no failure is new, but the run is incomplete",
        }
        say(f"Build:    exit {exit_code(report)}, as {reasons[exit_code(report)]}")


def show_verification(report: Report, findings: Sequence[str], notes: Sequence[str] = ()) -> None:
    """Prints what `verify` found. `notes` say what it could not check."""
    unchecked = [f"Note: {clipped(note, 1000)}" for note in notes]
    if findings:
        say("The report is NOT verified:", "red", bold=True)
        say("\n".join([*(f"- {clipped(finding, 1000)}" for finding in findings), *unchecked]))
        return
    scenarios = wording.counted(len(report.results), "scenario")
    requests = report.requests or sum(len(result.exchanges) for result in report.results)
    lines = [
        f"Engine:   {wording.engine_label(report)}",
        f"Rulebook: {report.rulebook}",
        f"Verdict:  {wording.verdict_label(report)}",
        *map(str, caveats(report)),
        f"Evidence: {scenarios}, {wording.counted(requests, 'request')}",
        f"Digest:   {report.digest}",
        *unchecked,
    ]
    say("\n".join(map(one_line, lines)))
    say("The report is true to its evidence.", "green", bold=True)
    say("Replies can be forged. To know more, read this command and then run it yourself:")
    say(f"  {one_line(report.command)}")


def place_of(result: Result, out: Path | None = None) -> str:
    """Where its scenario can be opened from here, also when the suite lies in an installed package."""
    if result.feature_text is not None:
        return str(out / result.path) if out else "generated order flow"
    path = Path(result.path)
    bundled = bundled_folder().path / path
    own_file = result.added and path.exists()
    if not own_file and bundled.exists() and path.resolve() != bundled:
        path = bundled
    return f"{path}:{result.line}"


def _say_block(lines: Iterable[str]) -> None:
    if text := "\n".join(map(one_line, lines)):
        say(f"{text}\n")


def _show_cause(report: Report, finding: Finding, of: int, out: Path | None) -> None:
    say(one_line(f"CAUSE {finding.number} of {of}: {finding.title}"), bold=True)
    about = [finding.clause.summary] if finding.clause else []
    for line in (*about, finding.extent, *finding.hints):
        say(f"  {clipped(line, 600)}")
    for result in finding.failures[: MAX_FAILURES_IN_FULL if report.scope.scenarios else 1]:
        _show_example(report, result, result.status.upper(), out)


def _show_example(report: Report, result: Result, label: str, out: Path | None) -> None:
    say(f"  {clipped(f'{label} {wording.as_run(result)}', 400)}", bold=True)
    text = failure_text(result, rerun_command(report, result), place_of(result, out))
    say(textwrap.indent(text, "    ") + "\n")
    if result.feature_text and not out:
        say("    As a scenario, for a folder that --suite names:")
        say(textwrap.indent(printable(result.feature_text[:6000]).rstrip(), "      ") + "\n")


def _errors(report: Report, out: Path | None) -> Iterator[str]:
    """Errors can share a cause and still differ in their reasons, so none is left to an example."""
    by_reason: dict[str, list[Result]] = {}
    for result in (*report.results, *report.flow_failures):
        if result.status == "error" and result.failure:
            by_reason.setdefault(clipped(result.failure.message, 400), []).append(result)
    for reason, results in by_reason.items():
        yield f"ERROR in {wording.counted(len(results), 'scenario')}: {reason}"
        yield from (f"  {place_of(result, out)}  {result.id}" for result in results[:MAX_LISTED])
        if len(results) > MAX_LISTED:
            yield f"  and {len(results) - MAX_LISTED:,} more"


def _show_advisory(report: Report, out: Path | None) -> None:
    differing = [result for result in report.results if result.went_wrong and not result.binding]
    if report.scope.scenarios:
        for result in differing[:MAX_FAILURES_IN_FULL]:
            _show_example(report, result, f"ADVISORY (reading {', '.join(result.readings)})", out)
        return
    by_reading: dict[str, list[Result]] = {}
    for result in differing:
        by_reading.setdefault(result.readings[0], []).append(result)
    _say_block(
        f"ADVISORY (reading {reading}): differs in {wording.counted(len(results), 'scenario')}, "
        f"such as --scenario {results[0].id}"
        for reading, results in sorted(by_reading.items())
    )


def _features(report: Report) -> Iterator[str]:
    if report.verdict == "conformant" or report.scope.scenarios:
        return
    for status, words in wording.FEATURE_STATUSES.items():
        if names := [row.feature + wording.in_part(row) for row in report.features if row.status == status]:
            yield f"{words + ':':<15}{', '.join(names)}"
    if wording.any_in_part(report):
        yield wording.IN_PART
    if report.missing_features:
        yield "Missing, the most needed first:"
    yield from (f"  {wording.missing_feature(missing)}" for missing in report.missing_features[:MAX_LISTED])


def _causes_in_short(report: Report, found: Sequence[Finding]) -> Iterator[str]:
    for finding in found:
        yield f"Cause {finding.number}:  {finding.title}{' (known)' if finding.known else ''}"
    if found and not report.causes:
        yield f"Clauses with failing scenarios: {', '.join(report.failed_clauses)}"
    elif bystanders := clauses_with(report, "not_confirmed"):
        yield f"Not confirmed, as their scenarios ran into a cause: {wording.some(bystanders, MAX_LISTED)}"
