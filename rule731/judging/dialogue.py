"""A reset and the requests that follow it. Every reply is held to the protocol and the guarantees."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.allowances import MAX_MESSAGE_CHARACTERS, VERBATIM_BYTES, RunMustStopError
from rule731.errors import EngineError
from rule731.guarantees import Referee, Sight, Violation
from rule731.judging.reply_comparison import same_reply
from rule731.judging.results import Status
from rule731.judging.written_range import Excess, WrittenRange
from rule731.suite.catalogue import Rulebook

Send = Callable[[protocol.Request], object]
Asked = protocol.Command | protocol.Book

MAX_REASON_SHOWN = 200
_NAMING_ONE_ORDER = (protocol.Order, protocol.Cancel, protocol.Reduce, protocol.RouteResult)


class Turn(msgspec.Struct, frozen=True):
    """A request, and what became of it."""

    request: Asked
    expected: tuple[Any, ...] | None
    """None where only the guarantees judge."""
    reply: Any
    """As it is kept for evidence; None if none could be read."""
    items: tuple[Any, ...] | None = None
    """The events or rows of a valid reply."""
    differs: bool = False
    violations: tuple[Violation, ...] = ()
    excess: tuple[Excess, ...] = ()
    """The engine turned the request down, as it may."""


class Dialogue:
    """With a `written` range the requests are generated ones, which may meet an engine's own limits."""

    def __init__(
        self, rulebook: Rulebook, identity: protocol.Identity, send: Send, written: WrittenRange | None = None
    ) -> None:
        self.rulebook = rulebook
        self.status: Status = "not_run"
        self.turns: list[Turn] = []
        self.error: str | None = None
        self.voided = self.must_stop = False
        self.stderr = ""
        self.evidence_bytes = 0
        self._identity = identity
        self._send = send
        self._written = written
        self._order_ids: set[str] = set()
        self._referee: Referee | None = None
        self._on_a_proven_path = False
        """Each reply so far is, to the letter, one that is known to break no guarantee."""

    def run(self) -> Status:
        """Sends what there is to send."""
        raise NotImplementedError

    def void(self, reason: str) -> None:
        """Makes a dialogue that has run an error."""
        self.status, self.error, self.voided = "error", reason[:MAX_MESSAGE_CHARACTERS], True

    def put(self, request: Asked, right: Sequence[tuple[Any, ...]] = ()) -> Turn:
        """Sends a request, and compares the reply with each that is `right`, if any is known.

        If there is no valid reply, the status becomes `error`.
        """
        expected = right[0] if right else None
        self._order_ids.update(ids_in(request))
        message = None
        try:
            message = self._send(request)
            reply = wire.read_reply(request, message)
            items = contents(reply)
            check_order_ids(items, self._order_ids)
        except EngineError as error:
            turn = Turn(request, expected, self._kept(message, None), excess=self._refusal(request, message))
            if not turn.excess:
                self.status, self.error = "error", str(error)[:MAX_MESSAGE_CHARACTERS]
                self.must_stop = isinstance(error, RunMustStopError)
        else:
            differs = bool(right)
            for one in right:
                if items == one or same_reply(request, one, items):
                    expected, differs = one, False
                    break
            self._on_a_proven_path = self._on_a_proven_path and not differs and items == right[0]
            violations = () if self._on_a_proven_path else self._judge(request, items)
            turn = Turn(request, expected, self._kept(message, reply), items, differs, violations)
            if (differs or violations) and (excess := self._rejection(turn)):
                turn = Turn(request, expected, turn.reply, items, excess=excess)
        self.turns.append(turn)
        return turn

    def _judge(self, request: Asked, items: tuple[Any, ...]) -> tuple[Violation, ...]:
        if isinstance(request, protocol.Reset):
            return ()
        if self._referee is None:
            reset = self.turns[0].request
            assert isinstance(reset, protocol.Reset)
            self._referee = Referee(self.rulebook, reset.round_lot, Sight.of(self._identity))
            for mark, turn in enumerate(self.turns[1:], 1):
                judge_turn(self._referee, turn.request, turn.items or (), mark)
        return judge_turn(self._referee, request, items, len(self.turns))

    def _rejection(self, turn: Turn) -> tuple[Excess, ...]:
        """An order beyond the written ones may be rejected, if that is all that happens."""
        order = protocol.order_in(turn.request)
        match turn.items:
            case [protocol.Rejected(id=name)] if self._written and order and name == ids_in(turn.request)[0]:
                excess = self._written.excess(order)
                return tuple(
                    one for one in excess if one.kind != "id_length" or not self._took_id_of(len(order.id))
                )
        return ()

    def _took_id_of(self, length: int) -> bool:
        """An engine that has taken so long an id cannot plead its length."""
        events = (event for turn in self.turns for event in turn.items or ())
        return any(isinstance(event, protocol.Accepted) and len(event.id) >= length for event in events)

    def _refusal(self, request: Asked, message: object) -> tuple[Excess, ...]:
        """A request without an id cannot be rejected, so it is turned down with an `error`."""
        refused = isinstance(message, dict) and message.get("error") is not None
        return self._written.excess(request) if self._written and refused and not ids_in(request) else ()

    def _kept(self, message: object, reply: protocol.Reply | None) -> object:
        """Replies to generated requests are many, so they lose the fields that are not the protocol's."""
        kept = reply if self._written and reply else message
        if kept is reply and isinstance(reply, protocol.Orders):
            return kept
        size = len(msgspec.json.encode(kept))
        if size > VERBATIM_BYTES:
            kept = _essentials(message, reply)
            size = len(msgspec.json.encode(kept))
        self.evidence_bytes += size
        return kept


def judge_turn(
    referee: Referee, request: Asked, items: tuple[Any, ...], mark: int = 0
) -> tuple[Violation, ...]:
    """What a reply's events, or its rows, break."""
    if isinstance(request, protocol.Book):
        return referee.judge_book(items, mark)
    return referee.judge(request, items, mark)


def ids_in(request: protocol.Request) -> tuple[str, ...]:
    """The orders that a request names. A rejection names the first."""
    if isinstance(request, _NAMING_ONE_ORDER):
        return (request.id,)
    return (request.id, request.order.id) if isinstance(request, protocol.Replace) else ()


def contents(reply: protocol.Reply) -> tuple[Any, ...]:
    """The events of a reply, or its rows."""
    if isinstance(reply, protocol.Events):
        return reply.events
    assert isinstance(reply, protocol.Orders)
    return reply.orders


def check_order_ids(items: Iterable[protocol.Event | protocol.BookRow], sent: set[str]) -> None:
    """An engine may speak only of orders that it was told about since the reset."""
    for item in items:
        if isinstance(item, protocol.Trade):
            named: tuple[str, ...] = item.taker, item.maker
        elif isinstance(item, protocol.AuctionTrade):
            named = item.buy, item.sell
        else:
            named = (item.id,)
        for order_id in named:
            if order_id not in sent:
                raise EngineError(
                    f"the reply names order {order_id[:40]!r}, which was not sent since the reset"
                )


def _essentials(message: object, reply: protocol.Reply | None) -> object:
    """A long reply without unknown fields and the ends of its texts. It is judged as the whole one is."""
    if reply is None:
        refusal = message.get("error") if isinstance(message, dict) else None
        return None if refusal is None else {"error": f"{refusal!s:.500}"}
    essentials = wire.to_json(reply)
    for event in essentials.get("events", ()):
        if "reason" in event:
            event["reason"] = event["reason"][:MAX_REASON_SHOWN]
    return essentials
