"""A scenario step by step, from a real run of the reference engine."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rule731 import protocol
from rule731.engines.reference import Reference
from rule731.picture.snapshot import Snapshot
from rule731.suite.catalogue import Clause, Rulebook
from rule731.suite.scenario import Case, Probe


@dataclass(frozen=True)
class Frame:
    """What the reference engine did with one probe."""

    probe: Probe
    snapshot: Snapshot
    """For a check of the book, the same book as before, with no events."""
    clauses: tuple[Clause, ...]
    """The clauses that it applied, in the order first applied and in the rulebook's own numbering."""


def frames(case: Case) -> tuple[Frame, ...]:
    """One frame for each of the scenario's probes, in the same order."""
    return tuple(run_frames(case.scenario.probes, case.rulebook, case.scenario.round_lot))


def run_frames(
    probes: Iterable[Probe], rulebook: Rulebook, round_lot: int = 100, engine: Reference | None = None
) -> Iterator[Frame]:
    """The same for any probes and fresh engine. An unreadable request raises `UnreadableRequestError`."""
    engine, snapshot = engine or Reference(rulebook, round_lot), Snapshot(round_lot=round_lot)
    for probe in probes:
        if isinstance(probe.request, protocol.Book):
            engine.book()
            events: tuple[protocol.Event, ...] = ()
        else:
            events = engine.send(probe.request)
        clauses = engine.grounds().clauses
        snapshot = snapshot.after(probe.request, events, engine.book())
        yield Frame(probe, snapshot, clauses)
