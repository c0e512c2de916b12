"""`rule731 certify`."""

from contextlib import nullcontext
from pathlib import Path
from typing import get_args

import click
from click.exceptions import Exit

from rule731.certify import Certification, certify
from rule731.cli._options import GivenPath, engine_options, rulebook_option, suite_option
from rule731.engines.choice import EngineChoice
from rule731.errors import UsageError
from rule731.judging.verdict import Depth, exit_code
from rule731.reports import terminal
from rule731.reports.files import report_folder, write_report
from rule731.safe_text import one_line
from rule731.suite.loader import load_suite


@click.command("certify")
@engine_options
@rulebook_option
@click.option(
    "--clause", "clauses", metavar="CITATION", multiple=True, help="Only this clause and its parts."
)
@click.option(
    "--scenario", "scenarios", metavar="ID", multiple=True, help="Only this scenario, or FILE:LINE."
)
@click.option(
    "--depth",
    type=click.Choice(get_args(Depth)),
    default="standard",
    show_default=True,
    help="written: the scenarios alone. standard: variations and generated flow too. deep: ten times more.",
)
@suite_option
@click.option(
    "--known-failures",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Failures that do not break the build. `rule731 known-failures` writes the first list.",
)
@click.option(
    "--out",
    metavar="DIR",
    type=GivenPath(),
    help="Write the report files here, in place of any earlier ones.",
)
def command(
    engine: EngineChoice,
    rulebook: str | None,
    clauses: tuple[str, ...],
    scenarios: tuple[str, ...],
    depth: Depth,
    suites: tuple[Path, ...],
    known_failures: Path | None,
    out: Path | None,
) -> None:
    """Run the scenarios against an engine and give a verdict.

    With no engine option, the reference engine is certified. Exit 0: conformant. 1: nonconformant. 2: bad
    usage, or the engine never started. 3: incomplete, because the engine lacks features.
    """
    job = Certification(engine, rulebook, clauses, scenarios, suites, known_failures, depth)
    # Fixed now, since a Python adapter may change the working directory.
    folder = out and out.absolute()
    with report_folder(folder) if folder else nullcontext():
        suite = load_suite(suites)
        report = certify(job, suite, terminal.with_progress)
        try:
            if folder:
                write_report(report, folder, suite)
        except UsageError:
            terminal.show(report)
            raise
        terminal.show(report)
        terminal.explain_exit_code(report)
        if out:
            terminal.say(one_line(f"Report:   {out / 'report.html'}"))
    raise Exit(exit_code(report))
