"""The answers for a terminal, one action at a time."""

from collections.abc import Iterator, Sequence

import click

from rule731.changes.layout import paragraph, table
from rule731.safe_text import one_line
from rule731.suite.phrasing import book_table, dollars, table_lines
from rule731.what_if.answers import Answer, Turn, label

_TOPICS = ("Happens", "Clauses", "Book", "Readings")


def heading(turn: Turn) -> str:
    """The rulebooks under which the answers are given."""
    books = (answer.rulebook for answer in turn.answers)
    return "\n".join(paragraph(f"{b.id}{', a draft' * b.draft} ({b.title})", "Under ") for b in books)


def render(turns: Sequence[Turn]) -> str:
    """The last of the turns. A reading is spelled out the first time that it comes up."""
    *earlier, turn = turns
    mark = "  [the rulebooks differ]" * turn.differs
    lines = [click.style(one_line(f"{len(turns)}. {turn.action}{mark}"), bold=True)]
    if len(turn.answers) == 1:
        lines += _alone(turn.answers[0])
    else:
        columns = [["\n".join(part) for part in _parts(answer, narrow=True)] for answer in turn.answers]
        header = ("", *(answer.rulebook.id for answer in turn.answers))
        lines.append(table(header, zip(_TOPICS, *columns, strict=True), whole=[0]))
    told = {one.id for before in earlier for a in before.answers for one in (*a.readings, *a.book_readings)}
    new = {one.id: one for a in turn.answers for one in (*a.readings, *a.book_readings) if one.id not in told}
    lines += (
        paragraph(f"{one.question} Taken here: {one.answer}", f"   Reading {one.id}: ")
        for one in new.values()
    )
    return "\n".join(lines)


def _alone(answer: Answer) -> Iterator[str]:
    for topic, part in zip(_TOPICS, _parts(answer, narrow=False), strict=True):
        for index, line in enumerate(part):
            lead = f"   {'' if index else topic + ':':<10}"
            yield lead + one_line(line) if line.startswith("|") else paragraph(line, lead)


def _parts(answer: Answer, *, narrow: bool) -> list[Sequence[str]]:
    """The lines under each topic. Half a screen has no room for the book as a table."""
    cells = book_table(answer.snapshot.rows)
    rows = ["Order {}: {} {}, working {}, display {}, priority {}".format(*row) for row in cells[1:]]
    book = (rows if narrow else table_lines(cells)) or ["empty"]
    if answer.snapshot.pbb or answer.snapshot.pbo:
        bid, offer = (
            dollars(price) if price else "none" for price in (answer.snapshot.pbb, answer.snapshot.pbo)
        )
        book.append(f"PBBO {bid} x {offer}")
    return [answer.happens, list(map(label, answer.clauses)) or ["none"], book, [answer.footing]]
