"""Sends one sequence to an engine and to the reference, and stops at the first reply that differs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rule731 import protocol as p
from rule731.engines import wire
from rule731.engines.reference import Grounds, Reference
from rule731.engines.session import Session
from rule731.errors import EngineError
from rule731.fuzz.sequences import Request
from rule731.judging.reply_comparison import same_reply
from rule731.judging.trial import check_order_ids, contents
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import gaps
from rule731.suite.scenario import AnyRoute, reset_for


@dataclass(frozen=True)
class Difference:
    """Requests whose last one the engine answers otherwise than the reference does."""

    rulebook: Rulebook
    requests: tuple[Request, ...]
    expected: tuple[tuple[Any, ...], ...]
    """The reference's reply to each."""
    actual: tuple[Any, ...]
    error: str | None = None
    stderr: str = ""

    @cached_property
    def grounds(self) -> tuple[Grounds, ...]:
        """The clauses and readings behind each of the reference's replies."""
        reference = Reference(self.rulebook)
        return tuple(reference.replay([request]) for request in self.requests)

    @property
    def readings(self) -> tuple[str, ...]:
        """The open readings that it may rest on. No reading excuses a crash or a broken reply."""
        return () if self.error or not self.requests else self.grounds[-1].readings


class Duel:
    """One engine against the reference, under one rulebook."""

    def __init__(self, session: Session, rulebook: Rulebook) -> None:
        self._session, self._rulebook = session, rulebook
        self._reset = reset_for(rulebook)
        self._can_route = not gaps(session.identity, frozenset(["route_result"]))
        self.compared = 0
        """Requests whose replies were compared. Resets and looks at the book are not counted."""

    def can_take(self, order: p.Order) -> bool:
        """Whether the order lies within the engine's declared features."""
        return not gaps(self._session.identity, order.features)

    def play(self, requests: Sequence[Request]) -> Difference | None:
        """The first difference, if any."""
        sent, replies = self._script(requests)
        ids: set[str] = set()
        count = 0
        try:
            if self._ask(self._reset, ids):
                raise EngineError("the reply to `reset` has events")
            for count, (request, expected) in enumerate(zip(sent, replies, strict=True), 1):
                ids.add(getattr(request, "id", ""))
                actual = self._ask(request, ids)
                self.compared += not isinstance(request, p.Book)
                if not same_reply(request, expected, actual):
                    return Difference(self._rulebook, sent[:count], replies[:count], actual)
            self._session.check_no_extra_reply()
        except EngineError as error:
            stderr = self._session.stop()
            return Difference(self._rulebook, sent[:count], replies[:count], (), str(error), stderr)
        return None

    def _script(self, requests: Sequence[Request]) -> tuple[tuple[Request, ...], tuple[tuple[Any, ...], ...]]:
        """The requests whose replies the protocol fixes for this engine, and the reference's replies."""
        reference = Reference(self._rulebook, explain=False)
        sent: list[Request] = []
        replies: list[tuple[Any, ...]] = []
        gathering = False
        for request in requests:
            if isinstance(request, p.PreOpen | p.Auction):
                gathering = isinstance(request, p.PreOpen)
            if isinstance(request, p.Book) and gathering:
                continue
            reply = reference.book() if isinstance(request, p.Book) else _open(reference.send(request))
            if not self._can_route and any(isinstance(event, AnyRoute) for event in reply):
                break
            sent.append(request)
            replies.append(reply)
        return tuple(sent), tuple(replies)

    def _ask(self, request: Request, ids: set[str]) -> tuple[Any, ...]:
        actual = contents(wire.read_reply(request, self._session.exchange(request)))
        check_order_ids(actual, ids)
        return actual


def _open(events: tuple[p.Event, ...]) -> tuple[Any, ...]:
    """The events without the prices of routes, which no filing gives."""
    return tuple(AnyRoute(e.id, e.quantity) if isinstance(e, p.Routed) else e for e in events)
