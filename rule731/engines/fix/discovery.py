"""Finds out with a few orders whether a gateway has replace and self-trade prevention.

A gateway that lacks them may ignore their tags, and must not be failed for that. Any sign of one is enough.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import get_args

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.engines.fix.memory import Memory
from rule731.engines.fix.orders import Orders
from rule731.engines.fix.settings import Settings

Ask = Callable[[p.Command], tuple[p.Event, ...]]

_BUY = p.Order("1", "buy", 200, Decimal("10.00"))
_SELL = p.Order("2", "sell", 100, Decimal("10.00"))


def untried(settings: Settings, memory: Memory) -> Iterator[str]:
    """The features to try. A session that lacks what the profile requires is with some other gateway."""
    for name in ("self_trade", "replace"):
        may_have = not settings.lacking and [name] not in settings.profile.exceptions
        wanted = settings.file.offers.get(name, may_have)
        if wanted and getattr(settings.profile, name) and name not in memory.has:
            yield name


def has_self_trade(ask: Ask, memory: Memory) -> bool:
    """Whether any instruction prevents a trade. It also learns whether prevention can be turned off."""
    ask(p.Reset())
    memory.takes_prevention_off = True
    try:
        is_taken = _has(p.Accepted, ask(_BUY))
    except BaseException:
        memory.takes_prevention_off = False
        raise
    memory.takes_prevention_off = is_taken
    for instruction in get_args(p.SelfTrade):
        ask(p.Reset())
        ask(replace(_BUY, participant="A", self_trade=instruction))
        events = ask(replace(_SELL, participant="A", self_trade=instruction))
        if _has(p.Cancelled, events):
            return True
    return False


def has_replace(ask: Ask, memory: Memory, orders: Callable[[], Orders]) -> bool:
    """Whether an order can be given a new price and more shares. It also learns how fills are counted."""
    for request in (p.Reset(), _BUY):
        ask(request)
    traded = _has(p.Trade, ask(_SELL))
    if not _has(p.Accepted, ask(p.Replace("1", p.Order("3", "buy", 300, Decimal("10.01"))))):
        return False
    memory.replace_counts_fills = not traded or orders().named("3").filled > 0
    return True


def _has(kind: type, events: tuple[p.Event, ...]) -> bool:
    return any(isinstance(event, kind) for event in events)
