"""The result in a screenful."""

import textwrap
from collections.abc import Iterator

from rule731.audit.outputs.wording import finding_sentence, headline, in_common
from rule731.audit.result import Audit
from rule731.reports.wording import counted
from rule731.safe_text import clipped, one_line

_MOST_CAUSES = 10
_MOST_DAMAGED = 20
_WIDTH = 110


def summary(audit: Audit) -> Iterator[str]:
    """Its lines."""
    yield f"{headline(audit)}, in {counted(len(audit.symbols), 'symbol')}."
    yield finding_sentence(audit)
    for cause in audit.causes[:_MOST_CAUSES]:
        first = cause.example
        yield ""
        yield f"{first.kind.upper()} {first.clause} ({first.rulebook}), {counted(cause.findings, 'time')}"
        yield one_line(f"  {first.file}:{first.line}: {first.symbol}: {first.message}")
        yield from _wrapped(first.doubt) if first.doubt else ()
    if more := audit.causes[_MOST_CAUSES:]:
        yield f"\n{counted(len(more), 'more cause')}; --out writes them all."
    if audit.in_common:
        yield ""
        yield from textwrap.wrap(one_line(in_common(audit)), _WIDTH, break_on_hyphens=False)
    if audit.not_checkable:
        yield "\nNot checked in full:"
        yield from (f"{count:>11,}  {reason}" for reason, count in audit.not_checkable.items())
    yield "\nLeft out:"
    notes = (f"{clipped(each.file, 200)}: {note}" for each in audit.inputs for note in each.notes)
    for sentence in (*audit.left_out, *notes):
        yield from _wrapped(sentence, "- ")


def damage(audit: Audit) -> Iterator[str]:
    """For standard error."""
    for each in audit.damaged_lines[:_MOST_DAMAGED]:
        yield one_line(f"error: {each.file}:{each.line}: {each.message}")
    if more := audit.damaged_lines[_MOST_DAMAGED:]:
        yield f"error: and {counted(len(more), 'more damaged line')}; --out lists them all in audit.json"


def _wrapped(text: str, bullet: str = "") -> list[str]:
    indent = " " * (2 + len(bullet))
    return textwrap.wrap(
        one_line(text), _WIDTH, initial_indent=f"  {bullet}", subsequent_indent=indent, break_on_hyphens=False
    )
