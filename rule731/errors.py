"""Errors that the command line reports as a message, never as a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches


class UsageError(Exception):
    """Bad input from the user: exit 2, and no verdict."""


class EngineError(Exception):
    """The engine crashed, hung or broke the protocol."""


@dataclass(frozen=True, order=True)
class Problem:
    """Something wrong at one place in a file."""

    path: str
    line: int
    message: str

    def __str__(self) -> str:
        return f"{self.path}:{self.line}: {self.message}"


class FileError(UsageError):
    """One or more problems in files that the user wrote."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))


def nearest(given: str, valid: Iterable[str]) -> str:
    """A sentence that names the valid values most like a mistyped one."""
    matches = get_close_matches(given[:200], list(valid), n=3, cutoff=0)
    return f"Nearest: {', '.join(matches)}." if matches else "There are none."
