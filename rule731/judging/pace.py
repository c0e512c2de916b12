"""Tells the user of a slow engine, soon after the start, how long the run will take."""

from collections.abc import Callable, Iterable, Iterator
from time import monotonic

from rule731.flow import Flow, sessions_at
from rule731.judging.plan import Plan, trial_for
from rule731.judging.results import Result
from rule731.judging.runner import Run
from rule731.judging.whole_run import Progress

SECONDS_WATCHED = 2.0
SECONDS_WORTH_TELLING = 60.0
SLOW_SECONDS_A_REQUEST = 0.001
_CASES_SAMPLED = 40


class Pace:
    """Watches the first results come in."""

    def __init__(self, plan: Plan, run: Run, say: Callable[[str], None]) -> None:
        self._plan, self._run, self._say = plan, run, say
        self._watching = True

    def around(self, progress: Progress | None) -> Progress:
        """Progress that is watched too."""
        return lambda results, total: (
            progress(self._watch(results), total) if progress else self._watch(results)
        )

    def _watch(self, results: Iterable[Result]) -> Iterator[Result]:
        """Passes the results on. An error's timeout says nothing of the pace, so it is left out."""
        seconds, requests = 0.0, 0
        start, sent = monotonic(), self._run.requests
        for result in results:
            if self._watching and result.status != "error":
                seconds, requests = seconds + monotonic() - start, requests + self._run.requests - sent
                if seconds > SECONDS_WATCHED and requests:
                    self._tell(seconds / requests)
            yield result
            start, sent = monotonic(), self._run.requests

    def _tell(self, each: float) -> None:
        self._watching = False
        if each < SLOW_SECONDS_A_REQUEST:
            return
        written, generated = self._requests()
        total = written + generated
        if total * each < SECONDS_WORTH_TELLING:
            return
        text = (
            f"This engine takes {each * 1000:,.1f} ms a request, so the run of about "
            f"{round(total, -2):,} requests will take about {_duration(total * each)}."
        )
        if generated:
            text += f" With --depth written it would take about {_duration(written * each)}, and show less."
        self._say(text)

    def _requests(self) -> tuple[int, int]:
        """Of the written scenarios, and of all that is generated. These are estimated from a sample."""
        from rule731.variations import variations_of

        plan, identity = self._plan, self._run.engine.identity
        trials = (trial_for(case, identity, self._run.engine.exchange) for case in plan.cases)
        runnable = [trial for trial in trials if not trial.missing]
        sample = runnable[:: len(runnable) // _CASES_SAMPLED + 1] if plan.depth != "written" else []
        varied = sum(
            trial_for(variation.case, identity, self._run.engine.exchange).length
            for trial in sample
            for variation in variations_of(trial.case, identity, plan.depth, plan.seed)
        )
        numbers = plan.flows[: sessions_at("standard")]
        flows = (Flow(identity, plan.rulebook, plan.seed, number) for number in numbers)
        flowing = sum(1 for flow in flows for _ in iter(flow.next_request, None))
        generated = varied * len(runnable) // max(len(sample), 1) + flowing * len(plan.flows) // max(
            len(numbers), 1
        )
        return sum(trial.length for trial in runnable), generated


def _duration(seconds: float) -> str:
    if seconds < 90:
        return f"{max(round(seconds), 2)} seconds"
    return f"{seconds / 60:.0f} minutes" if seconds < 5400 else f"{seconds / 3600:.1f} hours"
