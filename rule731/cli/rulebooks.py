"""`rule731 rulebooks`."""

from pathlib import Path

import click

from rule731.changes.as_json import document
from rule731.changes.layout import paragraph
from rule731.cli._options import suite_option
from rule731.suite.catalogue import Rulebook
from rule731.suite.folder import ready_draft_folders
from rule731.suite.loader import load_suite


@click.command("rulebooks")
@click.option("--format", "form", type=click.Choice(["terminal", "json"]), default="terminal")
@suite_option
def command(form: str, suites: tuple[Path, ...]) -> None:
    """List the versions of the rule, with filing dates and announced go-live quarters."""
    catalogue = load_suite(suites).catalogue
    rulebooks = catalogue.oldest_first()
    if form == "json":
        click.echo(document(default=catalogue.default, rulebooks=list(map(_json, rulebooks))))
    else:
        click.echo("\n\n".join(_text(book, book.id == catalogue.default) for book in rulebooks))
        for name in ready_draft_folders().keys() - catalogue.rulebooks.keys():
            click.echo(f"\nAlso shipped, as a draft: --suite {name} --rulebook {name}")


def _text(rulebook: Rulebook, is_default: bool) -> str:
    marks = " (default)" * is_default + " (draft)" * rulebook.draft
    lines = [click.style(rulebook.id, bold=True) + marks, paragraph(rulebook.title, "  ")]
    facts: dict[str, object] = {"amends": rulebook.amends}
    if filing := rulebook.filing:
        release = f", Release {filing.release}" if filing.release else ""
        facts |= {"filing": filing.number + release, "filed": filing.filed, "go-live": filing.go_live}
    lines += [paragraph(str(value), f"  {name + ':':<9}") for name, value in facts.items() if value]
    return "\n".join(lines)


def _json(rulebook: Rulebook) -> dict[str, object]:
    fields = ("id", "title", "exchange", "amends", "filing", "draft")
    return {name: getattr(rulebook, name) for name in fields} | {"provisions": sorted(rulebook.provisions)}
