"""Faults that need several order types, modifiers or market conditions at once."""

from ..model import SELL, Prices
from .base import Fault, script, swapped


class AloAvoidsSlidOrder(Fault):
    """An ALO Order steps back from a Priority 3 order that has a display price: 7.31(e)(2)(C)."""

    witness = script("quote 10 11; sell 100 9.90 non_routable; quote 10 11; buy 100 10 non_routable alo")

    def displayed_at(self, side, price):
        return any(part.display is not None for part in self.level(side, price))


class HiddenAloSellLocksDisplay(Fault):
    """A non-displayed ALO sell does not step back from a displayed bid: 7.31(e)(2)(B)(i)."""

    witness = script("buy 100 10; sell 100 10 non_displayed alo")

    def must_step_back(self, order):
        return not (order.hidden and order.side is SELL) and super().must_step_back(order)


class HiddenAloStaysCrossed(Fault):
    """A non-displayed ALO stays put when the Away Market crosses it: 7.31(e)(2)(E)(ii)."""

    witness = script("buy 100 10 non_displayed alo; quote 9 9.95")

    def resting_prices(self, part):
        order = part.order
        if (
            order.alo
            and order.type == "non_displayed"
            and order.side.reaches(part.working, self.away_against(order))
        ):
            return Prices(part.working, None)
        return super().resting_prices(part)


class IsoAloNotReleased(Fault):
    """A Day ISO ALO stays back after the displayed order in its way reprices: 7.31(e)(3)(D)(iv)."""

    witness = script("sell 100 10; buy 100 10 iso alo; bands 10.05 11")

    def resting_prices(self, part):
        order = part.order
        if (
            order.alo
            and order.type == "iso"
            and not order.side.beyond(part.working, self.cap(order))
            and part.display == order.side.behind(order.limit)
        ):
            return Prices(part.working, part.display)
        return super().resting_prices(part)


class ShortIsoAloCannotSweep(Fault):
    """A Day ISO ALO marked short is held to the Away bid outside any Period: 7.31(e)(3)(D)."""

    witness = script("quote 10 11; short 100 9.98 iso alo")

    def is_sweeping(self, order):
        return not (order.short and order.alo) and super().is_sweeping(order)


class RemoveMissesOddAlo(Fault):
    """Non-Display Remove does not act on an odd-lot ALO Order: 7.31(d)(2)(B)."""

    witness = script("sell 100 10 non_displayed non_display_remove; buy 50 10 non_routable alo")

    def removes(self, part, alo):
        return alo.size >= self.round_lot and super().removes(part, alo)


class SlidRemoverMissesHiddenAlo(Fault):
    """A Non-Routable remover does not act on a non-displayed ALO: 7.31(e)(1)(C)."""

    witness = script(
        "quote 9 10",
        "buy 100 10.05 non_routable non_display_remove; sell 100 10 non_displayed alo",
    )

    def removes(self, part, alo):
        return not (part.display and alo.hidden) and super().removes(part, alo)


class NewestRemoverFirst(Fault):
    """Of several removers, the lowest ranked takes first: 7.37(b)(10)."""

    witness = script("sell 100 10 non_displayed non_display_remove times=2; buy 100 10 non_routable alo")

    def next_remover(self, alo, working):
        first = super().next_remover(alo, working)
        return first and [p for p in self.level(alo.side.other, working) if self.removes(p, alo)][-1]


class ShortRemoverShownAsMaker(Fault):
    """A short sale that removes is reported as the maker: 7.31(d)(2)(B)."""

    witness = script("short 100 10 non_displayed non_display_remove; buy 100 10 non_routable alo")

    def fill(self, order, part, part_takes=False):
        super().fill(order, part, part_takes and not part.order.short)


class MplAloNotHeldByOddLot(Fault):
    """Odd lots do not hold back an MPL-ALO Order: 7.31(d)(3)(E)(ii)."""

    witness = script(
        "quote 10 10.05; sell 50 10.02 non_displayed",
        "buy 100 10.05 mpl alo; sell 100 10 mpl ioc",
    )

    def mpl_alo_blocked(self, order, price, contra):
        lots = [part for part in self.queue[order.side.other] if part.quantity >= self.round_lot]
        with swapped(self, queue={order.side.other: lots}):
            return super().mpl_alo_blocked(order, price, contra)


class RestingMplAloOldTest(Fault):
    """A resting MPL-ALO takes for less than one MPV of improvement: 7.31(d)(3)(E)(i)."""

    witness = script("quote 10 10.05; sell 100 10.03 non_displayed; buy 100 10.05 mpl alo; quote 10.02 10.05")

    def improves_enough(self, order, maker, reach):
        if order.mpl and not order.loose:
            return reach != maker.working
        return super().improves_enough(order, maker, reach)


class ProactiveOddLotStays(Fault):
    """A Proactive order with only an odd lot left does not route: 7.31(i)(1)."""

    witness = script("buy 150 10 proactive; sell 100 10; quote 9 10")

    def is_proactive(self, order):
        return order.size >= self.round_lot and super().is_proactive(order)


class MplAloJoinsAuction(Fault):
    """An MPL-ALO takes part in an Auction like other ALO Orders: 7.31(d)(3)."""

    witness = script("pre_open; buy 100 10 mpl alo; sell 100 10; auction 10")

    def joins_auction(self, order, price):
        with swapped(order, hidden=order.hidden and not (order.mpl and order.alo)):
            return super().joins_auction(order, price)


class OddIocTradesThrough(Fault):
    """An odd-lot Non-Routable IOC trades through the Away quote: 7.31(e)(1)(A)."""

    witness = script("quote 9 10; sell 100 10.02; buy 50 10.02 non_routable ioc")

    def is_sweeping(self, order):
        odd_ioc = order.type == "non_routable" and order.ioc and order.loose < self.round_lot
        return odd_ioc or super().is_sweeping(order)
