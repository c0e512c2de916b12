"""obook, a matching engine in Go with Python bindings."""

from collections.abc import Iterator
from importlib.metadata import version

import obook

from examples.ticks import to_dollars, to_units
from rule731 import protocol as p


class Adapter:
    """`--engine examples.obook.adapter:Adapter`"""

    name = "obook"
    features: tuple[str, ...] = ("non_routable", "ioc", "reduce", "book")

    def hello(self) -> p.Identity:
        return p.Identity(name=self.name, version=version("obook"), features=self.features)

    def reset(self, request: p.Reset) -> list[p.Event]:
        self.engine = obook.Book(max_orders=1000)
        # obook stops a user from trading with itself, so each order has a user of its own.
        self.users: dict[str, int] = {}
        self.numbers: dict[str, int] = {}
        self.ids: dict[int, str] = {}
        self.open: dict[str, int] = {}
        """Kept from obook's events, as its cancel event does not say how much was cancelled."""
        return []

    def order(self, request: p.Order) -> list[p.Event]:
        price = to_units(request.price)
        # obook raises an exception for a price or a size that is not positive.
        if price is None or price <= 0 or request.quantity <= 0 or request.id in self.numbers:
            return [p.Rejected(request.id, "adapter: obook has no way to say this, or the id is taken")]
        user = self.users[request.id] = len(self.ids) + 1
        result = self.engine.submit(
            user,
            obook.BUY if request.side == "buy" else obook.SELL,
            price,
            request.quantity,
            tif=obook.IOC if request.time_in_force == "ioc" else obook.GTC,
            post_only="alo" in request.modifiers,
        )
        self.ids[result.order_id] = request.id
        self.open[request.id] = request.quantity
        if result.status != obook.Status.REJECTED:
            self.numbers[request.id] = result.order_id
        return self._outcome(request.id, result)

    def cancel(self, request: p.Cancel) -> list[p.Event]:
        result = self.engine.cancel(self.numbers.get(request.id, 0), self.users.get(request.id, 0))
        return self._outcome(request.id, result)

    def reduce(self, request: p.Reduce) -> list[p.Event]:
        number = self.numbers.get(request.id, 0)
        # obook's new size counts the shares that have traded already.
        filled = sum(order.filled for order in self.engine.book() if order.order_id == number)
        result = self.engine.reduce(number, filled + request.quantity, self.users.get(request.id, 0))
        return self._outcome(request.id, result)

    def book(self) -> Iterator[p.BookRow]:
        for order in self.engine.book():
            side: p.Side = "buy" if order.side == obook.BUY else "sell"
            price = to_dollars(order.price)
            yield p.BookRow(self.ids[order.order_id], side, order.qty - order.filled, price, price, 2)

    def _outcome(self, order_id: str, result: obook.Result) -> list[p.Event]:
        events: list[p.Event] = []
        for event in self.engine.events():
            if event.kind == obook.EventKind.ACCEPTED:
                events.append(p.Accepted(self.ids[event.order_id]))
            elif event.kind == obook.EventKind.TRADE:
                taker, maker = self.ids[event.taker_id], self.ids[event.maker_id]
                self.open[taker] -= event.qty
                self.open[maker] -= event.qty
                events.append(p.Trade(taker, maker, to_dollars(event.price), event.qty))
            elif event.kind in (obook.EventKind.CANCELED, obook.EventKind.REPLACED):
                name = self.ids[event.order_id]
                left = sum(row.quantity for row in self.book() if row.id == name)
                events.append(p.Cancelled(name, self.open[name] - left))
                self.open[name] = left
        if result.status == obook.Status.REJECTED:
            events.append(p.Rejected(order_id, result.reason.name))
        return events


class PostOnlyAsAlo(Adapter):
    """Also offers obook's post-only order as the rule's ALO Order, to show how the two differ."""

    name = "obook, post-only as ALO"
    features = (*Adapter.features, "alo")
