"""LOBSTER message files. They show the displayed book, and no order's instructions."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from rule731 import protocol as p
from rule731.audit.formats.lobster_split import new_york
from rule731.audit.splitting.shards import Row
from rule731.audit.steps import AS_CHOSEN, Care, Reason, Step, damaged, passed_over, place_of
from rule731.audit.times import moment_of

ROW = re.compile(
    rb"\s*\d{1,5}(?:\.\d+)?[,;\t] ?([1-7])[,;\t] ?(-?\d{1,20})[,;\t] ?(\d{1,15})"
    rb"[,;\t] ?(-?\d{1,15})[,;\t] ?(-?1)(?:[,;\t].*)?\s*"
)
_ADDED, _REDUCED, _DELETED, _EXECUTED = 1, 2, 3, 4
_NOT_DISPLAYED = {5: Reason.HIDDEN, 6: Reason.AUCTION, 7: Reason.HALT}
_INSTRUCTIONS = (
    "The file does not show instructions, such as self-trade prevention or a repricing, that can change "
    "the order of trades at one price."
)


class _Message(NamedTuple):
    mark: int
    time: int
    kind: int
    id: str
    shares: int
    price: int
    buys: bool
    levels: int


def _messages(rows: Iterable[Row]) -> Iterator[_Message | Step]:
    day, file = None, None
    for mark, time, levels, text in rows:
        assert time is not None
        if place_of(mark)[0] != file:
            file, today = place_of(mark)[0], moment_of(time, new_york()).date()
            if day not in (None, today):
                yield Step(mark, time, p.Reset(AS_CHOSEN), (), Care(records=0))
            day = today
        if not (row := ROW.fullmatch(text)) or (
            int(row[1]) <= _EXECUTED and min(int(row[3]), int(row[4])) < 1
        ):
            yield damaged(mark, time, "is not a row of time, type, order id, size, price and side")
        elif int(row[1]) in _NOT_DISPLAYED:
            yield passed_over(mark, time, _NOT_DISPLAYED[int(row[1])])
        else:
            yield _Message(
                mark,
                time,
                int(row[1]),
                row[2].decode(),
                int(row[3]),
                int(row[4]),
                row[5] == b"1",
                levels or 0,
            )


@dataclass(slots=True)
class _Resting:
    shares: int
    price: int
    buys: bool
    last_mark: int


class _Book:
    """The orders that the file has added, and has not seen leave."""

    def __init__(self) -> None:
        self.orders: dict[str, _Resting] = {}
        self.prices: dict[bool, Counter[int]] = {True: Counter(), False: Counter()}

    def follow(self, message: _Message) -> None:
        if message.kind == _ADDED:
            self.remove(message.id)
            self.orders[message.id] = _Resting(message.shares, message.price, message.buys, message.mark)
            self.prices[message.buys][message.price] += 1
        elif order := self.orders.get(message.id):
            order.shares, order.last_mark = order.shares - message.shares, message.mark
            if order.shares <= 0 or message.kind == _DELETED:
                self.remove(message.id)

    def remove(self, order_id: str) -> None:
        if order := self.orders.pop(order_id, None):
            prices = self.prices[order.buys]
            prices[order.price] -= 1
            if not prices[order.price]:
                del prices[order.price]


@dataclass(frozen=True)
class Window:
    """What a first pass shows of how much of the book is in the file."""

    is_partial: bool
    last_seen: frozenset[int]
    """In a partial file, the last row of each order that is never seen to leave. It may have left unseen."""


def window_of(rows: Iterable[Row]) -> Window:
    """A file is partial if it names orders that it never added, or is as deep as its name allows."""
    book, is_partial, last_seen = _Book(), False, set[int]()
    for message in _messages(rows):
        if isinstance(message, _Message):
            is_partial |= message.kind != _ADDED and message.id not in book.orders
            book.follow(message)
            is_partial |= 0 < message.levels <= len(book.prices[message.buys])
        elif message.request:
            last_seen.update(order.last_mark for order in book.orders.values())
            book = _Book()
    last_seen.update(order.last_mark for order in book.orders.values())
    return Window(is_partial, frozenset(last_seen if is_partial else ()))


def lobster_steps(rows: Iterable[Row], window: Window) -> Iterator[Step]:
    """The aggressor is not shown: it is the burst of executions that share a time and a side."""
    book, highest_id = _Book(), 0
    for _, group in groupby(_messages(rows), _burst):
        messages = list(group)
        if isinstance(first := messages[0], Step):
            book, highest_id = (_Book(), 0) if first.request else (book, highest_id)
            yield first
            continue
        burst = [message for message in messages if isinstance(message, _Message)]
        step = _aggressor(burst, book, window) if first.kind == _EXECUTED else _change(first, book)
        if first.kind == _ADDED:
            # Ids rise through the day, so a lower one is an older order that has just come into view.
            if int(first.id) < highest_id:
                step.cared_for().unranked = (first.id,)
            highest_id = max(highest_id, int(first.id))
        for message in burst:
            book.follow(message)
        yield step
        for message in burst:
            if message.mark in window.last_seen and (order := book.orders.get(message.id)):
                book.remove(message.id)
                yield Step(
                    message.mark,
                    message.time,
                    None,
                    (p.Cancelled(message.id, order.shares),),
                    Care(records=0),
                )


def _burst(message: _Message | Step) -> object:
    is_execution = isinstance(message, _Message) and message.kind == _EXECUTED
    return (message.time, message.buys) if isinstance(message, _Message) and is_execution else object()


def _dollars(price: int) -> Decimal:
    return Decimal(price).scaleb(-4) if price % 100 else Decimal(price // 100).scaleb(-2)


def _change(message: _Message, book: _Book) -> Step:
    mark, time, name, order = message.mark, message.time, message.id, book.orders.get(message.id)
    if message.kind == _ADDED:
        if order:
            return Step(
                mark, time, None, (p.Cancelled(name, order.shares),), Care(unchecked=Reason.OUT_OF_VIEW)
            )
        added = p.Order(name, "buy" if message.buys else "sell", message.shares, _dollars(message.price))
        return Step(mark, time, added, (p.Accepted(name),))
    if order and message.kind == _REDUCED and message.shares < order.shares:
        return Step(
            mark, time, p.Reduce(name, order.shares - message.shares), (p.Cancelled(name, message.shares),)
        )
    if order and message.shares != order.shares:
        # It changed while it was out of view.
        return Step(mark, time, None, (p.Cancelled(name, order.shares),), Care(unchecked=Reason.OUT_OF_VIEW))
    return Step(mark, time, p.Cancel(name), (p.Cancelled(name, message.shares),))


def _aggressor(burst: list[_Message], book: _Book, window: Window) -> Step:
    first, sign = burst[0], 1 if burst[0].buys else -1
    name = f"(aggressor of line {place_of(first.mark)[1]})"
    limit = min(sign * message.price for message in burst) * sign
    size = sum(message.shares for message in burst)
    order = p.Order(name, "sell" if first.buys else "buy", size, _dollars(limit), time_in_force="ioc")
    trades = (p.Trade(name, message.id, _dollars(message.price), message.shares) for message in burst)
    care = Care(records=len(burst), marks=tuple(message.mark for message in burst))
    if window.is_partial and not any(sign * price > sign * first.price for price in book.prices[first.buys]):
        care.doubt = _INSTRUCTIONS
    return Step(first.mark, first.time, order, (p.Accepted(name), *trades), care)
