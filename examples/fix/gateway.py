"""The venue's side of FIX: Pillar's tags, or plain FIX, in front of a Python engine. It does no matching."""

from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count

from msgspec.structs import replace

from rule731 import adapter, protocol
from rule731.engines import wire

Message = dict[int, str]

_TYPES = {(18, "R"): "primary_pegged", (18, "N"): "non_displayed", (18, "M"): "mpl", (18, "f"): "iso"}
_TYPES |= {(40, "7"): "inside_limit", (9303, "N"): "non_routable"}
_MODIFIERS = {(9416, "A"): "alo", (20002, "1"): "proactive", (20002, "2"): "non_display_remove"}
_MODIFIERS |= {(20003, "3"): "cancel_if_repriced"}
_SIDES = {"1": "buy", "2": "sell", "5": "sell_short"}
_SELF_TRADE = {"N": "cancel_newest", "O": "cancel_oldest", "C": "cancel_both", "D": "decrement"}
_LAST_LIQUIDITY_IND = {"A": "1", "R": "2", "X": "3", "O": "4"}

# The messages that the default profile shows as an example of a side channel.
_CONTROLS = {
    "U1": lambda m: protocol.Reset(m[20101], int(m[20102])),
    "S": lambda m: protocol.AwayQuote(_price(m.get(132)), _price(m.get(133)), int(m[134]), int(m[135])),
    "U2": lambda m: protocol.Bands(Decimal(m[1148]), Decimal(m[1149])),
    "U3": lambda m: protocol.ShortSalePeriod(m[20103] == "Y"),
    "U4": lambda m: protocol.PreOpen(),
    "U5": lambda m: protocol.Auction(Decimal(m[44])),
}


@dataclass
class Order:
    """An order's state, as Execution Reports tell it."""

    entry: Message
    request: protocol.Order
    """What the engine was sent. Its id is the ClOrdID under which the order entered."""
    cl_ord_id: str
    order_id: int
    leaves: int
    filled: int = 0
    routes: list[protocol.Routed] = field(default_factory=list)


