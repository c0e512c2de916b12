"""Faults against one clause, in ordinary conditions."""

from .. import wire
from ..model import BUY, SELL
from .base import Fault, script, swapped


class MplIocWithoutQuote(Fault):
    """An MPL-IOC Order is accepted when the PBBO is crossed: 7.31(d)(3)(D)."""

    witness = script("quote 10.02 10; buy 100 10.05 mpl ioc")

    def ioc_objection(self, order):
        bid, offer = self.protected(BUY), self.protected(SELL)
        with swapped(order, mpl=order.mpl and not (bid and offer and bid > offer)):
            return super().ioc_objection(order)


class MplAloWithRemove(Fault):
    """An MPL-ALO Order with Non-Display Remove is accepted: 7.31(d)(3)(E)(iv)."""

    witness = script("buy 100 10 mpl alo non_display_remove")

    def alo_objection(self, order):
        return None if order.mpl else super().alo_objection(order)


class ReserveIocAccepted(Fault):
    """A Reserve Order designated IOC is accepted: 7.31(d)(1)(C)."""

    witness = script("buy 500 10 ioc show=100")

    def ioc_objection(self, order):
        with swapped(order, display_quantity=None):
            return super().ioc_objection(order)


class EarlierMplRemoves(Fault):
    """Of two MPL Orders that wake together, the earlier removes: 7.31(d)(3)(B)."""

    witness = script("buy 100 11 mpl; sell 100 9 mpl; quote 10 10.10")

    def choose(self, steps):
        return min(steps, key=lambda step: step.aggressor.time)


class MplTradesAtOwnPrice(Fault):
    """An Aggressing MPL Order trades at its own working price: 7.31(d)(3)(C)."""

    witness = script("quote 10 10.10; sell 100 10.02 non_displayed; buy 100 11 mpl")

    def trade_price(self, order, part):
        return (order.mpl and self.mpl_price(order)) or part.working


class ProactiveNeedsCross(Fault):
    """A Proactive sell routes when crossed but not when locked: 7.31(i)(1)."""

    witness = script("sell 100 10 proactive; quote 10 11")

    def is_proactive(self, order):
        return not (order.side is SELL and order.limit == self.away[BUY]) and super().is_proactive(order)


class SameSizeReduceAllowed(Fault):
    """A reduction to the present size is not rejected: protocol, Requests."""

    witness = script("buy 100 10; reduce 1 100")

    def on_reduce(self, request):
        order = self.find(wire.field(request, "id", str))
        if not (order and order.size and order.size == request.get("quantity")):
            super().on_reduce(request)


class WaitingMplNewestFirst(Fault):
    """Waiting MPL Orders are listed newest first: protocol, The book."""

    witness = script("buy 100 10 mpl times=2")

    def rank(self, part):
        return (1, -part.time.serial) if part.working is None else super().rank(part)
