"""Puts a scenario's variations to an engine. The first that goes wrong stands for the scenario."""

from collections.abc import Iterable, Iterator

import msgspec

from rule731.errors import UsageError, nearest
from rule731.judging.plan import Plan, trial_for
from rule731.judging.results import Result, VariationName
from rule731.judging.runner import Run, about, result_of
from rule731.judging.trial import Trial
from rule731.suite.scenario import Case
from rule731.variations import Variation, variations_of


def with_variations(written: Iterable[tuple[Case, Result]], run: Run, plan: Plan) -> Iterator[Result]:
    """Each result again, once its variations have run. A scenario that already fails is not varied."""
    for case, result in written:
        has_run = result.status == "passed" or (result.status == "failed" and not result.binding)
        yield _varied(case, result, run, plan) if has_run and not run.stopped else result


def variation_alone(run: Run, plan: Plan) -> Iterator[Result]:
    """The result of the one variation that the plan names, for each case that has it."""
    identity, names, chosen = run.engine.identity, [], []
    for case in plan.cases:
        written = trial_for(case, identity, run.engine.exchange)
        for variation in (
            variations_of(written.case, identity, plan.depth, plan.seed) if not written.missing else ()
        ):
            names.append(variation.name)
            if variation.name == plan.variation:
                chosen.append((written.result(), written.case is not case, variation))
    if not chosen:
        hint = nearest(plan.variation or "", dict.fromkeys(names))
        raise UsageError(
            f"at this depth and seed, and for this engine, there is no variation {plan.variation}. {hint}"
        )
    for number, (result, own_quote, variation) in enumerate(chosen, 1):
        trial = _trial(variation, result, run, plan)
        run.hold(
            trial,
            result.id,
            "variation",
            last=number == len(chosen),
            variation=variation.name,
            **about(trial),
        )
        run.errors.note(trial.status)
        yield msgspec.structs.replace(
            _standing_for(result, trial, variation), own_quote=own_quote, variations_run=1
        )


def _varied(case: Case, result: Result, run: Run, plan: Plan) -> Result:
    number = 0
    for variation in variations_of(case, run.engine.identity, plan.depth, plan.seed):
        trial = _trial(variation, result, run, plan)
        if trial.missing:
            continue
        run.hold(trial, result.id, "variation", variation=variation.name)
        if run.stopped:
            break
        number += 1
        if trial.status in ("failed", "error"):
            result = _standing_for(result, trial, variation)
            break
    if number:
        run.errors.note(result.status, binding=result.binding)
    return msgspec.structs.replace(result, variations_run=number)


def _trial(variation: Variation, written: Result, run: Run, plan: Plan) -> Trial:
    exact = variation.exact and not written.readings and variation.case.binding
    return Trial(
        variation.case,
        run.engine.identity,
        run.engine.exchange,
        exact=exact,
        written=plan.written,
        quick=True,
    )


def _standing_for(written: Result, trial: Trial, variation: Variation) -> Result:
    varied = result_of(trial)
    return msgspec.structs.replace(
        written,
        status=varied.status,
        failure=varied.failure,
        exchanges=varied.exchanges,
        exchanges_left_out=varied.exchanges_left_out,
        unchecked_book_lines=varied.unchecked_book_lines,
        variation=VariationName(variation.name, variation.words),
    )
