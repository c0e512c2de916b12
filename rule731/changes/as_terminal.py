"""A comparison for a terminal."""

from collections.abc import Iterator

import click

from rule731.changes import BehaviourDifference, ClauseChange, Comparison, wording
from rule731.changes.layout import paragraph, table
from rule731.safe_text import one_line


def render(comparison: Comparison) -> str:
    """The clauses, then each difference of behaviour, then the totals."""
    old, new = comparison.old, comparison.new
    parts = [
        paragraph(f"{old.id} ({old.title})", "Old: ") + "\n" + paragraph(f"{new.id} ({new.title})", "New: "),
        *("\n".join(_clause(change)) for change in comparison.clauses),
        *("\n".join(_difference(one, comparison)) for one in comparison.differences),
        f"Clauses:   {wording.clause_tally(comparison)}\nBehaviour: {wording.behaviour_tally(comparison)}",
    ]
    return "\n\n".join(parts)


def _clause(change: ClauseChange) -> Iterator[str]:
    yield _heading(f"{change.kind.upper()} {wording.citations(change)}: {change.clause.title}")
    for lead, clause in (("  old: ", change.old), ("  new: ", change.new)):
        if clause and change.kind != "renumbered":
            yield paragraph(clause.summary, lead)
    if note := wording.move_note(change):
        yield paragraph(note, "  ")


def _difference(difference: BehaviourDifference, comparison: Comparison) -> Iterator[str]:
    scenario = difference.scenario
    yield _heading(f"BEHAVIOUR {scenario.path}:{scenario.line}: {scenario.title}")
    yield paragraph(f"{wording.causes(difference)} {wording.caveat(difference) or ''}", "  ")
    rows = (
        ("*" if row.differs else "", row.request, "\n".join(row.old), "\n".join(row.new))
        for row in wording.rows(difference)
    )
    yield table((" ", "request (* differs)", comparison.old.id, comparison.new.id), rows, whole=[0])


def _heading(text: str) -> str:
    return click.style(one_line(text), bold=True)
