"""A scenario as data: what is sent to the engine, and what must come back."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Literal

from msgspec import Struct

from rule731.protocol import (
    Accepted,
    Auction,
    AuctionTrade,
    Book,
    BookRow,
    Command,
    Event,
    Order,
    PreOpen,
    Rejected,
    Reset,
    Trade,
    order_in,
)
from rule731.suite.catalogue import Basis, Clause, Rulebook

PROBES = " probes the book as "
_BASES: tuple[Basis, ...] = ("rule_text", "assumed", "gateway", "protocol")


class AnyRoute(Struct, frozen=True, tag="routed", tag_field="event"):
    """Shares are routed, at a price that the scenario leaves open."""

    id: str
    quantity: int


class MayBeCancelled(Struct, frozen=True, tag="may_be_cancelled", tag_field="event"):
    """The rule lets the engine reprice these shares or cancel them, so the cancel is optional."""

    id: str
    quantity: int


@dataclass(frozen=True)
class Rests:
    """An order that is accepted and sets nothing off."""

    order: Order


@dataclass(frozen=True)
class RoundLot:
    """The size of a round lot, which is fixed at the reset."""

    shares: int


@dataclass(frozen=True)
class NothingTrades:
    """Says aloud what is asserted anyway: no trade that the scenario does not name."""


@dataclass(frozen=True)
class BookIs:
    """The whole book, row for row."""

    rows: tuple[BookRow, ...]


class PricedAt(Struct, frozen=True):
    """One price of one resting order, whatever else the book holds."""

    id: str
    which: Literal["working_price", "display_price"]
    price: Decimal

    def holds_in(self, rows: Iterable[BookRow]) -> bool:
        """A Reserve Order is judged by the best ranked of its parts that has such a price."""
        prices = (getattr(row, self.which) for row in rows if row.id == self.id)
        return self.price == next((price for price in prices if price is not None), None)


ExpectedEvent = Event | AnyRoute | MayBeCancelled


@dataclass(frozen=True)
class AlsoRight:
    """Another whole reply that the filings allow."""

    events: tuple[ExpectedEvent, ...]
    ends: bool = False
    """The later steps do not apply to an engine that gives it."""


Expectation = ExpectedEvent | NothingTrades | AlsoRight | BookIs | PricedAt
Meaning = Command | Rests | RoundLot | Expectation
Table = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Step:
    """One sentence of a scenario, and what it stands for."""

    keyword: str
    text: str
    table: Table
    line: int
    meanings: tuple[Meaning, ...]

    @property
    def only_probes(self) -> bool:
        """Whether its order is there only to reveal the price or rank of another."""
        return PROBES in self.text.lower()


@dataclass(frozen=True)
class Probe:
    """One request and the whole of its right reply: events, or the rows of the book."""

    request: Command | Book
    expected: tuple[ExpectedEvent, ...] | tuple[BookRow, ...] | tuple[PricedAt]
    step: int
    """The index of the step that sends it."""
    last_step: int
    """The index of the last step that says something about its reply."""
    also_right: tuple[AlsoRight, ...] = ()


class StepError(Exception):
    """A step that makes no sense where it stands."""

    def __init__(self, step: Step, message: str) -> None:
        super().__init__(message)
        self.step = step


@dataclass(frozen=True)
class Scenario:
    """A written scenario, one row of an outline, or the mirror image of either."""

    id: str
    title: str
    description: str
    feature: str
    path: str
    line: int
    steps: tuple[Step, ...]
    clause_ids: tuple[str, ...]
    readings: tuple[str, ...]
    rulebooks: tuple[str, ...]
    """The rulebooks in which it holds. Its tags use the numbering of the first."""
    added: bool = False
    one_sided: bool = False
    mirrored: bool = False
    example: Mapping[str, str] | None = None
    """The Examples row, for an outline."""
    whichever: tuple[str, ...] = ()
    """Open readings that it touches, and that it holds under whichever way they go."""

    @cached_property
    def probes(self) -> tuple[Probe, ...]:
        """The requests after the reset, each with its right reply."""
        return probes_of(self.steps)

    @property
    def round_lot(self) -> int:
        """The round lot that the scenario asks for."""
        first = self.steps[0].meanings[0]
        return first.shares if isinstance(first, RoundLot) else Reset().round_lot


@dataclass(frozen=True)
class Case:
    """A scenario under one rulebook: the unit that is run and judged."""

    scenario: Scenario
    rulebook: Rulebook

    @property
    def clauses(self) -> tuple[Clause, ...]:
        """The clauses that it shows, in this rulebook's numbering."""
        found = (self.rulebook.clause(clause_id) for clause_id in self.scenario.clause_ids)
        return tuple(dict.fromkeys(clause for clause in found if clause))

    @property
    def readings(self) -> tuple[str, ...]:
        """The readings that it rests on and that are open in this rulebook."""
        return tuple(name for name in self.scenario.readings if name in self.rulebook.open_readings)

    @property
    def binding(self) -> bool:
        """Whether it decides the verdict."""
        return not self.readings

    @property
    def basis(self) -> Basis:
        """What a failure of it rests on: rule text if any of its clauses does, and so on down `_BASES`."""
        bases = {clause.basis for clause in self.clauses}
        return next((basis for basis in _BASES if basis in bases), "rule_text")

    @property
    def reset(self) -> Reset:
        """The request that it starts with."""
        return reset_for(self.rulebook, self.scenario.round_lot)


