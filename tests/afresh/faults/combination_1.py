"""Faults that need several order types, modifiers or market conditions at once."""

from ..model import BUY, SELL, Prices
from .base import Fault, script, swapped


class ShortIsoSkipsPriceTest(Fault):
    """A short ISO is exempted from the price test: 7.16(f)(5)(A)."""

    witness = script("buy 100 10; period on; short 100 10 iso ioc")

    def permitted_price(self, order):
        return None if order.type == "iso" else super().permitted_price(order)


class OddLotShortSkipsPriceTest(Fault):
    """A short sale entered as an odd lot is exempted from the price test: 7.16(f)(5)(A)."""

    witness = script("buy 100 10; period on; short 50 10")

    def permitted_price(self, order):
        odd = self.memory.setdefault(order, order.size < self.round_lot)
        return None if odd else super().permitted_price(order)


class ShortReserveInterestUnguarded(Fault):
    """A short sale's reserve interest may work at the NBB: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; period on; short 500 9.90 show=100")

    def hidden_price(self, order):
        with swapped(order, short=order.short and order.hidden):
            return super().hidden_price(order)


class BandReplacesPriceTest(Fault):
    """A short sale priced under the Lower Band gets the band but not the price test: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; bands 9.50 12; period on; short 100 9 non_routable")

    def permitted_price(self, order):
        band = self.band[SELL]
        return None if band and order.limit < band else super().permitted_price(order)


class PriceTestMissesOwnBid(Fault):
    """The Permitted Price ignores a better bid here when there is an Away bid: 7.16(f)(5)(A)."""

    witness = script("quote 10 11; buy 100 10.05; period on; short 100 10.05")

    def permitted_price(self, order):
        with swapped(self, collecting=self.collecting or self.away[BUY] is not None):
            return super().permitted_price(order)


class DesignatedShortRepriced(Fault):
    """A designated short sale is shown at the Permitted Price, not cancelled: 7.31(e)(1)(A)(i)."""

    witness = script("quote 10 11; period on; short 100 10 non_routable cancel_if_repriced")

    def cannot_rest(self, order, prices):
        floor = self.permitted_price(order)
        return not (floor and prices.display == floor) and super().cannot_rest(order, prices)


class DesignatedShownAtBand(Fault):
    """A designated order is shown at a band, not cancelled: 7.31(e)(1)(A)(i)."""

    witness = script("bands 9 11; buy 100 12 non_routable cancel_if_repriced")

    def cannot_rest(self, order, prices):
        band = self.band_for(order)
        return not (band and prices.display == band) and super().cannot_rest(order, prices)


class DesignatedReserveRepriced(Fault):
    """Designation to cancel is lost on an ALO Reserve Order: 7.31(e)(2)."""

    witness = script("quote 9 10; buy 500 10 non_routable alo cancel_if_repriced show=100")

    def enter(self, order, stay_home=False):
        if order.alo and order.display_quantity:
            order.modifiers -= {"cancel_if_repriced"}
        super().enter(order, stay_home)


class DesignatedKeptAfterFill(Fault):
    """A designated order that traded on arrival is repriced, not cancelled: 7.31(e)(1)(A)(i)."""

    witness = script("quote 9 10; sell 100 9.99; buy 300 10 non_routable cancel_if_repriced")

    def fill(self, order, part, part_takes=False):
        if order.loose:
            order.modifiers -= {"cancel_if_repriced"}
        super().fill(order, part, part_takes)


class SellMplIgnoresBand(Fault):
    """An MPL sell may work under the Lower Band: 7.11(a)(5)."""

    witness = script("quote 9 9.10; bands 9.08 11; sell 100 9 mpl")

    def band_for(self, order):
        return None if order.mpl and order.side is SELL else super().band_for(order)


class IocIsoIgnoresBand(Fault):
    """An IOC ISO may trade beyond a band: 7.11(a)(5)."""

    witness = script("bands 9 11; sell 100 11.05; buy 100 12 iso ioc")

    def band_for(self, order):
        return None if order.ioc and order.type == "iso" else super().band_for(order)


class AloRefillLocksAway(Fault):
    """The refill of an ALO Reserve Order is displayed at the Away price: 7.31(d)(1)(B)."""

    witness = script("quote 9 10; buy 500 10.05 non_routable alo show=100; sell 100 10")

    def replenish_prices(self, order):
        prices = super().replenish_prices(order)
        return Prices(prices.working, prices.working) if order.alo else prices


class AloLocksOddLot(Fault):
    """An ALO Order does not step back from a displayed odd lot: 7.31(e)(2)(B)(i)."""

    witness = script("sell 50 10; buy 100 10 non_routable alo")

    def must_step_back(self, order):
        shown = self.shown[order.side.other].get(order.limit, 0)
        return shown >= self.round_lot and super().must_step_back(order)


class AloLocksAfterTaking(Fault):
    """An ALO Order that took liquidity rests locking a displayed order: 7.31(e)(2)(B)(i)."""

    witness = script("sell 100 9.99; sell 100 10; buy 300 10 non_routable alo")

    def must_step_back(self, order):
        return not any(e.get("taker") == order.id for e in self.events) and super().must_step_back(order)
