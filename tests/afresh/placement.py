"""Moves shares onto the book, off it, and out to the Away Market."""

from decimal import Decimal

from . import wire
from .model import Order, Part, Prices, Route, Side, Time
from .pricing import Pricing
from .rulebooks import Rulebook


class Placement(Pricing):
    def start(self, rules: Rulebook, round_lot: int) -> None:
        super().start(rules, round_lot)
        self.events: list[dict] = []
        self.stirred: dict[Order, None] = {}  # resting orders that this request may have made Aggressing

    def emit(self, event: str, **fields) -> None:
        self.events.append({"event": event, **fields})

    def cancel_shares(self, order: Order, quantity: int) -> None:
        if quantity:
            self.shrink(order, quantity)
            self.emit("cancelled", id=order.id, quantity=quantity)

    def cancel_order(self, order: Order) -> None:
        order.cancelled = True
        self.cancel_shares(order, order.size)

    def rest(self, order: Order, sweeping: bool = False) -> None:
        """Books the shares in hand. Returned shares join what the order already has there."""
        prices = self.entry_prices(order, sweeping)
        if self.cannot_rest(order, prices):
            self.cancel_order(order)
            return
        quantity, order.loose = order.loose, 0
        time = Time(self.wave, order.serial)
        if not order.children:
            shown = min(quantity, order.display_quantity or quantity)
            self.add_child(order, shown, prices, time)
            quantity -= shown
        if quantity and order.display_quantity is None:
            self.resize(order.children[0], order.children[0].quantity + quantity)
        elif quantity:
            self.add_to_reserve(order, quantity, time)
            self.replenish(order, may_route=False)

    def add_child(self, order: Order, quantity: int, prices: Prices, time: Time) -> None:
        part = Part(order, quantity, *prices, time)
        part.swept = order.type == "iso"
        self.add(part)
        self.note_priced(part)

    def note_priced(self, part: Part) -> None:
        """Remembers what an ALO was up against, so that a later change can be recognised."""
        order = part.order
        if order.alo and not order.mpl and not part.is_reserve:
            part.away_seen = self.away_against(order)
            part.swept = part.swept and order.side.reaches(order.limit, part.away_seen)
            if part.working == order.side.behind(order.limit) and self.must_step_back(order):
                self.stepped_back[order] = None

    def add_to_reserve(self, order: Order, quantity: int, time: Time) -> None:
        if order.reserve:
            self.resize(order.reserve, order.reserve.quantity + quantity)
        else:
            self.add(Part(order, quantity, self.hidden_price(order), None, time, is_reserve=True))

    def needs_replenishing(self, order: Order) -> bool:
        return bool(order.reserve) and sum(child.quantity for child in order.children) < self.round_lot

    def replenish_quantity(self, order: Order) -> int:
        return min(order.display_quantity, order.reserve.quantity)

    def replenish_prices(self, order: Order) -> Prices:
        return self.entry_prices(order)

    def replenish(self, order: Order, may_route: bool = True) -> None:
        """7.31(d)(1)(A), (B), (D) and (F)."""
        if not self.needs_replenishing(order):
            return
        if may_route and self.should_route(order):
            self.route(order, min(order.reserve.quantity, self.away_size[order.side.other]))
            if not order.reserve:
                return
        prices = self.replenish_prices(order)
        if self.cannot_rest(order, prices):
            self.cancel_order(order)
            return
        if len(order.children) > 1:
            self.rejoin(max(order.children, key=lambda child: child.time))
        quantity = self.replenish_quantity(order)
        self.add_child(order, quantity, prices, self.now())
        self.resize(order.reserve, order.reserve.quantity - quantity)
        self.stirred[order] = None

    def rejoin(self, child: Part) -> None:
        self.add_to_reserve(child.order, child.quantity, child.time)
        self.resize(child, 0)

    def should_route(self, order: Order) -> bool:
        """A restricted short sale is capped above the Away bid, so it never qualifies."""
        return order.routable and order.side.reaches(self.cap(order), self.away_against(order))

    def route_price(self, order: Order) -> Decimal:
        return self.away_against(order)

    def route(self, order: Order, quantity: int, proactive: bool = False) -> None:
        self.shrink(order, quantity)
        order.routes.append(Route(quantity, proactive))
        self.emit("routed", id=order.id, price=wire.text(self.route_price(order)), quantity=quantity)

    def is_proactive(self, order: Order) -> bool:
        return "proactive" in order.modifiers and not (order.short and self.short_sale_period)

    def locked_by_away(self, side: Side) -> list[Order]:
        """The orders whose display price the Away Market locks or crosses, in order of rank."""
        away = self.away[side.other]
        orders = {}
        for part in self.queue[side]:
            if part.working is None or not side.reaches(part.working, away):
                break
            if part.display is not None and side.reaches(part.display, away):
                orders[part.order] = None
        return list(orders)

    def route_proactively(self, side: Side) -> None:
        """7.31(i)(1). Rank matters because the orders share the size of one quote."""
        room = self.away_size[side.other]
        for order in self.locked_by_away(side):
            if room and self.is_proactive(order) and side.reaches(self.cap(order), self.away[side.other]):
                quantity = min(order.size, room)
                self.route(order, quantity, proactive=True)
                room -= quantity
