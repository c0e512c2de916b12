"""The reference engine with hooks in force while, and only while, it answers a request."""

from msgspec import structs

from reference_engine import ReferenceEngine
from rule731 import protocol
from tests.faults.hooks import swapped


class HookedEngine:
    """An adapter. Other engines in the process are untouched, unless they run in another thread."""

    def __init__(self, name, hooks, *, book=True):
        self._name, self._reference = name, ReferenceEngine()
        self._lacks = ("explain",) if book else ("explain", "book")
        self._swaps = [hook.bound_to(self) for hook in hooks]
        self.reset(protocol.Reset())

    @property
    def exchange(self):
        return self._reference.exchange

    def entered(self, order_id):
        """The order with this id, as it was sent."""
        return self._entered.get(order_id) or protocol.order_in(self.requests[-1])

    def hello(self):
        identity = self._reference.hello()
        features = tuple(feature for feature in identity.features if feature not in self._lacks)
        return structs.replace(identity, name=self._name, features=features)

    def reset(self, request):
        self.requests, self.events, self._entered = [request], [], {}
        self.memory = {}
        """For hooks that must remember something until the next reset."""
        return self._reference.reset(request)

    def book(self):
        with swapped(self._swaps):
            return self._reference.book()

    def _answer(self, request):
        self.requests.append(request)
        with swapped(self._swaps):
            events = getattr(self._reference, protocol.op_of(request))(request)
        if (order := protocol.order_in(request)) and protocol.Accepted(order.id) in events:
            self._entered[order.id] = order
        self.events += events
        return events

    order = replace = cancel = reduce = route_result = away_quote = _answer
    bands = short_sale_period = pre_open = auction = _answer
