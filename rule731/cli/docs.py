"""`rule731 docs`."""

from pathlib import Path

import click

from rule731.cli._options import suite_option
from rule731.reports.safe_text import one_line
from rule731.site import Site, write_site
from rule731.suite.loader import load_suite


@click.command("docs")
@click.option(
    "--out",
    metavar="DIR",
    required=True,
    type=click.Path(path_type=Path, file_okay=False),
    help="Write the site here.",
)
@suite_option
def command(out: Path, suites: tuple[Path, ...]) -> None:
    """Write the rule and its scenarios as a site that works offline.

    Open DIR/index.html in a browser. Files of your own in DIR are left alone.
    """
    site = Site(load_suite(suites))
    write_site(site.files(), out)
    for story in site.stories:
        if story.troubled_in:
            place, rulebooks = f"{story.scenario.path}:{story.scenario.line}", sorted(story.troubled_in)
            warning = f"{place}: the reference engine does not pass this scenario in {', '.join(rulebooks)}"
            click.echo(one_line(f"warning: {warning}; its page says so"), err=True)
    click.echo(f"{len(site.rulebooks)} rulebooks and {len(site.stories)} scenarios.")
    click.echo(one_line(f"Site: {out / 'index.html'}"))
