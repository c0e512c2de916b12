"""One generated session. It reads the replies, so that it cancels real orders and answers real routes."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.flow.character import LIMIT, draw_character
from rule731.flow.orders import OrderMaker
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import gaps, need_of

Request = p.Command | p.Book

_SESSIONS = {"written": 0, "standard": 56, "deep": 560}
_CANCELS_AT_THE_END = 12


def sessions_at(depth: str) -> int:
    """How many sessions a run has."""
    return _SESSIONS[depth]


class Flow:
    """The same seed, number, declared features and replies give the same requests."""

    def __init__(
        self, identity: p.Identity, rulebook: Rulebook, seed: int, number: int, short: int | None = None
    ) -> None:
        """`short` asks for about so many requests, and the usual round lot."""
        self._identity = identity
        self._random = Random(f"flow/{seed}/{number}")
        self._character = draw_character(identity, rulebook, number, self._random, short)
        self._maker = OrderMaker(identity, self._character, self._random)
        self.round_lot, self.words = self._character.round_lot, self._character.words
        self._orders: dict[str, p.Order] = {}
        self._resting: dict[str, int] = {}
        self._routes: dict[str, list[int]] = {}
        self._quote = p.AwayQuote(None, None)
        self._short_sale_period = False
        self._cast = self._character.casts[0]
        self._requests = self._script()

    def next_request(self) -> Request | None:
        """The next request, or `None` at the end."""
        return next(self._requests, None)

    def observe(self, request: Request, reply: Sequence[Any]) -> None:
        """Takes note of the reply to the last request."""
        if isinstance(request, p.Book) or any(isinstance(event, p.Rejected) for event in reply):
            return
        if order := p.order_in(request):
            self._orders[order.id], self._resting[order.id] = order, order.quantity
        elif isinstance(request, p.RouteResult) and self._routes.get(request.id):
            self._change(request.id, self._routes[request.id].pop(0) - request.filled)
        routed = [event.id for event in reply if isinstance(event, p.Routed)]
        for event in reply:
            if isinstance(event, p.Trade | p.AuctionTrade):
                pair = (event.taker, event.maker) if isinstance(event, p.Trade) else (event.buy, event.sell)
                for order_id in pair:
                    self._change(order_id, -event.quantity)
            elif isinstance(event, p.Cancelled | p.Routed):
                self._change(event.id, -event.quantity)
            if isinstance(event, p.Routed):
                # Parts reported apart could be one route or several, so they are left unanswered.
                self._routes.setdefault(event.id, []).append(
                    event.quantity if routed.count(event.id) == 1 else 0
                )

    def _change(self, order_id: str, shares: int) -> None:
        self._resting[order_id] = self._resting.get(order_id, 0) + shares
        if self._resting[order_id] <= 0 or order_id not in self._orders:
            del self._resting[order_id]

    def _script(self) -> Iterator[Request]:
        character, random = self._character, self._random
        has = character.conditions.__contains__
        if has("away_quote"):
            yield self._new_quote(calm=True)
        if has("auction"):
            yield from self._auction()
        for step in range(character.length):
            self._cast = character.casts[step * len(character.casts) // character.length]
            if step == character.length // 2 and has("auction") and random.random() < 0.3:
                yield from self._auction()
            yield self._any_request()
            if has("book") and random.random() < 1 / (3 + len(self._resting) / 3):
                yield p.Book()
        # What is left says whether the engine kept count.
        for order_id in random.sample(list(self._resting), min(_CANCELS_AT_THE_END, len(self._resting))):
            yield p.Cancel(order_id)
        yield from (self._sweep(is_buy, everything=True) for is_buy in (True, False))

    def _auction(self) -> Iterator[Request]:
        yield p.PreOpen()
        for _ in range(self._random.randint(2, max(self._character.depth // 2, 8))):
            yield self._cancel() if self._random.random() < 0.1 else self._new_order()
        yield p.Auction(self._maker.price(self._random.randint(-1, 1)))

    def _any_request(self) -> Request:
        character, random = self._character, self._random
        has, full = character.conditions.__contains__, len(self._resting) >= character.depth
        calm = 0.25 if character.length > 300 else 1
        answerable = [name for name, routes in self._routes.items() if routes and routes[0]]
        choices = (
            (self._new_order, 60 if full else 100),
            (self._cancel, 30 if full else 8),
            (lambda: self._sweep(random.random() < 0.5), 10 if full else 3 * calm * calm),
            (self._invalid_order, 2.5),
            (self._new_quote, 16 * calm * has("away_quote")),
            (self._reduce, 12 * has("reduce")),
            (self._replace, 12 * has("replace")),
            (lambda: self._answer(random.choice(answerable)), 25 * bool(answerable and has("route_result"))),
            (self._new_bands, 4 * calm * has("bands")),
            (self._switch_period, (2 if self._short_sale_period else 12) * calm * has("short_sale_period")),
        )
        makers, weights = zip(*choices, strict=True)
        request: Request = random.choices(makers, weights)[0]()
        return request

    def _new_order(self, is_buy: bool | None = None) -> p.Order:
        character, random = self._character, self._random
        kind = random.choice((*self._cast, character.plain[0], *character.plain))
        is_buy = random.random() < 0.5 if is_buy is None else is_buy
        building = len(self._resting) < character.depth and character.length > 300
        bold = "ioc" in kind or random.random() < (0.04 if building else 0.6 if "mpl" in kind else 0.35)
        level = (
            random.randint(0, min(character.levels + 1, 5))
            if bold
            else -random.randint(building, character.levels)
        )
        size = None
        if character.is_dark and kind.isdisjoint({"mpl", "non_displayed", "ioc", "non_display_remove"}):
            if random.random() < 0.6:
                level = -character.levels - 1
            elif random.random() < 0.7:
                size = max(self.round_lot // random.choice((2, 3, 10)), 1)
        return self._kept_from_routing(self._maker.order(kind, is_buy, level, size))

    def _sweep(self, is_buy: bool, *, everything: bool = False) -> p.Order:
        """An order large enough to go through much of the other side."""
        character, random = self._character, self._random
        other = sum(n for name, n in self._resting.items() if (self._orders[name].side == "buy") != is_buy)
        share = other if everything else int(other * random.random() ** 2)
        size = max(share if character.odd_lots else share - share % self.round_lot, self.round_lot)
        takers = [
            kind
            for kind in (*self._cast, *character.plain)
            if kind & {"ioc", "iso", "non_routable"} and "reserve" not in kind
        ]
        kind = character.plain[-1] if everything else random.choice(takers or [LIMIT])
        return self._kept_from_routing(self._maker.order(kind, is_buy, character.levels + 1, size))

    def _kept_from_routing(self, order: p.Order) -> p.Order:
        """A route leaves the Away quote in doubt, so most routable orders stop short of it."""
        away = self._quote.ask if order.side == "buy" else self._quote.bid
        if away is None or order.type not in ("limit", "inside_limit"):
            return order
        may_route = "route_result" in self._character.conditions
        if (
            may_route or order.time_in_force == "ioc"
        ) and self._random.random() < 0.3 + order.time_in_force.count("ioc"):
            return order
        sign, price, level = 1 if order.side == "buy" else -1, order.price, self._character.levels + 2
        while sign * price >= sign * away:
            level -= 1
            price = self._maker.price(sign * level)
        return replace(order, price=price)

    def _invalid_order(self) -> p.Order:
        return self._maker.spoiled(self._new_order(), list(self._resting))

    def _an_order(self) -> str:
        """Mostly one that rests. Otherwise any, or one that never was."""
        names = self._resting if self._resting and self._random.random() < 0.9 else self._orders
        return self._random.choice(list(names)) if names and self._random.random() < 0.99 else "999999"

    def _cancel(self) -> p.Cancel:
        return p.Cancel(self._an_order())

    def _reduce(self) -> p.Reduce:
        order_id = self._an_order()
        shares, lot = self._resting.get(order_id, 1), self.round_lot
        sizes = [shares - lot, lot, shares // 2 // lot * lot, shares + self._random.choice((0, lot))]
        sizes += [shares - 1, self._random.randint(1, shares)] if self._character.odd_lots else []
        return p.Reduce(order_id, self._random.choice([size for size in sizes if size > 0]))

    def _replace(self) -> Request:
        """Only what every gateway takes for a replace: a new price or a larger size, on the same side."""
        order_id = self._an_order()
        old = self._orders.get(order_id)
        if old is None or self._routes.get(order_id) or old.time_in_force == "ioc" or old.price <= 0:
            return self._new_order()
        kind = old.features - {"sell_short", "self_trade"}
        levels = self._character.levels
        fresh = self._kept_from_routing(
            self._maker.order(kind, old.side == "buy", self._random.randint(-levels, 2))
        )
        new = replace(
            old,
            id=fresh.id,
            price=fresh.price,
            quantity=fresh.quantity,
            display_quantity=fresh.display_quantity,
        )
        if (new.price == old.price and new.quantity <= old.quantity) or gaps(
            self._identity, need_of(p.Replace(order_id, new))
        ):
            return fresh
        return p.Replace(order_id, new)

    def _answer(self, order_id: str) -> p.RouteResult:
        routed = self._routes[order_id][0]
        part = (
            self._random.randint(0, routed)
            if self._character.odd_lots
            else routed // 2 // self.round_lot * self.round_lot
        )
        return p.RouteResult(order_id, self._random.choice((0, 0, part, part, routed, routed, routed + 1)))

    def _new_quote(self, *, calm: bool = False) -> p.AwayQuote:
        character, random, maker = self._character, self._random, self._maker
        maker.drift = max(-3, min(3, maker.drift + random.choice((-1, 0, 0, 0, 1))))
        far = character.levels + 1
        nearest = far - 2 if character.length > 300 else 1
        bid, ask = -random.randint(nearest - 1, far), random.randint(nearest, far)
        size = max(1000, 20 * self.round_lot * character.lots)
        quote = p.AwayQuote(maker.price(bid), maker.price(ask), size, size)
        if character.unruly_quotes and not calm and random.random() < 0.35:
            small = self.round_lot * random.choice((1, 2))
            quote = random.choice(
                (
                    replace(quote, bid=None),
                    replace(quote, ask=None),
                    replace(quote, bid=quote.ask),
                    replace(quote, bid=maker.price(1), ask=maker.price(-1)),
                    replace(quote, bid_size=small, ask_size=small),
                    self._quote,
                )
            )
        self._quote = quote
        return quote

    def _new_bands(self) -> p.Bands:
        far = self._character.levels + 2
        return p.Bands(
            self._maker.price(-self._random.randint(0, far)), self._maker.price(self._random.randint(1, far))
        )

    def _switch_period(self) -> p.ShortSalePeriod:
        """Sometimes it says again what already holds."""
        self._short_sale_period ^= self._random.random() < 0.85
        return p.ShortSalePeriod(self._short_sale_period)
