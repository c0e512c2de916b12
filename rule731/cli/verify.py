"""`rule731 verify`."""

from pathlib import Path

import click
from click.exceptions import Exit

from rule731.cli._options import suite_option
from rule731.reports import terminal
from rule731.reports.archive.verify import examine
from rule731.reports.stored import read_report
from rule731.suite.folder import ready_draft_folders
from rule731.suite.loader import load_suite


@click.command("verify")
@click.argument("path", metavar="REPORT.json", type=click.Path(path_type=Path))
@suite_option
def command(path: Path, suites: tuple[Path, ...]) -> None:
    """Judge a report's recorded replies again, without the engine. It may be from any earlier release.

    Exit 0: it and the files beside it are true to the evidence, whatever the verdict. 1: they are not.
    2: it cannot be read. Replies can be forged, so to know more than this, rerun the report's command.
    """
    report, document = read_report(path)
    ready = ready_draft_folders()
    suite = load_suite(suites or [ready[name] for name in report.scope.added_suites if name in ready])
    # A renamed copy may lie among the files of a later run.
    folder = path.parent if path.name == "report.json" else None
    found = examine(report, document, suite, folder)
    if folder is None:
        found.notes.append("Not checked: the files beside it, since it is not called report.json.")
    terminal.show_verification(report, found.findings, found.notes)
    raise Exit(1 if found.findings else 0)
