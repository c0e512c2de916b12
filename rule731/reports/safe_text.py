"""Keeps other people's text as text."""

import re

# Control characters, marks that reorder a line, lone surrogates, and what XML forbids.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with each character that could act on a terminal or break a file written as its escape."""
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def one_line(text: str) -> str:
    """Printable text that cannot start a line of its own."""
    return printable(text).replace("\n", "\\n").replace("\t", " ")
