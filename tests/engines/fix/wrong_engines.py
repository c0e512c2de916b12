"""Faulty engines to put behind the gateway."""

from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731.protocol import Rejected, Trade


class PrintsAtTheTakersLimit(ReferenceEngine):
    def order(self, request):
        events = super().order(request)
        return [
            replace(event, price=request.price) if isinstance(event, Trade) else event for event in events
        ]


class CrashesInsteadOfRejecting(ReferenceEngine):
    """Over an order that it has never seen."""

    def cancel(self, request):
        events = super().cancel(request)
        if request.id not in self.exchange.orders and isinstance(events[0], Rejected):
            raise KeyError("no such order")
        return events
