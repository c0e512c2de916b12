"""Plays requests to the engine that stands for the rule, and records what it does and why."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.in_process import REFERENCE, find_adapter
from rule731.engines.reference import Grounds, Model, Reference, find_reference
from rule731.errors import EngineError, UsageError
from rule731.judging.trial import contents
from rule731.suite.catalogue import Rulebook

_T = TypeVar("_T")


@dataclass(frozen=True)
class Outcome:
    """What one request set off, and the book that it left."""

    events: tuple[protocol.Event, ...]
    book: tuple[protocol.BookRow, ...]
    refusal: str | None = None
    """Why the engine could not read the request."""


def find_model(name: str | None = None) -> Model:
    """The reference engine, or the class that `--engine` names."""
    model = find_adapter(name or REFERENCE)
    if not all(hasattr(model, op) for op in (*protocol.OPTIONAL_OPS, "explain")):
        raise UsageError(f"{name} cannot stand for the rule; subclass reference_engine.ReferenceEngine")
    return model


def knows(model: Model, rulebook: Rulebook) -> bool:
    """Whether a model can speak for a rulebook. The reference engine ignores what a draft makes up."""
    return not rulebook.own_behaviour or model is not find_reference()


class Playback(Reference):
    """A `Reference` on any model. A model that raises, exits or answers nonsense is the user's error."""

    def __init__(self, model: Model, rulebook: Rulebook, round_lot: int, *, explain: bool) -> None:
        self._is_foreign = model is not find_reference()
        try:
            super().__init__(rulebook, round_lot, explain=explain, model=model)
        except (Exception, SystemExit) as error:
            raise UsageError(f"the engine could not be reset to {rulebook.id}: {error!r}") from error

    def identity(self) -> protocol.Identity:
        """What the model says that it offers."""
        identity = self._ask("hello", self._engine.hello)
        if not isinstance(identity, protocol.Identity):
            raise UsageError("the engine's `hello` did not return an Identity")
        return identity

    def send(self, request: protocol.Command) -> tuple[protocol.Event, ...]:
        """What the request sets off."""
        events = self._ask(protocol.op_of(request), partial(super().send, request))
        return self._checked(request, "events", events)

    def book(self) -> tuple[protocol.BookRow, ...]:
        """The resting orders."""
        return self._checked(protocol.Book(), "orders", self._ask("book", super().book))

    def grounds(self) -> Grounds:
        """The clauses and readings behind the last reply."""
        return self._ask("explain", super().grounds)

    def outcome(self, request: protocol.Command) -> Outcome:
        """Sends a request, then looks at the book."""
        events, refusal = self.put(request)
        return Outcome(events, self.put(protocol.Book())[0], refusal)

    def grounds_of(self, requests: Sequence[protocol.Command | protocol.Book]) -> Iterator[Grounds]:
        """Sends each request in turn, and gives the grounds of its reply."""
        for request in requests:
            self.put(request)
            yield self.grounds()

    def put(self, request: protocol.Command | protocol.Book) -> tuple[tuple[Any, ...], str | None]:
        """The events or rows of the reply, or else why the engine refused the request."""
        try:
            return self.book() if isinstance(request, protocol.Book) else self.send(request), None
        except protocol.UnreadableRequestError as error:
            return (), str(error)

    def _ask(self, op: str, call: Callable[[], _T]) -> _T:
        try:
            return call()
        except (Exception, SystemExit) as error:
            if isinstance(error, protocol.UnreadableRequestError) and op != "explain":
                raise
            raise UsageError(f"the engine raised {error!r} in `{op}` under {self.rulebook.id}") from error

    def _checked(self, request: protocol.Request, kind: str, items: tuple[Any, ...]) -> tuple[Any, ...]:
        """The reference engine is spared this, for speed."""
        if not self._is_foreign:
            return items
        op = protocol.op_of(request)
        try:
            line = wire.encode_reply({kind: items}, op)
            return contents(wire.read_reply(request, wire.decode_reply(line, op)))
        except EngineError as error:
            raise UsageError(f"{error}, under {self.rulebook.id}") from None
