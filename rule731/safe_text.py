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


def clipped(text: str, most: int) -> str:
    """One printable line of at most `most` characters."""
    line = one_line(text[: most + 1])
    return line if len(line) <= most else f"{line[: most - 3]}..."


def markdown_text(text: str) -> str:
    """One line that Markdown shows as it stands, in a table cell too, if something precedes it."""
    return re.sub(r"[\\`*_\[\]<>|~&#$@]|:(?=\S)|(?<=www)\.", r"\\\g<0>", one_line(text))


def markdown_code(text: str) -> str:
    """A code span, in which a CI page also leaves addresses and @names alone. Not for a table cell."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {one_line(text)} {fence}"


def spreadsheet_text(text: str) -> str:
    """A CSV cell that no spreadsheet takes for a formula."""
    line = one_line(text)
    return f"'{line}" if line.lstrip().startswith(("=", "+", "-", "@")) else line
