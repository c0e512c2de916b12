"""What every transport offers the runner."""

from typing import Protocol

from rule731.protocol import Request


class Connection(Protocol):
    """One running engine. After an `EngineError` it is closed and never used again."""

    def exchange(self, request: Request) -> object:
        """Sends a request and returns the reply as a JSON value, or raises `EngineError`."""

    def close(self) -> str:
        """Stops the engine, and returns the end of its standard error. Never raises."""
