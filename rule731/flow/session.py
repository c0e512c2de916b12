"""One generated session. It reads the replies, so that it cancels real orders and answers real routes."""

from collections.abc import Callable, Iterator, Sequence
from random import Random
from typing import Any

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.flow.character import ENOUGH_TO_OVERFLOW, LIMIT, draw_character
from rule731.flow.orders import MOST_SHARES
from rule731.flow.requests import RequestMaker
from rule731.flow.tally import Tally
from rule731.suite.catalogue import Rulebook

Request = p.Command | p.Book

_SESSIONS = {"written": 0, "standard": 112, "deep": 1120}
_CANCELS_AT_THE_END = 5


def sessions_at(depth: str) -> int:
    """How many sessions a run has."""
    return _SESSIONS[depth]


class Flow:
    """The same seed, number, declared features and replies give the same requests."""

    def __init__(
        self, identity: p.Identity, rulebook: Rulebook, seed: int, number: int, short: int | None = None
    ) -> None:
        """`short` asks for about so many requests, and the usual round lot."""
        self._random = Random(f"flow/{seed}/{number}")
        self._character = draw_character(identity, rulebook, number, self._random, short)
        self._has = self._character.conditions.__contains__
        self._tally = Tally()
        self._make = RequestMaker(identity, self._character, self._tally, self._random)
        self.round_lot, self.words = self._character.round_lot, self._character.words
        self._requests = self._script()

    def next_request(self) -> Request | None:
        """The next request, or `None` at the end."""
        return next(self._requests, None)

    def observe(self, request: Request, reply: Sequence[Any]) -> None:
        """Takes note of the reply to the last request."""
        if not isinstance(request, p.Book):
            self._tally.observe(request, reply)

    def _script(self) -> Iterator[Request]:
        character, make, resting = self._character, self._make, self._tally.resting
        if self._has("away_quote"):
            yield make.market.calm_quote() if character.crowd else make.market.new_quote()
        if character.crowd:
            yield from self._crowd()
        elif "routes" in character.focus:
            yield from self._many_routes()
        elif self._has("auction"):
            yield from self._auction()
        yield from self._marathon() if character.theme == "marathon" else self._trading()
        # What is left says whether the engine kept count.
        yield from map(p.Cancel, self._random.sample(list(resting), min(_CANCELS_AT_THE_END, len(resting))))
        yield from make.parting_sweeps()

    def _trading(self) -> Iterator[Request]:
        character, make, random = self._character, self._make, self._random
        auctions = self._has("auction") * (4 if "auction" in character.focus else 0.5)
        for step in range(character.length):
            make.cast = character.casts[step * len(character.casts) // character.length]
            if random.random() < auctions / character.length:
                yield from self._auction()
            request = make.any()
            yield request
            yield from self._look(often=not isinstance(request, p.Order | p.Cancel))

    def _look(self, *, often: bool) -> Iterator[Request]:
        """A large book is looked at less often, since that takes long."""
        if self._has("book") and self._random.random() < (3 if often else 0.7) / (
            4 + len(self._tally.resting) / 4
        ):
            yield p.Book()

    def _auction(self, orders: Iterator[Request] | None = None) -> Iterator[Request]:
        yield p.PreOpen()
        yield from orders or ()
        for _ in range(self._random.randint(2, max(self._character.depth // 2, 9))):
            yield self._make.any()
        yield self._make.market.auction()
        yield from self._look(often=True)

    def _crowd(self) -> Iterator[Request]:
        """Many like orders, and then the market moves against them all at once, and back."""
        character, make, random = self._character, self._make, self._random
        is_buy = random.random() < 0.5 and not self._has("short_sale_period")
        kind = lead = character.casts[0][0] - {"ioc"}
        bare = lead - {"non_display_remove", "proactive", "cancel_if_repriced"}
        bare_ones = random.choice((0, character.crowd // 2, character.crowd - 3))
        span = random.choice((1, 3, character.levels, character.levels))
        nearest = 2 if "mpl" in kind else 0
        size = random.choice(
            (None, character.round_lot, character.round_lot, 1 if character.odd_lots else None)
        )

        if character.crowd == ENOUGH_TO_OVERFLOW:
            size = MOST_SHARES
        if kind & {"mpl", "non_displayed"} and LIMIT in character.plain and character.round_lot > 20:
            yield from self._dust(not is_buy)

        def crowd(*sides: bool) -> Iterator[Request]:
            for side in sides:
                for place in range(character.crowd):
                    # An instruction must be found even behind many orders without it.
                    kind = bare if place < bare_ones else lead
                    yield make.orders.order(
                        kind, side, nearest + len(sides) - 1 - random.randrange(span), size
                    )

        yield from self._auction(crowd(True, False)) if "auction" in character.focus else crowd(is_buy)
        if "non_display_remove" in lead and "alo" in (partner := character.casts[0][2]):
            yield make.orders.order(partner, not is_buy, -nearest, character.crowd * self.round_lot)
        market = make.market
        moves: dict[str, list[Callable[[], Request]]] = {
            "short_sale_period": [market.switch_period],
            "away_quote": [*[lambda: market.new_quote(make.target())] * 2, market.calm_quote],
            "bands": [lambda: market.new_bands(make.target())],
        }
        for move in (move for condition, some in moves.items() if self._has(condition) for move in some):
            yield move()
            if self._has("book"):
                yield p.Book()
            if random.random() < 0.4:
                yield make.aimed_order()

    def _dust(self, is_buy: bool) -> Iterator[Request]:
        """Single shares at many prices, with the round lot that makes the PBBO behind them."""
        last = min(self._character.levels, 18)
        for level in range(3, last + 1):
            yield self._make.orders.order(LIMIT, is_buy, -level, self.round_lot if level == last else 1)

    def _many_routes(self) -> Iterator[Request]:
        """One large order routes to several small quotes before any of them answers."""
        make, lot, is_buy = self._make, self.round_lot, self._random.random() < 0.5
        if not (self._has("away_quote") and self._has("route_result")):
            return
        yield make.market.calm_quote()
        order = make.orders.order(self._character.casts[0][0], is_buy, 0, 9 * lot)
        yield order
        for _ in range(3):
            yield make.market.small_quote_at(order)
            if order.display_quantity:
                yield make.orders.order(self._character.plain[-1], not is_buy, 0, order.display_quantity)
        if self._random.random() < 0.6:
            yield p.Cancel(order.id)

    def _marathon(self) -> Iterator[Request]:
        """A few large orders last through hundreds of small fills, replenishments and quotes."""
        character, make, random = self._character, self._make, self._random
        lot, is_buy = character.round_lot, random.random() < 0.5
        for kind in dict.fromkeys(character.casts[0]):
            order = make.orders.order(kind, is_buy, 0 if "reserve" in kind else -1, character.length * lot)
            yield order if order.display_quantity is None else replace(order, display_quantity=lot)
        for step in range(character.length):
            if self._has("away_quote") and step % 2:
                yield make.market.calm_quote(wider=step % 4 // 2)
            else:
                yield make.orders.order(character.plain[-1], not is_buy, 1, lot)
            if step % 50 == 49 and self._has("book"):
                yield p.Book()
