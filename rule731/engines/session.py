"""An engine for the length of a run: greeted once, and started afresh after it misbehaves."""

from collections.abc import Callable
from types import TracebackType
from typing import Self

from rule731 import protocol, wire
from rule731.engines.connection import Connection
from rule731.errors import EngineError, UsageError, nearest


class Session:
    """Use it in a `with` block, which stops the engine whatever happens."""

    def __init__(self, connect: Callable[[], Connection]) -> None:
        self._connect = connect
        self._connection: Connection | None = None
        self.greeting: object = None
        """The engine's first reply to `hello`, as it was sent."""
        try:
            self.identity = self._start()
        except BaseException as error:
            stderr = self.stop()
            if not isinstance(error, EngineError):
                raise
            tail = f"\nIts standard error ended:\n{stderr}" if stderr.strip() else ""
            raise UsageError(f"the engine did not start: {error}{tail}") from None

    def exchange(self, request: protocol.Request) -> object:
        """Sends a request, to a fresh engine if the last one was stopped."""
        if self._connection is None and self._start() != self.identity:
            raise EngineError("after a restart the engine gave another name, version or set of features")
        assert self._connection
        return self._connection.exchange(request)

    def stop(self) -> str:
        """Stops the engine, and returns the end of its standard error."""
        connection, self._connection = self._connection, None
        return connection.close() if connection else ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self.stop()

    def _start(self) -> protocol.Identity:
        self._connection = self._connect()
        greeting = self._connection.exchange(protocol.Hello())
        identity = read_identity(greeting)
        self.greeting = self.greeting or greeting
        return identity


def read_identity(greeting: object) -> protocol.Identity:
    """The reply to `hello`, checked."""
    identity = wire.read_reply(protocol.Hello(), greeting)
    assert isinstance(identity, protocol.Identity)
    assert isinstance(greeting, dict)
    if greeting.get("protocol") != protocol.VERSION:
        raise EngineError(f"it speaks protocol {greeting.get('protocol')}, not {protocol.VERSION}")
    if () in identity.exceptions:
        raise EngineError("an entry of `except` in its reply to `hello` is empty")
    return identity


def unknown_features(identity: protocol.Identity) -> list[str]:
    """A sentence for each listed feature that the protocol does not know, which is usually a typing error."""
    known = (*protocol.FEATURES, "explain", "cancel", "day", "buy", "sell", "order", "reset", "hello")
    listed = dict.fromkeys([*identity.features, *sum(identity.exceptions, ())])
    return [f"`{name}` is no feature. {nearest(name, known)}" for name in listed if name not in known]
