"""The ranked queues, and the Exchange's own quote that follows from them."""

from bisect import bisect_left, insort
from collections.abc import Iterator
from decimal import Decimal
from operator import attrgetter

from .model import BUY, DISPLAY, SELL, Order, Part, Side, Time
from .rulebooks import Rulebook

_KEY = attrgetter("key")


class Book:
    def start(self, rules: Rulebook, round_lot: int) -> None:
        """Each layer of the engine clears its own state here."""
        self.rules = rules
        self.round_lot = round_lot
        self.queue: dict[Side, list[Part]] = {BUY: [], SELL: []}
        self.shown: dict[Side, dict[Decimal, int]] = {BUY: {}, SELL: {}}
        self.own_quote: dict[Side, Decimal | None] = {BUY: None, SELL: None}
        self.resting: dict[Order, None] = {}  # dicts serve as ordered sets, to keep replies repeatable
        self.wave = 0
        self.serial = 0

    def now(self) -> Time:
        self.serial += 1
        return Time(self.wave, self.serial)

    def rank(self, part: Part) -> tuple:
        if part.working is None:
            return (1, part.time.serial)
        return (0, -part.order.side.sign * part.working, part.priority, part.time, part.is_reserve)

    def enqueue(self, part: Part) -> None:
        part.key = self.rank(part)
        insort(self.queue[part.order.side], part, key=_KEY)

    def dequeue(self, part: Part) -> None:
        queue = self.queue[part.order.side]
        del queue[queue.index(part, bisect_left(queue, part.key, key=_KEY))]

    def add(self, part: Part) -> None:
        order = part.order
        if part.is_reserve:
            order.reserve = part
        else:
            order.children.append(part)
        self.resting[order] = None
        self.enqueue(part)
        self.quote(part, part.display)

    def resize(self, part: Part, quantity: int) -> None:
        """Changes a part's size in place. At zero it leaves the book."""
        order = part.order
        self.count_shown(order.side, part.quoted, quantity - part.quantity)
        part.quantity = quantity
        if quantity:
            return
        self.dequeue(part)
        if part.is_reserve:
            order.reserve = None
        else:
            order.children.remove(part)
        if not order.children and not order.reserve:
            del self.resting[order]

    def shrink(self, order: Order, quantity: int) -> None:
        """Takes shares off an order, the least senior first: 7.31(d)(1)(E)."""
        in_hand = min(quantity, order.loose)
        order.loose -= in_hand
        quantity -= in_hand
        for part in self.shrink_sequence(order):
            taken = min(quantity, part.quantity)
            if taken:
                self.resize(part, part.quantity - taken)
                quantity -= taken

    def shrink_sequence(self, order: Order) -> list[Part]:
        return sorted(order.parts, key=lambda part: (part.is_reserve, part.time), reverse=True)

    def quote(self, part: Part, price: Decimal | None) -> None:
        """Counts the part toward the Exchange's quote at `price`."""
        if price != part.quoted:
            self.count_shown(part.order.side, part.quoted, -part.quantity)
            self.count_shown(part.order.side, price, part.quantity)
            part.quoted = price

    def count_shown(self, side: Side, price: Decimal | None, change: int) -> None:
        if price is None:
            return
        levels = self.shown[side]
        size = levels[price] = levels.get(price, 0) + change
        if not size:
            del levels[price]
        best = self.own_quote[side]
        if size >= self.round_lot:
            if best is None or side.beyond(price, best):
                self.own_quote[side] = price
        elif price == best:
            lots = (level for level, shares in levels.items() if shares >= self.round_lot)
            self.own_quote[side] = (max if side is BUY else min)(lots, default=None)

    def level(self, side: Side, price: Decimal) -> Iterator[Part]:
        """The parts that work at `price`, in order of rank."""
        queue = self.queue[side]
        index = bisect_left(queue, (0, -side.sign * price), key=_KEY)
        while index < len(queue) and queue[index].working == price:
            yield queue[index]
            index += 1

    def displayed_at(self, side: Side, price: Decimal) -> bool:
        """Whether a Priority 2 order of any size stands at `price`."""
        first = next(self.level(side, price), None)
        return first is not None and first.priority == DISPLAY
