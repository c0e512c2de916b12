"""After each request, reprices the resting orders and lets them trade until nothing more happens."""

from decimal import Decimal
from typing import NamedTuple

from .matching import Matching
from .model import BUY, PENNY, SELL, Order, Part, Prices, Side, Time
from .rulebooks import Rulebook


class Step(NamedTuple):
    aggressor: Part
    contra: Part
    contra_takes: bool


class Settling(Matching):
    def start(self, rules: Rulebook, round_lot: int) -> None:
        super().start(rules, round_lot)
        self.priced_under = self.conditions()
        self.unpublished: dict[Order, None] = {}  # orders with a new display price not yet quoted
        self.origins: dict[Part, tuple[Decimal | None, Time]] = {}  # as they were before this request

    def settle(self) -> None:
        while not self.collecting:
            if self.reprice() or self.publish():
                continue
            steps = [step for side in (BUY, SELL) if (step := self.first_step(side))]
            if not steps:
                break
            step = self.choose(steps)
            self.fill(step.aggressor.order, step.contra, step.contra_takes)
        self.stirred.clear()
        self.origins.clear()

    def conditions(self) -> tuple:
        return (
            (self.band[BUY], self.band[SELL], self.short_sale_period),
            (self.away[BUY], self.away[SELL]),
            (self.protected(BUY), self.protected(SELL), self.reopening),
        )

    def affected(self) -> list[Order]:
        """The orders whose prices may be out of date."""
        before, now = self.priced_under, self.conditions()
        self.priced_under = now
        if now[0] != before[0]:
            return list(self.resting)
        released = [o for o in self.stepped_back if o in self.resting and not self.must_step_back(o)]
        if now == before:
            return released
        away_moved, restricted = now[1] != before[1], self.short_sale_period
        return released + [
            order
            for order in self.resting
            if order.hidden
            or order.reserve
            or (away_moved and not order.routable)
            or (restricted and order.short)
        ]

    def reprice(self) -> bool:
        orders = self.affected()
        # One that this pass releases is seen to in the next.
        free = {o for o in self.stepped_back if o in self.resting and not self.must_step_back(o)}
        # Short sales follow the displayed bids, and hidden interest follows everything displayed.
        for order in sorted(orders, key=lambda order: (order.hidden, order.short, order.serial)):
            self.reprice_order(order)
        self.stepped_back = {
            order: None
            for order in self.stepped_back
            if order in self.resting and (order not in free or self.must_step_back(order))
        }
        return bool(orders)

    def reprice_order(self, order: Order) -> None:
        if order.peg is not None:
            order.peg = self.away[order.side] or order.peg
        for part in order.parts:
            prices = self.resting_prices(part)
            if order.alo and not order.mpl and not part.is_reserve and self.alo_released(part):
                self.stirred[order] = None
            if prices != (part.working, part.display):
                if self.cannot_rest(order, prices):
                    self.cancel_order(order)
                    return
                self.move(part, prices)
            self.note_priced(part)

    def time_after_move(self, part: Part, working: Decimal | None) -> Time:
        """A new working price costs the place in the queue, unless it is undone within the request."""
        old_working, old_time = self.origins.setdefault(part, (part.working, part.time))
        return old_time if working == old_working else Time(self.wave, old_time.serial)

    def move(self, part: Part, prices: Prices) -> None:
        order = part.order
        if prices.display != part.display:
            self.unpublished[order] = None
            if order.side.beyond(part.quoted, prices.display):
                self.quote(part, prices.display)
        self.dequeue(part)
        part.time = self.time_after_move(part, prices.working)
        part.working, part.display = prices
        self.enqueue(part)
        self.stirred[order] = None

    def publish(self) -> bool:
        """Quotes or routes repriced orders once they have nothing left to trade with."""
        waiting = [order for order in self.unpublished if order.children]
        waiting.sort(key=lambda order: order.children[0].key)
        self.unpublished = {}
        for order in waiting:
            if any(self.step_for(part) for part in order.parts):
                self.unpublished[order] = None
            elif order.children and self.should_route(order):
                size = order.size
                self.shrink(order, size)
                order.loose = size
                self.work(order)
            else:
                for child in order.children:
                    self.quote(child, child.display)
        return len(self.unpublished) < len(waiting)

    def may_aggress(self, order: Order) -> bool:
        """An MPL-ALO can be crossed by an order that could not take it, so it always keeps watch."""
        return order in self.stirred or (order.mpl and order.alo)

    def step_for(self, part: Part) -> Step | None:
        order = part.order
        if maker := self.next_maker(order, self.reach(order)):
            return Step(part, maker, False)
        if order.alo and order in self.stirred and (remover := self.next_remover(order, part.working)):
            return Step(part, remover, True)
        return None

    def first_step(self, side: Side) -> Step | None:
        """The trade open to the side's best-ranked Aggressing order."""
        contra = self.queue[side.other]
        if not contra or contra[0].working is None:
            return None
        horizon = contra[0].working - side.sign * PENNY  # a stepped-back ALO reaches past its price
        for part in self.queue[side]:
            if part.working is None or not side.reaches(part.working, horizon):
                break
            if self.may_aggress(part.order) and (step := self.step_for(part)):
                return step
        return None

    def choose(self, steps: list[Step]) -> Step:
        """With Aggressing orders on both sides, the later one removes liquidity: 7.31(d)(3)(B)."""
        return max(steps, key=lambda step: step.aggressor.time)
