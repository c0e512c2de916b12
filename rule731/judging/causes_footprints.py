"""What each scenario touched, and so what each clause is about. All of it comes from a run's evidence."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.reference import Reference
from rule731.judging.results import Result
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import need_of
from rule731.suite.scenario import Scenario

# Nearly every scenario has these on one side or the other, so they tell no clause from another.
_EVERYWHERE = frozenset(["book", "limit", "sell_short", "round_lot"])


@dataclass(frozen=True)
class Footprint:
    """One scenario, up to its failure or its end. Clauses are citations."""

    result: Result
    features: frozenset[str]
    applied: frozenset[str]
    """Clauses that the reference engine applies at any step."""
    deciding: frozenset[str]
    """Those that it applies to the last command."""
    commands: tuple[frozenset[str], ...]
    """The features that each command uses."""
    broken: frozenset[str]
    """Clauses whose guarantees were broken."""

    @cached_property
    def traits(self) -> frozenset[str]:
        """Its features and the clauses applied in it."""
        return self.features | self.applied

    @property
    def is_derived(self) -> bool:
        """Whether it failed in a variation or in generated flow, and not as someone wrote it."""
        return self.result.variation is not None or self.result.feature_text is not None

    @cached_property
    def cites(self) -> frozenset[str]:
        """What it is a test of. A scenario that passes as written has shown its own clauses to hold."""
        return (self.is_derived and self.broken) or frozenset(self.result.clauses)

    @cached_property
    def point(self) -> frozenset[str]:
        """What its failure bears on. In a set-up step that is only a guarantee, if one broke."""
        set_up = not self.is_derived and self.result.failure and self.result.failure.set_up
        return self.broken if set_up else self.cites


@dataclass(frozen=True)
class Profile:
    """What the written scenarios that cite one clause have in common."""

    citing: int
    subject: frozenset[str]
    """Features that all of them use."""
    traits: Mapping[str, float]
    """For each feature and applied clause, the share of them that have it."""
    commands: Mapping[frozenset[str], float]
    """For each kind of command, the share of them that end with it."""


def requests_of(result: Result) -> tuple[int, list[protocol.Command | protocol.Book]]:
    """The round lot, and the recorded requests after the reset, up to any that cannot be read."""
    round_lot = protocol.Reset().round_lot
    requests: list[protocol.Command | protocol.Book] = []
    with suppress(protocol.UnreadableRequestError):
        for request in map(wire.read_request, (exchange.request for exchange in result.exchanges)):
            if isinstance(request, protocol.Reset):
                round_lot = request.round_lot
            elif not isinstance(request, protocol.Hello | protocol.Explain):
                requests.append(request)
    return round_lot, requests


def footprint(result: Result, rulebook: Rulebook, whole: Scenario | None = None) -> Footprint:
    """Replays the result's requests to the reference engine, or those of its `whole` scenario."""
    round_lot, requests = (
        (whole.round_lot, [p.request for p in whole.probes]) if whole else requests_of(result)
    )
    commands = [request for request in requests if not isinstance(request, protocol.Book)]
    kinds = tuple((need_of(command) - {"sell_short"}) | {protocol.op_of(command)} for command in commands)
    features = {"away_quote"} if result.own_quote else set()
    steps: list[frozenset[str]] = []
    if result.exchanges_left_out and not whole:
        features.update(part for use in result.uses for part in use.split("+"))
        steps = [frozenset(result.clauses), frozenset(result.failure.decided_by if result.failure else ())]
    else:
        reference = Reference(rulebook, round_lot)
        with suppress(protocol.UnreadableRequestError):
            for command in commands:
                reference.send(command)
                steps.append(frozenset(clause.citation for clause in reference.grounds().clauses))
    return Footprint(
        result,
        frozenset(features.union(*kinds) - _EVERYWHERE),
        frozenset[str]().union(*steps),
        steps[-1] if steps else frozenset(),
        kinds,
        frozenset(breach.clause for breach in result.failure.violations) if result.failure else frozenset(),
    )


def profiles(footprints: Iterable[Footprint]) -> dict[str, Profile]:
    """By citation, for each clause that one of these scenarios cites."""
    citing: dict[str, list[Footprint]] = {}
    for one in footprints:
        for citation in one.result.clauses:
            citing.setdefault(citation, []).append(one)
    return {citation: _profile(found) for citation, found in citing.items()}


def _profile(found: Sequence[Footprint]) -> Profile:
    traits = Counter(trait for one in found for trait in one.traits)
    commands = Counter(kind for one in found for kind in set(one.commands[-2:]))
    return Profile(
        len(found),
        frozenset.intersection(*(one.features for one in found)),
        {trait: number / len(found) for trait, number in traits.items()},
        {kind: number / len(found) for kind, number in commands.items()},
    )
