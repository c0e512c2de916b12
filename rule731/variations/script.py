"""A scenario in the form that rules rewrite: requests, each with its right reply."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cached_property
from itertools import count
from typing import Any, Literal, NamedTuple

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.suite.scenario import AlsoRight, AnyRoute, Scenario
from rule731.variations.moments import Moment, moments_of

Quality = Literal["prices", "sizes", "ids"]


class Turn(NamedTuple):
    """A request, and the events or rows that must come back."""

    request: p.Command | p.Book
    expected: tuple[Any, ...] = ()
    line: int = 0
    """Where the scenario has it; 0 for one that a rule added."""
    also_right: tuple[AlsoRight, ...] = ()

    @property
    def is_quiet(self) -> bool:
        """Whether it is an order that is accepted and sets nothing off."""
        return len(self.expected) == 1 and type(self.expected[0]) is p.Accepted

    def with_order(self, order: p.Order) -> "Turn":
        """The same turn, with another order in place of the one that it brings."""
        request = replace(self.request, order=order) if isinstance(self.request, p.Replace) else order
        return self._replace(request=request)


class Note(NamedTuple):
    """What a rule did, for the report. `{}` in the words stands for the order's id."""

    words: str
    order: str = ""


class Script:
    """Every right engine gives these replies, if it is `exact`. Rules keep that true or give it up."""

    def __init__(
        self, turns: Sequence[Turn], round_lot: int, exact: bool = True, notes: tuple[Note, ...] = ()
    ) -> None:
        self.turns = turns
        self.round_lot = round_lot
        self.exact = exact
        self.notes = notes

    @classmethod
    def of(cls, scenario: Scenario, *, exact: bool = True) -> "Script":
        """A scenario as it is written."""
        turns = [
            Turn(q.request, q.expected, scenario.steps[q.step].line, q.also_right) for q in scenario.probes
        ]
        return cls(turns, scenario.round_lot, exact)

    def but(
        self, turns: Sequence[Turn], words: str, order: str = "", *, exact: bool = True, round_lot: int = 0
    ) -> "Script":
        """What a rule makes of it."""
        notes = (*self.notes, Note(words, order))
        return Script(turns, round_lot or self.round_lot, self.exact and exact, notes)

    def spliced(self, index: int, turns: Iterable[Turn], replacing: int = 0) -> list[Turn]:
        """Its turns, with others put in before the one at `index` or in its place."""
        return [*self.turns[:index], *turns, *self.turns[index + replacing :]]

    @cached_property
    def moments(self) -> list[Moment]:
        """The market before each turn, and after the last."""
        return list(moments_of((turn.request, turn.expected) for turn in self.turns))

    @cached_property
    def orders(self) -> list[p.Order]:
        """Every order that is sent, accepted or not."""
        return [order for turn in self.turns if (order := p.order_in(turn.request))]

    @cached_property
    def arrivals(self) -> list[tuple[int, p.Order]]:
        """The orders that a rule may work on, by turn: accepted, alone in their id, of no participant."""
        names = [order.id for order in self.orders]
        shared = {name for name in names if names.count(name) > 1} if len(set(names)) < len(names) else ()
        return [
            (index, order)
            for index, (order, expected, _, _) in enumerate(self.turns)
            if type(order) is p.Order and order.participant is None and order.self_trade is None
            if order.id not in shared and p.Accepted(order.id) in expected
        ]

    @cached_property
    def ops(self) -> set[type]:
        """The kinds of request that it sends."""
        return {type(turn.request) for turn in self.turns}

    @cached_property
    def prices(self) -> set[Decimal]:
        """Every price above zero that is sent or expected."""
        return {price for price in values(self.turns, "prices") if price > 0}

    @cached_property
    def has_routes(self) -> bool:
        """Whether any shares are routed, or may be."""
        replies = (reply for t in self.turns for reply in (t.expected, *(o.events for o in t.also_right)))
        return any(type(event) in (p.Routed, AnyRoute) for reply in replies for event in reply)

    def has_type(self, *types: str) -> bool:
        """Whether it sends an order of one of these types."""
        return any(order.type in types for order in self.orders)

    def life(self, index: int, order: p.Order) -> range:
        """The turns from an order's arrival to the one that ends it, or to the last."""
        moments = self.moments
        later = (end for end in range(index + 1, len(moments)) if order.id not in moments[end].orders)
        return range(index, next(later, len(self.turns)))

    def new_ids(self) -> Iterator[str]:
        """Numbers that it does not use as ids."""
        used = {turn.request.id for turn in self.turns if hasattr(turn.request, "id")}
        used.update(order.id for order in self.orders)
        return (name for name in map(str, count(len(used) + 1)) if name not in used)


def rests(order: p.Order) -> Turn:
    """An order that is accepted and sets nothing off."""
    return Turn(order, (p.Accepted(order.id),))


def cancel_of(order: p.Order) -> Turn:
    """A cancel that sets nothing off."""
    return Turn(p.Cancel(order.id), (p.Cancelled(order.id, order.quantity),))


def without_books(turns: Iterable[Turn]) -> list[Turn]:
    """For a stretch in which the book is no longer the one that was written."""
    return [turn for turn in turns if type(turn.request) is not p.Book]


class _Fields(dict[type, tuple[str, ...]]):
    """For each type of request, event or row, those of some fields that it has."""

    def __init__(self, *names: str) -> None:
        self._names = names

    def __missing__(self, kind: Any) -> tuple[str, ...]:
        self[kind] = tuple(name for name in self._names if name in kind.__struct_fields__)
        return self[kind]


_FIELDS: dict[Quality, _Fields] = {
    "prices": _Fields("price", "bid", "ask", "lower", "upper", "working_price", "display_price"),
    "sizes": _Fields("quantity", "display_quantity", "filled"),
    "ids": _Fields("id", "taker", "maker", "buy", "sell"),
}


def values(turns: Iterable[Turn], quality: Quality) -> list[Any]:
    """Every price, size or id in some turns, in order."""
    items: list[Any] = []
    for request, expected, _, also_right in turns:
        items += (request, request.order) if type(request) is p.Replace else (request,)
        items += expected
        for other in also_right:
            items += other.events
    fields = _FIELDS[quality]
    return [
        value for item in items for name in fields[type(item)] if (value := getattr(item, name)) is not None
    ]


def mapped(turns: Iterable[Turn], quality: Quality, change: Callable[[Any], Any]) -> list[Turn]:
    """The turns with every price, size or id changed, in requests and replies alike."""
    fields = _FIELDS[quality]

    def changed(item: Any) -> Any:
        new = {}
        for name in fields[type(item)]:
            if (value := getattr(item, name)) is not None:
                new[name] = change(value)
        if type(item) is p.Replace:
            new["order"] = changed(item.order)
        return replace(item, **new) if new else item

    def others(also_right: tuple[AlsoRight, ...]) -> tuple[AlsoRight, ...]:
        return tuple(AlsoRight(tuple(map(changed, other.events)), other.ends) for other in also_right)

    return [
        Turn(changed(request), tuple(map(changed, expected)), line, also_right and others(also_right))
        for request, expected, line, also_right in turns
    ]
