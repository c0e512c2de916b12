"""The end of what an engine wrote to its standard error."""

from rule731.engines.allowances import STDERR_BYTES


class Tail:
    """Keeps the last few thousand bytes, however many are added."""

    def __init__(self) -> None:
        self._kept = b""

    def add(self, data: bytes) -> None:
        """Appends."""
        self._kept = (self._kept + data[-STDERR_BYTES:])[-STDERR_BYTES:]

    def text(self) -> str:
        """What is kept, with anything that is not UTF-8 replaced."""
        return self._kept.decode(errors="replace")
