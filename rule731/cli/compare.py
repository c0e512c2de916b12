"""`rule731 compare`."""

import json
from pathlib import Path

import click
import msgspec
from click.exceptions import Exit

from rule731.reports.archive.two_runs import as_text, compare
from rule731.reports.stored import read_report
from rule731.reports.terminal import say
from rule731.suite.loader import load_suite


@click.command("compare")
@click.argument("old_path", metavar="OLD.json", type=click.Path(path_type=Path))
@click.argument("new_path", metavar="NEW.json", type=click.Path(path_type=Path))
@click.option("--format", "form", type=click.Choice(["text", "json"]), default="text", show_default=True)
def command(old_path: Path, new_path: Path, form: str) -> None:
    """Show what newly fails and newly passes between two reports.

    Exit 1 if a binding scenario newly fails, or used to pass and now cannot run. Otherwise exit 0, or 2 if a
    report cannot be read.
    """
    (old, _), (new, _) = read_report(old_path), read_report(new_path)
    comparison = compare(old, new, None if old.suite.digest == new.suite.digest else load_suite())
    say(
        json.dumps(msgspec.to_builtins(comparison), indent=1)
        if form == "json"
        else as_text(old, new, comparison)
    )
    raise Exit(1 if comparison.regressed else 0)
