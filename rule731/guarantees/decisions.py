"""The decisions in which rulebooks differ, as the guarantees ask them."""

import runpy
from collections.abc import Callable
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from rule731.errors import FileError, Problem
from rule731.protocol import Order
from rule731.suite.catalogue import Rulebook
from rule731.suite.vocabulary import line_at_fault


class Decisions:
    """Answers for one rulebook. A draft overrides some, and names its class under its `guarantees`."""

    def __init__(self, rulebook: Rulebook) -> None:
        self.provisions = rulebook.provisions

    def mpl_alo_may_take(self, improvement: Decimal, mpv: Decimal) -> bool:
        """7.31(d)(3)(E)(i): whether so much price improvement over its working price lets an MPL-ALO take."""
        return improvement >= mpv if "mpl-alo-one-mpv" in self.provisions else improvement > 0

    def may_display(self, display_quantity: int, round_lot: int) -> bool:
        """7.31(d)(1)(A): whether a Reserve Order may show this many shares."""
        if "mixed-lot-display" in self.provisions:
            return display_quantity >= round_lot
        return not display_quantity % round_lot

    def may_reject(self, order: Order, round_lot: int) -> bool:
        """Whether an amendment bars an order that would otherwise have to be accepted."""
        return False


_QUESTIONS = [name for name in vars(Decisions) if not name.startswith("_")]


def decisions_for(rulebook: Rulebook) -> Decisions:
    """The decisions that hold under a rulebook. A fault in a draft's own is the user's error."""
    if rulebook.decisions is None:
        return Decisions(rulebook)
    file, name = rulebook.decisions
    decisions: Decisions = _guarded(file, _load(file, name, Path(file).stat().st_mtime_ns))(rulebook)
    for question in _QUESTIONS:
        setattr(decisions, question, _guarded(file, getattr(decisions, question)))
    return decisions


@cache
def _load(file: str, name: str, _modified: int) -> type[Decisions]:
    found = _guarded(file, runpy.run_path)(file).get(name)
    if not (isinstance(found, type) and issubclass(found, Decisions)):
        raise FileError(Problem(file, 1, f"has no class {name} that extends {__name__}.Decisions"))
    if all(getattr(found, question) is getattr(Decisions, question) for question in _QUESTIONS):
        raise FileError(Problem(file, 1, f"{name} replaces no decision; they are {', '.join(_QUESTIONS)}"))
    return found


def _guarded(file: str, call: Callable[..., Any]) -> Callable[..., Any]:
    def guarded(*arguments: object) -> Any:
        try:
            return call(*arguments)
        except (Exception, SystemExit) as error:
            raise FileError(Problem(file, line_at_fault(error, Path(file)), f"failed: {error!r}")) from error

    return guarded
