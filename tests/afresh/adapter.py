"""The engine as a Python adapter: `--engine tests.afresh.adapter:Adapter`."""

from rule731 import protocol
from rule731.engines import wire

from .engine import Engine


class Adapter:
    def __init__(self, engine=Engine):
        self._engine = engine()

    def hello(self):
        return self._ask(protocol.Hello())

    def book(self):
        return self._ask(protocol.Book()).orders

    def _ask(self, request):
        return wire.read_reply(request, self._engine.handle(wire.request_to_json(request)))

    def _answer(self, request):
        return self._ask(request).events

    reset = order = cancel = reduce = route_result = away_quote = _answer
    bands = short_sale_period = pre_open = auction = _answer


def __getattr__(name):
    """Each fault under its own name: `--engine tests.afresh.adapter:NAME`."""
    if name.startswith("__"):
        raise AttributeError(name)
    from .faults import FAULTS

    if name not in FAULTS:
        raise AttributeError(f"no fault is called {name}")
    return lambda: Adapter(FAULTS[name])
