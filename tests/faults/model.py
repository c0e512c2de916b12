"""A fault, another reading, and the decorators that enter them in the lists."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace

from tests.faults.engine import HookedEngine
from tests.faults.hooks import Hook

TODAY = "nyse-2024-41"
NYSE_2023 = "nyse-2023-40"
NYSE_2022 = "nyse-2022-25"
OLD_NYSE = "nyse-pre-2022-25"
NATIONAL = "national-2022-09"
OLD_NATIONAL = "national-pre-2022-09"

FAULTS = []
"""Each is caught by a binding scenario."""
FAULTS_OF_SCALE = []
"""Each is caught at the standard depth, by a variation."""
ADVISORY_FAULTS = []
"""Wrong too, but every scenario that can show one rests on an open reading, so the verdict misses them."""
OTHER_READINGS = []


@dataclass(frozen=True, kw_only=True)
class Variant:
    """An engine that differs from the reference engine in one way."""

    name: str
    sentence: str
    rulebook: str
    hooks: tuple[Hook, ...]

    def build(self, *, book=True):
        """A fresh adapter. Raises `VanishedHookError` if the reference engine has lost a hook's target."""
        return HookedEngine(self.name, self.hooks, book=book)


@dataclass(frozen=True, kw_only=True)
class OtherReading(Variant):
    """A right engine, which answers an open reading otherwise."""

    reading: str


@dataclass(frozen=True)
class Only:
    """A circumstance to which a fault can be confined."""

    suffix: str
    phrase: str
    holds: Callable


@dataclass(frozen=True, kw_only=True)
class Fault(Variant):
    """A wrong engine."""

    clause: str
    sided: bool = True
    """Whether it makes sense confined to buys, and to sells."""
    crashes: bool = False

    def confined(self, only):
        return replace(
            self,
            name=f"{self.name}_{only.suffix}",
            sentence=f"{self.sentence.removesuffix('.')}, but only {only.phrase}.",
            hooks=tuple(hook.narrowed(only.holds) for hook in self.hooks),
            sided=self.sided and only not in (BUYS, SELLS, SHORT_SALES),
        )

    def forms(self):
        """The fault itself and, where that makes sense, the fault on each side alone."""
        return [self, self.confined(BUYS), self.confined(SELLS)] if self.sided else [self]


BUYS = Only("for_buys", "for buys", lambda call: call.side is call.exchange.buys)
SELLS = Only("for_sells", "for sells", lambda call: call.side is call.exchange.sells)
SHORT_SALES = Only("for_short_sales", "for short sales", lambda call: call.entered.side == "sell_short")


def fault(clause, target, *conditions, rulebook=TODAY, about=None, also=(), only=(), into=FAULTS, **traits):
    """Enters the function as a fault, and once more for each circumstance in `only`.

    It answers calls to `target` that meet the conditions; `also` holds any further hooks. Its name and
    docstring become the fault's.
    """

    def enter(function):
        hooks = (Hook(target, function, conditions, about), *also)
        whole = Fault(**_described(function), clause=clause, rulebook=rulebook, hooks=hooks, **traits)
        into.extend([whole, *map(whole.confined, only)])
        return function

    return enter


def other_reading(reading, target, *conditions, rulebook=TODAY, about=None, also=()):
    """Enters the function as another answer to a reading. `rulebook` is one in which the answer shows."""

    def enter(function):
        hooks = (Hook(target, function, conditions, about), *also)
        OTHER_READINGS.append(
            OtherReading(**_described(function), reading=reading, rulebook=rulebook, hooks=hooks)
        )
        return function

    return enter


def _described(function):
    return {"name": function.__name__, "sentence": " ".join(inspect.getdoc(function).split())}
