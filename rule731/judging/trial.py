"""Puts one scenario to an engine, and judges each reply. Expected answers never reach the engine."""

from collections.abc import Callable, Iterable
from typing import Any

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.allowances import MAX_MESSAGE_CHARACTERS, VERBATIM_BYTES
from rule731.errors import EngineError
from rule731.judging.reply_comparison import same_reply
from rule731.judging.results import Exchange, Failure, Result, Status
from rule731.suite import needs
from rule731.suite.phrasing import book_table, phrase, table_lines
from rule731.suite.scenario import Case, PricedAt, Probe

Send = Callable[[protocol.Request], object]

MAX_LINES_SHOWN = 40
MAX_REASON_SHOWN = 200


class Trial:
    """One case against one engine. `certify` runs it to the end at once; pytest, a step at a time."""

    def __init__(self, case: Case, identity: protocol.Identity, send: Send) -> None:
        self.case = case
        self._send = send
        self._exchanges: list[Exchange] = []
        self._order_ids: set[str] = set()
        self.failure: Failure | None = None
        self.status: Status = "not_run"
        self.evidence_bytes = 0

        gaps = {gap for need in needs.needs(case.scenario) for gap in needs.gaps(identity, need)}
        self.missing = tuple(sorted(map(needs.label, gaps)))
        if gaps:
            excused = any(needs.is_right_to_lack(case.rulebook, gap) for gap in gaps)
            self.status = "not_applicable" if excused else "unsupported"

        self._pending = [Probe(case.reset, (), 0, 0)]
        self._latest = self._pending[0]
        self._unchecked: list[int] = []
        for probe in case.scenario.probes:
            if isinstance(probe.request, protocol.Book) and "book" not in identity.features:
                self._unchecked.append(case.scenario.steps[probe.step].line)
            else:
                self._pending.append(probe)

    def run(self, through_step: int | None = None) -> Status:
        """Sends each request whose outcome is fully stated by that step, or by the end."""
        while self.status == "not_run":
            if not self._pending:
                self.status = "passed"
            elif through_step is None or self._pending[0].last_step <= through_step:
                self._put(self._pending.pop(0))
            else:
                break
        return self.status

    def void(self, reason: str) -> None:
        """Makes a trial that has run an error. Its last reply is struck out, so that a replay agrees."""
        self._exchanges[-1] = Exchange(self._exchanges[-1].request, None)
        self._fail("error", self._latest, reason, ())

    def result(self) -> Result:
        """The outcome so far."""
        scenario = self.case.scenario
        return Result(
            id=scenario.id,
            title=scenario.title,
            path=scenario.path,
            line=scenario.line,
            mirrored=scenario.mirrored,
            added=scenario.added,
            clauses=tuple(clause.citation for clause in self.case.clauses),
            readings=self.case.readings,
            status=self.status,
            missing=self.missing,
            unchecked_book_lines=tuple(self._unchecked) if self._exchanges else (),
            failure=self.failure,
            exchanges=tuple(self._exchanges),
        )

    def _put(self, probe: Probe) -> None:
        self._latest, request = probe, probe.request
        if isinstance(request, protocol.Order | protocol.Cancel | protocol.Reduce | protocol.RouteResult):
            self._order_ids.add(request.id)
        elif isinstance(request, protocol.Replace):
            self._order_ids |= {request.id, request.order.id}
        message = reply = None
        try:
            message = self._send(request)
            reply = wire.read_reply(request, message)
            actual = contents(reply)
            check_order_ids(actual, self._order_ids)
        except EngineError as error:
            self._fail("error", probe, str(error), ())
        else:
            other = next((o for o in probe.also_right if same_reply(request, o.events, actual)), None)
            if other and other.ends and not same_reply(request, probe.expected, actual):
                self._pending.clear()
            elif not (other or same_reply(request, probe.expected, actual)):
                what = "book" if isinstance(request, protocol.Book) else "reply"
                self._fail("failed", probe, f"the {what} is not the expected one", in_words(request, actual))
        size = len(msgspec.json.encode(message))
        if size > VERBATIM_BYTES:
            message = None if reply is None else _essentials(reply)
            size = len(msgspec.json.encode(message))
        self.evidence_bytes += size
        self._exchanges.append(Exchange(wire.request_to_json(request), message))

    def _fail(self, status: Status, probe: Probe, message: str, actual: tuple[str, ...]) -> None:
        step = self.case.scenario.steps[probe.step]
        text = phrase(probe.request) if isinstance(probe.request, protocol.Reset) else step.text
        self.status, message = status, message[:MAX_MESSAGE_CHARACTERS]
        self.failure = Failure(step.line, text, message, in_words(probe.request, probe.expected), actual)


def contents(reply: protocol.Reply) -> tuple[Any, ...]:
    """The events of a reply, or its rows."""
    assert isinstance(reply, protocol.Events | protocol.Orders)
    return reply.events if isinstance(reply, protocol.Events) else reply.orders


def _essentials(reply: protocol.Reply) -> object:
    """A reply without unknown fields and the ends of long reasons. It is judged as the whole one is."""
    message = wire.to_json(reply)
    for event in message.get("events", ()):
        if "reason" in event:
            event["reason"] = event["reason"][:MAX_REASON_SHOWN]
    return message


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


def in_words(request: protocol.Command | protocol.Book, items: tuple[Any, ...]) -> tuple[str, ...]:
    """A reply's events as sentences, or its rows as a table."""
    shown = items[:MAX_LINES_SHOWN]
    if isinstance(request, protocol.Book) and not any(isinstance(item, PricedAt) for item in shown):
        lines = table_lines(book_table(shown)) or ["the book is empty"]
    else:
        lines = [phrase(event, request) + _reason(event) for event in shown] or ["nothing happens"]
    more = len(items) - len(shown)
    return (*lines, f"and {more} more") if more else tuple(lines)


def _reason(event: object) -> str:
    reason = event.reason[:MAX_REASON_SHOWN] if isinstance(event, protocol.Rejected) else ""
    return f" ({reason})" if reason else ""
