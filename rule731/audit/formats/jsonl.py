"""One symbol's JSON lines as steps."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any, get_args

import msgspec

from rule731 import protocol as p
from rule731.audit.splitting.order import MISSING, REPEATED
from rule731.audit.splitting.shards import Row
from rule731.audit.steps import AS_CHOSEN, Care, Reason, Step, damaged, lost_before, passed_over, unjudged

_OPS = frozenset(kind.__struct_config__.tag for kind in get_args(p.Command))
_EVENTS = frozenset(kind.__struct_config__.tag for kind in get_args(p.Event))
_ASKING = ("hello", "book", "explain")
_COVERED = {"side": get_args(p.Side), "type": get_args(p.OrderType), "time_in_force": ("day", "ioc")}
_LOWEST, _HIGHEST = -30, 15
"""Powers of ten between which a price lies, so that none can overflow the arithmetic."""


class _Record(msgspec.Struct, gc=False):
    request: p.Command
    events: tuple[p.Event, ...]


class _LooseRecord(msgspec.Struct):
    request: dict[str, Any] | None = None
    events: list[dict[str, Any]] | None = None


def _number(text: str) -> int | str:
    """100.0 is a quantity, and 10.1 stays exact."""
    whole, _, fraction = text.partition(".")
    return int(whole) if fraction and not fraction.strip("0") and len(whole) < 19 else text


_record_of = msgspec.json.Decoder(_Record).decode
_loose_record_of = msgspec.json.Decoder(_LooseRecord, float_hook=_number).decode


def jsonl_steps(rows: Iterable[Row]) -> Iterator[Step]:
    """Nearly every line fits the protocol's types, and costs one call to read."""
    for mark, time, _, text in rows:
        try:
            record = _record_of(text)
            request, events = record.request, record.events
            if type(request) is p.Order:
                if not (request.price.is_finite() and _LOWEST <= request.price.adjusted() < _HIGHEST):
                    _check_request(request)
            elif type(request) is not p.Cancel:
                _check_request(request)
                if type(request) is p.Reset and b'"rulebook"' not in text:
                    request = p.Reset(AS_CHOSEN, request.round_lot)
            for event in events:
                if type(event) is not p.Accepted and not (type(event) is p.Cancelled and event.quantity > 0):
                    _check_event(event)
            step = Step(mark, time, request, events)
        except (ValueError, msgspec.DecodeError, RecursionError, p.UnreadableRequestError):
            step = _unusual(mark, time, text)
        yield step


def _check_request(request: p.Command | None) -> None:
    if type(request) is p.Order:
        _check_price(request.price)
    elif isinstance(request, p.Replace):
        _check_price(request.order.price)
    elif isinstance(request, p.AwayQuote | p.Bands | p.Auction | p.Reset):
        for value in msgspec.structs.astuple(request):
            if isinstance(value, Decimal):
                _check_price(value)
        request.check()


def _check_event(event: p.Event) -> None:
    if not isinstance(event, (p.Accepted, p.Rejected)):
        if event.quantity < 1:
            raise ValueError(f"an event is for {event.quantity} shares")
        if not isinstance(event, p.Cancelled):
            _check_price(event.price)


def _check_price(price: Decimal) -> None:
    if not price.is_finite() or not _LOWEST <= price.adjusted() < _HIGHEST:
        raise ValueError(f"{price!s:.40} is not a price")


def _unusual(mark: int, time: int | None, text: bytes) -> Step:
    """A record that the protocol has no words for is not damaged."""
    if text == MISSING:
        return lost_before(mark, time)
    if text == REPEATED:
        return passed_over(mark, time, Reason.REPEAT)
    try:
        record = _loose_record_of(text)
        if record.request and record.request.get("op") in _ASKING:
            return passed_over(mark, time, Reason.SESSION)
        if record.events is None:
            raise ValueError("it has no `events`")
        known = [event for event in record.events if _name(event, "event") in _EVENTS]
        events = msgspec.convert(known, tuple[p.Event, ...])
        request, care = _request(record.request, events)
        _check_request(request)
        for event in events:
            _check_event(event)
    except (ValueError, msgspec.DecodeError, RecursionError, p.UnreadableRequestError) as error:
        return damaged(mark, time, f"is not a record: {error!s:.200}")
    if len(known) < len(record.events):
        care.unchecked, care.whole = care.unchecked or Reason.UNKNOWN_EVENT, False
        named = (
            event.get(key)
            for event in record.events
            if event not in known
            for key in ("id", "taker", "maker")
        )
        care.distrusted = tuple(name for name in named if isinstance(name, str))
    return Step(mark, time, request, unjudged(events) if record.request and not request else events, care)


def _name(message: dict[str, Any], key: str) -> str:
    if not isinstance(name := message.get(key), str):
        raise ValueError(f"`{key}` is missing, or is not text")
    return name


def _request(message: dict[str, Any] | None, events: tuple[p.Event, ...]) -> tuple[p.Command | None, Care]:
    if message is None:
        return None, Care(unchecked=Reason.UNASKED, whole=False)
    op = _name(message, "op")
    if op in ("halt", "resume"):
        return None, Care(unchecked=Reason.HALT, whole=False, halted=op == "halt")
    if op not in _OPS:
        # It may have changed the order that it names, entered one, or stopped trading.
        care = Care(unchecked=Reason.UNKNOWN_REQUEST, whole=False)
        care.lost = any(isinstance(event, p.Accepted | p.Routed) for event in events)
        if isinstance(named := message.get("id"), str):
            care.distrusted = (named,)
        elif not events:
            care.halted = True
        return None, care
    order = message.get("order") if op == "replace" else message if op == "order" else None
    if not isinstance(order, dict) or _is_covered(order):
        return msgspec.convert(message, p.Command), Care()
    side = "buy" if _name(order, "side").startswith("buy") else "sell"
    terms = {
        "op": "order",
        "id": order.get("id"),
        "side": side,
        "quantity": order.get("quantity"),
        "price": "1",
    }
    plain = {**message, "order": terms} if op == "replace" else terms
    return msgspec.convert(plain, p.Command), Care(unchecked=Reason.UNCOVERED_ORDER, covered=False)


def _is_covered(order: dict[str, Any]) -> bool:
    """Anything but a word of the wrong sort is left for the protocol's types to refuse."""
    words = [(order.get(key), known) for key, known in _COVERED.items()]
    words.append((order.get("self_trade"), get_args(p.SelfTrade)))
    if isinstance(modifiers := order.get("modifiers"), list):
        words += [(modifier, get_args(p.Modifier)) for modifier in modifiers]
    is_market = order.get("price") is None and "price" in order
    return not is_market and all(word in known for word, known in words if isinstance(word, str))
