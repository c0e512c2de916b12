"""Answers our protocol's requests from a FIX gateway and its side channel."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import asdict, replace

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.fix import requests, sequence_numbers
from rule731.engines.fix.barrier import Reader, collect
from rule731.engines.fix.offer import identity_of
from rule731.engines.fix.orders import FixOrder, Orders, new_cl_ord_id
from rule731.engines.fix.replies import Clearing, Reply, Silence
from rule731.engines.fix.secret import hide
from rule731.engines.fix.session import FixSession
from rule731.engines.fix.settings import Settings
from rule731.engines.fix.side_command import AboutOrder, SideCommand
from rule731.engines.fix.tags import filled, timestamp
from rule731.errors import EngineError, UsageError
from rule731.suite import needs

MAX_ERROR_CHARACTERS = 600

_leftovers: dict[tuple[str, int, str], list[FixOrder]] = {}
"""Orders that may still rest on a gateway with no reset. They outlive the connection that sent them."""


class FixConnection:
    """One FIX session, and one run of the side channel's command."""

    _session: FixSession
    _identity: protocol.Identity

    def __init__(self, settings: Settings, timeout: float) -> None:
        self._settings = settings
        self._timeout = timeout
        name = settings.file.sequence_file
        self._sequence_file = settings.path.parent / name if name else None
        self._numbers = sequence_numbers.SequenceNumbers()
        self._side: SideCommand | None = None
        self._side_ops: tuple[str, ...] = ()
        self._connected = False
        self._orders = Orders(settings.file.symbol)
        self._has_reset = bool(settings.side_channel.command or settings.side_channel.messages)

    def exchange(self, request: protocol.Request) -> object:
        """Sends a request, and returns the reply as a JSON value."""
        with self._errors_without_password():
            return wire.to_json(self._answer(request))

    def check_in_step(self) -> None:
        """Raises `EngineError` if anything came after the scenario's last reply."""
        with self._errors_without_password():
            self._collect(Silence(self._orders))
            if self._side:
                self._side.check_in_step()

    def check_finished(self) -> None:
        """A barrier hears the gateway out, and the run's last scenario needs no more than any other."""
        self.check_in_step()

    def close(self) -> str:
        """Cancels what no reset will remove, logs out, and ends the side channel."""
        notes = []
        try:
            if self._connected:
                self._connected = False
                notes = self._leave()
        finally:
            side, self._side = self._side, None
            stderr = side.close() if side else ""
        return self._hide("\n".join(filter(None, [stderr, *notes])))

    def _answer(self, request: protocol.Request) -> protocol.Reply:
        if not self._connected:
            self._start()
        if isinstance(request, protocol.Hello):
            return self._identity
        if gaps := needs.gaps(self._identity, needs.need_of(request)):
            raise UsageError(f"{self._settings.path} cannot express {', '.join(map(needs.label, gaps))}")
        assert not isinstance(request, protocol.Explain)
        if isinstance(request, protocol.Book):
            assert self._side
            return self._side.book(self._orders)
        if isinstance(request, protocol.Reset):
            self._reset(request)
            return protocol.Events(())
        reply = Reply(self._orders)
        self._put(request, reply)
        self._collect(reply)
        if self._side and "route_result" in self._identity.features:
            for route in self._side.routes(self._orders):
                self._orders.named(route.id).routes.append(route.quantity)
                reply.add(route)
        return protocol.Events(tuple(map(self._without_password, reply.events())))

    def _start(self) -> None:
        """The command goes first, as it may be what starts the gateway."""
        if self._sequence_file:
            self._numbers = sequence_numbers.load(self._sequence_file)
        side = None
        if command := self._settings.side_channel.command:
            self._side = SideCommand(command, self._timeout)
            side = self._side.hello()
            side = replace(side, name=self._hide(side.name), version=self._hide(side.version))
            self._side_ops = side.features
        self._identity = identity_of(self._settings, side)
        self._session = FixSession(self._settings, self._numbers, self._timeout)
        self._connected = True
        self._session.log_on()
        self._collect(Clearing({}))

    def _reset(self, request: protocol.Reset) -> None:
        symbol = self._symbol_for(request.round_lot)
        if self._has_reset:
            self._orders = Orders(symbol, self._orders)
            self._tell_side_channel(request)
            self._collect(Clearing({}))
        else:
            self._cancel_leftovers()
            self._orders = Orders(symbol, self._orders)

    def _symbol_for(self, round_lot: int) -> str:
        file, channel = self._settings.file, self._settings.side_channel
        if round_lot in file.round_lot_symbols:
            return file.round_lot_symbols[round_lot]
        if round_lot == protocol.Reset().round_lot or channel.sets_round_lot:
            return file.symbol
        raise UsageError(
            f"a scenario needs a round lot of {round_lot}, which no side channel can set. Name a symbol that "
            f"has it in {self._settings.path}: `round_lot_symbols: {{{round_lot}: SYMBOL}}`"
        )

    def _put(self, request: protocol.Command, reply: Reply) -> None:
        if isinstance(request, protocol.Order):
            order = self._orders.enter(request)
            reply.await_answer(order, order.first_id)
            self._session.send(requests.NEW_ORDER, requests.new_order(self._settings, request, order))
        elif not isinstance(request, AboutOrder):
            self._tell_side_channel(request)
        elif self._fix_can_state(request, order := self._orders.named(request.id)):
            cl_ord_id = self._orders.another_id(order)
            reply.await_answer(order, cl_ord_id)
            if isinstance(request, protocol.Reduce):
                fields = requests.reduction(self._settings, order, cl_ord_id, request.quantity)
                self._session.send(requests.REPLACE, fields)
            else:
                self._session.send(requests.CANCEL, requests.cancel(self._settings, order, cl_ord_id))
        else:
            self._put_aside(request, order, reply)

    def _fix_can_state(self, request: AboutOrder, order: FixOrder) -> bool:
        """While shares are routed a gateway may hold a change as pending, and say nothing of the rest."""
        if isinstance(request, protocol.Reduce):
            reduces = request.quantity > 0 and (order.leaves <= 0 or request.quantity < order.resting)
            return reduces and not (order.routes and "reduce" in self._side_ops)
        return isinstance(request, protocol.Cancel) and not order.routes

    def _put_aside(self, request: AboutOrder, order: FixOrder, reply: Reply) -> None:
        assert self._side
        events = self._side.tell_about(order, request, self._orders)
        away_shares = 0
        refused = any(isinstance(event, protocol.Rejected) for event in events)
        if isinstance(request, protocol.RouteResult) and order.routes and not refused:
            away_shares = min(request.filled, order.routes.pop(0))
        reply.add_from_side_channel(order, events, away_shares)

    def _tell_side_channel(self, request: protocol.Command) -> None:
        if self._side:
            self._side.tell(request)
            return
        values = asdict(request) | {"symbol": self._orders.symbol, "id": new_cl_ord_id(), "time": timestamp()}
        fields = filled(self._settings.side_channel.messages[protocol.op_of(request)], values)
        self._session.send(fields.pop(35), fields)

    def _cancel_leftovers(self) -> None:
        file = self._settings.file
        key = file.host, file.port, file.sender_comp_id
        _leftovers[key] = list(dict.fromkeys([*_leftovers.get(key, ()), *self._orders.still_open()]))
        cancels = {self._orders.another_id(order): order for order in _leftovers[key]}
        for cl_ord_id, order in cancels.items():
            self._session.send(requests.CANCEL, requests.cancel(self._settings, order, cl_ord_id))
        if cancels:
            self._collect(Clearing(cancels))
        del _leftovers[key]

    def _leave(self) -> list[str]:
        """Returns what could not be done."""
        notes = []
        try:
            if not self._has_reset and self._orders.still_open():
                self._cancel_leftovers()
        except EngineError:
            notes.append(
                f"rule731: orders in {self._orders.symbol} may still rest, until the run logs on again"
            )
        finally:
            self._session.close()
        try:
            if self._sequence_file:
                sequence_numbers.save(self._sequence_file, self._numbers)
        except UsageError as error:
            notes.append(f"rule731: {error}")
        return notes

    def _collect(self, reader: Reader) -> None:
        collect(self._session, self._settings, reader, self._timeout)

    @contextmanager
    def _errors_without_password(self) -> Iterator[None]:
        try:
            yield
        except EngineError as error:
            raise EngineError(self._hide(str(error))[:MAX_ERROR_CHARACTERS]) from None

    def _without_password(self, event: protocol.Event) -> protocol.Event:
        if isinstance(event, protocol.Rejected):
            return replace(event, reason=self._hide(event.reason))
        return event

    def _hide(self, text: str) -> str:
        return hide(self._settings.password, text)
