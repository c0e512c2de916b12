"""One input as blocks of whole lines, whether it is a file or standard input, gzipped or not."""

import codecs
import gzip
import hashlib
import io
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO

from rule731.audit.limits import MAX_DAMAGED_LINES, MAX_LINE_BYTES
from rule731.errors import FileError, Problem, UsageError

STANDARD_INPUT = "-"
_BLOCK_BYTES = 8_000_000
_PIECE_BYTES = 1_000_000
_WIDE_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_PACKING = {b"PK\x03\x04": "zip", b"\x28\xb5\x2f\xfd": "zstd", b"\xfd7zX": "xz", b"BZh9": "bzip2"}


@dataclass(frozen=True)
class Block:
    """Whole lines, each but perhaps the file's last with its line feed."""

    first_line: int
    data: bytes


class _Digested(io.RawIOBase):
    """Takes the digest of the bytes as they go by, since standard input cannot be read twice."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self.digest, self.size = file, hashlib.sha256(), 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count: int = self._file.readinto(buffer)  # type: ignore[attr-defined]
        self.digest.update(memoryview(buffer)[:count])
        self.size += count
        return count


@dataclass
class Source:
    """An input, and what reading it has shown so far."""

    index: int
    name: str
    damage: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    cut_short: bool = False
    _raw: _Digested | None = None

    @property
    def size(self) -> int:
        """The bytes read, as they are stored."""
        return self._raw.size if self._raw else 0

    @property
    def digest(self) -> str:
        """Of the bytes as they are stored."""
        assert self._raw
        return f"sha256:{self._raw.digest.hexdigest()}"

    def damaged(self, line: int, message: str) -> None:
        """Notes a line that cannot be read."""
        self.damage.append(Problem(self.name, line, message))
        if len(self.damage) > MAX_DAMAGED_LINES:
            raise too_damaged(self.damage[0])

    def blocks(self) -> Iterator[Block]:
        """All of it, in UTF-8. A packed file that breaks off gives what came before the break."""
        line, held, size, unended = 1, [], 0, 0
        for piece in _with_line_feeds(_in_utf8(self._pieces())):
            held.append(piece)
            size += len(piece)
            first_end, last_end = piece.find(b"\n"), piece.rfind(b"\n")
            if unended + (first_end if first_end >= 0 else len(piece)) > MAX_LINE_BYTES:
                line += sum(earlier.count(b"\n") for earlier in held[:-1])
                message = f"the line is longer than the limit of {MAX_LINE_BYTES:,} bytes"
                raise FileError(Problem(self.name, line, message))
            unended = len(piece) - last_end - 1 if last_end >= 0 else unended + len(piece)
            if size >= _BLOCK_BYTES and last_end >= 0:
                data = b"".join([*held[:-1], piece[: last_end + 1]])
                held, size = [piece[last_end + 1 :]], unended
                yield Block(line, data)
                line += data.count(b"\n")
        # Some Windows tools end a file with Ctrl-Z.
        data = b"".join(held).removesuffix(b"\x1a")
        if self.cut_short:
            data = data[: data.rfind(b"\n") + 1]
            self.damaged(line + data.count(b"\n"), "the gzip data is cut short or damaged here")
        if data:
            yield Block(line, data)

    def take_digest(self) -> None:
        """For a file that a library reads by its name."""
        for _ in self._pieces():
            pass

    def _pieces(self) -> Iterator[bytes]:
        try:
            with ExitStack() as stack:
                is_piped = self.name == STANDARD_INPUT
                file = sys.stdin.buffer if is_piped else stack.enter_context(Path(self.name).open("rb"))
                self._raw = _Digested(file)
                stored = io.BufferedReader(self._raw)
                start = stored.peek(4)[:4]
                if start in _OTHER_PACKING:
                    raise UsageError(
                        f"{self.name} is packed with {_OTHER_PACKING[start]}; unpack it, or use gzip"
                    )
                unpacked = gzip.GzipFile(fileobj=stored) if start.startswith(b"\x1f\x8b") else stored
                try:
                    while piece := unpacked.read1(_PIECE_BYTES if self.size > 1 << 16 else 1 << 16):
                        yield piece
                except (EOFError, zlib.error, gzip.BadGzipFile):
                    self.cut_short = True
                    while stored.read(_PIECE_BYTES):
                        pass
        except OSError as error:
            raise UsageError(f"cannot read {self.name}: {error.strerror}") from None


def too_damaged(first: Problem) -> FileError:
    """The refusal of a log that is mostly something else."""
    message = f"{first.message}. More than {MAX_DAMAGED_LINES:,} lines cannot be read; is --format right?"
    return FileError(Problem(first.path, first.line, message))


def _in_utf8(pieces: Iterator[bytes]) -> Iterator[bytes]:
    first = next(pieces, b"")
    encoding = next((name for mark, name in _WIDE_MARKS if first.startswith(mark)), None)
    for name, zeros, letters in (
        ("utf-16-le", first[1:16:2], first[:16:2]),
        ("utf-16-be", first[:16:2], first[1:16:2]),
    ):
        if not encoding and zeros == bytes(8) and all(letters):
            encoding = name
    if not encoding:
        return chain([first.removeprefix(codecs.BOM_UTF8)], pieces)
    return (text.encode() for text in codecs.iterdecode(chain([first], pieces), encoding, "replace"))


def _with_line_feeds(pieces: Iterator[bytes]) -> Iterator[bytes]:
    first = next(pieces, b"")
    ends_in_returns = b"\n" not in first and b"\r" in first[:-1]
    for piece in chain([first], pieces):
        yield piece.replace(b"\r", b"\n") if ends_in_returns else piece
