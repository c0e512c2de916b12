"""Liquibook, a matching engine in C++ with Python bindings."""

from importlib.metadata import version
from typing import Any

import liquibook

from examples.ticks import to_dollars, to_units
from rule731 import protocol as p


class Listener(liquibook.OrderListener):  # type: ignore[misc]
    """Turns Liquibook's callbacks into events. Liquibook expects it to keep the order objects up to date."""

    def __init__(self) -> None:
        super().__init__()
        self.ids: dict[int, str] = {}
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
        order.replace(change, price)
        self._events.append(p.Cancelled(self.ids[order.order_id_], -change))


class Adapter:
    """`--engine examples.liquibook.adapter:Adapter`. It leaves out `book`, so it is judged as a black box."""

    def hello(self) -> p.Identity:
        features = ("non_routable", "ioc", "reduce")
        return p.Identity(name="liquibook", version=version("liquibook"), features=features)

    def reset(self, request: p.Reset) -> list[p.Event]:
        self.engine = liquibook.DepthOrderBook()
        self.listener = Listener()
        self.engine.set_order_listener(self.listener)
        self.orders: dict[str, Any] = {}
        return []

    def order(self, request: p.Order) -> list[p.Event]:
        price = to_units(request.price)
        # To Liquibook a price of 0 means a market order, and sizes and prices have no sign.
        if price is None or price <= 0 or request.quantity < 0 or request.id in self.orders:
            return [p.Rejected(request.id, "adapter: Liquibook has no way to say this, or the id is taken")]
        order = self.orders[request.id] = liquibook.SimpleOrder(
            request.side == "buy", price, request.quantity
        )
        self.listener.ids[order.order_id_] = request.id
        ioc = request.time_in_force == "ioc"
        self.engine.add(order, liquibook.oc_immediate_or_cancel if ioc else liquibook.oc_no_conditions)
        return self.listener.take()

    def cancel(self, request: p.Cancel) -> list[p.Event]:
        if request.id not in self.orders:
            return [p.Rejected(request.id, "adapter: unknown id")]
        self.engine.cancel(self.orders[request.id])
        return self.listener.take()

    def reduce(self, request: p.Reduce) -> list[p.Event]:
        order = self.orders.get(request.id)
        # Liquibook has only `replace`, which would also enlarge or cancel the order.
        if order is None or not 0 < request.quantity < order.open_qty():
            return [p.Rejected(request.id, "adapter: not a reduction")]
        self.engine.replace(order, request.quantity - order.open_qty())
        return self.listener.take()
