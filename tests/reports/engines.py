"""Engines that give the reports something to say."""

import os
import signal
import sys

from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731.protocol import Cancelled, Rejected, Trade
from tests.reports.support import bundled
from tests.sample_engines import Lacking, StillOn2023

AWKWARD = (
    '=1+1 <script>alert(1)</script><img src="x.png">]]>&amp; [a](b) `c` *d* | \x1b[2J\x00\u202e\n# \u65e5'
)


class RejectsEverything(ReferenceEngine):
    def order(self, request):
        return [Rejected(request.id, "no")]


class RejectsLongerIds(ReferenceEngine):
    def order(self, request):
        return [Rejected(request.id, "id")] if len(request.id) > 2 else super().order(request)


class ForgetsIocOnADeepBook(ReferenceEngine):
    def order(self, request):
        is_deep = len(self.exchange.orders) > 150
        return super().order(replace(request, time_in_force="day") if is_deep else request)


class WrongPriorities(ReferenceEngine):
    def book(self):
        return [replace(row, priority=3) for row in super().book()]


class WrongAndLacking(StillOn2023, Lacking):
    lacks = ("book", "reserve")


class CrashesOnCancel(ReferenceEngine):
    def cancel(self, request):
        raise RuntimeError("cancel is broken")


class CrashesAlways(ReferenceEngine):
    def __init__(self):
        super().__init__()
        self.reset = lambda request: sys.exit(4)


class InventsOrders(ReferenceEngine):
    def cancel(self, request):
        return [Rejected("nobody")]


class Awkward(ReferenceEngine):
    """Everything that it can say is markup of some kind."""

    def hello(self):
        return replace(super().hello(), name=AWKWARD, version="@2+2")

    def order(self, request):
        return [Rejected(request.id, AWKWARD)]


class LongWinded(RejectsEverything, Lacking):
    lacks = ("book", "reserve", "bands", "auction", "pre_open", "proactive", "sell_short", "route_result")

    def hello(self):
        return replace(super().hello(), name="Long Name " * 500, version="1.0-beta " * 100)


class Interrupted(ReferenceEngine):
    """The user presses Ctrl-C at its first order."""

    def order(self, request):
        os.kill(os.getpid(), signal.SIGINT)
        return super().order(request)


class RejectsNonDisplayedAlo(ReferenceEngine):
    """As before 2022, in this one respect."""

    def order(self, request):
        if {"non_displayed", "alo"} <= request.features:
            return [Rejected(request.id, "no")]
        return super().order(request)


class TakesMixedLots(ReferenceEngine):
    """As NYSE does today."""

    def reset(self, request):
        provisions = (*bundled().catalogue.rulebook().provisions, "mixed-lot-display")
        return super().reset(replace(request, provisions=provisions))


class WithoutAwayQuote(Lacking):
    """A gateway: it cannot be told the market, and its adapter checks prices."""

    lacks = ("away_quote", "route_result", "bands", "book")

    def hello(self):
        return replace(super().hello(), checked_by_adapter=("price",))


class SpeaksNonsense(ReferenceEngine):
    def cancel(self, request):
        return [Cancelled(request.id, -5)]


class SmallOrdersOnly(ReferenceEngine):
    def order(self, request):
        return [Rejected(request.id, "too large")] if request.quantity > 30_000 else super().order(request)


class MiscountsLargeTrades(ReferenceEngine):
    """No written scenario is large enough to show it."""

    def order(self, request):
        events = super().order(request)
        return [
            replace(e, quantity=e.quantity - 1) if isinstance(e, Trade) and e.quantity > 20_000 else e
            for e in events
        ]


class OutdatedGateway(StillOn2023, WithoutAwayQuote):
    pass


class RefusesReplace(ReferenceEngine):
    def replace(self, request):
        return [Rejected(request.id, "no")]