class Gateway:
    """Takes FIX messages and side-channel requests. What it has to send gathers in `outbox`."""

    def __init__(self, engine: adapter.Engine, dialect: str = "nyse") -> None:
        self.engine = engine
        self.dialect = dialect
        self._features = engine.hello().features
        self.outbox: list[Message] = []
        self._orders: dict[str, Order] = {}
        self.by_cl_ord_id: dict[str, Order] = {}
        self._routes: list[protocol.Routed] = []
        self._serial = count(1)

    def receive(self, message: Message) -> bool:
        """Acts on an application message. False if its type is unknown."""
        if message[35] == "D":
            self._enter(message)
        elif message[35] in ("F", "G"):
            self._change(message)
        elif message[35] in _CONTROLS:
            self._publish(self._ask(_CONTROLS[message[35]](message)))
        else:
            return False
        return True

    def control(self, message: dict) -> object:
        """Answers a request on the side channel."""
        if message["op"] == "routes":
            routes, self._routes = self._routes, []
            return {"events": wire.to_json(routes)}
        request = wire.read_request(message)
        if isinstance(request, protocol.Hello):
            identity = wire.to_json(self.engine.hello())
            return identity | {"features": [*identity["features"], "routes"]}
        if isinstance(request, protocol.Book):
            return wire.to_json(adapter.answer(self.engine, request))
        events = self._ask(request)
        if isinstance(request, protocol.RouteResult) and not _refusal(events):
            order = self._orders[request.id]
            route = order.routes.pop(0)
            if request.filled:
                self._fill(order, route.price, request.filled, "X", next(self._serial))
        self._publish(events)
        return {"events": wire.to_json(events)}

    def _ask(self, request: protocol.Command) -> list[protocol.Event]:
        if isinstance(request, protocol.Reset):
            self._orders.clear()
            self.by_cl_ord_id.clear()
            self._routes.clear()
        return list(getattr(self.engine, protocol.op_of(request))(request))

    def _enter(self, message: Message) -> None:
        order = self._order_in(message)
        self._report(order, "A")
        events = self._ask(order.request)
        if refusal := _refusal(events):
            self._report(order, "8", refusal | {151: "0"})
        else:
            self._orders[message[11]] = self.by_cl_ord_id[message[11]] = order
            self._publish(events)

    def _order_in(self, message: Message, filled: int = 0) -> Order:
        instruction = _SELF_TRADE.get(message.get(7928)) if "self_trade" in self._features else None
        request = protocol.Order(
            id=message[11],
            side=_SIDES[message[54]],
            quantity=int(message[38]) - filled,
            price=Decimal(message[44]),
            type=next((name for pair, name in _TYPES.items() if pair in message.items()), "limit"),
            time_in_force="ioc" if message[59] == "3" else "day",
            modifiers=tuple(name for pair, name in _MODIFIERS.items() if pair in message.items()),
            display_quantity=int(message[111]) if 111 in message else None,
            participant=f"{message.get(115)}/{message.get(116)}" if instruction else None,
            self_trade=instruction,
        )
        return Order(message, request, message[11], next(self._serial), request.quantity, filled)

    def _change(self, message: Message) -> None:
        order = self.by_cl_ord_id.get(message[41])
        new = self._order_in(message, order.filled) if order and message[35] == "G" else None
        request = self._meaning(order, new)
        events = self._ask(request) if request else [protocol.Rejected("", "only the size can be lowered")]
        ids = {11: message[11], 41: message[41]}
        if refusal := _refusal(events):
            self.outbox.append({35: "9", 37: "NONE", 39: "8", 434: "2" if new else "1"} | ids | refusal)
            return
        pending, done = {protocol.Cancel: "64", protocol.Reduce: "M5", protocol.Replace: "E5"}[type(request)]
        self._report(order, pending, ids)
        order.leaves -= events[0].quantity
        if isinstance(request, protocol.Replace):
            self._orders[message[11]] = order = new
            events.remove(protocol.Accepted(message[11]))
        del self.by_cl_ord_id[message[41]]
        order.cl_ord_id = message[11]
        self.by_cl_ord_id[message[11]] = order
        self._report(order, done, ids)
        self._publish(events[1:])

    def _meaning(self, order: Order | None, new: Order | None) -> protocol.Command | None:
        """To lower only the size is a reduction, to lower it to 0 a cancel, and all else a replacement."""
        if order is None or new is None:
            return protocol.Cancel(order.request.id if order else "unknown")
        old, routed = order.request, sum(route.quantity for route in order.routes)
        if new.leaves < order.leaves and replace(new.request, id=old.id, quantity=old.quantity) == old:
            resting = new.leaves - routed
            return protocol.Reduce(old.id, resting) if resting else protocol.Cancel(old.id)
        return protocol.Replace(old.id, new.request) if "replace" in self._features else None

    def _publish(self, events: list[protocol.Event]) -> None:
        orders = self._orders
        for event in events:
            deal = next(self._serial)
            match event:
                case protocol.Accepted():
                    self._report(orders[event.id], "0")
                case protocol.Trade():
                    self._fill(orders[event.maker], event.price, event.quantity, "A", deal)
                    self._fill(orders[event.taker], event.price, event.quantity, "R", deal)
                case protocol.AuctionTrade():
                    self._fill(orders[event.buy], event.price, event.quantity, "O", deal)
                    self._fill(orders[event.sell], event.price, event.quantity, "O", deal)
                case protocol.Cancelled():
                    orders[event.id].leaves -= event.quantity
                    self._report(orders[event.id], "D" if orders[event.id].leaves else "4")
                case protocol.Routed():
                    orders[event.id].routes.append(event)
                    self._routes.append(event)

    def _fill(self, order: Order, price: Decimal, shares: int, liquidity: str, deal: int) -> None:
        order.filled += shares
        order.leaves -= shares
        fields = {31: f"{price:f}", 32: str(shares), 9730: liquidity, 9483: str(deal)}
        self._report(order, "1" if order.leaves else "2", fields)
        if 111 in order.entry and order.leaves:
            # Pillar gives a replenished Reserve Order a new OrderID. Here any fill does.
            order.order_id = next(self._serial)
            self._report(order, "D")

    def _report(self, order: Order, exec_type: str, extra: Message | None = None) -> None:
        status = exec_type if exec_type != "D" else "1" if order.filled else "0"
        fields = {35: "8", 11: order.cl_ord_id, 37: order.order_id, 17: next(self._serial), 20: 0}
        fields |= {150: exec_type, 39: status, 14: order.filled, 151: order.leaves}
        fields |= {tag: order.entry[tag] for tag in (55, 54)} | (extra or {})
        if self.dialect != "nyse":
            fields = self._plain(fields)
        self.outbox.append({tag: str(value) for tag, value in fields.items()})

    def _plain(self, fields: dict) -> dict:
        """Without Pillar's own tags and values."""
        liquidity, _ = fields.pop(9730, None), fields.pop(9483, None)
        if fields[150] == "M":
            fields |= {150: "E", 39: "E"}
        if self.dialect == "fix44":
            del fields[20]
            fields |= {150: "F", 851: _LAST_LIQUIDITY_IND[liquidity]} if liquidity else {}
        return fields


def _refusal(events: list[protocol.Event]) -> Message | None:
    reasons = (event.reason or "rejected" for event in events if isinstance(event, protocol.Rejected))
    return next(({58: reason} for reason in reasons), None)


def _price(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)
