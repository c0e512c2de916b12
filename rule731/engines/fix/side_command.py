"""A side channel that is a program speaking our protocol. It knows each order by its first ClOrdID."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import cast

from msgspec import Struct
from msgspec.structs import replace

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.command import Command, split_command
from rule731.engines.fix.orders import FixOrder, Orders
from rule731.engines.session import read_identity
from rule731.errors import EngineError

AboutOrder = protocol.Cancel | protocol.Reduce | protocol.RouteResult


class Routes(Struct, frozen=True, tag_field="op", tag="routes"):
    """Asks for the `routed` events since it was last asked, as FIX does not report routes."""


class SideCommand:
    """The running program."""

    def __init__(self, command: str, timeout: float) -> None:
        with _errors_named():
            self._command = Command(split_command(command), timeout)

    def hello(self) -> protocol.Identity:
        """The engine's name and version, and the ops that the side channel offers."""
        with _errors_named():
            return read_identity(self._command.exchange(protocol.Hello()))

    def check_in_step(self) -> None:
        """Raises `EngineError` if it has replied more often than asked."""
        with _errors_named():
            self._command.check_in_step()

    def tell(self, request: protocol.Command) -> tuple[protocol.Event, ...]:
        """Passes a request on. The gateway reports the trades and cancels that it sets off."""
        return cast(protocol.Events, self._ask(request)).events

    def tell_about(self, order: FixOrder, request: AboutOrder, orders: Orders) -> list[protocol.Event]:
        """Passes on a request about one order, and returns that order's cancels and rejections."""
        return [
            replace(event, id=order.id)
            for event in self.tell(replace(request, id=order.first_id))
            if isinstance(event, protocol.Cancelled | protocol.Rejected) and orders.find(event.id) is order
        ]

    def routes(self, orders: Orders) -> list[protocol.Routed]:
        """The routes that the last request set off."""
        events = self.tell(cast(protocol.Command, Routes()))
        routed = (event for event in events if isinstance(event, protocol.Routed))
        return [replace(event, id=orders.find(event.id).id) for event in routed]

    def book(self, orders: Orders) -> protocol.Orders:
        """The resting orders."""
        rows = cast(protocol.Orders, self._ask(protocol.Book())).orders
        return protocol.Orders(tuple(replace(row, id=orders.find(row.id).id) for row in rows))

    def close(self) -> str:
        """Ends the program, and returns the end of its standard error."""
        return self._command.close()

    def _ask(self, request: protocol.Request) -> protocol.Reply:
        with _errors_named():
            return wire.read_reply(request, self._command.exchange(request))


@contextmanager
def _errors_named() -> Iterator[None]:
    try:
        yield
    except EngineError as error:
        raise EngineError(f"on the side channel, {error}") from None
