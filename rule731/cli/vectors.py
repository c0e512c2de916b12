"""`rule731 vectors`."""

from pathlib import Path

import click

from rule731.cli._options import rulebook_option, suite_option
from rule731.engines import vectors
from rule731.safe_text import one_line
from rule731.suite.loader import load_suite


@click.command("vectors")
@rulebook_option
@suite_option
@click.option("--out", metavar="FILE", type=click.Path(path_type=Path), help="[default: standard output]")
def command(rulebook: str | None, suites: tuple[Path, ...], out: Path | None) -> None:
    """Export the scenarios as JSON: each request with its right reply."""
    suite = load_suite(suites)
    content = vectors.export(suite, suite.catalogue.rulebook(rulebook))
    if out is None:
        click.echo(content, nl=False)
    else:
        vectors.save(content, out)
        click.echo(one_line(f"Wrote {out}."))
