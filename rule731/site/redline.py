"""Marks the words that changed between two summaries."""

from collections.abc import Container
from difflib import SequenceMatcher

from markupsafe import Markup

from rule731.safe_text import printable

SHORTEST_KEPT_RUN = 3
"""A stray shared word or two inside a rewritten passage would only break it up."""


def redline(old: str, new: str, marks: Container[str] = ("del", "ins")) -> Markup:
    """Both texts in one. With only `del` among the marks it reads as the old, with only `ins` as the new."""
    before, after = printable(old).split(), printable(new).split()
    parts: list[Markup] = []
    old_from = new_from = 0
    for old_at, new_at, size in SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks():
        at_an_end = (old_at, new_at) == (0, 0) or (old_at + size, new_at + size) == (len(before), len(after))
        if size >= SHORTEST_KEPT_RUN or at_an_end:
            for tag, words in (("del", before[old_from:old_at]), ("ins", after[new_from:new_at])):
                if words and tag in marks:
                    parts.append(Markup("<{0}>{1}</{0}>").format(tag, " ".join(words)))
            parts += map(Markup.escape, after[new_at : new_at + size])
            old_from, new_from = old_at + size, new_at + size
    return Markup(" ").join(parts)
