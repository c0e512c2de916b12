"""Every request, expectation and reply of a run, in a form that needs no suite to be read."""

import base64
import bz2
import io
import json
import lzma
from collections.abc import Iterator
from typing import Any, Literal

import msgspec
from msgspec import Struct

from rule731.judging.dialogue import Dialogue
from rule731.judging.results import Status
from rule731.judging.trial import Trial
from rule731.judging.verdict import SuiteRecord
from rule731.suite.catalogue import Basis

Part = Literal["written", "variation", "flow", "shrinking"]

MAX_LINE_BYTES = 64_000_000
MAX_BYTES = 1_000_000_000


class Heading(Struct, frozen=True):
    """The first line: the run that the records belong to."""

    suite: SuiteRecord
    rulebook: str
    depth: str
    seed: int
    run_as: dict[str, Any]
    hello: Any
    known_failures: dict[str, list[str]]
    """Each entry, and the scenarios that it covered."""


class Record(Struct, frozen=True, omit_defaults=True):
    """One dialogue. A scenario that could not be run has a record too, without turns."""

    id: str
    part: Part
    status: Status
    turns: list[tuple[Any, Any, Any]] = []
    """Each request, the events or rows that it demanded if any were, and the reply."""
    variation: str | None = None
    clauses: tuple[str, ...] = ()
    readings: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    basis: Basis | None = None
    rests_on: Basis | None = None
    """The basis of its failure."""
    broken: tuple[str, ...] = ()
    """Ids of guarantees."""
    error: str | None = None
    voided: bool = False
    """The error came to light after the last reply."""
    must_stop: bool = False
    stderr: str = ""


class UnreadableTranscriptError(Exception):
    """The transcript is damaged."""


def record_of(dialogue: Dialogue, name: str, part: Part, **about: Any) -> Record:
    """A dialogue as it is stored."""
    broken = (violation.guarantee for turn in dialogue.turns for violation in turn.violations)
    return Record(
        name,
        part,
        dialogue.status,
        [(turn.request, turn.expected, turn.reply) for turn in dialogue.turns],
        rests_on=failure.basis if isinstance(dialogue, Trial) and (failure := dialogue.failure) else None,
        broken=tuple(dict.fromkeys(broken)),
        error=dialogue.error,
        voided=dialogue.voided,
        must_stop=dialogue.must_stop,
        stderr=dialogue.stderr,
        **about,
    )


class Writer:
    """Compresses as the run goes, so that a deep run is never held in memory."""

    def __init__(self, heading: Heading) -> None:
        # bzip2 packs these lines a quarter smaller, which a deep run needs, at several times the cost.
        self._packer = bz2.BZ2Compressor() if heading.depth == "deep" else lzma.LZMACompressor(preset=1)
        self._chunks: list[bytes] = []
        self.add(heading)

    def add(self, line: Heading | Record) -> None:
        """Appends a line."""
        self._chunks.append(self._packer.compress(encoded(line) + b"\n"))

    def text(self) -> str:
        """The finished transcript."""
        return base64.b64encode(b"".join([*self._chunks, self._packer.flush()])).decode()


def encoded(value: object) -> bytes:
    """A value as JSON. A path or an engine's text can hold a lone surrogate, which UTF-8 cannot."""
    try:
        return msgspec.json.encode(value)
    except UnicodeEncodeError:
        return json.dumps(msgspec.to_builtins(value), ensure_ascii=False).encode(errors="replace")


def heading_of(transcript: str) -> Heading:
    """Raises `UnreadableTranscriptError`."""
    heading: Heading = _decoded(next(_lines(transcript), b""), Heading)
    return heading


def records_of(transcript: str) -> Iterator[Record]:
    """One at a time, in the order of the run. Raises `UnreadableTranscriptError`."""
    lines = _lines(transcript)
    next(lines, None)
    return (_decoded(line, Record) for line in lines)


def _decoded(line: bytes, kind: type) -> Any:
    try:
        return msgspec.json.decode(line, type=kind)
    except (ValueError, msgspec.DecodeError, RecursionError) as error:
        raise UnreadableTranscriptError(str(error)[:300]) from None


def _lines(transcript: str) -> Iterator[bytes]:
    total = 0
    try:
        packed = base64.b64decode(transcript, validate=True)
        with (bz2.BZ2File if packed.startswith(b"BZh") else lzma.LZMAFile)(io.BytesIO(packed)) as file:
            while line := file.readline(MAX_LINE_BYTES):
                if (total := total + len(line)) > MAX_BYTES:
                    raise UnreadableTranscriptError(f"it unpacks to more than {MAX_BYTES:,} bytes")
                yield line
    except (ValueError, OSError, lzma.LZMAError, EOFError) as error:
        raise UnreadableTranscriptError(str(error)) from None
