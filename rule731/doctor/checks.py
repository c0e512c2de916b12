"""The checks. Each expects only what any engine does with plain Limit Orders, under any rulebook."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import partial
from typing import Any, get_args

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.doctor.examined_engine import ExaminedEngine, SymptomError
from rule731.engines import wire
from rule731.engines.command import Command
from rule731.engines.session import read_identity, same_engine, unknown_features
from rule731.errors import EngineError
from rule731.suite import needs
from rule731.suite.scenario import reset_for

_PRICE = Decimal("10.02")
_BUY = p.Order("1", "buy", 300, _PRICE)
_SELL = p.Order("2", "sell", 100, _PRICE)
_ALO_TYPES: tuple[p.OrderType, ...] = ("non_routable", "non_displayed", "mpl", "iso")

# Each of these would keep a sale at $10.02 from trading here, if it outlived a reset.
_STATES: dict[str, p.Command] = {
    "away_quote": p.AwayQuote(Decimal("20.00"), Decimal("20.05")),
    "bands": p.Bands(Decimal("19.00"), Decimal("21.00")),
    "short_sale_period": p.ShortSalePeriod(True),
    "pre_open": p.PreOpen(),
}
_SAMPLES: dict[str, p.Request] = {
    "book": p.Book(),
    **_STATES,
    "reduce": p.Reduce(_BUY.id, 200),
    "replace": p.Replace(_BUY.id, replace(_BUY, id="2", price=Decimal("10.01"))),
    "route_result": p.RouteResult(_BUY.id, 0),
    "auction": p.Auction(_PRICE),
    "explain": p.Explain(),
}

# By the gateway check that would reject it, while `_BUY` rests.
_INVALID = {
    "price": ("a price off the tick", replace(_BUY, id="2", price=Decimal("10.015"))),
    "size": ("an order for no shares", replace(_BUY, id="2", quantity=0)),
    "id": ("an open order's id", _BUY),
}


@dataclass(frozen=True)
class Check:
    """One thing that must hold, and what to do if it does not."""

    title: str
    run: Callable[[ExaminedEngine], None]
    remedy: str
    basic: bool = False
    """The checks after it cannot pass without it."""


def checks_for(examined: ExaminedEngine) -> Iterator[Check]:
    """The checks that apply to what this engine offers."""
    offered = examined.identity.features
    yield Check("features are spelt right", _features, "Mend the reply to `hello`.")
    yield Check("hello can be asked again", _hello, "Give the same answer to `hello` at any time.", True)
    yield Check(
        "reset is answered", ExaminedEngine.reset, "Answer `reset` with an empty list of events.", True
    )
    remedy = "Report `accepted` under the request's own id. Ids are strings, free again after `reset`."
    yield Check("an order is accepted", _rest, remedy, True)
    remedy = "In `reset`, drop every order and forget every id. Making a new engine is the surest way."
    yield Check("reset clears orders and ids", _reset_clears_orders, remedy, True)
    remedy = "Report each trade once, with the arriving order as `taker`, in dollars and shares."
    yield Check("a trade is reported", _trade, remedy, True)
    remedy = "Report `cancelled` with the shares that were still open, and `rejected` if none are."
    yield Check("a cancel is reported", _cancel, remedy)
    for name, (words, order) in _INVALID.items():
        remedy = (
            f'If your engine leaves this to a gateway, put @gateway_checks("{name}") on the adapter\'s class '
            f'(see docs/tutorial.md), or run --command "rule731 gateway-checks --check {name} PROGRAM".'
        )
        yield Check(f"{words} is rejected", partial(_rejected, order), remedy)
    for op in filter(offered.__contains__, _SAMPLES):
        remedy = f"Answer `{op}`, or take it out of the features."
        yield Check(f"{op} is answered", partial(_answered, op), remedy)
        if op in _STATES:
            remedy = f"In `reset`, undo what `{op}` set."
            yield Check(f"reset clears {op}", partial(_reset_clears, _STATES[op]), remedy)
    remedy = "Answer such an order with `accepted` or `rejected`, or list its features under `except`."
    yield Check("each kind of order is read", _order_kinds, remedy)
    if isinstance(examined.connection, Command):
        yield Check("unknown fields are ignored", _unknown_field, "Pass over fields that you do not know.")
        remedy = 'Answer it with {"error": "why"}, and go on reading.'
        yield Check("an unreadable request is refused", _unreadable, remedy)


def _features(examined: ExaminedEngine) -> None:
    problems, offered = unknown_features(examined.identity), set(examined.identity.features)
    if "alo" in offered and offered.isdisjoint(_ALO_TYPES):
        problems.append("`alo` needs a type to go with: an ALO Order is `non_routable` with `alo`.")
    if len(offered & {"pre_open", "auction"}) == 1:
        problems.append("`pre_open` and `auction` are of use only together.")
    if problems:
        raise SymptomError("\n".join(problems))


def _hello(examined: ExaminedEngine) -> None:
    if not same_engine(read_identity(examined.session.exchange(p.Hello())), examined.identity):
        raise SymptomError("the second reply has another name, version or set of features")


def _rest(examined: ExaminedEngine, order: p.Order = _BUY) -> None:
    examined.reset()
    examined.expect(order, p.Accepted(order.id))


def _reset_clears_orders(examined: ExaminedEngine) -> None:
    _rest(examined, replace(_BUY, id="3"))
    _rest(examined, _SELL)
    _rest(examined, replace(_BUY, id="3"))


def _trade(examined: ExaminedEngine, sale: p.Order = _SELL) -> None:
    _rest(examined)
    examined.expect(sale, p.Accepted(sale.id), p.Trade(sale.id, _BUY.id, _PRICE, sale.quantity))


def _cancel(examined: ExaminedEngine) -> None:
    _trade(examined)
    examined.expect(p.Cancel(_BUY.id), p.Cancelled(_BUY.id, _BUY.quantity - _SELL.quantity))
    examined.expect(p.Cancel(_BUY.id), p.Rejected(_BUY.id))


def _rejected(order: p.Order, examined: ExaminedEngine) -> None:
    _rest(examined)
    examined.expect(order, p.Rejected(order.id))


def _answered(op: str, examined: ExaminedEngine) -> None:
    examined.expect(replace(reset_for(examined.rulebook), explain=op == "explain"))
    examined.ask(_BUY)
    if op == "book":
        examined.expect(p.Book(), p.BookRow(_BUY.id, "buy", _BUY.quantity, _PRICE, _PRICE, 2))
        return
    if op == "auction" and "pre_open" in examined.identity.features:
        examined.ask(p.PreOpen())
    examined.ask(_SAMPLES[op])


def _reset_clears(state: p.Command, examined: ExaminedEngine) -> None:
    examined.reset()
    examined.ask(state)
    short = isinstance(state, p.ShortSalePeriod) and "sell_short" in examined.identity.features
    _trade(examined, replace(_SELL, side="sell_short") if short else _SELL)


def _order_kinds(examined: ExaminedEngine) -> None:
    offered = examined.identity.features
    carrier = next((kind for kind in _ALO_TYPES if kind in offered), "limit")
    changes: list[dict[str, Any]] = [
        *({"type": kind} for kind in get_args(p.OrderType)),
        *({"type": carrier, "modifiers": (modifier,)} for modifier in get_args(p.Modifier)),
        {"time_in_force": "ioc"},
        {"display_quantity": 100},
        {"side": "sell_short"},
        *({"participant": "A", "self_trade": instruction} for instruction in get_args(p.SelfTrade)),
    ]
    for order in (replace(_BUY, **change) for change in changes):
        if not needs.gaps(examined.identity, needs.need_of(order)):
            examined.reset()
            try:
                examined.ask(order)
            except EngineError as error:
                raise EngineError(f"for an order that is {needs.label(order.features)}: {error}") from None


def _unknown_field(examined: ExaminedEngine) -> None:
    examined.reset()
    line = b'{"op":"cancel","id":"1","added_later":{"to":["the protocol"]}}'
    wire.read_reply(p.Cancel("1"), examined.ask_line(line, "cancel"))


def _unreadable(examined: ExaminedEngine) -> None:
    for line in (b'{"op":"no_such_op"}', b"this is not JSON"):
        examined.reset()
        reply = examined.ask_line(line, line.decode())
        if not (isinstance(reply, dict) and isinstance(reply.get("error"), str)):
            raise SymptomError(f"the reply to `{line.decode()}` has no `error`")
