"""Engines that pass every written scenario, and show what they are only to variations and generated flow."""

from functools import cache

from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731.judging.written_range import WrittenRange
from rule731.protocol import Cancelled, Rejected, Trade, UnreadableRequestError
from tests.reports.support import bundled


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
    """After its first 30 orders, a cancel reports one share too many."""

    def reset(self, request):
        self.orders_seen = 0
        return super().reset(request)

    def order(self, request):
        self.orders_seen += 1
        return super().order(request)

    def cancel(self, request):
        events, extra = super().cancel(request), self.orders_seen > 30
        return [replace(e, quantity=e.quantity + extra) if isinstance(e, Cancelled) else e for e in events]


class CrashesWhenBusy(LosesCountWhenBusy):
    def cancel(self, request):
        assert self.orders_seen <= 30
        return super().cancel(request)
