"""Orders queued by a price, so that no question means a search of the book."""

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import TYPE_CHECKING

from rule731.guarantees.ledger.prices import NONE

if TYPE_CHECKING:
    from rule731.guarantees.ledger.open_order import OpenOrder


class Ladder:
    """Each queue is in the order of filing."""

    __slots__ = ("_prices", "_queues", "best")

    def __init__(self) -> None:
        self._queues: dict[Decimal, OrderedDict[OpenOrder, None]] = {}
        self._prices: list[Decimal] = []
        self.best = NONE

    def add(self, price: Decimal, order: "OpenOrder") -> None:
        """Files an order last at a price."""
        queue = self._queues.get(price)
        if queue is None:
            queue = self._queues[price] = OrderedDict()
            insort(self._prices, price)
            self.best = self._prices[-1]
        queue[order] = None

    def remove(self, price: Decimal, order: "OpenOrder") -> None:
        """Takes an order from where it was filed."""
        queue = self._queues[price]
        del queue[order]
        if not queue:
            del self._queues[price]
            del self._prices[bisect_left(self._prices, price)]
            self.best = self._prices[-1] if self._prices else NONE

    def at(self, price: Decimal) -> Iterable["OpenOrder"]:
        """The queue at one price."""
        return self._queues.get(price, ())

    def reaching(self, price: Decimal) -> Iterator["OpenOrder"]:
        """The orders at or above a price, best first."""
        for level in reversed(self._prices):
            if level < price:
                return
            yield from self._queues[level]
