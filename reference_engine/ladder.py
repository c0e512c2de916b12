"""Things queued by price, then time. Adding or removing one touches only its own price."""

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import takewhile
from typing import Generic, Protocol, TypeVar

from reference_engine.prices import BUY, Direction


class Timed(Protocol):
    """Anything with a place in time."""

    time: int


T = TypeVar("T", bound=Timed)


class Ladder(Generic[T]):
    """One side's queues, best price first."""

    def __init__(self, direction: Direction) -> None:
        self.direction = direction
        self.best = direction.no_price
        self.queues: dict[Decimal, OrderedDict[T, None]] = {}
        self._prices: list[Decimal] = []
        self._latest = -1

    def add(self, price: Decimal, item: T) -> None:
        """Queues an item behind all that are earlier."""
        queue = self.queues.get(price)
        if queue is None:
            queue = self.queues[price] = OrderedDict()
            insort(self._prices, price)
            self._find_best()
        queue[item] = None
        if item.time > self._latest:
            self._latest = item.time
            return
        later = takewhile(lambda queued: queued.time >= item.time, reversed(queue))
        for queued in reversed([queued for queued in later if queued is not item]):
            queue.move_to_end(queued)

    def remove(self, price: Decimal, item: T) -> None:
        """Takes an item out of its queue."""
        queue = self.queues[price]
        del queue[item]
        if not queue:
            del self.queues[price]
            del self._prices[bisect_left(self._prices, price)]
            self._find_best()

    def at(self, price: Decimal) -> Iterable[T]:
        """The queue at one price."""
        return self.queues.get(price, ())

    def reaching(self, price: Decimal) -> Iterator[T]:
        """Everything queued at or above a price, best first."""
        for level in reversed(self._prices) if self.direction is BUY else self._prices:
            if self.direction.above(price, level):
                return
            yield from self.queues[level]

    def _find_best(self) -> None:
        end = -1 if self.direction is BUY else 0
        self.best = self._prices[end] if self._prices else self.direction.no_price
