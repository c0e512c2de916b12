"""What the faults share: a base class, and a shorthand for witnesses."""

from contextlib import contextmanager
from decimal import Decimal

from ..engine import Engine
from ..model import MODIFIERS, TYPES

_FIELDS = {
    "reset": ("round_lot",),
    "cancel": ("id",),
    "reduce": ("id", "quantity"),
    "away_quote": ("bid", "ask", "bid_size", "ask_size"),
    "route_result": ("id", "filled"),
    "bands": ("lower", "upper"),
    "short_sale_period": ("active",),
    "pre_open": (),
    "auction": ("price",),
}
_SHORT_OPS = {"quote": "away_quote", "back": "route_result", "period": "short_sale_period"}
_WORDS = {"-": None, "on": True, "off": False}
_COUNTS = ("round_lot", "quantity", "filled", "bid_size", "ask_size")


class Fault(Engine):
    witness: list[dict]

    def start(self, rules, round_lot):
        super().start(rules, round_lot)
        self.memory = {}  # whatever the fault keeps between requests


@contextmanager
def swapped(target, **values):
    """Gives attributes other values for the length of a block."""
    saved = {name: getattr(target, name) for name in values}
    vars(target).update(values)
    try:
        yield
    finally:
        vars(target).update(saved)


def _orders(side, words, first_id):
    options = dict(word.split("=") for word in words if "=" in word)
    for index in range(int(options.get("times", 1))):
        price = Decimal(words[1]) + index * Decimal(options.get("step", 0))
        yield {
            "op": "order",
            "id": options.get("id", str(first_id + index)),
            "side": "sell_short" if side == "short" else side,
            "quantity": int(words[0]),
            "price": str(price),
            "type": next((word for word in words if word in TYPES), "limit"),
            "time_in_force": "ioc" if "ioc" in words else "day",
            "modifiers": [word for word in words if word in MODIFIERS],
            **({"display_quantity": int(options["show"])} if "show" in options else {}),
        }


def script(*lines):
    """Turns steps such as "quote 10 10.05; buy 100 10.02 mpl" into requests. Ids count up from 1."""
    requests = [{"op": "reset", "rulebook": "nyse-2024-41"}]
    for step in ";".join(lines).split(";"):
        op, *words = step.split()
        if op in ("buy", "sell", "short"):
            requests += _orders(op, words, 1 + sum(request["op"] == "order" for request in requests))
            continue
        op = _SHORT_OPS.get(op, op)
        request = dict(requests.pop(0)) if op == "reset" and len(requests) == 1 else {"op": op}
        for name, word in zip(_FIELDS[op], words, strict=False):
            request[name] = int(word) if name in _COUNTS else _WORDS.get(word, word)
        requests.append(request)
    return requests
