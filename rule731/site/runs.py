"""Runs every scenario on the reference engine, under each rulebook in which it holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from rule731.changes.playback import Playback
from rule731.engines.reference import Model
from rule731.errors import UsageError
from rule731.judging.reply_comparison import same_reply
from rule731.picture import Frame, run_frames
from rule731.protocol import Book, UnreadableRequestError
from rule731.site.variants import Variant, variants
from rule731.suite.catalogue import Basis, Rulebook
from rule731.suite.loader import Suite
from rule731.suite.mirror import SUFFIX
from rule731.suite.scenario import Case, Scenario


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

    @cached_property
    def bases(self) -> list[Variant[Basis]]:
        """What it rests on, which can differ between rulebooks."""
        return variants((run.case.rulebook.id, run.case.basis) for run in self.runs)

    @property
    def only_in_drafts(self) -> bool:
        """Whether it holds in none of the suite's own rulebooks."""
        return all(run.case.rulebook.draft for run in self.runs)

    @cached_property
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
            if _ends_early(frame):
                break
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


def _ends_early(frame: Frame) -> bool:
    """Whether the engine gave another right reply, after which the later steps do not apply."""
    probe, events = frame.probe, frame.snapshot.events
    ending = (other for other in probe.also_right if other.ends)
    return any(same_reply(probe.request, other.events, events) for other in ending) and not same_reply(
        probe.request, probe.expected, events
    )


def _is_as_written(frame: Frame) -> bool:
    probe, snapshot = frame.probe, frame.snapshot
    actual = snapshot.rows if isinstance(probe.request, Book) else snapshot.events
    right = probe.expected, *(other.events for other in probe.also_right)
    return any(same_reply(probe.request, expected, actual) for expected in right)
