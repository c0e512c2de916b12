"""obook, a matching engine in Go with Python bindings."""

from collections.abc import Iterator
from importlib.metadata import version

import obook

from examples.ticks import to_dollars, to_units
from rule731 import protocol as p
from rule731.gateway_checks import gateway_checks


@gateway_checks("price", "size", "id")
class Adapter:
    """`--engine examples.obook.adapter:Adapter`"""

    name = "obook"
    features: tuple[str, ...] = ("non_routable", "ioc", "reduce", "replace", "self_trade", "book")
    # obook has one kind of self-trade prevention.
    lacks = (("cancel_oldest",), ("cancel_both",), ("decrement",))

    def hello(self) -> p.Identity:
        return p.Identity(
            name=self.name, version=version("obook"), features=self.features, exceptions=self.lacks
        )

    def reset(self, request: p.Reset) -> list[p.Event]:
        self.engine = obook.Book(max_orders=10_000)
        self.participants: dict[str, int] = {}
        self.users: dict[str, int] = {}
        self.numbers: dict[str, int] = {}
        self.ids: dict[int, str] = {}
        self.open: dict[str, int] = {}
        """Kept from obook's events, as its cancel event does not say how much was cancelled."""
        return []

    def order(self, request: p.Order) -> list[p.Event]:
        user = self._user_of(request) or -len(self.ids) - 2
        return self._entered(request, user, self.engine.submit(user, **_terms(request)))

    def replace(self, request: p.Replace) -> list[p.Event]:
        new, user = request.order, self.users[request.id]
        if self._user_of(new) != (user if user > 0 else None):
            # obook's replace cannot change the user.
            events = self.cancel(p.Cancel(request.id))
            return events if isinstance(events[0], p.Rejected) else events + self.order(new)
        result = self.engine.replace(self.numbers[request.id], user, **_terms(new))
        return self._entered(new, user, result) if result.order_id else self._outcome(request.id, result)

    def cancel(self, request: p.Cancel) -> list[p.Event]:
        return self._outcome(request.id, self.engine.cancel(self.numbers[request.id], self.users[request.id]))

    def reduce(self, request: p.Reduce) -> list[p.Event]:
        number = self.numbers[request.id]
        # obook's new size counts the shares that have traded already.
        filled = sum(order.filled for order in self.engine.book() if order.order_id == number)
        result = self.engine.reduce(number, filled + request.quantity, self.users[request.id])
        return self._outcome(request.id, result)

    def book(self) -> Iterator[p.BookRow]:
        for order in self.engine.book():
            side: p.Side = "buy" if order.side == obook.BUY else "sell"
            price = to_dollars(order.price)
            yield p.BookRow(self.ids[order.order_id], side, order.qty - order.filled, price, price, 2)

    def _user_of(self, order: p.Order) -> int | None:
        """obook never lets a user trade with itself, so an order with no instruction needs one of its own."""
        if order.participant is None or order.self_trade is None:
            return None
        return self.participants.setdefault(order.participant, len(self.participants) + 1)

    def _entered(self, order: p.Order, user: int, result: obook.Result) -> list[p.Event]:
        self.ids[result.order_id] = order.id
        self.users[order.id], self.numbers[order.id] = user, result.order_id
        self.open[order.id] = order.quantity
        return self._outcome(order.id, result)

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


def _terms(order: p.Order) -> dict[str, int]:
    return {
        "side": obook.BUY if order.side == "buy" else obook.SELL,
        "price": to_units(order.price),
        "qty": order.quantity,
        "tif": obook.IOC if order.time_in_force == "ioc" else obook.GTC,
        "post_only": "alo" in order.modifiers,
    }


class PostOnlyAsAlo(Adapter):
    """Also offers obook's post-only order as the rule's ALO Order, to show how the two differ."""

    name = "obook, post-only as ALO"
    features = (*Adapter.features, "alo")
