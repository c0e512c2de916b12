"""`rule731 docs`."""

from pathlib import Path

import click

from rule731.changes.playback import find_model
from rule731.cli._model_option import model_option
from rule731.cli._options import GivenPath, suite_option, writable_folder
from rule731.safe_text import one_line
from rule731.site import Site, write_site
from rule731.suite.loader import load_suite


@click.command("docs")
@click.option(
    "--out",
    metavar="DIR",
    required=True,
    type=GivenPath(),
    help="Write the site here.",
)
@suite_option
@model_option
def command(out: Path, suites: tuple[Path, ...], engine: str | None) -> None:
    """Write the rule and its scenarios as a site that works offline.

    Open DIR/index.html in a browser. Files of your own in DIR are left alone.
    """
    folder = writable_folder(out)
    site = Site(load_suite(suites), find_model(engine))
    write_site(site.files(), folder)
    for warning in site.warnings():
        click.echo(one_line(f"warning: {warning}"), err=True)
    click.echo(f"{len(site.rulebooks)} rulebooks and {len(site.stories)} scenarios.")
    click.echo(one_line(f"Site: {out / 'index.html'}"))
