"""Finds the FIX messages in a log's text, whatever stands around them and however its lines break."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from rule731.audit.splitting.source import Block
from rule731.engines.fix.tags import Fields

MAX_MESSAGE_BYTES = 65_536
SOH = b"\x01"

_DELIMITER = rb"\x01|\^A|<SOH>|\\x01|\\u0001|\\001|\xe2\x90\x81|\xe2\x98\xba| ?\| ?|[;^~]"
_HEAD = re.compile(rb"8=FIXT?\.\d\.\d(" + _DELIMITER + rb")")
_ANY_TRAILER = re.compile(rb"(?:" + _DELIMITER + rb")10=\d{3}(?!\d)")
_UNFINISHED_HEAD = re.compile(rb"8(=(F(I(X(T?(\.(\d(\.\d?)?)?)?))?)?)?)?$")
_FIELD = re.compile(r"\x01([0-9]{1,9})=([^\x01]*)")
_TRAILER_BYTES = len(b"10=000\x01")


@dataclass(slots=True)
class Framed:
    """A message with SOH between its fields, or the remains of one."""

    line: int
    text: bytes = b""
    damage: str | None = None

    @property
    def adds_up(self) -> bool:
        """Whether its CheckSum (10) is right."""
        return sum(self.text[:-_TRAILER_BYTES]) % 256 == int(self.text[-4:-1])


def fields_of(text: bytes) -> Fields:
    """Where a repeating group repeats a tag, the first counts."""
    return {int(tag): value for tag, value in reversed(_FIELD.findall(text.decode(errors="replace")))}


class Framer:
    """Keeps what is left of a message from one line to the next."""

    def __init__(self) -> None:
        self.other_lines = 0
        """Those with text, but with no part of a message."""
        self._held, self._held_line = b"", 0

    def messages(self, block: Block) -> Iterator[Framed]:
        """Those that end in this block."""
        for line, text in enumerate(block.data.split(b"\n"), block.first_line):
            if text := text.rstrip(b"\r"):
                yield from self._in_line(line, text)

    def last(self) -> Iterator[Framed]:
        """What the end of the file leaves unfinished."""
        if self._held.startswith(b"8=F"):
            yield Framed(self._held_line, damage="the file is cut short in this message")

    def _in_line(self, line: int, new: bytes) -> Iterator[Framed]:
        text, carried, at, any_found = self._held + new, len(self._held), 0, False
        began, self._held = self._held_line, b""
        while head := _HEAD.search(text, at):
            if _ANY_TRAILER.search(text, at, head.start()):
                yield Framed(line, damage="a message lacks its beginning, 8=FIX")
            start, delimiter, any_found = head.start(), head[1], True
            first_line = began if start < carried else line
            following = _HEAD.search(text, head.end())
            stop = following.start() if following else len(text)
            trailer = text.find(delimiter + b"10=", head.end(), stop)
            at = trailer + len(delimiter) + len(b"10=000")
            if trailer >= 0 and at <= stop and text[at - 3 : at].isdigit():
                yield Framed(first_line, _with_soh(text[start:at], delimiter) + SOH)
            elif following or len(text) - start > MAX_MESSAGE_BYTES:
                yield Framed(first_line, damage="a message lacks its end, CheckSum (10)")
                at = stop
            else:
                self._held, self._held_line = text[start:], first_line
                return
        if _ANY_TRAILER.search(text, at):
            yield Framed(line, damage="a message lacks its beginning, 8=FIX")
        elif unfinished := _UNFINISHED_HEAD.search(text, max(at, len(text) - len(b"8=FIXT.1.1"))):
            self._held = unfinished[0]
            self._held_line = began if unfinished.start() < carried else line
        if not any_found and not self._held.startswith(b"8=") and new.strip():
            self.other_lines += 1


def _with_soh(text: bytes, delimiter: bytes) -> bytes:
    """A pipe may also stand inside a field's text."""
    return text if delimiter == SOH else re.sub(re.escape(delimiter) + rb"(?=\d+=)", SOH, text)
