"""The protocol's requests. The rule itself is in the layers that `Engine` inherits:

Book -> Market -> Pricing -> Placement -> Matching -> Settling -> Auction, and Admission beside them.
"""

from . import wire
from .admission import Admission
from .auction import Auction
from .model import BUY, MODIFIERS, SELL, TYPES, Order, Part, Route
from .rulebooks import LATEST, RULEBOOKS, Rulebook

_OPTIONAL_OPS = ("reduce", "away_quote", "route_result", "bands", "short_sale_period", "pre_open", "auction")
_OPS = ("hello", "book", "reset", "order", "cancel", *_OPTIONAL_OPS)
_FEATURES = (*TYPES, *MODIFIERS, "ioc", "reserve", "sell_short", *_OPTIONAL_OPS, "book")


class Engine(Admission, Auction):
    def __init__(self) -> None:
        self.start(RULEBOOKS[LATEST], 100)

    def start(self, rules: Rulebook, round_lot: int) -> None:
        super().start(rules, round_lot)
        self.orders: dict[str, Order] = {}

    def handle(self, request: dict) -> dict:
        """Answers one request. Each `on_` method reads all its fields before it changes anything."""
        try:
            if not isinstance(request, dict):
                raise wire.Unreadable("a request must be an object")
            op = wire.choice(request, "op", _OPS)
            if op == "hello":
                return {"protocol": 1, "name": "afresh", "version": "1.0", "features": list(_FEATURES)}
            if op == "book":
                return {"orders": [self.row(part) for side in (BUY, SELL) for part in self.queue[side]]}
            self.events = []
            self.wave += 1
            getattr(self, f"on_{op}")(request)
        except wire.Unreadable as error:
            return {"error": str(error)}
        self.wave += 1  # an arriving order ranks ahead of those that its arrival reprices
        self.settle()
        return {"events": self.events}

    def row(self, part: Part) -> dict:
        return {
            "id": part.order.id,
            "side": "sell_short" if part.order.short else part.order.side.name,
            "quantity": part.quantity,
            "working_price": wire.text(part.working),
            "display_price": wire.text(part.display),
            "priority": part.priority,
        }

    def reject(self, order_id: str, reason: str) -> None:
        self.emit("rejected", id=order_id, reason=reason)

    def find(self, order_id: str) -> Order | None:
        return self.orders.get(order_id)

    def enter(self, order: Order, stay_home: bool = False) -> None:
        if self.collecting:
            self.collect(order)
        else:
            self.work(order, stay_home)

    def on_reset(self, request: dict) -> None:
        rulebook = wire.choice(request, "rulebook", RULEBOOKS, LATEST)
        self.start(RULEBOOKS[rulebook], wire.positive(request, "round_lot", 100))

    def on_order(self, request: dict) -> None:
        order = wire.order(request)
        if reason := "the id is in use" if self.find(order.id) else self.objection(order):
            self.reject(order.id, reason)
            return
        self.orders[order.id] = order
        order.serial = self.now().serial
        order.away_on_arrival = self.away_against(order)
        if order.type == "primary_pegged":
            order.peg = self.away[order.side]
        self.emit("accepted", id=order.id)
        self.enter(order)

    def on_cancel(self, request: dict) -> None:
        order_id = wire.field(request, "id", str)
        order = self.find(order_id)
        if order is None or order.cancelled or not (order.size or order.routes):
            self.reject(order_id, "no such live order")
        else:
            self.cancel_order(order)

    def on_reduce(self, request: dict) -> None:
        order_id, quantity = wire.field(request, "id", str), wire.field(request, "quantity", int)
        order = self.find(order_id)
        if order is None or not 1 <= quantity < order.size:
            self.reject(order_id, "not a smaller size of a resting order")
        else:
            self.reduce(order, quantity)

    def reduce(self, order: Order, quantity: int) -> None:
        self.cancel_shares(order, order.size - quantity)

    def on_route_result(self, request: dict) -> None:
        order_id, filled = wire.field(request, "id", str), wire.field(request, "filled", int)
        order = self.find(order_id)
        if order is None or not order.routes or not 0 <= filled <= order.routes[0].quantity:
            self.reject(order_id, "no open route fits")
        else:
            route = order.routes.popleft()
            self.take_back(order, route.quantity - filled, route)

    def take_back(self, order: Order, quantity: int, route: Route) -> None:
        order.loose += quantity
        if order.cancelled:
            self.cancel_shares(order, quantity)
        elif quantity:
            self.enter(order, stay_home=route.proactive)

    def on_away_quote(self, request: dict) -> None:
        away = {BUY: wire.optional_price(request, "bid"), SELL: wire.optional_price(request, "ask")}
        self.away_size = {
            side: 0 if away[side] is None else wire.positive(request, name, 1000)
            for side, name in ((BUY, "bid_size"), (SELL, "ask_size"))
        }
        self.away = away
        if not self.collecting:
            self.route_proactively(BUY)
            self.route_proactively(SELL)

    def on_bands(self, request: dict) -> None:
        lower, upper = wire.optional_price(request, "lower"), wire.optional_price(request, "upper")
        if lower is not None and upper is not None and lower > upper:
            raise wire.Unreadable("the lower band is above the upper")
        self.band = {BUY: upper, SELL: lower}

    def on_short_sale_period(self, request: dict) -> None:
        self.short_sale_period = wire.field(request, "active", bool)

    def on_pre_open(self, request: dict) -> None:
        self.collecting = True

    def on_auction(self, request: dict) -> None:
        self.cross(wire.market_price(request, "price"))
        self.reopen()
