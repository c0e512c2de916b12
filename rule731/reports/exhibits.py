"""One failure as the certificate shows it: the steps that led there, and the book in two pictures."""

from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from rule731 import protocol
from rule731.engines import wire
from rule731.judging.results import Result
from rule731.judging.trial import contents
from rule731.picture import Snapshot, frames, ladders
from rule731.suite.scenario import AnyRoute, BookIs, Case, MayBeCancelled, Probe, Step


@dataclass(frozen=True)
class Exhibit:
    """What the suite can add to a failed result."""

    steps: tuple[Step, ...] = ()
    """The scenario's actions and outcomes, ending with the one that went wrong."""
    pictures: tuple[tuple[str, Markup], ...] = ()
    """Captions and drawings: expected, then actual."""


def exhibit(result: Result, case: Case) -> Exhibit:
    """The steps and pictures of a result that went wrong. A failure at the reset has none."""
    scenario = case.scenario
    sent = [
        index
        for index, probe in enumerate(scenario.probes)
        if not (result.unchecked_book_lines and isinstance(probe.request, protocol.Book))
    ][: len(result.exchanges) - 1]
    if not sent:
        return Exhibit()
    failed = scenario.probes[sent[-1]]
    # An earlier check of the book passed or was left out, and would only lengthen the story.
    before = (step for step in scenario.steps[: failed.step] if not isinstance(step.meanings[-1], BookIs))
    steps = (*before, scenario.steps[failed.step])
    try:
        snapshots = [Snapshot(round_lot=scenario.round_lot), *(frame.snapshot for frame in frames(case))]
    except protocol.UnreadableRequestError:
        return Exhibit(steps)
    drawn = _snapshots(result, failed, snapshots[sent[-1]])
    return Exhibit(steps, tuple(zip(drawn, ladders(drawn.values()), strict=True)))


def _snapshots(result: Result, probe: Probe, before: Snapshot) -> dict[str, Snapshot]:
    """By caption. The engine's book after a wrong reply is unknown, so both are drawn on the one before."""
    replies: dict[str, tuple[Any, ...]] = {"Expected": probe.expected}
    if result.status == "failed":
        replies["Actual"] = contents(wire.read_reply(probe.request, result.exchanges[-1].reply))
    if isinstance(probe.request, protocol.Book):
        return {f"{name} book": replace(before, rows=rows, events=()) for name, rows in replies.items()}
    return {
        f"{name} reply, on the book before the step": replace(
            before,
            events=tuple(event for event in events if not isinstance(event, AnyRoute | MayBeCancelled)),
        )
        for name, events in replies.items()
    }
