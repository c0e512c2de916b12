"""Runs every scenario under every rulebook in which it holds, on the engine that stands for the rule."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rule731 import protocol
from rule731.changes.gate.draft_flow import guarantee_remedy
from rule731.changes.gate.grouping import across_rulebooks
from rule731.changes.playback import Playback
from rule731.engines import wire
from rule731.engines.reference import Model
from rule731.errors import EngineError, Problem, UsageError
from rule731.judging.results import Failure
from rule731.judging.trial import Trial
from rule731.suite.loader import Suite
from rule731.suite.mirror import SUFFIX
from rule731.suite.scenario import Case, MayBeCancelled, Scenario

# No case may be passed over as unsupported, whatever the engine says of itself.
_OFFERS_EVERYTHING = protocol.Identity(name="", version="", features=protocol.ALL_FEATURES)


@dataclass(frozen=True)
class Run:
    """One case, as the engine ran it."""

    case: Case
    failure: Failure | None
    leans_on: dict[str, int]
    """Each open reading behind the engine's replies, and the line of the step that first brought it in."""


def run_scenarios(suite: Suite, model: Model) -> list[Run]:
    """Every case of every rulebook."""
    return [_run(case, model) for book in suite.catalogue.rulebooks.values() for case in suite.cases(book)]


def _run(case: Case, model: Model) -> Run:
    scenario = case.scenario
    playback = Playback(model, case.rulebook, scenario.round_lot, explain=case.binding)
    lines = (scenario.steps[probe.step].line for probe in scenario.probes)
    answered = _answered_either_way(scenario).union(scenario.whichever)
    leans_on: dict[str, int] = {}

    def send(request: protocol.Request) -> object:
        if isinstance(request, protocol.Reset):
            return {"events": []}
        assert isinstance(request, protocol.Command | protocol.Book)
        try:
            items, refusal = playback.put(request)
        except UsageError as error:
            raise EngineError(str(error)) from None
        line = next(lines)
        for reading in playback.grounds().readings if case.binding else ():
            if reading not in answered:
                leans_on.setdefault(reading, line)
        kind = "orders" if isinstance(request, protocol.Book) else "events"
        return wire.to_json({kind: items} if refusal is None else {"error": refusal})

    trial = Trial(case, _OFFERS_EVERYTHING, send)
    trial.run()
    return Run(case, trial.failure, leans_on)


def _answered_either_way(scenario: Scenario) -> set[str]:
    """Reading H is moot where the order may be repriced or cancelled, and nothing but acceptances follows."""
    expected = [item for probe in scenario.probes for item in probe.expected]
    optional = any(isinstance(item, MayBeCancelled) for item in expected)
    quiet = all(isinstance(item, protocol.Accepted | MayBeCancelled) for item in expected)
    looks = any(isinstance(probe.request, protocol.Book) for probe in scenario.probes)
    return {"H"} if optional and quiet and not looks else set()


def failures(runs: Sequence[Run]) -> Iterator[Problem]:
    """The scenarios that the engine fails. A mirror image is named only if the original passes."""
    failed = [(run.case, run.failure) for run in runs if run.failure]
    as_written = {_place(case) for case, _ in failed if not case.scenario.mirrored}
    return across_rulebooks(
        (
            Problem(
                case.scenario.path, failure.line, _failure_message(case, failure) + _remedy(case, failure)
            ),
            case.rulebook.id,
        )
        for case, failure in failed
        if not (case.scenario.mirrored and _place(case) in as_written)
    )


def _remedy(case: Case, failure: Failure) -> str:
    if case.rulebook.draft and _only_a_guarantee(failure):
        return f"; {guarantee_remedy(failure.violations[0].guarantee)}"
    if case.scenario.added or not case.rulebook.draft:
        return ""
    return f"; if the draft means that, list `{case.scenario.id.removesuffix(SUFFIX)}` under its `supersedes`"


def _only_a_guarantee(failure: Failure) -> bool:
    """Whether the reply is the one that the scenario expects."""
    return bool(failure.violations) and failure.message == failure.violations[0].message


def _place(case: Case) -> tuple[str, int, str]:
    return case.scenario.path, case.scenario.line, case.rulebook.id


def _failure_message(case: Case, failure: Failure) -> str:
    which = "the mirror image of this scenario" if case.scenario.mirrored else "this scenario"
    if _only_a_guarantee(failure):
        return f"{which} breaks the guarantee `{failure.violations[0].guarantee}`: {failure.message}"
    if not failure.actual:
        return f"the reference engine fails {which}: {failure.message}"
    expected, actual = (" ".join("; ".join(lines).split()) for lines in (failure.expected, failure.actual))
    return f'the reference engine fails {which}: expected "{expected}", but got "{actual}"'


def hidden_readings(runs: Iterable[Run]) -> Iterator[Problem]:
    """Binding scenarios that would fail a vendor on a guess of ours."""
    return across_rulebooks(
        (
            Problem(
                run.case.scenario.path,
                line,
                f"this binding scenario leans on open reading {reading}; tag it @reading:{reading}, "
                "or choose orders that avoid the question",
            ),
            run.case.rulebook.id,
        )
        for run in runs
        if not run.failure
        for reading, line in run.leans_on.items()
    )
