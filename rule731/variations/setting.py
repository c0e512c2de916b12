"""What a rule has to work with: the features on offer, the rulebook, and the dice."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from random import Random
from typing import TypeVar, get_args

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.suite import needs
from rule731.suite.catalogue import Rulebook
from rule731.variations.script import Script

T = TypeVar("T")
Kind = frozenset[str]
"""An order's type and instructions, as features."""


def kinds(*names: str) -> tuple[Kind, ...]:
    """Kinds of order from names such as `non_routable+alo`."""
    return tuple(frozenset(name.split("+")) for name in names)


# Only what a filing offers is here: an engine may refuse any other combination (reading W).
DISPLAYED = kinds(
    *("limit", "inside_limit", "non_routable", "iso", "limit+proactive", "inside_limit+proactive"),
    "non_routable+cancel_if_repriced",
)
DISPLAYED_ALO = kinds(
    "non_routable+alo", "non_routable+alo+cancel_if_repriced", "iso+alo", "iso+alo+cancel_if_repriced"
)
RESERVE = kinds("limit+reserve", "inside_limit+reserve", "non_routable+reserve")
RESERVE_ALO = kinds("non_routable+alo+reserve")
HIDDEN = kinds("non_displayed")
HIDDEN_ALO = kinds("non_displayed+alo")
REMOVERS = kinds(*(f"{name}+non_display_remove" for name in ("non_displayed", "non_routable", "mpl")))
MIDPOINT = kinds("mpl", "mpl+alo")
IOC = kinds("limit+ioc", "mpl+ioc")
EVERY_KIND = (
    DISPLAYED + DISPLAYED_ALO + RESERVE + RESERVE_ALO + HIDDEN + HIDDEN_ALO + REMOVERS + MIDPOINT + IOC
)

_CROWDS = (2, 3, 4, 6, 9, 12, 18, 22, 34, 70, 130, 260)
_CROWD_ODDS = tuple(accumulate((34, 32, 12, 7, 5, 2, 2, 2, 1, 0.6, 0.25, 0.2)))
_SELF_TRADE: tuple[p.SelfTrade, ...] = get_args(p.SelfTrade)


def kind_of(order: p.Order) -> Kind:
    """Its features, apart from who sent it and how a sale is marked."""
    return order.features - {"sell_short", "self_trade"}


def as_kind(order: p.Order, kind: Kind, round_lot: int) -> p.Order:
    """The order with another type and other instructions. A new Reserve Order shows one round lot."""
    order_type, modifiers = needs.type_and_modifiers(kind)
    return replace(
        order,
        type=order_type,
        time_in_force="ioc" if "ioc" in kind else "day",
        modifiers=modifiers,
        display_quantity=(order.display_quantity or round_lot) if "reserve" in kind else None,
    )


@lru_cache(maxsize=16)
def _answers(identity: p.Identity, not_offered: tuple[Kind, ...]) -> dict[Kind, bool]:
    """Where `Setting.offers` keeps its answers for one engine under one rulebook."""
    return {}


class Setting:
    """The same seed gives the same choices, so no rule may iterate over a set."""

    def __init__(self, identity: p.Identity, rulebook: Rulebook, seed: str) -> None:
        self.identity = identity
        self.rulebook = rulebook
        self.dice = Random(seed)
        self._answers = _answers(identity, rulebook.not_offered)

    def offers(self, features: Iterable[str]) -> bool:
        """Whether both the engine and the rulebook have these features, together."""
        need = frozenset(features)
        if need not in self._answers:
            withheld = any(combination <= need for combination in self.rulebook.not_offered)
            self._answers[need] = not withheld and not needs.gaps(self.identity, need)
        return self._answers[need]

    def takes(self, request: p.Request) -> bool:
        """Whether both offer all that a request needs."""
        return self.offers(needs.need_of(request))

    def has(self, provision: str) -> bool:
        """Whether the rulebook has a provision."""
        return provision in self.rulebook.provisions

    @property
    def takes_odd_lot_mpl_ioc(self) -> bool:
        """Whether every right engine does."""
        return self.has("odd-lot-mpl-ioc") and "K" not in self.rulebook.open_readings

    @property
    def holds_auctions(self) -> bool:
        """NYSE National has none."""
        return self.offers(["pre_open", "auction"]) and self.rulebook.clause("alo.auction") is not None

    def recast(self, order: p.Order, among: Sequence[Kind], round_lot: int) -> p.Order | None:
        """The order as one of these kinds, if it is sure to be accepted as any."""
        start = self.dice.randrange(len(among)) if among else 0
        for kind in (*among[start:], *among[:start]):
            needs_a_lot = "alo" in kind and "mpl" not in kind and not self.has("odd-lot-alo")
            if order.quantity < round_lot and (needs_a_lot or {"mpl", "ioc"} <= kind):
                continue
            if "reserve" in kind and order.quantity <= (order.display_quantity or round_lot):
                continue
            if self.takes(recast := as_kind(order, kind, round_lot)):
                return recast
        return None

    def chance(self, probability: float) -> bool:
        """True so often."""
        return self.dice.random() < probability

    def shuffled(self, items: Iterable[T]) -> list[T]:
        """The items in any order."""
        shuffled = list(items)
        self.dice.shuffle(shuffled)
        return shuffled

    def subjects(self, script: Script) -> list[tuple[int, p.Order]]:
        """Orders to try: first the scenario's own that no rule has had, and those of the rarer types."""
        chance, had = self.dice.random, {note.order for note in script.notes}

        def lateness(arrival: tuple[int, p.Order]) -> float:
            index, order = arrival
            is_spent = order.id in had or not script.turns[index].line
            return chance() + 0.4 * _is_plain(order) + 0.6 * is_spent

        return sorted(script.arrivals, key=lateness)

    def some_shares(self, round_lot: int) -> int:
        """An odd, round or mixed lot."""
        chance = self.dice.random
        return round_lot * int(1 + 5 * chance()) if chance() < 0.6 else int(1 + 3 * round_lot * chance())

    def self_trade(self) -> p.SelfTrade:
        """Any instruction for self-trade prevention."""
        return self.dice.choice(_SELF_TRADE)

    def how_often(self) -> int:
        """Mostly once, twice or three times, and now and then more."""
        return self.dice.choices((1, 2, 3, 4, 5, 9, 17), (46, 27, 16, 5, 3, 2, 1))[0]

    def how_many(self) -> int:
        """Mostly two to four, and now and then enough to pass 8, 16, 32, 64, 128 or 256."""
        return self.dice.choices(_CROWDS, cum_weights=_CROWD_ODDS)[0]


def _is_plain(order: p.Order) -> bool:
    return order.type == "limit" and not order.modifiers and order.display_quantity is None
