"""One failure as the certificate shows it: the steps that led there, and the book in two pictures."""

from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup

from rule731 import protocol
from rule731.engines import wire
from rule731.judging.results import Result
from rule731.judging.trial import contents
from rule731.picture import Snapshot, ladders, run_frames
from rule731.suite.scenario import AnyRoute, BookIs, Case, MayBeCancelled, PricedAt, Probe, Step

MAX_STEPS_SHOWN = 16


@dataclass(frozen=True)
class Exhibit:
    """What the suite can add to a failed result."""

    steps: tuple[Step, ...] = ()
    """The scenario's last actions and outcomes, ending with the one that went wrong."""
    pictures: tuple[tuple[str, Markup], ...] = ()
    """Captions and drawings: expected, then actual."""
    steps_left_out: int = 0


def exhibit(result: Result, case: Case) -> Exhibit:
    """The steps and pictures of a result that went wrong. A failure at the reset has none."""
    scenario = case.scenario
    sent = [
        index
        for index, probe in enumerate(scenario.probes)
        if not (result.unchecked_book_lines and isinstance(probe.request, protocol.Book))
    ][: len(result.exchanges) + result.exchanges_left_out - 1]
    # An old report's scenario may have been rewritten since.
    if not sent or wire.request_to_json(scenario.probes[sent[-1]].request) != result.exchanges[-1].request:
        return Exhibit()
    failed = scenario.probes[sent[-1]]
    # An earlier check of the book passed or was left out, and would only lengthen the story.
    before = (s for s in scenario.steps[: failed.step] if not isinstance(s.meanings[-1], BookIs | PricedAt))
    steps = (*before, scenario.steps[failed.step])
    shown = Exhibit(steps[-MAX_STEPS_SHOWN:], (), max(0, len(steps) - MAX_STEPS_SHOWN))
    try:
        earlier = list(run_frames(scenario.probes[: sent[-1]], case.rulebook, scenario.round_lot))
    except protocol.UnreadableRequestError:
        return shown
    drawn = _snapshots(
        result, failed, earlier[-1].snapshot if earlier else Snapshot(round_lot=scenario.round_lot)
    )
    return (
        replace(shown, pictures=tuple(zip(drawn, ladders(drawn.values()), strict=True))) if drawn else shown
    )


def _snapshots(result: Result, probe: Probe, before: Snapshot) -> dict[str, Snapshot]:
    """By caption. The engine's book after a wrong reply is unknown, so both are drawn on the one before."""
    assert result.failure
    replies: dict[str, tuple[Any, ...]] = {}
    if result.failure.expected:
        one_price = any(isinstance(item, PricedAt) for item in probe.expected)
        replies["Expected"] = before.rows if one_price else probe.expected
    if result.status == "failed" and result.exchanges[-1].reply is not None:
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
