"""Short sequences of requests, crowded onto the few prices and sizes at which clauses meet."""

import tempfile
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import Any, TypeVar

import msgspec
from hypothesis import HealthCheck, Phase, Verbosity, given, seed, settings
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir

from rule731 import protocol as p
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import gaps

T = TypeVar("T")
Request = p.Command | p.Book

REQUESTS_A_SEQUENCE = 36
SEQUENCES_A_BATCH = 100
_BYTES_A_REQUEST = 6


def _prices(*texts: str) -> tuple[Decimal, ...]:
    return tuple(map(Decimal, texts))


_CENTS = _prices("10.00", "10.01", "10.02", "10.03", "10.04", "10.05", "10.06")
_GRIDS = (
    *[_CENTS] * 6,
    _prices("0.5000", "0.5001", "0.5002", "0.5003", "0.5004", "0.5005", "0.5006"),
    _prices("0.9997", "0.9998", "0.9999", "1.00", "1.01", "1.02", "1.03"),
)
_SIZES = (100, 100, 200, 300, 50, 99, 101, 150, 60, 1)
_KINDS: tuple[tuple[p.OrderType, str], ...] = (
    ("limit", ""),
    ("mpl", "alo"),
    ("non_displayed", ""),
    ("non_routable", "alo"),
    ("mpl", ""),
    ("non_routable", ""),
    ("limit", "ioc"),
    ("mpl", "ioc"),
    ("limit", "reserve"),
    ("iso", ""),
    ("iso", "alo"),
    ("non_displayed", "alo"),
    ("non_displayed", "non_display_remove"),
    ("mpl", "non_display_remove"),
    ("mpl", "alo non_display_remove"),
    ("non_routable", "non_display_remove"),
    ("non_routable", "cancel_if_repriced"),
    ("non_routable", "alo cancel_if_repriced"),
    ("iso", "alo cancel_if_repriced"),
    ("non_routable", "reserve"),
    ("non_routable", "alo reserve"),
    ("non_routable", "alo cancel_if_repriced reserve"),
    ("limit", "proactive"),
    ("limit", "no_midpoint"),
    ("inside_limit", ""),
    ("inside_limit", "reserve"),
    ("inside_limit", "proactive"),
    ("primary_pegged", ""),
    ("primary_pegged", "reserve"),
)
_RARE_OPS = ("reduce", "route_result", "bands", "short_sale_period", "auction")


def sequences(identity: p.Identity, rulebook: Rulebook, seed_value: int) -> Iterator[list[Request]]:
    """An endless stream that depends only on the seed, the rulebook and the engine's declared features."""
    maker = _Maker(identity, rulebook)
    for batch in count():
        yield from map(maker.sequence, _draw(f"{seed_value}/{batch}"))


def _draw(batch_seed: str) -> list[bytes]:
    """The bytes behind one batch of sequences."""
    drawn: list[bytes] = []
    size = _BYTES_A_REQUEST * (REQUESTS_A_SEQUENCE + 3)

    @seed(batch_seed)
    @settings(
        max_examples=SEQUENCES_A_BATCH,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(st.binary(min_size=size, max_size=size))
    def draw(choices: bytes) -> None:
        drawn.append(choices)

    # Hypothesis keeps caches in a folder, which must not be the user's.
    with tempfile.TemporaryDirectory() as home:
        set_hypothesis_home_dir(home)
        try:
            draw()
        finally:
            set_hypothesis_home_dir(None)
    return drawn


class _Maker:
    """Reads a sequence off a string of bytes. One draw for a whole sequence keeps generation cheap."""

    def __init__(self, identity: p.Identity, rulebook: Rulebook) -> None:
        self.offered = {feature for feature in p.FEATURES if not gaps(identity, frozenset([feature]))}
        self.identity = identity
        templates = (_template(kind, words.split()) for kind, words in _KINDS)
        self.kinds = [
            order
            for order in templates
            if not gaps(identity, order.features)
            and not any(withheld <= order.features for withheld in rulebook.not_offered)
        ]
        self.choices: Iterator[int] = iter(())

    def pick(self, options: Sequence[T]) -> T:
        return options[next(self.choices) % len(options)]

    def sequence(self, choices: bytes) -> list[Request]:
        """Each sequence uses only a few kinds of order and request, so that those meet often."""
        self.choices = iter(choices)
        self.grid = self.pick(_GRIDS)
        self.in_use = [self.kinds[0], *(self.pick(self.kinds) for _ in range(self.pick((2, 3, 4))))]
        rare = self.pick([None, None, *(op for op in _RARE_OPS if op in self.offered)])
        menu = ["order"] * 12 + ["cancel", "cancel", "away_quote", "away_quote", "book", rare, rare]
        menu = [op for op in menu if op in ("order", "cancel") or op in self.offered]
        shorts = rare == "short_sale_period" or ("sell_short" in self.offered and self.pick(range(8)) == 1)
        self.sells: tuple[p.Side, ...] = ("sell", "sell_short") if shorts else ("sell",)
        self.ids = ["1"]
        self.sent = 0
        requests: list[Request] = []
        if "away_quote" in self.offered and self.pick((True, True, True, True, False)):
            requests.append(p.AwayQuote(self.pick(self.grid[:2]), self.pick(self.grid[-2:])))
        if rare == "auction" and {"pre_open", "auction"} <= self.offered:
            requests += [p.PreOpen(), *(self.order() for _ in range(3)), p.Auction(self.pick(self.grid))]
        while len(requests) < REQUESTS_A_SEQUENCE:
            requests.append(self.request(self.pick(menu)))
        return [*requests, p.Book()] if "book" in self.offered else requests

    def request(self, op: str | None) -> Request:
        match op:
            case "cancel":
                return p.Cancel(self.pick(self.ids))
            case "reduce":
                return p.Reduce(self.pick(self.ids), self.pick(_SIZES))
            case "route_result":
                return p.RouteResult(self.pick(self.ids), self.pick((0, 0, 50, 100)))
            case "away_quote":
                bid, ask = self.pick((*self.grid[:5] * 3, None)), self.pick((*self.grid[2:] * 3, None))
                return p.AwayQuote(bid, ask, *[self.pick((1000, 1000, 1000, 100))] * 2)
            case "bands":
                return p.Bands(self.pick(self.grid[:4]), self.pick(self.grid[3:]))
            case "short_sale_period":
                return p.ShortSalePeriod(self.pick((True, True, False)))
            case "book":
                return p.Book()
        return self.order()

    def order(self) -> p.Order:
        self.sent += 1
        self.ids = [*self.ids[-5:], str(self.sent)]
        template = self.pick(self.in_use)
        side = self.pick(("buy",) * len(self.sells) + self.sells)
        if side == "sell_short" and gaps(self.identity, template.features | {side}):
            side = "sell"
        changes: dict[str, Any] = {"quantity": self.pick(_SIZES), "price": self.pick(self.grid)}
        if template.display_quantity:
            changes["display_quantity"] = self.pick((100, 100, 200))
            changes["quantity"] += changes["display_quantity"]
        return msgspec.structs.replace(template, id=str(self.sent), side=side, **changes)


def _template(kind: p.OrderType, words: list[str]) -> p.Order:
    fields = {
        "id": "",
        "side": "buy",
        "quantity": 1,
        "price": "1",
        "type": kind,
        "time_in_force": "ioc" if "ioc" in words else "day",
        "modifiers": [word for word in words if word not in ("ioc", "reserve")],
        "display_quantity": 100 if "reserve" in words else None,
    }
    return msgspec.convert(fields, p.Order)
