"""Makes one session's requests, many of them aimed at an order that rests."""

from collections import defaultdict
from collections.abc import Iterator
from random import Random

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.flow.character import LIMIT, Character, Kind
from rule731.flow.market import MarketMaker
from rule731.flow.orders import OrderMaker
from rule731.flow.tally import Tally
from rule731.suite.needs import gaps, need_of

_UNSEEN = {"mpl", "non_displayed", "ioc", "non_display_remove"}
_TAKERS = [frozenset(words.split()) for words in ("iso", "iso ioc", "non_routable ioc", "limit ioc")]


class RequestMaker:
    """Each method makes one request."""

    def __init__(self, identity: p.Identity, character: Character, tally: Tally, random: Random) -> None:
        self._identity, self._character, self._tally, self._random = identity, character, tally, random
        self.orders = OrderMaker(identity, character, random)
        self.market = MarketMaker(character, self.orders, random)
        self.cast = character.casts[0]
        self._rate = defaultdict(
            int, {name: 3 if name in character.focus else 1 for name in character.conditions}
        )

    def any(self) -> p.Command:
        """What the session's focus names comes several times as often."""
        character, random, market = self._character, self._random, self.market
        is_full = len(self._tally.resting) >= character.depth
        calm = 0.25 if character.theme == "deep" else 1
        answerable = [name for name, routes in self._tally.routes.items() if routes[0]]
        rate = self._rate
        choices = (
            (self.order, 45 if is_full else 85),
            (self.aimed_order, 22 * calm),
            (self.cancel, 25 if is_full else 8),
            (lambda: self.sweep(random.random() < 0.5), 8 if is_full else 3 * calm * calm),
            (lambda: self.orders.spoiled(self.order(), list(self._tally.resting)), 2.5),
            (lambda: market.new_quote(self.target(0.4 * calm)), rate["away_quote"] * 17 * calm),
            (self.reduce, rate["reduce"] * 12),
            (self.replace, rate["replace"] * 12),
            (lambda: self.answer(random.choice(answerable)), rate["route_result"] * 20 * bool(answerable)),
            (lambda: market.new_bands(self.target(0.5 * calm)), rate["bands"] * 5 * calm),
            (
                market.switch_period,
                rate["short_sale_period"] * (2 if market.short_sale_period else 9) * calm,
            ),
        )
        makers, weights = zip(*choices, strict=True)
        request: p.Command = random.choices(makers, weights)[0]()
        return request

    def target(self, chance: float = 1) -> p.Order | None:
        """Perhaps a resting order."""
        resting = self._tally.resting
        if not resting or self._random.random() >= chance:
            return None
        order = self._tally.orders[self._random.choice(list(resting))]
        return order if order.price > 0 else None

    def order(self) -> p.Order:
        """One of the cast, mostly at a price where it rests."""
        character, random = self._character, self._random
        kind, size = self._kind(), None
        building = character.theme == "deep" and len(self._tally.resting) < character.depth
        bold = "ioc" in kind or random.random() < (0.04 if building else 0.6 if "mpl" in kind else 0.35)
        reach = min(character.levels + 1, 5)
        level = random.randint(0, reach) if bold else -random.randint(building, character.levels)
        if character.is_dark and kind.isdisjoint(_UNSEEN):
            if random.random() < 0.6:
                level = -character.levels - 1
            elif random.random() < 0.7:
                size = max(character.round_lot // random.choice((2, 3, 10)), 1)
        return self._mostly_not_routing(self.orders.order(kind, random.random() < 0.5, level, size))

    def aimed_order(self) -> p.Order:
        """One that locks or crosses a resting order, or the Away quote that holds that order back."""
        target, random, quote = self.target(), self._random, self.market.quote
        if target is None:
            return self.order()
        is_buy = target.side != "buy"
        sign, away = (1, quote.bid) if is_buy else (-1, quote.ask)
        price = away if away and sign * away > sign * target.price and random.random() < 0.7 else target.price
        level = sign * self.orders.level_of(price) + random.choice((0, 0, 0, 1, 1, 2))
        whole = self._tally.shares_on(not is_buy) if self._character.crowd else self._tally.resting[target.id]
        size = random.choice((None, None, whole, self._in_lots(whole // 2)))
        kind = random.choice((self.cast[0], self._kind(), self._kind()))
        return self._mostly_not_routing(self.orders.order(kind, is_buy, level, size))

    def sweep(self, is_buy: bool) -> p.Order:
        """An order large enough to go through much of the other side."""
        character, random = self._character, self._random
        other = self._tally.shares_on(not is_buy)
        size = self._in_lots(int(other * random.random() ** 2))
        kinds = (*self.cast, *character.plain)
        takers = [kind for kind in kinds if kind & {"ioc", "iso", "non_routable"} and "reserve" not in kind]
        kind = random.choice(takers or [LIMIT])
        is_immediate = len(kind) == 1 and random.random() < 0.4
        kind |= {"ioc"} if is_immediate and not gaps(self._identity, kind | {"ioc"}) else set()
        return self._mostly_not_routing(self.orders.order(kind, is_buy, character.levels + 1, size))

    def parting_sweeps(self) -> Iterator[p.Order]:
        """Some taker goes for one share and then for the whole book, and a plain order for what it leaves."""
        plain, beyond = self._character.plain[-1], self._character.levels + 1
        taker = self._random.choice([kind for kind in _TAKERS if not gaps(self._identity, kind)] or [plain])
        for kind, one_share in dict.fromkeys(((taker, True), (taker, False), (plain, False))):
            for is_buy in (True, False):
                size = 1 if one_share else self._in_lots(self._tally.shares_on(not is_buy))
                yield self._mostly_not_routing(self.orders.order(kind, is_buy, beyond, size))

    def cancel(self) -> p.Cancel:
        """Of any order, and often of one with shares away."""
        away = list(self._tally.routes)
        return p.Cancel(self._random.choice(away) if away and self._random.random() < 0.4 else self._an_id())

    def reduce(self) -> p.Reduce:
        """Now and then to a size that is no smaller."""
        order_id, lot = self._an_id(), self._character.round_lot
        shares = self._tally.resting.get(order_id, 1)
        sizes = [shares - lot, lot, shares // 2 // lot * lot, shares + self._random.choice((0, lot))]
        sizes += [shares - 1, self._random.randint(1, shares)] if self._character.odd_lots else []
        return p.Reduce(order_id, self._random.choice([size for size in sizes if size > 0]))

    def replace(self) -> p.Order | p.Replace:
        """Only what every gateway takes for a replace: a new price or a larger size, on the same side."""
        old = self._tally.orders.get(self._an_id())
        if old is None or old.id in self._tally.routes or old.time_in_force == "ioc" or old.price <= 0:
            return self.order()
        kind, level = (
            old.features - {"sell_short", "self_trade"},
            self._random.randint(-self._character.levels, 2),
        )
        fresh = self._mostly_not_routing(self.orders.order(kind, old.side == "buy", level))
        request = p.Replace(
            old.id, replace(fresh, side=old.side, participant=old.participant, self_trade=old.self_trade)
        )
        is_a_reduction = fresh.price == old.price and fresh.quantity <= old.quantity
        return fresh if is_a_reduction or gaps(self._identity, need_of(request)) else request

    def answer(self, order_id: str) -> p.RouteResult:
        """Now and then for more than was routed."""
        routed = self._tally.routes[order_id][0]
        part = min(self._in_lots(self._random.randint(0, routed)), routed)
        return p.RouteResult(order_id, self._random.choice((0, 0, 0, part, part, routed, routed + 1)))

    def _kind(self) -> Kind:
        return self._random.choice((*self.cast, self._character.plain[0], *self._character.plain))

    def _an_id(self) -> str:
        """Mostly a resting order's. Otherwise any order's, or one that was never used."""
        tally, random = self._tally, self._random
        names = tally.resting if tally.resting and random.random() < 0.9 else tally.orders
        return random.choice(list(names)) if names and random.random() < 0.99 else "999999"

    def _in_lots(self, shares: int) -> int:
        lot = 1 if self._character.odd_lots else self._character.round_lot
        return max(shares - shares % lot, lot)

    def _mostly_not_routing(self, order: p.Order) -> p.Order:
        """A route leaves the Away quote in doubt, so most routable orders stop short of it."""
        character, quote = self._character, self.market.quote
        sign, away = (1, quote.ask) if order.side == "buy" else (-1, quote.bid)
        if away is None or order.type not in ("limit", "inside_limit") or order.time_in_force == "ioc":
            return order
        is_held = order.side == "sell_short" and self.market.short_sale_period
        chance = 0.9 if "routes" in character.focus or is_held else 0.3
        if sign * order.price < sign * away or (
            "route_result" in character.conditions and self._random.random() < chance
        ):
            return order
        return replace(order, price=self.orders.price(self.orders.level_of(away) - sign))
