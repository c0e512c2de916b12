"""`rule731 diff`."""

from pathlib import Path

import click

from rule731.changes import as_json, as_markdown, as_terminal, compare
from rule731.changes.playback import find_model
from rule731.cli._model_option import model_option
from rule731.cli._options import suite_option
from rule731.suite.loader import load_suite

_FORMS = {"terminal": as_terminal.render, "markdown": as_markdown.render, "json": as_json.render}


@click.command("diff")
@click.argument("old")
@click.argument("new")
@click.option("--format", "form", type=click.Choice(list(_FORMS)), default="terminal", show_default=True)
@suite_option
@model_option
def command(old: str, new: str, form: str, suites: tuple[Path, ...], engine: str | None) -> None:
    """Show what changed from rulebook OLD to NEW, in text and in behaviour.

    The scenarios' orders are run under both, and those that end differently are shown side by side.
    """
    suite = load_suite(suites)
    rulebooks = suite.catalogue.rulebook(old), suite.catalogue.rulebook(new)
    click.echo(_FORMS[form](compare(suite, *rulebooks, model=find_model(engine))))
