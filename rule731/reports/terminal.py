"""A report on a terminal."""

import sys
import textwrap
from collections.abc import Iterable

import click

from rule731.certify import rerun_command
from rule731.report import Report
from rule731.reports.safe_text import one_line
from rule731.reports.wording import failure_text, heading, scope_notes, tally
from rule731.results import Result

MAX_FAILURES_IN_FULL = 10
_COLOURS = {"conformant": "green", "nonconformant": "red", "incomplete": "yellow"}


def with_progress(results: Iterable[Result], total: int) -> Iterable[Result]:
    """Shows a progress bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        return results
    from rich.console import Console
    from rich.progress import track

    return track(results, "Running scenarios", total, console=Console(stderr=True), transient=True)


def show(report: Report) -> None:
    """Prints the failures, then the verdict."""
    wrong = [result for result in report.results if result.went_wrong]
    in_full = wrong if report.scope.scenarios else [result for result in wrong if result.binding]
    in_full = in_full[:MAX_FAILURES_IN_FULL]
    for result in in_full:
        click.secho(_title(result), bold=True)
        click.echo(textwrap.indent(failure_text(result, rerun_command(report, result)), "  ") + "\n")
    if brief := [result for result in wrong if result not in in_full]:
        for result in brief:
            click.echo(f"{_title(result)}\n  {one_line(f'{result.path}:{result.line}')}")
        click.echo(
            "To see one of these in full, add --scenario FILE:LINE, or write a report with --out DIR.\n"
        )
    summary = [
        f"Engine:   {report.engine.name} {report.engine.version}",
        f"Rulebook: {report.rulebook} ({report.rulebook_title})",
        f"Binding:  {tally(report.counts)}",
        f"Advisory: {tally(report.advisory_counts)}",
        *([f"Failed clauses: {', '.join(report.failed_clauses)}"] if report.failed_clauses else []),
        *scope_notes(report),
    ]
    click.echo("\n".join(map(one_line, summary)))
    narrowed = " (narrowed run)" if report.scope.narrowed else ""
    click.secho(f"Verdict:  {report.verdict}{narrowed}", fg=_COLOURS[report.verdict], bold=True)


def _title(result: Result) -> str:
    label = result.status.upper() if result.binding else f"ADVISORY (reading {', '.join(result.readings)})"
    return one_line(f"{label} {', '.join(result.clauses)}: {heading(result)}")
