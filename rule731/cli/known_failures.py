"""`rule731 known-failures`."""

from pathlib import Path

import click

from rule731.judging.known_failures import first_list
from rule731.reports.stored import read_report
from rule731.reports.terminal import say


@click.command("known-failures")
@click.argument("path", metavar="REPORT.json", type=click.Path(path_type=Path))
def command(path: Path) -> None:
    """Print a report's failures as a list for `certify --known-failures`."""
    report, _ = read_report(path)
    say(first_list(report).rstrip())
