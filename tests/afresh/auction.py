"""The Auction, and the return to continuous trading."""

from collections import deque
from dataclasses import dataclass
from decimal import Decimal

from . import wire
from .model import BUY, DISPLAY, NON_DISPLAY, SELL, Order, Part, Side, Time
from .rulebooks import Rulebook
from .settling import Settling


@dataclass
class Interest:
    order: Order
    quantity: int
    priority: int
    time: Time
    part: Part | None = None  # None for collected shares, which are not on the book


class Auction(Settling):
    def start(self, rules: Rulebook, round_lot: int) -> None:
        super().start(rules, round_lot)
        self.collected: dict[Order, Time] = {}

    def collect(self, order: Order) -> None:
        if order.ioc:
            self.cancel_order(order)
        else:
            self.collected.setdefault(order, Time(self.wave, order.serial))

    def joins_auction(self, order: Order, price: Decimal) -> bool:
        return not order.hidden and order.side.reaches(self.cap(order), price)

    def interest_of(self, order: Order) -> list[Interest]:
        found = [
            Interest(order, part.quantity, NON_DISPLAY if part.is_reserve else DISPLAY, part.time, part)
            for part in order.parts
        ]
        if order.loose:
            shown = min(order.loose, order.display_quantity or order.loose)
            found.append(Interest(order, shown, DISPLAY, self.collected[order]))
            found.append(Interest(order, order.loose - shown, NON_DISPLAY, self.collected[order]))
        return [interest for interest in found if interest.quantity]

    def auction_rank(self, interest: Interest) -> tuple:
        return (-interest.order.side.sign * self.cap(interest.order), interest.priority, interest.time)

    def auction_queue(self, side: Side, price: Decimal) -> deque[Interest]:
        orders = [o for o in self.resting | self.collected if o.side is side and self.joins_auction(o, price)]
        return deque(sorted((i for order in orders for i in self.interest_of(order)), key=self.auction_rank))

    def cross(self, price: Decimal) -> None:
        buys, sells = self.auction_queue(BUY, price), self.auction_queue(SELL, price)
        while buys and sells:
            quantity = min(buys[0].quantity, sells[0].quantity)
            buy, sell = buys[0].order.id, sells[0].order.id
            self.emit("auction_trade", buy=buy, sell=sell, price=wire.text(price), quantity=quantity)
            for queue in (buys, sells):
                interest = queue[0]
                interest.quantity -= quantity
                if interest.part:
                    self.resize(interest.part, interest.quantity)
                else:
                    interest.order.loose -= quantity
                if not interest.quantity:
                    queue.popleft()

    def reopen(self) -> None:
        """What is left enters in its order of arrival. MPL Orders wait until the quote is whole again."""
        self.collecting, self.reopening = False, True
        leftovers = [(order, order.loose) for order in self.collected]
        self.collected = {}
        for order, _ in leftovers:
            order.loose = 0  # kept aside, so that the order's resting parts cannot spend them meanwhile
        for order in list(self.resting):
            self.replenish(order)
        self.route_proactively(BUY)
        self.route_proactively(SELL)
        self.settle()
        for order, quantity in leftovers:
            if quantity:
                order.loose = quantity
                self.work(order)
                self.settle()
        self.reopening = False
        self.settle()
