"""Reads a file that a person typed, whatever editor saved it."""

import codecs
import re
import unicodedata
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
_SPACES_AND_DASHES = (
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
    | {"\u00d7": "x"}
)
_QUOTES = dict.fromkeys("\u2018\u2019", "'") | dict.fromkeys("\u201c\u201d", '"')
_PLAIN_FORMS = str.maketrans(_SPACES_AND_DASHES | _QUOTES)
_PLAIN_BUT_FOR_QUOTES = str.maketrans(_SPACES_AND_DASHES)
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# UTF-8's punctuation and accents, or a run of high bytes such as Cyrillic and Asian code pages have.
_NOT_WINDOWS_1252 = re.compile(b"\xe2\x80[\x80-\xbf]|[\xc2\xc3][\xa0-\xbf]|[\xa1-\xff]{4}")


def plain(text: str) -> str:
    """The text with a word processor's spaces, dashes and quotes turned back into the keyboard's."""
    return text if text.isascii() else text.translate(_PLAIN_FORMS)


def read_text(path: Path, name: str, *, keep_quotes: bool = False, limit: int = MAX_FILE_BYTES) -> str:
    """The file's text, with plain punctuation and line ends. `name` is how messages refer to it.

    `keep_quotes` leaves curly quotes alone, for a format in which straight ones are syntax.
    """
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise FileError(Problem(name, 1, f"cannot be read: {error.strerror}")) from None
    if len(data) > limit:
        raise FileError(Problem(name, 1, f"is larger than the limit of {limit:,} bytes"))
    # Some Windows tools end a file with Ctrl-Z.
    text = _plain_line_ends(_decode(data, name)).removesuffix("\x1a")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        message = f"has the control character U+{ord(control[0]):04X}; save it as plain UTF-8 text"
        raise FileError(Problem(name, line, message))
    text = unicodedata.normalize("NFC", text)
    return text.translate(_PLAIN_BUT_FOR_QUOTES) if keep_quotes else plain(text)


def _plain_line_ends(text: str) -> str:
    return re.sub("\r\r\n|\r\n|[\r\u2028\u2029]", "\n", text)


def _decode(data: bytes, name: str) -> str:
    encodings = [encoding for mark, encoding in _BYTE_ORDER_MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    if not encodings:
        # Almost any bytes would pass for Windows-1252, and be garbled.
        encodings = ["utf-8"] if _NOT_WINDOWS_1252.search(data) else ["utf-8", "cp1252"]
    line = 1
    for encoding in encodings:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as error:
            line = _plain_line_ends(error.object[: error.start].decode(encoding, "replace")).count("\n") + 1
    raise FileError(Problem(name, line, "is not wholly UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8"))
