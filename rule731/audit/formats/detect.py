"""Tells a log's format from its first lines."""

import re

from rule731.audit.formats.lobster import ROW
from rule731.audit.settings import Format

_LINES = 200


def format_of(start: bytes) -> Format | None:
    """The format that most of them are in."""
    lines = start[:1_000_000].splitlines()[:_LINES]
    votes: dict[Format, int] = {
        "jsonl": sum(line.lstrip().startswith(b"{") and b"8=FIX" not in line for line in lines),
        "lobster": sum(bool(ROW.fullmatch(line.replace(b'"', b""))) for line in lines),
        "fix": sum(bool(re.search(rb"8=FIXT?\.", line)) for line in lines),
    }
    best = max(votes, key=lambda name: votes[name])
    return best if votes[best] else "fix" if b"8=FIX" in start else None
