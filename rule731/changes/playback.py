"""Plays requests to the engine that stands for the rule, and records what it does and why."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rule731 import protocol
from rule731.engines.in_process import REFERENCE, find_adapter
from rule731.errors import UsageError
from rule731.reference import Grounds, Model, Reference
from rule731.suite.catalogue import Rulebook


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


class Playback(Reference):
    """A `Reference` on any model. A model that raises is the user's error, not a crash of ours."""

    def __init__(self, model: Model, rulebook: Rulebook, round_lot: int, *, explain: bool) -> None:
        try:
            super().__init__(rulebook, round_lot, explain=explain, model=model)
        except Exception as error:
            raise UsageError(f"the engine could not be reset to {rulebook.id}: {error!r}") from error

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
        except Exception as error:
            op = protocol.op_of(request)
            raise UsageError(f"the engine raised {error!r} in `{op}` under {self.rulebook.id}") from error
