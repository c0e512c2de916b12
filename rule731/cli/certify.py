"""`rule731 certify`."""

import sys
from pathlib import Path

import click

from rule731.certify import Certification, certify
from rule731.cli._options import engine_options, rulebook_option, suite_option
from rule731.engines.choice import EngineChoice
from rule731.report import EXIT_CODES
from rule731.reports import terminal
from rule731.reports.files import write_report


@click.command("certify")
@engine_options
@rulebook_option
@click.option(
    "--clause", "clauses", metavar="CITATION", multiple=True, help="Only this clause and its parts."
)
@click.option(
    "--scenario", "scenarios", metavar="ID", multiple=True, help="Only this scenario, or FILE:LINE."
)
@suite_option
@click.option("--out", metavar="DIR", type=click.Path(path_type=Path), help="Write the report files here.")
def command(
    engine: EngineChoice,
    rulebook: str | None,
    clauses: tuple[str, ...],
    scenarios: tuple[str, ...],
    suites: tuple[Path, ...],
    out: Path | None,
) -> None:
    """Run the scenarios against an engine and give a verdict.

    With no engine option, the reference engine is certified. Exit 0: conformant. 1: nonconformant. 2: bad
    usage, or the engine never started. 3: incomplete, because the engine lacks features.
    """
    report = certify(
        Certification(engine, rulebook, clauses, scenarios, suites), progress=terminal.with_progress
    )
    terminal.show(report)
    if out:
        write_report(report, out)
        click.echo(f"Report:   {out / 'report.html'}")
    sys.exit(EXIT_CODES[report.verdict])
