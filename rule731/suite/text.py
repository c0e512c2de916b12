"""Reads a file that a person typed, whatever editor saved it."""

import codecs
import re
from pathlib import Path

from rule731.errors import FileError, Problem

MAX_FILE_BYTES = 1_000_000

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_PLAIN_FORMS = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u2018\u2019", "'")
    | dict.fromkeys("\u201c\u201d", '"')
    | dict.fromkeys("\u200b\ufeff\u00ad", "")
    | {"\u00d7": "x"}
)


def plain(text: str) -> str:
    """The text with a word processor's spaces, dashes and quotes turned back into the keyboard's."""
    return text.translate(_PLAIN_FORMS)


def read_text(path: Path, name: str) -> str:
    """The file's text, with plain punctuation and line ends. `name` is how messages refer to it."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise FileError(Problem(name, 1, f"cannot be read: {error.strerror}")) from None
    if len(data) > MAX_FILE_BYTES:
        raise FileError(Problem(name, 1, f"is larger than the limit of {MAX_FILE_BYTES:,} bytes"))
    text = _decode(data, name).replace("\r\n", "\n").replace("\r", "\n")
    if control := re.search(r"[\x00-\x08\x0b-\x1f]", text):
        line = text.count("\n", 0, control.start()) + 1
        message = f"has the control character U+{ord(control[0]):04X}; save it as plain UTF-8 text"
        raise FileError(Problem(name, line, message))
    return plain(text)


def _decode(data: bytes, name: str) -> str:
    marked = [encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)]
    if not marked and b"\0" in data[:2]:
        marked = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    line = 1
    for encoding in marked[:1] or ["utf-8", "cp1252"]:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            line = data.count(b"\n", 0, error.start) + 1
    raise FileError(Problem(name, line, "is not UTF-8, UTF-16 or Windows-1252 text"))
