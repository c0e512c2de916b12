"""Sentences that enter, replace, cancel and reduce orders."""

import re
from typing import Any, get_args

import msgspec

from rule731.errors import nearest
from rule731.protocol import Cancel, Modifier, Order, Reduce, Replace
from rule731.suite.phrasing import INSTRUCTIONS, ORDER_NAMES, SELF_TRADE_MODES
from rule731.suite.scenario import Rests
from rule731.suite.vocabulary import SentenceError, read_price, read_shares, sentence

_OPENERS = r"(?:showing|designated|with|for participant) "
ORDER = (
    r"an? (?P<name>.+?) to (?P<side>buy|sell short|short[ -]sell|sell) {shares:shares}(?: shares?)?"
    r" at {price:price}(?P<instructions>(?:, | (?=" + _OPENERS + r")).+)?"
)
_BETWEEN_INSTRUCTIONS = re.compile(r"(?:,? and |, | )(?=" + _OPENERS + r")|, ", re.IGNORECASE)
_ONLY_ONE = {
    "display_quantity": "display quantity",
    "participant": "participant",
    "self_trade": "instruction for self-trade prevention",
}
_INSTRUCTIONS = {words: ("feature", feature) for words, feature in INSTRUCTIONS.items()} | {
    f"with {words}": ("self_trade", mode) for words, mode in SELF_TRADE_MODES.items()
}


@sentence(
    r"Order {order:id} (?:arrives|probes the book) as " + ORDER,
    "Order 3 arrives as an MPL-ALO Order to buy 100 at $10.05",
)
def arrives(order: str, name: str, side: str, shares: str, price: str, instructions: str | None) -> Order:
    """Sends an order. Unless a later step says that it is rejected, it must be accepted."""
    features = list(_look_up(name, ORDER_NAMES, "order type"))
    values: dict[str, object] = {}
    for words in _BETWEEN_INSTRUCTIONS.split(instructions or "")[1:]:
        field, value = _instruction(words)
        if field == "feature":
            features.append(value)
        elif field in values:
            raise SentenceError(f"an order has only one {_ONLY_ONE[field]}")
        else:
            values[field] = value
    if "reserve" in features and "display_quantity" not in values:
        raise SentenceError("a Reserve Order needs its display quantity, as in `, showing 100`")
    fields = {
        "id": order,
        "side": "sell_short" if "short" in side.lower() else side.lower(),
        "quantity": read_shares(shares),
        "price": read_price(price),
        "type": features[0],
        "time_in_force": "ioc" if "ioc" in features else "day",
        "modifiers": [modifier for modifier in get_args(Modifier) if modifier in features],
    }
    return msgspec.convert(fields | values, Order)


@sentence(r"Order {order:id} rests as " + ORDER, "Order 1 rests as a Limit Order to sell 90 at $10.02")
def rests(**parts: Any) -> Rests:
    """Sends an order that must be accepted and set nothing off."""
    return Rests(arrives(**parts))


@sentence(
    r"Order {order:id} replaces Order {old:id} as " + ORDER,
    "Order 2 replaces Order 1 as a Limit Order to sell 90 at $10.03",
)
def replaces(old: str, **parts: Any) -> Replace:
    """Asks for a new order to take an old one's place. A later step says what is cancelled or rejected."""
    return Replace(old, arrives(**parts))


@sentence(r"a request arrives to cancel Order {order:id}", "a request arrives to cancel Order 1")
def cancel(order: str) -> Cancel:
    """Asks for an order to be cancelled."""
    return Cancel(order)


@sentence(
    r"a request arrives to reduce Order {order:id} to {shares:shares} shares?",
    "a request arrives to reduce Order 1 to 200 shares",
)
def reduce(order: str, shares: str) -> Reduce:
    """Asks for an order's resting size to be lowered."""
    return Reduce(order, read_shares(shares))


def _instruction(words: str) -> Any:
    """The field of an order that these words set, or `feature`, and the value."""
    if shown := re.fullmatch(r"showing (\S+)(?: shares?)?", words, re.IGNORECASE):
        return "display_quantity", read_shares(shown[1])
    if named := re.fullmatch(r"for participant (\S+)", words, re.IGNORECASE):
        return "participant", named[1]
    return _look_up(words, _INSTRUCTIONS, "instruction")


def _look_up(words: str, known: dict[str, Any], kind: str) -> Any:
    for name, value in known.items():
        if name.lower() == words.lower():
            return value
    raise SentenceError(f'unknown {kind} "{words}". {nearest(words, known)}')
