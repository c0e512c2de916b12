"""Faults that need long queues, many levels, big numbers, unusual prices or another round lot."""

import struct
from decimal import Decimal

from .. import wire
from ..model import BUY, PENNY, SELL, Time
from .base import Fault, script


class SweepFillBuffer(Fault):
    """A sweep ends when its buffer of 64 reports is full, leaving marketable shares: 7.31(e)(1)(A)."""

    witness = script("sell 100 10 times=70; buy 7000 10 non_routable ioc")

    def next_maker(self, order, reach):
        return None if len(self.events) > 64 else super().next_maker(order, reach)


class SweepLevelSnapshot(Fault):
    """An arrival sees only the best 20 price levels of the other side: 7.31(e)(1)(A)."""

    witness = script("sell 100 10 times=22 step=0.01; buy 2200 11 non_routable ioc")

    def next_maker(self, order, reach):
        maker = super().next_maker(order, reach)
        prices = {e["price"] for e in self.events if e.get("taker") == order.id}
        return None if maker and len(prices | {wire.text(maker.working)}) > 20 else maker


class LadderWindow(Fault):
    """The search for the next level gives up across a gap of over 1,024 cents: 7.31(e)(1)(A)."""

    witness = script("sell 100 500; sell 100 512; buy 200 512 non_routable ioc")

    def next_maker(self, order, reach):
        maker = super().next_maker(order, reach)
        last = self.events[-1] if self.events else {}
        if maker and last.get("taker") == order.id:
            return None if abs(maker.working - Decimal(last["price"])) > 1024 * PENNY else maker
        return maker


class LevelOverflowsToFront(Fault):
    """Once a level holds 128 orders, a newcomer goes to its front: 7.36(c)."""

    witness = script("buy 100 10 times=130")

    def add_child(self, order, quantity, prices, time):
        if prices.working and len(list(self.level(order.side, prices.working))) >= 128:
            time = Time(-time.wave, time.serial)
        super().add_child(order, quantity, prices, time)


class BookReplyOnePage(Fault):
    """The book lists at most 250 rows a side: protocol, The book."""

    witness = script("buy 100 10 times=251")

    def handle(self, request):
        reply = super().handle(request)
        if "orders" in reply:
            return {"orders": [self.row(p) for side in (BUY, SELL) for p in self.queue[side][:250]]}
        return reply


class RepriceOneBatch(Fault):
    """One market change reprices only the first 50 orders that it affects: 7.31(d)(2)(A)."""

    witness = script("quote 10 10.05; buy 100 10.10 non_displayed times=52; quote 10 10.04")

    def affected(self):
        return super().affected()[:50]


class ProactiveOneBatch(Fault):
    """One quote routes only the first 16 locked orders: 7.31(i)(1)."""

    witness = script("buy 100 10 proactive times=18; quote 9.90 10 1000 5000")

    def locked_by_away(self, side):
        return super().locked_by_away(side)[:16]


class RefillLoopGuard(Fault):
    """A Reserve Order is replenished at most 32 times in one request: 7.31(d)(1)(A)."""

    witness = script("sell 5000 10 show=100; buy 4000 10")

    def whole_refills(self, part, wanted):
        return 0

    def replenish(self, order, may_route=True):
        if self.needs_replenishing(order):
            count = self.memory[order, self.wave] = self.memory.get((order, self.wave), 0) + 1
            if count <= 32:
                super().replenish(order, may_route)


class TradeSizeSixteenBits(Fault):
    """A trade's reported size is held to 16 bits: protocol, Events."""

    witness = script("sell 70000 10; buy 70000 10")

    def report_trade(self, taker, maker, price, quantity):
        super().report_trade(taker, maker, price, min(quantity, 0xFFFF))


class CancelSizeSixDigits(Fault):
    """A cancelled size is clipped to a field of six digits: protocol, Events."""

    witness = script("buy 2000000 10; cancel 1")

    def emit(self, event, **fields):
        if event == "cancelled":
            fields["quantity"] = min(fields["quantity"], 999_999)
        super().emit(event, **fields)


class NotionalOverflow(Fault):
    """A trade's price is derived from a value in cents that saturates at 32 bits: protocol, Events."""

    witness = script("sell 100000 900; buy 100000 900")

    def report_trade(self, taker, maker, price, quantity):
        if price * quantity * 100 >= 2**32:
            price = (2**32 - 1) // quantity * PENNY
        super().report_trade(taker, maker, price, quantity)


class SinglePrecisionMidpoint(Fault):
    """The midpoint passes through a 32-bit float, which spoils high prices: 7.31(d)(3)."""

    witness = script("quote 5000.01 5000.04; buy 100 5001 mpl")

    def midpoint(self):
        exact = super().midpoint()
        if exact is None or exact < 1:
            return exact
        return round(Decimal(struct.unpack("f", struct.pack("f", exact))[0]), 4)


class MidpointThreeDecimals(Fault):
    """A sub-dollar midpoint is cut to whole tenths of a cent: 7.31(d)(3)."""

    witness = script("quote 0.5002 0.5008; buy 100 0.51 mpl")

    def midpoint(self):
        exact = super().midpoint()
        return exact and (exact // Decimal("0.001") * Decimal("0.001") or exact)


class RankPriceSaturates(Fault):
    """The rank key holds six digits of cents, so prices from $10,000 up tie: 7.36(c)."""

    witness = script("buy 100 12000; buy 100 12001")

    def rank(self, part):
        key = super().rank(part)
        if part.working is None or part.working < 10_000:
            return key
        return (0, Decimal(-part.order.side.sign * 10_000), *key[2:])
