"""The reference engine as the harness uses it: found by entry point, and asked to explain itself."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

import msgspec

from rule731 import protocol
from rule731.engines.in_process import REFERENCE, find_adapter
from rule731.suite.catalogue import Clause, Rulebook
from rule731.suite.scenario import reset_for

Model = Callable[[], Any]
"""The reference engine's class, or a subclass that carries out a draft amendment."""

find_reference = cache(lambda: find_adapter(REFERENCE))


@dataclass(frozen=True)
class Grounds:
    """Why the reference engine answered as it did."""

    clauses: tuple[Clause, ...]
    """Applied to the last request, in the rulebook's own numbering."""
    readings: tuple[str, ...]
    """Open readings that any reply since the reset may rest on."""


class Reference:
    """A fresh reference engine under one rulebook."""

    def __init__(
        self, rulebook: Rulebook, round_lot: int = 100, *, explain: bool = True, model: Model | None = None
    ) -> None:
        self.rulebook = rulebook
        self._engine: Any = (model or find_reference())()
        self._engine.reset(msgspec.structs.replace(reset_for(rulebook, round_lot), explain=explain))

    def send(self, request: protocol.Command) -> tuple[protocol.Event, ...]:
        """What the request sets off."""
        return tuple(getattr(self._engine, protocol.op_of(request))(request))

    def book(self) -> tuple[protocol.BookRow, ...]:
        """The resting orders. This counts as a request, so ask for `grounds` first."""
        return tuple(self._engine.book())

    def grounds(self) -> Grounds:
        """The clauses and readings behind the last reply."""
        explanation: protocol.Explanation = self._engine.explain()
        clauses = (self.rulebook.clause(clause_id) for clause_id in explanation.clauses)
        return Grounds(
            tuple(dict.fromkeys(clause for clause in clauses if clause)),
            tuple(name for name in explanation.readings if name in self.rulebook.open_readings),
        )

    def replay(self, requests: Iterable[protocol.Command | protocol.Book]) -> Grounds:
        """The grounds of the last of several requests."""
        for request in requests:
            if isinstance(request, protocol.Book):
                self.book()
            else:
                self.send(request)
        return self.grounds()
