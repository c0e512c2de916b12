"""What became of one scenario."""

from typing import Any, Literal

from msgspec import Struct

Status = Literal["passed", "failed", "error", "unsupported", "not_applicable", "not_run"]


class Exchange(Struct, frozen=True):
    """A request as it was sent, and the reply as it came; null if none could be read."""

    request: dict[str, Any]
    reply: Any


class Failure(Struct, frozen=True):
    """The first step at which the engine went wrong. Its request is the last of the exchanges."""

    line: int
    step: str
    message: str
    expected: tuple[str, ...] = ()
    """Sentences of the vocabulary, or the lines of a book table."""
    actual: tuple[str, ...] = ()
    stderr: str = ""
    decided_by: tuple[str, ...] = ()
    """Citations of the clauses that the reference engine applies at this step."""
    leaned_on: tuple[str, ...] = ()
    """The open readings behind the reference engine's answer."""


class Result(Struct, frozen=True, kw_only=True):
    """One scenario's outcome under one rulebook, with its evidence."""

    id: str
    title: str
    path: str
    line: int
    mirrored: bool
    added: bool
    clauses: tuple[str, ...]
    """Citations, in the rulebook's own numbering."""
    readings: tuple[str, ...]
    """The open readings that make it advisory."""
    status: Status
    missing: tuple[str, ...] = ()
    """Features that it needs and the engine lacks."""
    unchecked_book_lines: tuple[int, ...] = ()
    """Checks of the book that were left out because the engine cannot show it."""
    failure: Failure | None = None
    exchanges: tuple[Exchange, ...] = ()

    @property
    def binding(self) -> bool:
        """Whether it decides the verdict."""
        return not self.readings

    @property
    def went_wrong(self) -> bool:
        """Whether the engine gave a wrong reply, or none."""
        return self.status in ("failed", "error")
