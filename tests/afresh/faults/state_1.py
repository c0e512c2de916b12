"""Faults that show only after something earlier has left its mark."""

from .base import Fault, script, swapped


class PartialFillLosesPlace(Fault):
    """A maker goes to the back of its level on its second partial fill: 7.36(c)."""

    witness = script("sell 500 10 times=2; buy 100 10 times=3")

    def fill(self, order, part, part_takes=False):
        super().fill(order, part, part_takes)
        self.memory[part] = self.memory.get(part, 0) + 1
        if part.quantity and self.memory[part] == 2:
            self.dequeue(part)
            part.time = self.now()
            self.enqueue(part)


class SecondReduceFromOriginal(Fault):
    """A later reduction takes off the difference from the size before the first: protocol, reduce."""

    witness = script("buy 1000 10; reduce 1 900; reduce 1 800")

    def reduce(self, order, quantity):
        before = self.memory.setdefault(order, order.size)
        self.cancel_shares(order, min(order.size, before - quantity))


class ReduceCountsFills(Fault):
    """A reduction's new size is taken to include shares already traded as maker: protocol, reduce."""

    witness = script("sell 1000 10; buy 200 10; reduce 1 500")

    def report_trade(self, taker, maker, price, quantity):
        self.memory[maker] = self.memory.get(maker, 0) + quantity
        super().report_trade(taker, maker, price, quantity)

    def reduce(self, order, quantity):
        super().reduce(order, max(0, quantity - self.memory.get(order, 0)))


class CancelReportsReducedShares(Fault):
    """A cancel reports again the shares that a reduction took off: protocol, Events."""

    witness = script("buy 500 10; reduce 1 300; cancel 1")

    def emit(self, event, **fields):
        if event == "cancelled" and not self.orders[fields["id"]].cancelled:
            self.memory[fields["id"]] = fields["quantity"]
        elif event == "cancelled":
            fields["quantity"] += self.memory.pop(fields["id"], 0)
        super().emit(event, **fields)


class ReduceLeavesQuote(Fault):
    """A reduction to an odd lot leaves the Exchange's quote standing: 7.31(d)(3)."""

    witness = script("quote 10 10.10; buy 100 10.04; buy 100 10.10 mpl; reduce 1 50")

    def reduce(self, order, quantity):
        with swapped(self, own_quote=dict(self.own_quote)):
            super().reduce(order, quantity)


class CancelWakesNothing(Fault):
    """A cancel does not reprice the midpoint orders that depended on it: 7.31(d)(3)."""

    witness = script("quote 10 10.10; buy 100 10.04; buy 100 10.10 mpl; cancel 1")

    def on_cancel(self, request):
        super().on_cancel(request)
        self.priced_under = self.conditions()


class CancelMissesOlderChild(Fault):
    """Cancelling a Reserve Order with two children leaves the older one: protocol, cancel."""

    witness = script("sell 500 10 show=100; buy 50 10; cancel 1")

    def cancel_order(self, order):
        left = order.children[0].quantity if len(order.children) > 1 else 0
        order.cancelled = True
        self.cancel_shares(order, order.size - left)


class ReduceOlderChildFirst(Fault):
    """A reduction takes the older of two children first: 7.31(d)(1)(E)."""

    witness = script("sell 500 10 show=100; buy 50 10; reduce 1 120")

    def shrink_sequence(self, order):
        return sorted(order.parts, key=lambda part: (not part.is_reserve, part.time))


class LaterRefillsKeepTime(Fault):
    """From the second refill on, a child gets the working time of the first refill: 7.31(d)(1)(B)."""

    witness = script("sell 500 10 show=100; buy 100 10; sell 100 10; buy 100 10")

    def add_child(self, order, quantity, prices, time):
        if order.reserve:
            time = self.memory.setdefault(order, time)
        super().add_child(order, quantity, prices, time)


class RefillRestampsReserve(Fault):
    """A refill gives the reserve interest a new working time too: 7.31(d)(1)(B)."""

    witness = script("sell 500 10 show=100; sell 100 10 non_displayed; buy 100 10")

    def add_child(self, order, quantity, prices, time):
        super().add_child(order, quantity, prices, time)
        if order.reserve:
            self.dequeue(order.reserve)
            order.reserve.time = time
            self.enqueue(order.reserve)


class OddTailNeverShown(Fault):
    """The last reserve shares are not displayed if they are an odd lot: 7.31(d)(1)(A)."""

    witness = script("sell 250 10 show=100; buy 200 10")

    def needs_replenishing(self, order):
        return super().needs_replenishing(order) and order.reserve.quantity >= self.round_lot


class ReduceShrinksRefills(Fault):
    """A Reserve Order that was reduced refills one round lot at a time: 7.31(d)(1)(A)."""

    witness = script("sell 2000 10 show=300; reduce 1 1500; buy 300 10")

    def reduce(self, order, quantity):
        super().reduce(order, quantity)
        order.display_quantity = order.display_quantity and self.round_lot


class RefillRoutesOnce(Fault):
    """A Reserve Order that has routed before is not evaluated again at a refill: 7.31(d)(1)(D)."""

    witness = script("quote 9 10 100 100; buy 900 10 show=100; back 1 100; sell 100 10")

    def route(self, order, quantity, proactive=False):
        self.memory[order] = True
        super().route(order, quantity, proactive)

    def replenish(self, order, may_route=True):
        super().replenish(order, may_route and order not in self.memory)


class CancelForgottenOnReturn(Fault):
    """Shares that return after a cancel go back to work: protocol, cancel."""

    witness = script("quote 9 10 100 100; buy 300 10; cancel 1; quote 9 11; back 1 0")

    def take_back(self, order, quantity, route):
        order.cancelled = False
        super().take_back(order, quantity, route)


class CancelCoversOneRoute(Fault):
    """A cancel applies to only the first of several routes to return: protocol, cancel."""

    witness = script(
        "buy 300 10 proactive; quote 9 10 100 100; quote 9 9.99 100 100",
        "cancel 1; quote 9 11; back 1 0; back 1 0",
    )

    def take_back(self, order, quantity, route):
        super().take_back(order, quantity, route)
        order.cancelled = order.cancelled and not order.routes


class NewestRouteAnswered(Fault):
    """A result is applied to the newest open route: protocol, route_result."""

    witness = script("buy 300 10 proactive; quote 9 10 100 100; quote 9 9.99 200 200; quote 9 11; back 1 0")

    def route(self, order, quantity, proactive=False):
        super().route(order, quantity, proactive)
        order.routes.rotate()


class HomeFillDropsRoutes(Fault):
    """Filling an order's resting shares forgets the shares that are away: protocol, route_result."""

    witness = script("quote 9 10 100 100; buy 200 10; quote 9 11; sell 100 10; back 1 0")

    def fill(self, order, part, part_takes=False):
        super().fill(order, part, part_takes)
        if not part.order.size:
            part.order.routes.clear()


class PartlyFilledProactiveLost(Fault):
    """What returns of a partly filled Proactive route is cancelled: 7.31(i)(1)."""

    witness = script("buy 300 10 proactive; quote 9 10; quote 9 11; back 1 100")

    def take_back(self, order, quantity, route):
        with swapped(order, cancelled=order.cancelled or (route.proactive and quantity < route.quantity)):
            super().take_back(order, quantity, route)
