"""Engines that pass every written scenario, and show what they are only to variations and generated flow."""

import json
from functools import cache

from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731.engines.vectors import export
from rule731.engines.wire import read_request
from rule731.judging.written_range import WrittenRange
from rule731.protocol import Accepted, Cancelled, Order, Rejected, Trade, UnreadableRequestError
from tests.reports.support import bundled
from tests.sample_engines import BlackBox, StillOn2023


@cache
def written():
    return WrittenRange.of(bundled().cases(bundled().catalogue.rulebook()))


class ShortOfLongIds(ReferenceEngine):
    """Each trade of an order with a long id is one share short."""

    def order(self, request):
        events = super().order(request)
        if len(request.id) <= written().most["id_length"]:
            return events
        return [replace(e, quantity=max(e.quantity - 1, 1)) if isinstance(e, Trade) else e for e in events]


class CrashesOnLongIds(ReferenceEngine):
    def order(self, request):
        assert len(request.id) <= written().most["id_length"]
        return super().order(request)


class HasLimits(ReferenceEngine):
    """Turns down everything that is beyond the written scenarios."""

    def reset(self, request):
        if written().excess(request):
            raise UnreadableRequestError("no such round lot")
        return super().reset(request)

    def order(self, request):
        return [Rejected(request.id, "too much")] if written().excess(request) else super().order(request)


class LosesCountWhenBusy(ReferenceEngine):
    """After its first 15 orders, a cancel reports one share too many."""

    def reset(self, request):
        self.orders_seen = 0
        return super().reset(request)

    def order(self, request):
        self.orders_seen += 1
        return super().order(request)

    def cancel(self, request):
        events, extra = super().cancel(request), self.orders_seen > 15
        return [replace(e, quantity=e.quantity + extra) if isinstance(e, Cancelled) else e for e in events]


class OutdatedAndBusy(LosesCountWhenBusy, StillOn2023):
    pass


class CrashesWhenBusy(LosesCountWhenBusy):
    def cancel(self, request):
        assert self.orders_seen <= 15
        return super().cancel(request)


class ByHeart(BlackBox):
    """Answers from the exported vectors for as long as a dialogue follows one, and then only says yes."""

    def reset(self, request):
        self.history = (request.round_lot,)
        return []

    def order(self, request):
        self.history += (request,)
        return memorised().get(self.history, [Accepted(request.id)] if isinstance(request, Order) else [])

    cancel = reduce = away_quote = route_result = bands = short_sale_period = pre_open = auction = order


@cache
def memorised():
    replies = {}
    for vector in json.loads(export(bundled(), bundled().catalogue.rulebook()))["vectors"]:
        reset, *steps = vector["steps"]
        history = (reset["request"]["round_lot"],)
        for step in (step for step in steps if "events" in step["expect"]):
            history += (read_request(step["request"]),)
            events = (event for event in step["expect"]["events"] if event["event"] != "may_be_cancelled")
            replies[history] = [{"price": "1", **event} for event in events]
    return replies
