"""A memory that does not grow with the log."""

from typing import Generic, TypeVar

T = TypeVar("T")
_AT_LEAST = 20_000


class Recent(Generic[T]):
    """The latest 20,000 values or more. A hot loop may add to `newer` itself, and `age` it at times."""

    def __init__(self) -> None:
        self.newer: set[T] = set()
        self._older: set[T] = set()

    def __contains__(self, value: T) -> bool:
        return value in self.newer or value in self._older

    def is_new(self, value: T) -> bool:
        """Remembers it too."""
        if value in self:
            return False
        self.newer.add(value)
        self.age()
        return True

    def age(self) -> None:
        """Forgets the oldest, if there are enough."""
        if len(self.newer) >= _AT_LEAST:
            self._older, self.newer = self.newer, set()

    def clear(self) -> None:
        """Forgets all."""
        self.newer.clear()
        self._older.clear()
