"""`rule731 identify`."""

from collections.abc import Iterator
from pathlib import Path

import click
from click.exceptions import Exit

from rule731.changes.as_json import document
from rule731.changes.identify import Identification, identify, obstacles
from rule731.changes.layout import paragraph, table
from rule731.cli._options import engine_options, suite_option
from rule731.cli.certify import depth_options
from rule731.engines.choice import EngineChoice
from rule731.judging.verdict import ClauseResult, Depth, Report
from rule731.reports.terminal import with_progress
from rule731.reports.wording import counted, tally
from rule731.safe_text import clipped, one_line
from rule731.suite.loader import load_suite


@click.command("identify")
@engine_options
@depth_options
@click.option("--format", "form", type=click.Choice(["terminal", "json"]), default="terminal")
@suite_option
def command(engine: EngineChoice, depth: Depth, seed: int, form: str, suites: tuple[Path, ...]) -> None:
    """Find the rulebooks that an engine conforms to, and what keeps it from the nearest other one.

    Exit 0: it conforms to at least one. 1: it fails them all. 2: bad usage, or the engine never started.
    3: at best it is incomplete.
    """
    found = identify(engine, load_suite(suites), with_progress, depth, seed)
    click.echo(_json(found) if form == "json" else "\n".join(_lines(found)))
    raise Exit(found.exit_code)


def _lines(found: Identification) -> Iterator[str]:
    first = found.reports[0]
    yield clipped(f"Engine: {first.engine.name} {first.engine.version}", 200)
    if first.scope.black_box:
        yield "It does not show its book, so it was judged on executions alone."
    rows = ((report.rulebook, report.verdict, report.depth, tally(report.counts)) for report in found.reports)
    yield from ("", table(("rulebook", "verdict", "depth", "binding scenarios"), rows, whole=[0, 1, 2]), "")
    if found.nearest:
        yield from _nearest(found.nearest, "Nearest other" if found.conforms_to else "Nearest")
    for names in found.twins:
        yield paragraph(
            f"{' and '.join(names)} have the same provisions, so one behaviour satisfies them alike."
        )
    verdict = f"Conforms to: {', '.join(found.conforms_to) or 'none'}"
    yield click.style(verdict, fg="green" if found.conforms_to else "red", bold=True)


def _nearest(report: Report, label: str) -> Iterator[str]:
    yield f"{label}: {report.rulebook}. These clauses keep the engine from it:"
    for clause in obstacles(report):
        yield paragraph(f"{clause.citation}: {clause.title} ({_why(clause)})", "  ")
    if report.scope.unsupported_features:
        yield paragraph(", ".join(report.scope.unsupported_features), "It lacks: ")
    errors = (r.failure for r in report.failures if r.status == "error" and r.failure)
    if error := next(errors, None):
        yield paragraph(clipped(error.message, 300), "Its first error: ")
    yield from (one_line(f"For the details: {report.command}"), "")


def _why(clause: ClauseResult) -> str:
    counts = clause.binding
    numbers = {
        f"{counts.failed} failed": counts.failed,
        counted(counts.errors, "error"): counts.errors,
        f"{counts.unsupported} unsupported": counts.unsupported,
    }
    return ", ".join(text for text, number in numbers.items() if number) or "in generated flow"


def _json(found: Identification) -> str:
    engine = found.reports[0].engine
    return document(
        engine={"name": engine.name, "version": engine.version},
        seed=found.reports[0].seed,
        black_box=found.reports[0].scope.black_box,
        conforms_to=found.conforms_to,
        nearest=found.nearest and found.nearest.rulebook,
        rulebooks=[
            {
                "rulebook": report.rulebook,
                "verdict": report.verdict,
                "depth": report.depth,
                "causes": [cause.clause for cause in report.causes],
                "counts": report.counts,
                "failed_clauses": report.failed_clauses,
                "incomplete_clauses": [c.citation for c in obstacles(report) if c.status == "incomplete"],
                "unsupported_features": report.scope.unsupported_features,
            }
            for report in found.reports
        ],
    )
