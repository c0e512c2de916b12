"""Judges one recorded dialogue by what it says was demanded. No suite is needed."""

from collections.abc import Iterator
from typing import Any

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.errors import EngineError
from rule731.guarantees import Referee, Sight
from rule731.judging.dialogue import Asked, check_order_ids, contents, ids_in, judge_turn
from rule731.judging.reply_comparison import same_reply
from rule731.judging.results import Status
from rule731.judging.transcript import Record, UnreadableTranscriptError
from rule731.suite.catalogue import Rulebook
from rule731.suite.scenario import AnyRoute, MayBeCancelled, PricedAt


def status_of(record: Record) -> tuple[Status, int]:
    """What the replies come to, and the number of the deciding one. Violations are taken as recorded."""
    if record.must_stop:
        return "not_run", len(record.turns)
    wrong = 0
    for number, (request, expected, items) in enumerate(_turns(record), 1):
        at_own_limit = (
            record.part != "written" and record.status == "not_applicable" and number == len(record.turns)
        )
        if at_own_limit and (items is None or all(isinstance(item, protocol.Rejected) for item in items)):
            return "not_applicable", number
        if items is None:
            return "error", number
        if not (wrong or expected is None or same_reply(request, expected, items)):
            wrong = number
    if record.voided or record.broken:
        return "error" if record.voided else "failed", len(record.turns)
    return ("failed", wrong) if wrong else ("passed", len(record.turns))


def breaks_a_guarantee(record: Record, rulebook: Rulebook, identity: protocol.Identity) -> bool:
    """Whether today's guarantees find a violation, other than a rejection at an engine's own limit."""
    referee = None
    for request, _, items in _turns(record):
        if isinstance(request, protocol.Reset):
            referee = Referee(rulebook, request.round_lot, Sight.of(identity))
        elif referee and items is not None:
            found = judge_turn(referee, request, items)
            rejected = bool(items) and isinstance(items[0], protocol.Rejected)
            if found and (record.broken or record.part == "written" or not rejected):
                return True
    return False


def _turns(record: Record) -> Iterator[tuple[Asked, tuple[Any, ...] | None, tuple[Any, ...] | None]]:
    """Each request, what it demanded, and the events or rows of its reply if that is valid."""
    sent: set[str] = set()
    for message, demanded, reply in record.turns:
        try:
            request = wire.read_request(message)
            expected = None if demanded is None else tuple(map(_expectation, demanded))
        except (protocol.UnreadableRequestError, msgspec.ValidationError, TypeError) as error:
            raise UnreadableTranscriptError(f"in {record.id}, {error!s:.300}") from None
        if not isinstance(request, Asked):
            raise UnreadableTranscriptError(f"in {record.id}, `{protocol.op_of(request)}` is no step")
        sent.update(ids_in(request))
        try:
            items = contents(wire.read_reply(request, reply))
            check_order_ids(items, sent)
        except EngineError:
            yield request, expected, None
        else:
            yield request, expected, items


def _expectation(item: Any) -> Any:
    if "event" not in item:
        return msgspec.convert(item, PricedAt if "which" in item else protocol.BookRow)
    unpriced = item["event"] == "routed" and "price" not in item
    return msgspec.convert(item, AnyRoute if unpriced else _EVENT)


_EVENT: Any = protocol.Event | MayBeCancelled
