"""The reference engine against pyorderbook, and against itself on a larger book."""

import gc
import random
import time
from collections.abc import Callable, Iterator
from decimal import Decimal
from importlib import import_module
from itertools import count

from reference_engine import ReferenceEngine
from rule731.protocol import AwayQuote, Cancel, Modifier, Order, OrderType, Side, Trade

Step = tuple[str, Side | None, int, str]
"""An order's id, side, size and price; with no side, a cancel."""
Fill = tuple[str, str, Decimal, int]


def plain_flow(length: int) -> list[Step]:
    """60% resting orders, 30% cancels of open orders, 10% marketable orders."""
    chance, engine = random.Random(731), ReferenceEngine()
    flow: list[Step] = []
    open_ids: list[str] = []
    for number in range(length):
        roll = chance.random()
        side: Side = chance.choice(("buy", "sell"))
        while roll < 0.3 and open_ids and len(flow) == number:
            order_id = open_ids.pop(chance.randrange(len(open_ids)))
            if engine.exchange.orders[order_id].interests:
                engine.cancel(Cancel(order_id))
                flow.append((order_id, None, 0, ""))
        if len(flow) == number:
            cents = -chance.randint(20, 50) if roll >= 0.9 else chance.randint(1, 50)
            price = f"{100 + Decimal(-cents if side == 'buy' else cents) / 100:.2f}"
            flow.append((str(number), side, chance.randint(1, 5) * 100, price))
            engine.order(Order(str(number), side, flow[-1][2], Decimal(price)))
            open_ids.append(str(number))
    return flow


def run_reference(flow: list[Step]) -> list[Fill]:
    """Builds each request from the same plain values that the rival starts from."""
    engine = ReferenceEngine()
    fills = []
    for order_id, side, quantity, price in flow:
        if side is None:
            engine.cancel(Cancel(order_id))
        else:
            for event in engine.order(Order(order_id, side, quantity, Decimal(price))):
                if isinstance(event, Trade):
                    fills.append((event.taker, event.maker, event.price, event.quantity))
    return fills


def run_pyorderbook(flow: list[Step]) -> list[Fill]:
    """The same flow through pyorderbook's public interface."""
    rival = import_module("pyorderbook")
    book = rival.Book()
    orders: dict[str, object] = {}
    names = {}
    fills = []
    for order_id, side, quantity, price in flow:
        if side is None:
            book.cancel(orders[order_id])
        else:
            order = orders[order_id] = (rival.bid if side == "buy" else rival.ask)("X", price, quantity)
            names[order.id] = order_id
            for trade in book.match(order).trades:
                fills.append(
                    (order_id, names[trade.standing_order_id], trade.fill_price, trade.fill_quantity)
                )
    return fills


def plain_rates(length: int = 100_000, rounds: int = 5) -> tuple[float, float, int]:
    """Requests a second for the reference engine and for pyorderbook, and how many trades both made."""
    flow = plain_flow(length)
    fills = run_reference(flow)
    if fills != run_pyorderbook(flow):
        raise SystemExit("the two engines made different trades")
    times = [(_seconds(run_reference, flow), _seconds(run_pyorderbook, flow)) for _ in range(rounds)]
    ours, theirs = (min(column) for column in zip(*times, strict=True))
    return length / ours, length / theirs, len(fills)


_MIX: tuple[tuple[OrderType, tuple[Modifier, ...], int | None], ...] = (
    ("limit", (), None),
    ("limit", (), 100),
    ("limit", ("proactive",), None),
    ("non_displayed", (), None),
    ("non_routable", (), None),
    ("non_routable", ("alo",), None),
    ("mpl", (), None),
    ("mpl", ("alo",), None),
)


def _resting_orders() -> Iterator[Order]:
    """Every kind of order, on 500 prices a side behind a quote of $99.99 x $100.01."""
    chance = random.Random(731)
    for number in count():
        kind, modifiers, showing = chance.choice(_MIX)
        side: Side = chance.choice(("buy", "sell"))
        price = 100 + Decimal(chance.randint(5, 504) * (-1 if side == "buy" else 1)) / 100
        yield Order(str(number), side, 300, price, kind, "day", modifiers, showing)


def costs_at(resting: int, batch: int = 200, rounds: int = 40) -> dict[str, float]:
    """Seconds for one order, one cancel and one quote, with this many orders on the book."""
    engine, orders, chance = ReferenceEngine(), _resting_orders(), random.Random(1)
    quotes = [AwayQuote(Decimal("99.99"), Decimal(ask)) for ask in ("100.02", "100.01")] * (batch // 2)
    engine.away_quote(quotes[-1])
    open_ids = []
    for _ in range(resting):
        engine.order(order := next(orders))
        open_ids.append(order.id)
    best = dict.fromkeys(("order", "cancel", "quote"), float("inf"))
    for _ in range(rounds):
        new = [next(orders) for _ in range(batch)]
        open_ids += [order.id for order in new]
        cancels = [Cancel(open_ids.pop(chance.randrange(len(open_ids)))) for _ in range(batch)]
        for name, work in (
            ("order", map(engine.order, new)),
            ("cancel", map(engine.cancel, cancels)),
            ("quote", map(engine.away_quote, quotes)),
        ):
            start = time.perf_counter()
            list(work)
            best[name] = min(best[name], (time.perf_counter() - start) / batch)
    return best


def _seconds(run: Callable[[list[Step]], object], flow: list[Step]) -> float:
    gc.collect()
    start = time.process_time()
    run(flow)
    return time.process_time() - start
