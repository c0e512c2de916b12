"""The protocol's types to and from JSON values. Every transport is held to the same checks here."""

import json
import re
from functools import lru_cache
from typing import Any

import msgspec

from rule731 import protocol
from rule731.engines.allowances import MAX_ITEMS, MAX_NESTING, MAX_REPLY_BYTES
from rule731.errors import EngineError

Json = dict[str, Any]

# Bounded, so that no price can overflow the arithmetic or take unbounded time to print.
PRICE_PATTERN = r"^-?[0-9]{1,15}(\.[0-9]{1,30})?([eE][+-]?[0-9])?$"
MAX_QUANTITY = 10**15
_is_a_price = lru_cache(maxsize=1024)(re.compile(PRICE_PATTERN).fullmatch)
_PRICE_FIELDS = frozenset({"price", "working_price", "display_price", "bid", "ask", "lower", "upper"})
_PRICES_OF = {
    str(kind.__struct_config__.tag): _PRICE_FIELDS.intersection(kind.__struct_fields__)
    for kind in (*protocol.Request.__args__, *protocol.Event.__args__)
}
_PRICES_OF_A_ROW = frozenset({"working_price", "display_price"})
_REQUEST_TYPES = {kind.__struct_config__.tag: kind for kind in protocol.Request.__args__}
_SENT_ONLY_WHEN_SET = ("display_quantity", "participant", "self_trade", "provisions", "explain")
_REPLY_TYPES: dict[type, type[protocol.Reply]] = {
    protocol.Hello: protocol.Identity,
    protocol.Book: protocol.Orders,
    protocol.Explain: protocol.Explanation,
}


def to_json(value: object) -> Any:
    """A protocol value as plain lists, dicts and strings, exactly as it would read off the wire."""
    return msgspec.json.decode(msgspec.json.encode(value))


def decode(line: bytes) -> object:
    """The JSON value on a line. Raises `ValueError`, also for NaN and for nesting past the limit."""
    try:
        value = msgspec.json.decode(line.removeprefix(b"\xef\xbb\xbf"))
    except UnicodeDecodeError:
        raise ValueError("it is not UTF-8") from None
    except msgspec.DecodeError as error:
        raise ValueError(str(error) if line.strip() else "the line is empty") from None
    except RecursionError:
        too_deep = True
    else:
        too_deep = len(line) > 2 * MAX_NESTING and _is_too_deep(line, value)
    if too_deep:
        raise ValueError(f"it is nested more than {MAX_NESTING} deep")
    return value


def decode_reply(line: bytes, op: str) -> object:
    """The JSON value that an engine sent in reply to `op`."""
    if len(line) > MAX_REPLY_BYTES:
        raise too_long(op)
    try:
        return decode(line)
    except ValueError as error:
        raise EngineError(f"the reply to `{op}` cannot be read as JSON ({error}): {excerpt(line)}") from None


def encode_reply(reply: object, op: str) -> bytes:
    """What a Python adapter returned, as a line without its end."""
    try:
        line = msgspec.json.encode(reply)
        # msgspec writes NaN as null, which would pass for "no price".
        if b"null" in line and _may_hold_a_float(reply):
            json.dumps(msgspec.to_builtins(reply), allow_nan=False)
    except (TypeError, ValueError, RecursionError, msgspec.EncodeError) as error:
        raise EngineError(f"the reply to `{op}` cannot be written as JSON: {error}") from None
    return line


def too_long(op: str) -> EngineError:
    """The error for a reply past the limit."""
    return EngineError(f"the reply to `{op}` is longer than {MAX_REPLY_BYTES:,} bytes")


def excerpt(output: bytes) -> str:
    """The start of some output, quoted."""
    return repr(output[:120].rstrip(b"\r\n"))[1:] + ("..." if len(output) > 120 else "")


def request_to_json(request: protocol.Request) -> Json:
    """The request as it is sent, with its defaults spelled out."""
    message: Json = to_json(request)
    for name in _SENT_ONLY_WHEN_SET:
        if name in message and (message[name] is None or message[name] is False):
            del message[name]
    if isinstance(request, protocol.Replace):
        message["order"] = request_to_json(request.order)
    return message


def read_request(message: object) -> protocol.Request:
    """The request that a JSON value stands for."""
    try:
        # Converting to the whole union is far slower, so it is left to explain a bad `op`.
        op = message.get("op") if isinstance(message, dict) else None
        kind = _REQUEST_TYPES.get(op, protocol.Request) if isinstance(op, str) else protocol.Request
        request: protocol.Request = msgspec.convert(message, kind)
        assert isinstance(message, dict)
        _check_prices(message, _PRICES_OF[message["op"]])
        if isinstance(request, protocol.Replace):
            _check_prices(message["order"], _PRICES_OF["order"])
    except (ValueError, msgspec.ValidationError) as error:
        raise protocol.UnreadableRequestError(str(error)) from None
    return request


def read_reply(request: protocol.Request, message: object) -> protocol.Reply:
    """The reply that a JSON value stands for, if the protocol allows it in answer to this request."""
    op = protocol.op_of(request)
    if not isinstance(message, dict):
        raise EngineError(f"the reply to `{op}` is not a JSON object")
    if message.get("error") is not None:
        raise EngineError(f"the engine answered a valid `{op}` with an error: {message['error']!s:.500}")
    try:
        reply: protocol.Reply = msgspec.convert(message, _REPLY_TYPES.get(type(request), protocol.Events))
        if isinstance(reply, protocol.Events):
            for event in _limited(message["events"]):
                if event["event"] not in ("accepted", "rejected"):
                    _check_prices(event, _PRICES_OF[event["event"]])
                    _check_quantity(event, f"a `{event['event']}` event")
        elif isinstance(reply, protocol.Orders):
            for row in _limited(message["orders"]):
                _check_prices(row, _PRICES_OF_A_ROW)
                _check_quantity(row, "a row")
    except (ValueError, msgspec.ValidationError) as error:
        raise EngineError(f"the reply to `{op}` breaks the protocol: {error!s:.500}") from None
    return reply


def _may_hold_a_float(reply: object) -> bool:
    """MessagePack marks each float with this byte, and is far quicker to write than Python's own JSON."""
    try:
        return b"\xcb" in msgspec.msgpack.encode(reply)
    except OverflowError:
        return True


def _is_too_deep(line: bytes, value: object) -> bool:
    if line.count(b"[") + line.count(b"{") <= MAX_NESTING:
        return False
    level = [value]
    for _ in range(MAX_NESTING):
        nested = (
            item.values() if isinstance(item, dict) else item
            for item in level
            if isinstance(item, (dict, list))
        )
        level = [inner for items in nested for inner in items if isinstance(inner, (dict, list))]
    return bool(level)


def _limited(items: list[Json]) -> list[Json]:
    if len(items) > MAX_ITEMS:
        raise ValueError(f"it has more than {MAX_ITEMS:,} events or rows")
    return items


def _check_prices(message: Json, names: frozenset[str]) -> None:
    for name in names:
        price = message[name]
        # No price is so long, and the cache must not keep an engine's megabytes.
        if price is not None and not (isinstance(price, str) and len(price) < 60 and _is_a_price(price)):
            raise ValueError(f'`{name}` must be a decimal string such as "10.025", not {price!r:.40}')


def _check_quantity(message: Json, what: str) -> None:
    # Trades are summed before they are compared, so a zero or a negative one could hide in the sum.
    if not 1 <= message["quantity"] <= MAX_QUANTITY:
        raise ValueError(f"{what} is for {message['quantity']} shares")
