"""Carries out a plan: the written scenarios, then their variations, then generated flow."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from rule731.judging.plan import Plan
from rule731.judging.results import Result
from rule731.judging.runner import Run, run_written
from rule731.judging.verdict import EngineLimit, FlowRun
from rule731.suite.scenario import Case

Progress = Callable[[Iterable[Result], int], Iterable[Result]]
"""Wraps the results of each stage of a run as they come, given how many there will be."""


@dataclass(frozen=True)
class Outcome:
    """What a run found, besides the result of each scenario."""

    requests: int
    stopped: str | None = None
    limits: tuple[EngineLimit, ...] = ()
    flows: tuple[FlowRun, ...] = ()
    flow_failures: tuple[Result, ...] = ()


def carry_out(plan: Plan, run: Run, progress: Progress | None = None) -> tuple[list[Result], Outcome]:
    """The written scenarios go first, so an engine that breaks down later has been judged on them."""
    put: list[Case] = []

    def written() -> Iterator[Result]:
        for case, result in run_written(plan.cases, run):
            put.append(case)
            yield result

    def stage(results: Iterable[Result], total: int) -> list[Result]:
        return list(progress(results, total) if progress and total else results)

    if plan.depth == "written":
        return stage(written(), len(plan.cases)), Outcome(run.requests, run.stopped)

    # Imported here, so that a run of the written scenarios does not pay for them.
    from rule731.judging.flow_trials import Flows
    from rule731.judging.variation_trials import variation_alone, with_variations

    if plan.variation is not None:
        results = list(variation_alone(run, plan))
    else:
        results = stage(written(), len(plan.cases))
        results = stage(with_variations(zip(put, results, strict=True), run, plan), len(results))
    flows = Flows(run, plan)
    stage(map(flows.hold, plan.flows), len(plan.flows))
    return results, Outcome(
        run.requests, run.stopped, run.limits.found(), tuple(flows.runs), tuple(flows.failures)
    )
