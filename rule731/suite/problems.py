"""Gathers problems, so that one run reports all of them and not only the first."""

from collections.abc import Iterator
from contextlib import contextmanager

from rule731.errors import FileError, Problem

MAX_PROBLEMS_IN_A_FILE = 100


class Problems:
    """The problems found so far. A file with too many ends the search, which keeps a refusal quick."""

    def __init__(self) -> None:
        self._by_file: dict[str, set[Problem]] = {}

    def add(self, *problems: Problem) -> None:
        """Notes problems; the same one may come any number of times."""
        for problem in problems:
            found = self._by_file.setdefault(problem.path, set())
            if len(found) >= MAX_PROBLEMS_IN_A_FILE and problem not in found:
                message = f"more than {MAX_PROBLEMS_IN_A_FILE} problems; the rest of the file was not checked"
                raise FileError(*self._all(), Problem(problem.path, problem.line, message))
            found.add(problem)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Notes the problems of a `FileError` raised in the block, and goes on after it."""
        try:
            yield
        except FileError as error:
            for problem in error.problems:
                self._by_file.setdefault(problem.path, set()).add(problem)

    def raise_any(self) -> None:
        """Raises `FileError` if there are any."""
        if self._by_file:
            raise FileError(*self._all())

    def _all(self) -> list[Problem]:
        return [problem for found in self._by_file.values() for problem in found]
