"""A report on a terminal."""

import sys
import textwrap
from collections.abc import Iterable, Sequence

import click

from rule731.certify import rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import Report, exit_code
from rule731.reports import wording
from rule731.safe_text import clipped, one_line

MAX_FAILURES_IN_FULL = 10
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


def show(report: Report) -> None:
    """Prints the failures, then the verdict."""
    _show_failures(report)
    summary = [
        *wording.list_problems(report),
        f"Engine:   {wording.engine_label(report)}",
        f"Rulebook: {report.rulebook} ({report.rulebook_title})",
        f"Binding:  {wording.tally(report.counts)}",
        f"Advisory: {wording.tally(report.advisory_counts)}",
        *([f"Failed clauses: {', '.join(report.failed_clauses)}"] if report.failed_clauses else []),
        *wording.scope_notes(report),
    ]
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


def show_verification(report: Report, findings: Sequence[str]) -> None:
    """Prints what `verify` found."""
    if findings:
        say("The report is NOT verified:", "red", bold=True)
        say("\n".join(f"- {clipped(finding, 1000)}" for finding in findings))
        return
    scenarios = wording.counted(len(report.results), "scenario")
    requests = wording.counted(sum(len(result.exchanges) for result in report.results), "request")
    lines = [
        f"Engine:   {wording.engine_label(report)}",
        f"Rulebook: {report.rulebook}",
        f"Verdict:  {wording.verdict_label(report)}",
        *wording.scope_notes(report),
        f"Evidence: {scenarios}, {requests}",
        f"Digest:   {report.digest}",
    ]
    say("\n".join(map(one_line, lines)))
    say("The report is true to its evidence.", "green", bold=True)
    say("Replies can be forged. To know more, read this command and then run it yourself:")
    say(f"  {one_line(report.command)}")


def _show_failures(report: Report) -> None:
    asked_for = bool(report.scope.scenarios)
    hidden = frozenset[str]() if asked_for else wording.listed_ids(report)
    wrong = [result for result in report.results if result.went_wrong and result.id not in hidden]
    in_full = [result for result in wrong if result.binding or asked_for][:MAX_FAILURES_IN_FULL]
    for result in in_full:
        say(_title(result), bold=True)
        say(textwrap.indent(wording.failure_text(result, rerun_command(report, result)), "  ") + "\n")
    if brief := [result for result in wrong if result not in in_full]:
        for result in brief:
            say(f"{_title(result)}\n  {one_line(f'{result.path}:{result.line}  {result.id}')}")
        say("To see one of these in full, add --scenario FILE:LINE, or write a report with --out DIR.\n")


def _title(result: Result) -> str:
    label = result.status.upper() if result.binding else f"ADVISORY (reading {', '.join(result.readings)})"
    return one_line(f"{label} {', '.join(result.clauses)}: {wording.heading(result)}")