def reset_for(rulebook: Rulebook, round_lot: int = 100) -> Reset:
    """The reset that selects a rulebook."""
    return Reset(rulebook.id, round_lot, tuple(sorted(rulebook.provisions)) if rulebook.draft else None)


def probes_of(steps: tuple[Step, ...]) -> tuple[Probe, ...]:
    """Pairs each request with the expectations that follow it. Whatever is not named must not happen."""
    groups: list[tuple[int, Meaning, list[tuple[int, Meaning]]]] = []
    for index, step in enumerate(steps):
        for meaning in step.meanings:
            if isinstance(meaning, RoundLot):
                if index:
                    raise StepError(step, "the round lot can be set only by the first step")
            elif isinstance(meaning, Command | Rests | BookIs | PricedAt):
                groups.append((index, meaning, []))
            elif groups and isinstance(groups[-1][1], Command):
                groups[-1][2].append((index, meaning))
            elif not groups:
                raise StepError(step, "this outcome has no action before it to cause it")
            else:
                message = "this outcome must come straight after the action that causes it"
                raise StepError(step, f"{message}, not after the book or an order that rests")
    gathering = False
    for index, action, _ in groups:
        gathering = isinstance(action, PreOpen) or (gathering and not isinstance(action, Auction))
        if gathering and isinstance(action, BookIs | PricedAt):
            raise StepError(
                steps[index], "the book cannot be checked while orders are gathering for an Auction"
            )
    return tuple(_probe(steps, *group) for group in groups)


def _probe(steps: tuple[Step, ...], index: int, action: Meaning, said: list[tuple[int, Meaning]]) -> Probe:
    if isinstance(action, BookIs):
        return Probe(Book(), action.rows, index, index)
    if isinstance(action, PricedAt):
        return Probe(Book(), (action,), index, index)
    request = action.order if isinstance(action, Rests) else action
    assert isinstance(request, Command)
    last = said[-1][0] if said else index
    outcomes = [meaning for _, meaning in said]
    events = [outcome for outcome in outcomes if isinstance(outcome, ExpectedEvent)]
    if NothingTrades() in outcomes and any(isinstance(event, Trade | AuctionTrade) for event in events):
        raise StepError(steps[last], "one action cannot both trade and have nothing trade")
    others = (replace(o, events=_whole(request, o.events)) for o in outcomes if isinstance(o, AlsoRight))
    return Probe(request, _whole(request, events), index, last, tuple(others))


def _whole(request: Command, events: Sequence[ExpectedEvent]) -> tuple[ExpectedEvent, ...]:
    """An order is accepted unless the scenario says otherwise."""
    order = order_in(request)
    if order and not any(isinstance(event, Rejected | Accepted) for event in events):
        return (Accepted(order.id), *events)
    return tuple(events)
