"""Cuts a scenario into the moments that a reader steps through: an action, its outcome, and why."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from markupsafe import Markup

from rule731 import protocol as p
from rule731.picture import Frame, Snapshot, ladders
from rule731.site.glossary import Term, term_for
from rule731.site.runs import Run
from rule731.site.variants import Variant, variants
from rule731.suite.catalogue import Clause
from rule731.suite.phrasing import phrase
from rule731.suite.scenario import Step


@dataclass(frozen=True)
class Why:
    """The clauses that the reference engine applied at one moment."""

    deciding: tuple[Clause, ...]
    others: tuple[Clause, ...]


@dataclass(frozen=True)
class Moment:
    """One action with the sentences that follow it."""

    steps: tuple[Step, ...]
    new_term: Term | None
    """The type of the arriving order, the first time that the scenario uses it."""
    pictures: list[Variant[Markup]]
    outcomes: list[Variant[list[str]]]
    reasons: list[Variant[Why]]


def moments(runs: Sequence[Run]) -> list[Moment]:
    """The moments of one scenario, given its run under each rulebook. Equal runs are drawn once."""
    scenario = runs[0].case.scenario
    actions = {
        probe.step: probe.request for probe in scenario.probes if not isinstance(probe.request, p.Book)
    }
    starts = list(actions)
    spans = [range(start, end) for start, end in pairwise([0, *starts[1:], len(scenario.steps)])]
    films = variants((run.case.rulebook.id, _snapshots(run, spans)) for run in runs)
    drawn = [ladders(film.value) for film in films]
    found: list[Moment] = []
    for index, span in enumerate(spans):
        request = actions[starts[index]] if starts else None
        term = term_for(request) if isinstance(request, p.Order) else None
        shown = [
            (rulebook, film.value[index], pictures[index])
            for film, pictures in zip(films, drawn, strict=True)
            for rulebook in film.rulebooks
            if index < len(pictures)
        ]
        found.append(
            Moment(
                steps=scenario.steps[span.start : span.stop],
                new_term=None if any(earlier.new_term == term for earlier in found) else term,
                pictures=variants((rulebook, picture) for rulebook, _, picture in shown),
                outcomes=variants((rulebook, outcome(request, after)) for rulebook, after, _ in shown),
                reasons=variants((run.case.rulebook.id, _why(run, span)) for run in runs),
            )
        )
    return found


def outcome(request: p.Command | None, after: Snapshot) -> list[str]:
    """What a request set off, in sentences. An order that does not trade is said not to."""
    said = [phrase(event, request) for event in after.events if not isinstance(event, p.Accepted)]
    if isinstance(request, p.Order) and p.Accepted(request.id) in after.events:
        if not _has_trade(after.events):
            said.insert(0, "nothing trades")
        if resting := sum(row.quantity for row in after.rows if row.id == request.id):
            said.append(f"Order {request.id} rests with {resting} {'share' if resting == 1 else 'shares'}")
    return [f"{sentence[0].upper()}{sentence[1:]}." for sentence in said]


def _frames(run: Run, span: range) -> list[Frame]:
    return [frame for frame in run.frames if frame.probe.step in span]


def _snapshots(run: Run, spans: Iterable[range]) -> list[Snapshot]:
    """The book at the end of each span, with every event of the span."""
    return [
        replace(frames[-1].snapshot, events=tuple(e for frame in frames for e in frame.snapshot.events))
        for span in spans
        if (frames := _frames(run, span))
    ]


def _why(run: Run, span: range) -> Why:
    """The engine names every clause that it applied. Those that the scenario is about come first."""
    frames = _frames(run, span)
    cited = run.case.clauses
    applied = list(
        dict.fromkeys(
            clause
            for frame in frames
            for clause in frame.clauses
            if clause in cited or not isinstance(frame.probe.request, p.Book)
        )
    )
    deciding = [clause for clause in applied if clause in cited]
    if frames and _is_plain_cancel(run, frames[0]):
        deciding = applied[:1]
    elif not deciding and applied:
        traded = any(_has_trade(frame.snapshot.events) for frame in frames)
        deciding = [max(applied, key=lambda clause: clause.citation.count("(")) if traded else applied[0]]
    # Only what is shown may tell two rulebooks apart.
    return Why(
        tuple(replace(clause, sources=(), path="", line=0) for clause in deciding),
        tuple(
            Clause(clause.id, clause.title, clause.citation, "", (), False, None, None, "", 0)
            for clause in applied
            if clause not in deciding
        ),
    )


def _is_plain_cancel(run: Run, frame: Frame) -> bool:
    """A cancel that leaves every other order as it was, although the engine looked at them again."""
    request = frame.probe.request
    if not isinstance(request, p.Cancel) or frame is run.frames[0]:
        return False
    before = run.frames[run.frames.index(frame) - 1].snapshot.rows
    return tuple(row for row in before if row.id != request.id) == frame.snapshot.rows


def _has_trade(events: Iterable[p.Event]) -> bool:
    return any(isinstance(event, p.Trade | p.AuctionTrade) for event in events)
