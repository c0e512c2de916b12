"""An engine's session as a FIX log would show it, in NYSE's dialect, with a quotes file beside it."""

from dataclasses import dataclass
from datetime import timedelta
from itertools import count

from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731 import protocol as p
from tests.audit.support import OPEN, at, profile_named

_INSTRUCTIONS = {"cancel_newest": "N", "cancel_oldest": "O", "cancel_both": "C", "decrement": "D"}


def framed(fields, version="FIX.4.2"):
    body = "".join(f"{tag}={value}\x01" for tag, value in fields.items())
    text = f"8={version}\x019={len(body)}\x01{body}"
    return f"{text}10={sum(text.encode()) % 256:03}\x01"


@dataclass
class _Order:
    tags: dict
    firm: str
    number: int
    leaves: int
    filled: int = 0
    routes: tuple = ()


class FixDay:
    """Each request comes `pace` seconds after the last. Buys and sells are sent by two firms."""

    def __init__(self, records, symbol="XYZ", pace=3):
        self.messages, self.quotes = (
            [],
            ["time,symbol,bid,ask,bid_size,ask_size,lower,upper,short_sale_period,halted"],
        )
        self._symbol, self._orders, self._serial, self._numbers = symbol, {}, count(1), {}
        self.quotes.append(f"{at(-60)},{symbol},,,,,,,,")
        for index, (request, events) in enumerate(records):
            self._seconds = index * pace
            self._take(request, list(events))

    def text(self, keep=lambda message: True):
        return "".join(f"{framed(message)}\n" for message in self.messages if keep(message))

    def _send(self, kind, sender, target, fields):
        number = next(self._numbers.setdefault((sender, target), count(1)))
        time = f"{OPEN + timedelta(seconds=self._seconds):%Y%m%d-%H:%M:%S.%f}"
        self.messages.append(
            {35: kind, 49: sender, 56: target, 34: number, 52: time, 55: self._symbol, **fields}
        )

    def _report(self, order, exec_type, more=None):
        status = exec_type if exec_type != "D" else "1" if order.filled else "0"
        state = {37: order.number, 17: next(self._serial), 20: 0, 150: exec_type, 39: status}
        self._send(
            "8",
            "VENUE",
            order.firm,
            order.tags | state | {14: order.filled, 151: order.leaves} | (more or {}),
        )

    def _new(self, request, filled=0):
        tags = {int(tag): value for tag, value in profile_named("nyse").tags_for(request).items()}
        tags |= {
            11: f"{request.id}-{next(self._serial)}",
            38: request.quantity + filled,
            44: f"{request.price:f}",
        }
        tags |= {111: request.display_quantity} if 111 in tags else {}
        tags |= (
            {7928: _INSTRUCTIONS[request.self_trade], 115: request.participant} if request.self_trade else {}
        )
        return _Order(
            tags, "BUYER" if request.side == "buy" else "SELLER", next(self._serial), request.quantity, filled
        )

    def _take(self, request, events):
        refused = any(isinstance(event, p.Rejected) for event in events)
        old = self._orders.get(getattr(request, "id", None))
        if isinstance(request, p.Order):
            new = self._new(request)
            self._send("D", new.firm, "VENUE", new.tags)
            self._report(new, "8" if refused else "0")
            self._orders[request.id] = old if refused else new
        elif refused:
            return
        elif isinstance(request, p.RouteResult):
            (route, *old.routes) = old.routes
            if request.filled:
                self._fill(old, route.price, request.filled, "X", next(self._serial))
        elif isinstance(request, p.Cancel | p.Reduce | p.Replace):
            self._change(request, old, events)
        elif not isinstance(request, p.Reset):
            self._quote(request)
        for event in events:
            self._publish(event)

    def _change(self, request, old, events):
        first = next(
            (each for each in events if isinstance(each, p.Cancelled) and each.id == request.id), None
        )
        if first:
            events.remove(first)
            old.leaves -= first.quantity
        names = {41: old.tags[11], 11: f"c{next(self._serial)}"}
        if isinstance(request, p.Replace):
            old = self._orders[request.order.id] = self._new(request.order, old.filled)
        old.tags |= names | ({38: old.filled + old.leaves} if isinstance(request, p.Reduce) else {})
        is_cancel = isinstance(request, p.Cancel)
        self._send("F" if is_cancel else "G", old.firm, "VENUE", old.tags)
        self._report(old, "5" if not is_cancel else "D" if old.leaves else "4")
        del old.tags[41]

    def _quote(self, request):
        cells = [""] * 8
        if isinstance(request, p.AwayQuote):
            cells[:4] = request.bid or "", request.ask or "", request.bid_size, request.ask_size
        elif isinstance(request, p.Bands):
            cells[4:6] = request.lower, request.upper
        elif isinstance(request, p.ShortSalePeriod):
            cells[6] = request.active
        else:
            cells[7] = isinstance(request, p.PreOpen)
        self.quotes.append(",".join(map(str, (at(self._seconds), self._symbol, *cells))))

    def _publish(self, event):
        orders, deal = self._orders, next(self._serial)
        if isinstance(event, p.Trade):
            self._fill(orders[event.maker], event.price, event.quantity, "A", deal)
            self._fill(orders[event.taker], event.price, event.quantity, "R", deal)
        elif isinstance(event, p.AuctionTrade):
            self._fill(orders[event.buy], event.price, event.quantity, "O", deal)
            self._fill(orders[event.sell], event.price, event.quantity, "O", deal)
        elif isinstance(event, p.Cancelled):
            orders[event.id].leaves -= event.quantity
            self._report(orders[event.id], "D" if orders[event.id].leaves else "4")
        elif isinstance(event, p.Routed):
            orders[event.id].routes = (*orders[event.id].routes, event)

    def _fill(self, order, price, shares, liquidity, deal):
        order.filled, order.leaves = order.filled + shares, order.leaves - shares
        self._report(
            order, "1" if order.leaves else "2", {31: f"{price:f}", 32: shares, 9730: liquidity, 9483: deal}
        )


class WithPillarsFeatures(ReferenceEngine):
    """Without what NYSE's tags cannot say."""

    def hello(self):
        identity = ReferenceEngine().hello()
        features = tuple(feature for feature in identity.features if feature != "no_midpoint")
        return replace(identity, features=features, exceptions=(("non_display_remove", "proactive"),))
