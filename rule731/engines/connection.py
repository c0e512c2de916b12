"""What every transport offers the runner."""

from typing import Protocol, runtime_checkable

from rule731.protocol import Request


class Connection(Protocol):
    """One running engine. After an `EngineError` it is closed and never used again."""

    def exchange(self, request: Request) -> object:
        """Sends a request and returns the reply as a JSON value, or raises `EngineError`."""

    def close(self) -> str:
        """Stops the engine, and returns the end of its standard error. Never raises."""


@runtime_checkable
class Stream(Protocol):
    """What a connection offers as well if its engine could send a reply that nobody asked for."""

    def check_in_step(self) -> None:
        """Raises `EngineError` if there have been more replies than requests."""

    def check_finished(self) -> None:
        """The same after the very last request. The connection can then only be closed."""
