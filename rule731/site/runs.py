"""Runs every scenario on the reference engine, under each rulebook in which it holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

from rule731.changes.playback import Playback
from rule731.engines.reference import Model
from rule731.errors import UsageError
from rule731.judging.reply_comparison import same_book, same_events
from rule731.picture import Frame, run_frames
from rule731.protocol import Book, BookRow, UnreadableRequestError
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.mirror import SUFFIX
from rule731.suite.scenario import Case, ExpectedEvent, Scenario


@dataclass(frozen=True)
class Run:
    """What the reference engine did with one case."""

    case: Case
    frames: tuple[Frame, ...]
    trouble: str | None
    """Why the run does not bear the scenario out."""

    def frames_in(self, steps: range) -> list[Frame]:
        """The frames of the requests that some of the scenario's steps send."""
        return [frame for frame in self.frames if frame.probe.step in steps]


@dataclass(frozen=True)
class Story:
    """A written scenario, with its runs and those of its mirror image."""

    scenario: Scenario
    runs: tuple[Run, ...]
    mirrored_runs: tuple[Run, ...]

    @property
    def rulebooks(self) -> list[str]:
        """Those in which it holds. A reader sees the first unless they choose another."""
        return [run.case.rulebook.id for run in self.runs]

    @property
    def advisory_in(self) -> list[str]:
        """The rulebooks in which it rests on an open reading."""
        return [run.case.rulebook.id for run in self.runs if not run.case.binding]

    @property
    def troubled_in(self) -> set[str]:
        """The rulebooks in which the reference engine does not bear it out."""
        return {run.case.rulebook.id for run in self.runs + self.mirrored_runs if run.trouble}


def stories_of(suite: Suite, rulebooks: Sequence[Rulebook], model: Model) -> list[Story]:
    """Every written scenario that holds in one of the rulebooks, with its runs in their order."""
    runs = {
        scenario.id: tuple(
            _run(Case(scenario, book), model) for book in rulebooks if book.id in scenario.rulebooks
        )
        for scenario in suite.scenarios
    }
    return [
        Story(scenario, runs[scenario.id], runs.get(scenario.id + SUFFIX, ()))
        for scenario in suite.scenarios
        if not scenario.mirrored and runs[scenario.id]
    ]


def _run(case: Case, model: Model) -> Run:
    scenario = case.scenario
    frames: list[Frame] = []
    engine = Playback(model, case.rulebook, scenario.round_lot, explain=True)
    try:
        for frame in run_frames(scenario.probes, case.rulebook, scenario.round_lot, engine):
            frames.append(frame)  # The frames before a refusal are still shown.
    except UnreadableRequestError as error:
        return Run(case, tuple(frames), f"The reference engine cannot run this scenario: {error}.")
    except UsageError as error:
        raise UsageError(f"{error}, in {scenario.path}:{scenario.line}") from error
    for frame in frames:
        if not _is_as_written(frame):
            step = scenario.steps[frame.probe.step].text
            trouble = (
                f"The reference engine does not do what this scenario says, from the step \u201c{step}\u201d."
            )
            return Run(case, tuple(frames), f"{trouble} The pictures show what the engine does.")
    return Run(case, tuple(frames), None)


def _is_as_written(frame: Frame) -> bool:
    if isinstance(frame.probe.request, Book):
        return same_book(cast(Sequence[BookRow], frame.probe.expected), frame.snapshot.rows)
    return same_events(cast(Sequence[ExpectedEvent], frame.probe.expected), frame.snapshot.events)
