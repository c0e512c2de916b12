"""Cuts a scenario into the moments that a reader steps through: an action, its outcome, and why."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from markupsafe import Markup

from rule731 import protocol as p
from rule731.picture import Snapshot, ladder, ladders
from rule731.site.glossary import Term, terms_for
from rule731.site.reasons import Why, has_trade, why
from rule731.site.runs import Run
from rule731.site.variants import Variant, variants
from rule731.suite.phrasing import phrase
from rule731.suite.scenario import Step


@dataclass(frozen=True)
class Moment:
    """One action with the sentences that follow it."""

    steps: tuple[Step, ...]
    new_terms: list[Term]
    """The terms that the action brings in, the first time that the scenario uses each."""
    pictures: list[Variant[Markup]]
    outcomes: list[Variant[list[str]]]
    reasons: list[Variant[Why]]

    @property
    def only_probes(self) -> bool:
        """Whether its order is there only to reveal the price or rank of another."""
        return any(step.only_probes for step in self.steps)


@dataclass(frozen=True)
class Cover:
    """One picture to stand for a scenario, and what it shows."""

    picture: Markup
    action: str = ""
    outcome: Sequence[str] = ()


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
        known = [term for earlier in found for term in earlier.new_terms]
        shown = [
            (rulebook, film.value[index], pictures[index])
            for film, pictures in zip(films, drawn, strict=True)
            for rulebook in film.rulebooks
            if index < len(pictures)
        ]
        found.append(
            Moment(
                steps=scenario.steps[span.start : span.stop],
                new_terms=[term for term in (terms_for(request) if request else ()) if term not in known],
                pictures=variants((rulebook, picture) for rulebook, _, picture in shown),
                outcomes=variants((rulebook, outcome(request, after)) for rulebook, after, _ in shown),
                reasons=variants((run.case.rulebook.id, why(run, span)) for run in runs),
            )
        )
    return found


def cover(run: Run, clause_id: str | None = None) -> Cover:
    """The first action after the set-up that applies the clause. With no clause, the fullest book."""
    steps = run.case.scenario.steps
    actions = [frame for frame in run.frames if not isinstance(frame.probe.request, p.Book)]
    if clause_id is None or not actions:
        books = (frame.snapshot for frame in actions)
        return Cover(ladder(max(books, key=lambda book: len(book.rows), default=Snapshot())))
    set_up = next((index for index, step in enumerate(steps) if step.keyword == "When"), 0)
    point = max(
        actions,
        key=lambda frame: (
            not steps[frame.probe.step].only_probes,
            any(clause.id == clause_id for clause in frame.clauses),
            frame.probe.step >= set_up,
        ),
    )
    request = point.probe.request
    assert not isinstance(request, p.Book)
    return Cover(ladder(point.snapshot), _sentence(phrase(request)), outcome(request, point.snapshot))


def outcome(request: p.Command | None, after: Snapshot) -> list[str]:
    """What a request set off, in sentences. An order that does not trade is said not to."""
    said = [phrase(event, request) for event in after.events if not isinstance(event, p.Accepted)]
    if request and (order := p.order_in(request)) and p.Accepted(order.id) in after.events:
        if not has_trade(after):
            said.insert(0, "nothing trades")
        if resting := sum(row.quantity for row in after.rows if row.id == order.id):
            said.append(f"Order {order.id} rests with {resting} {'share' if resting == 1 else 'shares'}")
    return list(map(_sentence, said))


def _sentence(words: str) -> str:
    return f"{words[0].upper()}{words[1:]}."


def _snapshots(run: Run, spans: Iterable[range]) -> list[Snapshot]:
    """The book at the end of each span, with every event of the span."""
    return [
        replace(frames[-1].snapshot, events=tuple(e for frame in frames for e in frame.snapshot.events))
        for span in spans
        if (frames := run.frames_in(span))
    ]
