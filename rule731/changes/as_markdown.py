"""A comparison for a pull request."""

from collections.abc import Iterable, Iterator

from rule731.changes import BehaviourDifference, ClauseChange, Comparison, wording
from rule731.safe_text import markdown_code, markdown_text


def render(comparison: Comparison) -> str:
    """GitHub's Markdown: a table of clauses, then a table for each difference of behaviour."""
    old, new = markdown_text(comparison.old.id), markdown_text(comparison.new.id)
    lines = [f"# Rule 7.31: {old} to {new}", "", "## Clauses", "", f"{wording.clause_tally(comparison)}."]
    if comparison.clauses:
        lines += ["", *_table(("change", "clause", old, new), map(_clause, comparison.clauses))]
    lines += ["", "## Behaviour", "", f"{wording.behaviour_tally(comparison)}."]
    for number, difference in enumerate(comparison.differences, 1):
        lines += ["", f"### {number}. {markdown_text(difference.scenario.title)}", ""]
        lines += [_about(difference), "", *_table(("request", old, new), _moves(difference))]
    return "\n".join(lines)


def _clause(change: ClauseChange) -> list[str]:
    name = markdown_text(f"{wording.citations(change)}: {change.clause.title}")
    if change.kind == "renumbered":
        return [change.kind, name, markdown_text(change.clause.summary), "the same"]
    absent = wording.move_note(change) or "none"
    texts = (clause.summary if clause else absent for clause in (change.old, change.new))
    return [change.kind, name, *map(markdown_text, texts)]


def _about(difference: BehaviourDifference) -> str:
    place = markdown_code(f"{difference.scenario.path}:{difference.scenario.line}")
    notes = " ".join(filter(None, (wording.causes(difference), wording.caveat(difference))))
    return f"{markdown_text(notes)} From {place}."


def _moves(difference: BehaviourDifference) -> Iterator[list[str]]:
    for row in wording.rows(difference):
        mark = "**" if row.differs else ""
        cells = ("<br>".join(map(markdown_text, lines)) for lines in (row.old, row.new))
        yield [markdown_text(row.request), *(f"{mark}{cell}{mark}" for cell in cells)]


def _table(header: tuple[str, ...], rows: Iterable[list[str]]) -> list[str]:
    return [f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *rows)]
