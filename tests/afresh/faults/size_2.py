"""Faults that need long queues, many levels, big numbers, unusual prices or another round lot."""

from collections import deque
from decimal import Decimal

from ..model import BUY, PENNY, SELL, Prices
from .base import Fault, script, swapped


class PermittedPriceAlwaysPenny(Fault):
    """The Permitted Price is a cent over even a sub-dollar NBB: 7.16(f)(5)(A)."""

    witness = script("quote 0.50 0.60; period on; short 100 0.49")

    def permitted_price(self, order):
        return super().permitted_price(order) and self.protected(BUY) + PENNY


class SubDollarAloStepsPenny(Fault):
    """A sub-dollar ALO sell steps back a cent from a displayed bid: 7.31(e)(2)(B)(i)."""

    witness = script("buy 100 0.50; sell 100 0.50 non_routable alo")

    def entry_prices(self, order, sweeping=False):
        prices = super().entry_prices(order, sweeping)
        if (
            order.side is SELL
            and order.limit < Decimal("0.99")
            and not order.mpl
            and self.must_step_back(order)
            and prices.working == SELL.behind(order.limit)
        ):
            return Prices(order.limit + PENNY, prices.display and order.limit + PENNY)
        return prices


class SubDollarMplAloNeedsPenny(Fault):
    """An MPL-ALO demands a cent of improvement even below $1.00: 7.31(d)(3)(E)(i)."""

    witness = script("quote 0.50 0.51; sell 100 0.503 non_displayed; buy 100 0.51 mpl alo")

    def improves_enough(self, order, maker, reach):
        if order.mpl:
            return abs(reach - maker.working) >= PENNY
        return super().improves_enough(order, maker, reach)


class SubDollarBandsInCents(Fault):
    """Price Bands are widened to whole cents: 7.11(a)(5)."""

    witness = script("bands 0.4025 0.5975; buy 100 0.60")

    def band_for(self, order):
        band = super().band_for(order)
        return band and band.quantize(PENNY, "ROUND_UP" if order.side is BUY else "ROUND_DOWN")


class MpvCheckRelativeTolerance(Fault):
    """The MPV check has a relative tolerance, so dear sub-penny prices pass: Rule 612(b)."""

    witness = script("buy 100 20000.005")

    def objection(self, order):
        cents = round(order.limit, 2)
        with swapped(order, limit=cents if abs(cents - order.limit) < cents / 10**6 else order.limit):
            return super().objection(order)


class IdLookupByPrefix(Fault):
    """Ids are looked up by their first 32 characters, so long ones are confused: protocol, Orders."""

    witness = script(
        "buy 100 10 id=desk-seven-2024-10-01-session-two-A",
        "cancel desk-seven-2024-10-01-session-two-B",
    )

    def find(self, order_id):
        if len(order_id) < 32:
            return super().find(order_id)
        return next((o for o in self.orders.values() if o.id[:32] == order_id[:32]), None)


class IdCutInTrades(Fault):
    """A trade reports only the first 20 characters of the maker's id: protocol, Events."""

    witness = script("sell 100 10 id=desk-seven-2024-10-01-A; buy 100 10")

    def report_trade(self, taker, maker, price, quantity):
        with swapped(maker, id=maker.id[:20]):
            super().report_trade(taker, maker, price, quantity)


class IdIndexEvicts(Fault):
    """The id index keeps the latest 1,024 orders, so older ones cannot be cancelled: protocol, cancel."""

    witness = script("buy 100 10; sell 100 11 ioc times=1024; cancel 1")

    def on_order(self, request):
        super().on_order(request)
        if len(self.orders) > 1024:
            del self.orders[next(iter(self.orders))]


class RefillTriggerAssumesHundred(Fault):
    """The refill trigger is 100 shares though the round lot is larger or smaller: 7.31(d)(1)(A)."""

    witness = script("reset 10; sell 500 10 show=100; buy 50 10")

    def needs_replenishing(self, order):
        shown = sum(child.quantity for child in order.children)
        return bool(order.reserve) and shown < min(100, order.display_quantity)


class OwnQuoteAssumesHundred(Fault):
    """The Exchange's quote needs 100 shares whatever the round lot: 7.31(d)(3)."""

    witness = script("reset 10; quote 10 10.10; buy 10 10.04; buy 10 10.10 mpl")

    def count_shown(self, side, price, change):
        with swapped(self, round_lot=100):
            super().count_shown(side, price, change)


class DisplaySizeOnlyMinimum(Fault):
    """A display size is checked only to be at least one round lot: 7.31(d)(1)(A)."""

    witness = script("reset 40; buy 400 10 show=100")

    def reserve_objection(self, order):
        with swapped(self, round_lot=max(self.round_lot, order.display_quantity or 0)):
            return super().reserve_objection(order)


class AuctionTableFull(Fault):
    """An Auction takes in only 100 entries a side: protocol, auction."""

    witness = script("pre_open; buy 100 10 times=102; sell 10200 10; auction 10")

    def auction_queue(self, side, price):
        return deque(list(super().auction_queue(side, price))[:100])


class RemoverLoopGuard(Fault):
    """At most eight removers act on an arriving ALO Order: 7.31(d)(2)(B)."""

    witness = script("sell 100 10 non_displayed non_display_remove times=10; buy 1000 10 non_routable alo")

    def offer_to_removers(self, order, sweeping):
        working = self.entry_prices(order, sweeping).working
        for _ in range(8):
            if order.loose and (remover := self.next_remover(order, working)):
                self.fill(order, remover, part_takes=True)


class RefillSizeInOneByte(Fault):
    """A refill is counted in round lots in one byte, so it stops at 255: 7.31(d)(1)(A)."""

    witness = script("sell 90000 10 show=30000; buy 30000 10")

    def replenish_quantity(self, order):
        return min(super().replenish_quantity(order), 255 * self.round_lot)
