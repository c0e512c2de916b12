"""Answers our protocol's requests from a FIX gateway and its side channel."""

from collections.abc import Iterator
from contextlib import contextmanager

from msgspec.structs import asdict, replace

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.allowances import RunMustStopError
from rule731.engines.fix import discovery, sequence_numbers
from rule731.engines.fix.logon import log_on
from rule731.engines.fix.memory import memory_of
from rule731.engines.fix.offer import identity_of
from rule731.engines.fix.order_entry import Entry, OrderEntry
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


class FixConnection:
    """One FIX session, and one run of the side channel's command."""

    _session: FixSession
    _entry: OrderEntry
    _identity: protocol.Identity

    def __init__(self, settings: Settings, timeout: float) -> None:
        self._settings = settings
        self._timeout = timeout
        self._memory = memory_of(settings)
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
            self._entry.collect(Silence(self._orders))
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
        return protocol.Events(self._events_of(request))

    def _events_of(self, request: protocol.Command) -> tuple[protocol.Event, ...]:
        if isinstance(request, protocol.Reset):
            self._reset(request)
            return ()
        reply = Reply(self._orders)
        if isinstance(request, AboutOrder) and self._goes_aside(
            request, order := self._orders.named(request.id)
        ):
            self._put_aside(request, order, reply)
            self._entry.collect(reply)
        elif isinstance(request, Entry):
            self._entry.put(request, self._orders, reply)
        else:
            self._tell_side_channel(request)
            self._entry.collect(reply)
        if self._side and "route_result" in self._identity.features:
            for route in self._side.routes(self._orders):
                self._orders.named(route.id).routes.append(route.quantity)
                reply.add(route)
        return tuple(map(self._without_password, reply.events()))

    def _start(self) -> None:
        """The command goes first, as it may be what starts the gateway."""
        settings, memory = self._settings, self._memory
        self._numbers = sequence_numbers.SequenceNumbers(outgoing=memory.tally.day.outgoing)
        if self._sequence_file:
            self._numbers = sequence_numbers.load(self._sequence_file)
        side = None
        if command := settings.side_channel.command:
            self._side = SideCommand(command, self._timeout)
            side = self._side.hello()
            side = replace(side, name=self._hide(side.name), version=self._hide(side.version))
            self._side_ops = side.features
        self._identity = identity_of(settings, side)
        self._session = log_on(settings, memory, self._numbers, self._timeout)
        self._entry = OrderEntry(settings, memory, self._session, self._timeout)
        self._connected = True
        self._entry.collect(Clearing({}))
        if self._discover():
            self._identity = identity_of(settings, side, [name for name, has in memory.has.items() if has])
        else:
            self.close()
            self._start()

    def _discover(self) -> bool:
        """False if trying a feature ended in an error, after which only a fresh start is safe."""
        memory = self._memory
        for name in discovery.untried(self._settings, memory):
            memory.has[name] = False
            try:
                if name == "replace":
                    memory.has[name] = discovery.has_replace(self._events_of, memory, lambda: self._orders)
                else:
                    memory.has[name] = discovery.has_self_trade(self._events_of, memory)
            except RunMustStopError:
                raise
            except EngineError:
                return False
        return True

    def _reset(self, request: protocol.Reset) -> None:
        symbol = self._symbol_for(request.round_lot)
        if self._has_reset:
            self._orders = Orders(symbol, self._orders, request.round_lot)
            self._tell_side_channel(request)
            self._entry.collect(Clearing({}))
        else:
            self._entry.cancel_leftovers(self._orders)
            self._orders = Orders(symbol, self._orders, request.round_lot)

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

    def _goes_aside(self, request: AboutOrder, order: FixOrder) -> bool:
        """While shares are routed a gateway may hold a change as pending, and say nothing of the rest."""
        if isinstance(request, protocol.Reduce):
            reduces = request.quantity > 0 and (order.leaves <= 0 or request.quantity < order.resting)
            return "reduce" in self._side_ops and (bool(order.routes) or not reduces)
        return isinstance(request, protocol.RouteResult) or bool(order.routes)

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
        self._memory.tally.require_room()
        self._session.send(fields.pop(35), fields)

    def _leave(self) -> list[str]:
        """Returns what could not be done."""
        notes = []
        try:
            if not self._has_reset and self._orders.still_open():
                self._entry.cancel_leftovers(self._orders)
        except EngineError:
            notes.append(
                f"rule731: orders in {self._orders.symbol} may still rest, until the run logs on again"
            )
        finally:
            self._session.close()
            self._memory.tally.day.outgoing = self._numbers.outgoing
            self._memory.tally.save()
        try:
            if self._sequence_file:
                sequence_numbers.save(self._sequence_file, self._numbers)
        except UsageError as error:
            notes.append(f"rule731: {error}")
        return notes

    @contextmanager
    def _errors_without_password(self) -> Iterator[None]:
        try:
            yield
        except EngineError as error:
            kind = RunMustStopError if isinstance(error, RunMustStopError) else EngineError
            raise kind(self._hide(str(error))[:MAX_ERROR_CHARACTERS]) from None

    def _without_password(self, event: protocol.Event) -> protocol.Event:
        if isinstance(event, protocol.Rejected):
            return replace(event, reason=self._hide(event.reason))
        return event

    def _hide(self, text: str) -> str:
        return hide(self._settings.password, text)
