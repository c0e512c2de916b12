"""Holds a draft's engine to the guarantees that the draft keeps, on flow that no scenario foresaw."""

from collections.abc import Iterator

from rule731.changes.gate.snapshot import is_unvouched
from rule731.changes.playback import Playback, knows
from rule731.engines.reference import Model
from rule731.errors import FileError, Problem, UsageError
from rule731.flow import Flow, sessions_at
from rule731.guarantees import Referee, Sight, Violation
from rule731.judging.verdict import DEFAULT_SEED
from rule731.protocol import Book
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite


def guarantee_remedy(guarantee: str) -> str:
    """What to do about a guarantee that a draft's engine breaks."""
    return (
        f"if the draft means that, replace its decision or list `{guarantee}` under `guarantees: set_aside`"
    )


def broken_guarantees(suite: Suite, model: Model) -> Iterator[Problem]:
    """A guarantee that is kept wrongly would accuse every right engine of the draft."""
    for draft in suite.catalogue.rulebooks.values():
        if not draft.own_behaviour or not knows(model, draft) or is_unvouched(suite, draft):
            continue
        first: dict[str, Violation] = {}
        try:
            for violation in _violations(draft, model):
                first.setdefault(violation.guarantee, violation)
        except FileError:
            raise
        except UsageError as error:
            yield Problem(*draft.written_at, f"in generated flow, {error}")
        for name, violation in first.items():
            message = f"in generated flow the engine of {draft.id} breaks a guarantee: {violation.message}"
            yield Problem(*draft.written_at, f"{message}; {guarantee_remedy(name)}")


def _violations(draft: Rulebook, model: Model) -> Iterator[Violation]:
    identity = Playback(model, draft, 100, explain=False).identity()
    for number in range(sessions_at("standard")):
        flow = Flow(identity, draft, DEFAULT_SEED, number)
        engine = Playback(model, draft, flow.round_lot, explain=False)
        referee = Referee(draft, flow.round_lot, Sight.of(identity))
        for request in iter(flow.next_request, None):
            reply, refusal = engine.put(request)
            if refusal is not None:
                break
            yield from (
                referee.judge_book(reply) if isinstance(request, Book) else referee.judge(request, reply)
            )
            flow.observe(request, reply)
