"""`rule731 explain`."""

from collections.abc import Iterator
from pathlib import Path

import click

from rule731.changes.as_json import clause_json, document
from rule731.changes.history import Explanation, Stage, explain
from rule731.changes.layout import paragraph
from rule731.cli._options import rulebook_option, suite_option
from rule731.safe_text import one_line
from rule731.suite.catalogue import Clause
from rule731.suite.loader import load_suite


@click.command("explain")
@click.argument("citation", nargs=-1, required=True, metavar="CITATION")
@rulebook_option
@click.option("--format", "form", type=click.Choice(["terminal", "json"]), default="terminal")
@suite_option
def command(citation: tuple[str, ...], rulebook: str | None, form: str, suites: tuple[Path, ...]) -> None:
    """Explain a clause: its summary, source, history and scenarios.

    Put CITATION in quotes, as in "7.31(d)(3)(E)(i)".
    """
    explanation = explain(load_suite(suites), " ".join(citation), rulebook)
    click.echo(_json(explanation) if form == "json" else "\n".join(_lines(explanation)))


def _lines(it: Explanation) -> Iterator[str]:
    title = f": {it.clause.title} (id {it.clause.id})" if it.clause else ""
    yield paragraph(f"{it.citation} in {it.rulebook.id}{title}")
    if it.clause:
        yield from _facts(it.clause)
    sections = {
        "Parts": [paragraph(f"{part.citation}: {part.title}", "  ") for part in it.parts],
        "History": [line for stage in it.history for line in _stage(stage)],
        "The same number is another clause in": [
            paragraph(f"{book.id}: {other.title}", "  ") for book, other in it.elsewhere
        ],
        "Scenarios": [
            one_line(f"  {case.scenario.path}:{case.scenario.line}: {case.scenario.title}")
            + ("" if case.binding else f" (advisory: reading {', '.join(case.readings)})")
            for case in it.cases
        ],
    }
    for title, lines in sections.items():
        if lines:
            yield from ("", click.style(title, bold=True), *lines)


def _facts(clause: Clause) -> Iterator[str]:
    yield from ("", paragraph(clause.summary, "Summary: "))
    yield paragraph("; ".join(map(str, clause.sources)), "Source:  ")
    if clause.assumed:
        yield paragraph(
            "No filing states it for this rulebook, which is taken to match the source.", "Assumed: "
        )
    if clause.untestable:
        yield paragraph(clause.untestable, "No scenario can show it: ")
    if clause.book_only:
        yield paragraph(clause.book_only, "Seen only in the book: ")


def _stage(stage: Stage) -> Iterator[str]:
    filing = stage.rulebook.filing
    is_change = filing is not None and stage.change not in ("unchanged", "absent")
    sources = stage.clause.sources if stage.clause else ()
    # A clause may be known to differ after a filing that says nothing of it.
    is_source = stage.change != "changed" or filing in (s.filing for s in sources)
    by = f" by {filing.number}" if filing and is_change and is_source else ""
    words = [] if stage.change == "first" else [stage.change + by]
    if stage.clause:
        words.insert(0, stage.clause.citation)
    if stage.within:
        words.append(f"its content is part of {stage.within.citation}")
    yield paragraph(f"{stage.rulebook.id}: {', '.join(words)}", "  ")
    if stage.clause and stage.change in ("first", "added", "changed"):
        yield paragraph(stage.clause.summary, "      ")


def _json(it: Explanation) -> str:
    return document(
        rulebook=it.rulebook.id,
        citation=it.citation,
        id=it.clause and it.clause.id,
        title=it.clause and it.clause.title,
        clause=clause_json(it.clause),
        parts=[part.citation for part in it.parts],
        history=[
            {
                "rulebook": stage.rulebook.id,
                "change": stage.change,
                "clause": clause_json(stage.clause),
                "within": stage.within and stage.within.citation,
            }
            for stage in it.history
        ],
        same_number_elsewhere={book.id: other.id for book, other in it.elsewhere},
        scenarios=[
            {name: getattr(case.scenario, name) for name in ("id", "title", "path", "line")}
            | {"readings": case.readings}
            for case in it.cases
        ],
    )
