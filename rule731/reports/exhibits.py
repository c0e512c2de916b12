"""One failure as the certificate shows it: the steps that led there, and the book in two pictures."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from rule731 import protocol, wire
from rule731.comparison import same_events
from rule731.picture import Snapshot, frames, ladders
from rule731.results import Result
from rule731.suite.scenario import AnyRoute, BookIs, Case, Probe, Step
from rule731.trial import contents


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
    earlier, later = snapshots[sent[-1]], snapshots[sent[-1] + 1]
    drawn = dict([_expected(failed, earlier, later), _actual(result, failed, earlier)])
    return Exhibit(steps, tuple(zip(drawn, ladders(drawn.values()), strict=True)))


def _expected(probe: Probe, earlier: Snapshot, later: Snapshot) -> tuple[str, Snapshot]:
    if isinstance(probe.request, protocol.Book):
        rows = tuple(row for row in probe.expected if isinstance(row, protocol.BookRow))
        return "The book that the scenario expects", replace(later, rows=rows)
    events = [event for event in probe.expected if not isinstance(event, protocol.BookRow)]
    if same_events(events, later.events):
        return "The expected reply, and the book that it leaves", later
    # A team's own scenario may ask for something other than what the reference engine does.
    priced = tuple(event for event in events if not isinstance(event, AnyRoute))
    return "The expected reply, on the book as it should stand before the step", replace(
        earlier, events=priced
    )


def _actual(result: Result, probe: Probe, earlier: Snapshot) -> tuple[str, Snapshot]:
    if result.status == "error":
        return "The book as it should stand before the step", replace(earlier, events=())
    items = contents(wire.read_reply(probe.request, result.exchanges[-1].reply))
    if isinstance(probe.request, protocol.Book):
        return "The book that the engine showed", replace(earlier, rows=items, events=())
    return "The engine's reply, on the book as it should stand before the step", replace(
        earlier, events=items
    )
