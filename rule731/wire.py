"""The protocol's types to and from JSON values. Every transport is held to the same checks here."""

import re
from typing import Any

import msgspec

from rule731 import protocol
from rule731.errors import EngineError

Json = dict[str, Any]

# Bounded, so that no price can overflow the arithmetic or take unbounded time to print.
PRICE_PATTERN = r"^-?[0-9]{1,15}(\.[0-9]{1,30})?([eE][+-]?[0-9])?$"
_PRICE = re.compile(PRICE_PATTERN)
_PRICE_FIELDS = frozenset({"price", "working_price", "display_price", "bid", "ask", "lower", "upper"})
_PRICES_OF = {
    str(kind.__struct_config__.tag): _PRICE_FIELDS.intersection(kind.__struct_fields__)
    for kind in (*protocol.Request.__args__, *protocol.Event.__args__)
}
_SENT_ONLY_WHEN_SET = ("display_quantity", "provisions", "explain")
_REPLY_TYPES: dict[type, type[protocol.Reply]] = {
    protocol.Hello: protocol.Identity,
    protocol.Book: protocol.Orders,
    protocol.Explain: protocol.Explanation,
}


def to_json(value: object) -> Any:
    """A protocol value as plain lists, dicts and strings, exactly as it would read off the wire."""
    return msgspec.json.decode(msgspec.json.encode(value))


def request_to_json(request: protocol.Request) -> Json:
    """The request as it is sent, with its defaults spelled out."""
    message: Json = to_json(request)
    for name in _SENT_ONLY_WHEN_SET:
        if name in message and (message[name] is None or message[name] is False):
            del message[name]
    return message


def read_request(message: object) -> protocol.Request:
    """The request that a JSON value stands for."""
    try:
        request: protocol.Request = msgspec.convert(message, protocol.Request)
        assert isinstance(message, dict)
        _check_prices(message, _PRICES_OF[message["op"]])
    except ValueError as error:
        raise protocol.UnreadableRequestError(str(error)) from None
    return request


def read_reply(request: protocol.Request, message: object) -> protocol.Reply:
    """The reply that a JSON value stands for, if the protocol allows it in answer to this request."""
    op = protocol.op_of(request)
    if not isinstance(message, dict):
        raise EngineError(f"the reply to `{op}` is not a JSON object")
    if message.get("error") is not None:
        raise EngineError(f"the engine could not read a valid `{op}` request: {message['error']}")
    try:
        reply: protocol.Reply = msgspec.convert(message, _REPLY_TYPES.get(type(request), protocol.Events))
        if isinstance(reply, protocol.Events):
            for event in message["events"]:
                _check_prices(event, _PRICES_OF[event["event"]])
                _check_quantity(event)
        elif isinstance(reply, protocol.Orders):
            for row in message["orders"]:
                _check_prices(row, frozenset({"working_price", "display_price"}))
    except ValueError as error:
        raise EngineError(f"the reply to `{op}` breaks the protocol: {error}") from None
    return reply


def _check_prices(message: Json, names: frozenset[str]) -> None:
    for name in names:
        price = message[name]
        if price is not None and not (isinstance(price, str) and _PRICE.fullmatch(price)):
            raise ValueError(f'`{name}` must be a decimal string such as "10.025", not {price!r:.40}')


def _check_quantity(event: Json) -> None:
    # Trades are summed before they are compared, so a zero or a negative one could hide in the sum.
    if event["event"] not in ("accepted", "rejected") and event["quantity"] < 1:
        raise ValueError(f"a `{event['event']}` event is for {event['quantity']} shares")
