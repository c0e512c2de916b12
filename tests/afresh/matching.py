"""Who may trade with whom, and the life of an arriving order."""

from decimal import Decimal

from . import wire
from .model import DISPLAY, Order, Part, mpv
from .placement import Placement


class Matching(Placement):
    def improves_enough(self, order: Order, maker: Part, reach: Decimal) -> bool:
        """Whether an order with the ALO modifier gains enough to take `maker`."""
        if not order.mpl:
            return order.side.beyond(order.limit, maker.working)
        if self.rules.mpl_alo_needs_full_mpv:
            return abs(reach - maker.working) >= mpv(reach)
        # Only National's early rule lets an MPL-ALO carry Non-Display Remove.
        return reach != maker.working or (maker.order.mpl and "non_display_remove" in order.modifiers)

    def mpl_alo_blocked(self, order: Order, price: Decimal, contra: Order | None) -> bool:
        """Whether resting orders other than `contra` keep an MPL-ALO from trading: 7.31(d)(3)(E)(ii)."""
        if not self.rules.mpl_alo_needs_full_mpv:
            level = self.level(order.side.other, price)
            return any(part.priority == DISPLAY and part.order is not contra for part in level)
        for part in self.queue[order.side.other]:
            if part.working is None or not order.side.reaches(price, part.working):
                break
            if part.order is not contra and (part.display is not None or part.working != price):
                return True
        return False

    def available(self, maker: Part, taker: Order) -> bool:
        order = maker.order
        if not order.mpl:
            return True
        if "no_midpoint" in taker.modifiers:
            return False
        return not (order.alo and self.mpl_alo_blocked(order, maker.working, taker))

    def next_maker(self, order: Order, reach: Decimal | None) -> Part | None:
        if reach is None:
            return None
        for maker in self.queue[order.side.other]:
            if not order.side.reaches(reach, maker.working):
                break
            if (not order.alo or self.improves_enough(order, maker, reach)) and self.available(maker, order):
                return maker
        return None

    def removes(self, part: Part, alo: Order) -> bool:
        """Whether a resting part takes an Aggressing ALO or MPL-ALO that locks it."""
        if "non_display_remove" not in part.order.modifiers or part.display == part.working:
            return False
        if self.rules.early_remove:
            return bool(alo.loose) and part.order.mpl == alo.mpl and self.available(part, alo)
        return True

    def next_remover(self, alo: Order, working: Decimal | None) -> Part | None:
        if working is None or self.displayed_at(alo.side.other, working):
            return None
        removers = (part for part in self.level(alo.side.other, working) if self.removes(part, alo))
        # 7.31(e)(1)(C) names the MPL-ALO, so an order that would remove it does not hold it back.
        return next((part for part in removers if not (alo.mpl and self.blocks_removal(alo, working))), None)

    def blocks_removal(self, alo: Order, working: Decimal) -> bool:
        best = next(
            (part.working for part in self.queue[alo.side.other] if part.working is not None), working
        )
        return self.rules.mpl_alo_needs_full_mpv and best != working

    def roles_reversed(self, order: Order, maker: Part) -> bool:
        """Under National's early rule a resting MPL with Non-Display Remove takes a plain arriving one."""
        plain = order.mpl and "non_display_remove" not in order.modifiers
        return self.rules.early_remove and plain and self.removes(maker, order)

    def report_trade(self, taker: Order, maker: Order, price: Decimal, quantity: int) -> None:
        trade = {"event": "trade", "taker": taker.id, "maker": maker.id, "price": wire.text(price)}
        if self.events and trade.items() <= self.events[-1].items():
            self.events[-1]["quantity"] += quantity
        else:
            self.events.append({**trade, "quantity": quantity})

    def trade_price(self, order: Order, part: Part) -> Decimal:
        return part.working

    def fill(self, order: Order, part: Part, part_takes: bool = False) -> None:
        """Trades an Aggressing order with one resting part."""
        wanted = order.loose or order.size
        quantity = min(wanted, part.quantity)
        in_bulk = self.whole_refills(part, wanted - quantity)
        taker, maker = (part.order, order) if part_takes else (order, part.order)
        self.report_trade(taker, maker, self.trade_price(order, part), quantity + in_bulk)
        self.shrink(order, quantity + in_bulk)
        if in_bulk:
            self.resize(part.order.reserve, part.order.reserve.quantity - in_bulk)
        self.resize(part, part.quantity - quantity)
        self.replenish(part.order)

    def whole_refills(self, part: Part, wanted: int) -> int:
        """A shortcut: the shares that a lone Reserve Order would show and trade one child after another."""
        order = part.order
        if not order.reserve or order.children != [part] or wanted < 10 * order.display_quantity:
            return 0
        if self.should_route(order) or self.replenish_prices(order) != (part.working, part.display):
            return 0
        first, second = self.queue[order.side][:2]
        if first is not part or part.priority != DISPLAY or second.key[:3] == part.key[:3]:
            return 0
        return min(wanted, order.reserve.quantity) // order.display_quantity * order.display_quantity

    def take(self, order: Order, sweeping: bool) -> None:
        """Resting orders keep their prices until the sweep is over, and so does an arriving MPL Order."""
        reach = self.reach(order, sweeping)
        while order.loose and (maker := self.next_maker(order, reach)):
            self.fill(order, maker, self.roles_reversed(order, maker))
            if order.short and not order.mpl:
                reach = self.reach(order, sweeping)  # the fill may have lowered the NBB
        if order.mpl and reach != self.reach(order):
            self.stirred[order] = None

    def offer_to_removers(self, order: Order, sweeping: bool) -> None:
        working = self.entry_prices(order, sweeping).working
        while order.loose and (remover := self.next_remover(order, working)):
            self.fill(order, remover, part_takes=True)

    def is_sweeping(self, order: Order) -> bool:
        """An ISO may pass only the quote that its sender saw."""
        return order.type == "iso" and self.away_against(order) == order.away_on_arrival

    def work(self, order: Order, stay_home: bool = False) -> None:
        """Trades, routes, and then books or cancels the shares in hand."""
        sweeping = self.is_sweeping(order)
        self.take(order, sweeping)
        routes = order.loose and self.should_route(order)
        # Staying is no option if it would lock or cross the Exchange's own book.
        if routes and (not stay_home or self.next_maker(order, self.cap(order))):
            self.route(order, min(order.loose, self.away_size[order.side.other]))
            self.take(order, sweeping=True)  # any shares left have cleared the whole Away quote
        if order.loose and order.alo:
            self.offer_to_removers(order, sweeping)
        if order.loose and order.ioc:
            self.cancel_order(order)
        elif order.loose:
            self.rest(order, sweeping)
