"""Liquibook, a matching engine in C++ with Python bindings."""

from collections.abc import Callable
from importlib.metadata import version
from typing import Any

import liquibook

from examples.ticks import to_dollars, to_units
from rule731 import protocol as p
from rule731.gateway_checks import gateway_checks


class Listener(liquibook.OrderListener):  # type: ignore[misc]
    """Turns Liquibook's callbacks into events. Liquibook expects it to keep the order objects up to date."""

    def __init__(self) -> None:
        super().__init__()
        self.ids: dict[int, str] = {}
        self.new_id: str | None = None
        """The id of the replacement in hand. Liquibook itself changes an order in place."""
        self._events: list[p.Event] = []

    def take(self) -> list[p.Event]:
        events, self._events = self._events, []
        return events

    def on_accept(self, order: Any) -> None:
        order.accept()
        self._events.append(p.Accepted(self.ids[order.order_id_]))

    def on_reject(self, order: Any, reason: str) -> None:
        self._events.append(p.Rejected(self.ids[order.order_id_], reason))

    on_cancel_reject = on_replace_reject = on_reject

    def on_fill(self, taker: Any, maker: Any, shares: int, price: int) -> None:
        for order in (taker, maker):
            order.fill(shares, shares * price, 0)
        names = self.ids[taker.order_id_], self.ids[maker.order_id_]
        self._events.append(p.Trade(*names, to_dollars(price), shares))

    def on_cancel(self, order: Any) -> None:
        self._events.append(p.Cancelled(self.ids[order.order_id_], order.open_qty()))
        order.cancel()

    def on_replace(self, order: Any, change: int, price: int) -> None:
        self._events.append(
            p.Cancelled(self.ids[order.order_id_], order.open_qty() if self.new_id else -change)
        )
        order.replace(change, price)
        if self.new_id:
            self.ids[order.order_id_] = self.new_id
            self._events.append(p.Accepted(self.new_id))


@gateway_checks()
class Adapter:
    """`--engine examples.liquibook.adapter:Adapter`. It leaves out `book`, so it is judged as a black box."""

    def hello(self) -> p.Identity:
        features = ("non_routable", "ioc", "reduce", "replace")
        # Its replace changes only the size and the price.
        lacks = (("replace", "ioc"),)
        return p.Identity(name="liquibook", version=version("liquibook"), features=features, exceptions=lacks)

    def reset(self, request: p.Reset) -> list[p.Event]:
        self.engine = liquibook.DepthOrderBook()
        self.listener = Listener()
        self.engine.set_order_listener(self.listener)
        self.orders: dict[str, Any] = {}
        return []

    def order(self, request: p.Order) -> list[p.Event]:
        price = to_units(request.price)
        order = self.orders[request.id] = liquibook.SimpleOrder(
            request.side == "buy", price, request.quantity
        )
        self.listener.ids[order.order_id_] = request.id
        ioc = request.time_in_force == "ioc"
        self.engine.add(order, liquibook.oc_immediate_or_cancel if ioc else liquibook.oc_no_conditions)
        return self.listener.take()

    def cancel(self, request: p.Cancel) -> list[p.Event]:
        return self._change(request.id, self.engine.cancel)

    def reduce(self, request: p.Reduce) -> list[p.Event]:
        return self._change(
            request.id, lambda old: self.engine.replace(old, request.quantity - old.open_qty())
        )

    def replace(self, request: p.Replace) -> list[p.Event]:
        new = request.order
        self.orders[new.id], self.listener.new_id = self.orders[request.id], new.id
        events = self._change(
            request.id,
            lambda old: self.engine.replace(old, new.quantity - old.open_qty(), to_units(new.price)),
        )
        self.listener.new_id = None
        return events

    def _change(self, order_id: str, change: Callable[[Any], object]) -> list[p.Event]:
        order = self.orders[order_id]
        if self.listener.ids[order.order_id_] != order_id:
            return [p.Rejected(order_id, "the order now has its replacement's id")]
        change(order)
        return self.listener.take()
