"""pytest-bdd walks a scenario's steps. What each means comes from the compiled case that `certify` runs."""

from dataclasses import dataclass
from typing import cast

import pytest
import pytest_bdd
from msgspec.structs import replace

from rule731.certify import command_line
from rule731.engines.session import Session
from rule731.judging.plan import trial_for
from rule731.judging.results import Result
from rule731.judging.runner import Run, conclude
from rule731.judging.trial import Trial
from rule731.pytest_plugin.job import JOB, Job
from rule731.pytest_plugin.verdict import RESULT
from rule731.reports.failure_text import failure_text
from rule731.reports.terminal import place_of
from rule731.suite.scenario import Case


@dataclass
class Walk:
    """A trial, and how far pytest-bdd has come through its sentences."""

    case: Case
    trial: Trial
    run: Run
    steps_taken: int = 0


@pytest.fixture
def rule731_walk(rule731_case: Case, rule731_run: Run) -> Walk:
    """The scenario that is under way."""
    engine = rule731_run.engine
    return Walk(rule731_case, trial_for(rule731_case, engine.identity, engine.exchange), rule731_run)


@pytest_bdd.step(pytest_bdd.parsers.re(".*"))
def _take_step(rule731_walk: Walk) -> None:
    walk = rule731_walk
    walk.steps_taken += 1
    if not walk.run.stopped:
        # A case that makes its own quote has more steps than are written, so the last one runs to the end.
        last = walk.steps_taken == len(walk.case.scenario.steps)
        walk.trial.run(through_step=None if last else walk.steps_taken - 1)


def judge(rule731_walk: Walk, request: pytest.FixtureRequest) -> None:
    """Turns the result into pytest's outcome."""
    walk, job = rule731_walk, request.config.stash[JOB]
    assert walk.steps_taken == len(walk.case.scenario.steps), "pytest-bdd did not walk every step"
    result = request.node.stash[RESULT] = _result(walk)
    if result.status == "not_run":
        pytest.skip(f"not run: {walk.run.stopped}")
    if result.missing:
        needed = result.binding and result.status == "unsupported"
        kind = "binding, but unsupported" if needed else "not needed"
        pytest.skip(f"{kind}: the engine lacks {', '.join(result.missing)}")
    if result.failure:
        if result.binding or job.self_test:
            pytest.fail(failure_text(result, _rerun(job, walk.case), place_of(result)), pytrace=False)
        pytest.xfail(f"advisory: differs on reading {', '.join(result.readings)}")


def _result(walk: Walk) -> Result:
    """The run stops here when it would under `certify`: after errors in a row, or short of a lock-out."""
    trial, run = walk.trial, walk.run
    result = conclude(trial, cast(Session, run.engine))
    run.hold(trial, result.id, "written")
    run.errors.note(trial.status)
    return replace(trial.result() if trial.must_stop else result, own_quote=trial.case is not walk.case)


def _rerun(job: Job, case: Case) -> str:
    suites = [folder.option for folder in job.suite.folders if folder.added]
    return command_line(job.engine.arguments(), case.rulebook.id, suites, scenarios=[case.scenario.id])


DEFINITIONS = {name: value for name, value in globals().items() if type(value) is type(rule731_walk)}
"""The fixture above, and the one that pytest-bdd makes of the step."""
