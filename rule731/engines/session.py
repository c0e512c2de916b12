"""An engine for the length of a run: greeted once, and started afresh after it misbehaves."""

from collections.abc import Callable
from time import monotonic
from types import TracebackType
from typing import Self, get_args

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.allowances import MAX_GREETING_BYTES
from rule731.engines.connection import Connection, Stream
from rule731.errors import EngineError, UsageError, nearest

_SLOW_CHECK_SECONDS = 0.2
_SLOW_CHECKS_BORNE = 3


class Session:
    """Use it in a `with` block, which stops the engine whatever happens."""

    def __init__(self, connect: Callable[[], Connection]) -> None:
        self._connect = connect
        self._connection: Connection | None = None
        self._stream: Stream | None = None
        self._slow_checks_in_a_row = 0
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
        if self._connection is None and not same_engine(self._start(), self.identity):
            raise EngineError("after a restart the engine gave another name, version or set of features")
        assert self._connection
        return self._connection.exchange(request)

    def check_no_extra_reply(self, *, last: bool = False) -> None:
        """Raises `EngineError` if the engine has replied more often than asked. `last` hears it out."""
        if self._stream is None:
            return
        # The check is a `hello`. An engine that starts up anew for each would take hours, so it is spared.
        if self._slow_checks_in_a_row < _SLOW_CHECKS_BORNE:
            start = monotonic()
            self._stream.check_in_step()
            slow = monotonic() - start > _SLOW_CHECK_SECONDS
            self._slow_checks_in_a_row = self._slow_checks_in_a_row + 1 if slow else 0
        if last:
            self._stream.check_finished()
            self.stop()

    def stop(self) -> str:
        """Stops the engine, and returns the end of its standard error."""
        connection, self._connection, self._stream = self._connection, None, None
        return connection.close() if connection else ""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self.stop()

    def _start(self) -> protocol.Identity:
        self._connection = self._connect()
        self._stream = self._connection if isinstance(self._connection, Stream) else None
        greeting = self._connection.exchange(protocol.Hello())
        identity = read_identity(greeting)
        self.greeting = self.greeting or greeting
        return identity


def same_engine(*identities: protocol.Identity) -> bool:
    """Whether replies to `hello` agree. Features kept in a hash set may come in any order."""
    essences = {
        (one.name, one.version, frozenset(one.features), frozenset(map(frozenset, one.exceptions)))
        for one in identities
    }
    return len(essences) == 1


def read_identity(greeting: object) -> protocol.Identity:
    """The reply to `hello`, checked."""
    identity = wire.read_reply(protocol.Hello(), greeting)
    assert isinstance(identity, protocol.Identity)
    assert isinstance(greeting, dict)
    if greeting.get("protocol") != protocol.VERSION:
        raise EngineError(f"it speaks protocol {greeting.get('protocol')}, not {protocol.VERSION}")
    if len(msgspec.json.encode(greeting)) > MAX_GREETING_BYTES:
        raise EngineError(f"its reply to `hello` is longer than {MAX_GREETING_BYTES:,} bytes")
    if () in identity.exceptions:
        raise EngineError("an entry of `except` in its reply to `hello` is empty")
    return identity


def unknown_features(identity: protocol.Identity) -> list[str]:
    """A sentence for each listed feature that the protocol does not know, which is usually a typing error."""
    known = (*protocol.ALL_FEATURES, "explain", "cancel", "day", "buy", "sell", "order", "reset", "hello")
    known += ("round_lot", *get_args(protocol.SelfTrade))
    listed = dict.fromkeys([*identity.features, *sum(identity.exceptions, ())])
    return [f"`{name}` is no feature. {nearest(name, known)}" for name in listed if name not in known]
