"""Engines that give the reports something to say."""

import os
import signal
import sys

from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731.protocol import Rejected
from tests.sample_engines import Lacking, StillOn2023

AWKWARD = (
    '=1+1 <script>alert(1)</script><img src="x.png">]]>&amp; [a](b) `c` *d* | \x1b[2J\x00\u202e\n# \u65e5'
)


class RejectsEverything(ReferenceEngine):
    def order(self, request):
        return [Rejected(request.id, "no")]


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
