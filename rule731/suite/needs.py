"""What a scenario needs of an engine, worked out from its steps."""

from functools import lru_cache
from typing import get_args

from rule731.protocol import (
    GATEWAY_FEATURES,
    Book,
    Cancel,
    Identity,
    Modifier,
    Order,
    OrderType,
    Replace,
    Request,
    Reset,
    Routed,
    SelfTrade,
    op_of,
)
from rule731.suite.catalogue import Rulebook
from rule731.suite.scenario import AnyRoute, Scenario

Need = frozenset[str]
"""Features that must work together, in one order."""

# Every engine has these unless its `except` says otherwise.
_ASSUMED = ("limit", "round_lot", *get_args(SelfTrade))
NEVER_REQUIRED = frozenset([*GATEWAY_FEATURES, *get_args(SelfTrade), "primary_pegged"])
"""The rule text has neither gateway feature, and NYSE's own gateway has no Primary Pegged Order."""


def need_of(request: Request) -> Need:
    """What one request needs."""
    if isinstance(request, Order):
        return request.features | {request.self_trade} if request.self_trade else request.features
    if isinstance(request, Replace):
        return need_of(request.order) | {"replace"}
    return frozenset(() if isinstance(request, (Reset, Cancel)) else [op_of(request)])


def needs(scenario: Scenario) -> set[Need]:
    """What a scenario cannot run without. Checks of the book are optional, so `book` is never needed."""
    found = {need_of(probe.request) for probe in scenario.probes if not isinstance(probe.request, Book)}
    if {Routed, AnyRoute} & {type(event) for probe in scenario.probes for event in probe.expected}:
        found.add(frozenset(["route_result"]))
    if scenario.round_lot != Reset().round_lot:
        found.add(frozenset(["round_lot"]))
    return found - {frozenset()}


def gaps(identity: Identity, need: Need) -> set[Need]:
    """The features, and excepted combinations, that keep an engine from meeting a need."""
    absent = need.difference(identity.features, _ASSUMED)
    if not (absent or identity.exceptions):
        return set()
    excepted = (frozenset(combination) for combination in identity.exceptions)
    return {frozenset([feature]) for feature in absent} | {gap for gap in excepted if gap <= need}


def is_right_to_lack(rulebook: Rulebook, gap: Need) -> bool:
    """Whether what the engine lacks is never required, or is not offered by the rulebook itself."""
    return bool(gap & NEVER_REQUIRED) or any(withheld <= gap for withheld in rulebook.not_offered)


@lru_cache(maxsize=256)
def type_and_modifiers(need: Need) -> tuple[OrderType, tuple[Modifier, ...]]:
    """Of an order that has these features."""
    order_type = next(name for name in get_args(OrderType) if name in need)
    return order_type, tuple(name for name in get_args(Modifier) if name in need)


def label(need: Need) -> str:
    """For example `alo+mpl`."""
    return "+".join(sorted(need))
