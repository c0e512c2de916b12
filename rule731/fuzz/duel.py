"""Sends one sequence to an engine. The guarantees judge each reply, and the reference's is compared."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

from rule731 import protocol as p
from rule731.engines.reference import Grounds, Reference
from rule731.engines.session import Session
from rule731.errors import EngineError
from rule731.flow import open_routes
from rule731.fuzz.sequences import Request
from rule731.guarantees import Violation
from rule731.judging.dialogue import Dialogue, Turn
from rule731.judging.written_range import WrittenRange
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import gaps
from rule731.suite.scenario import AnyRoute, reset_for

Kind = Literal["violation", "unexplained", "advisory"]


@dataclass(frozen=True)
class Difference:
    """Requests whose last one the engine answers wrongly, or otherwise than the reference does."""

    rulebook: Rulebook
    requests: tuple[Request, ...]
    expected: tuple[tuple[Any, ...], ...]
    """The reference's reply to each."""
    actual: tuple[Any, ...]
    error: str | None = None
    stderr: str = ""
    violation: Violation | None = None

    @cached_property
    def grounds(self) -> tuple[Grounds, ...]:
        """The clauses and readings behind each of the reference's replies."""
        reference = Reference(self.rulebook)
        return tuple(reference.replay([request]) for request in self.requests)

    @property
    def readings(self) -> tuple[str, ...]:
        """The open readings that it may rest on. No reading excuses a violation or a crash."""
        return () if self.error or self.violation or not self.requests else self.grounds[-1].readings

    @property
    def kind(self) -> Kind:
        """A crash or a broken reply counts as a violation."""
        if self.error or self.violation:
            return "violation"
        return "advisory" if self.readings else "unexplained"


class Duel:
    """One engine against the reference, under one rulebook."""

    def __init__(self, session: Session, rulebook: Rulebook, written: WrittenRange | None = None) -> None:
        self._session, self._rulebook, self._written = session, rulebook, written
        self._can_route = not gaps(session.identity, frozenset(["route_result"]))
        self.compared = 0
        """Requests whose replies were judged. Resets and looks at the book are not counted."""

    def can_take(self, order: p.Order) -> bool:
        """Whether the order lies within the engine's declared features."""
        return not gaps(self._session.identity, order.features)

    def play(self, requests: Sequence[Request]) -> Difference | None:
        """The first violation or error or, if there is none, the first difference."""
        session = self._session
        dialogue = Dialogue(self._rulebook, session.identity, session.exchange, self._written)
        replies: list[tuple[Any, ...]] = []
        first: Difference | None = None

        def found(turn: Turn, **why: Any) -> Difference:
            return Difference(
                self._rulebook, tuple(requests[: len(replies)]), tuple(replies), turn.items or (), **why
            )

        turn = dialogue.put(reset_for(self._rulebook), [()])
        if turn.differs:
            dialogue.void("the reply to `reset` has events")
        for request, expected in self._script(requests):
            if dialogue.error or turn.excess:
                break
            replies.append(expected)
            turn = dialogue.put(request, () if first else [expected])
            self.compared += not isinstance(request, p.Book)
            if turn.violations:
                return found(turn, violation=turn.violations[0])
            if turn.differs:
                first = found(turn)
        try:
            if not dialogue.error:
                session.check_no_extra_reply()
        except EngineError as error:
            dialogue.void(str(error))
        return found(turn, error=dialogue.error, stderr=session.stop()) if dialogue.error else first

    def _script(self, requests: Sequence[Request]) -> Iterator[tuple[Request, tuple[Any, ...]]]:
        """Each request with the reference's reply, until one that this engine could not follow."""
        reference = Reference(self._rulebook, explain=False)
        for request in requests:
            reply = reference.book() if isinstance(request, p.Book) else open_routes(reference.send(request))
            if not self._can_route and any(isinstance(event, AnyRoute) for event in reply):
                return
            yield request, reply
