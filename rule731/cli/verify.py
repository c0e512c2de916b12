"""`rule731 verify`."""

from pathlib import Path

import click
from click.exceptions import Exit

from rule731.cli._options import suite_option
from rule731.reports import terminal
from rule731.reports.archive.verify import verify
from rule731.reports.stored import read_report
from rule731.suite.loader import load_suite


@click.command("verify")
@click.argument("path", metavar="REPORT.json", type=click.Path(path_type=Path))
@suite_option
def command(path: Path, suites: tuple[Path, ...]) -> None:
    """Judge a report's recorded replies again, without the engine.

    Exit 0: the report is true to its evidence, whatever its verdict. 1: it is not, or another suite made it.
    2: it cannot be read. Replies can be forged, so to know more than this, rerun the report's command.
    """
    report, document = read_report(path)
    findings = verify(report, document, load_suite(suites))
    terminal.show_verification(report, findings)
    raise Exit(1 if findings else 0)
