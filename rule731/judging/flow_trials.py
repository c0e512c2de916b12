"""Puts generated order flow to an engine, and shrinks each violation to a short scenario."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from msgspec.structs import replace

from rule731 import protocol
from rule731.engines.reference import Reference
from rule731.flow import Flow, feature_file, shrink
from rule731.judging.dialogue import Asked, Dialogue, Turn
from rule731.judging.failures import (
    MAX_EXCHANGES_SHOWN,
    applies_an_assumed_clause,
    error_of,
    exchanges_of,
    failure_of,
    on_assumed_ground,
    request_in_words,
)
from rule731.judging.plan import Plan
from rule731.judging.results import Failure, Result, Status
from rule731.judging.runner import Run
from rule731.judging.verdict import FLOW_FOLDER, FlowRun
from rule731.suite import needs
from rule731.suite.scenario import reset_for

SHRINKING_TRIES = 400
SHRINKING_REQUESTS = 40_000
"""For a whole run. Each violation may use a third of what is left, so that the last still gets some."""
MAX_REQUESTS_WRITTEN_OUT = 300
_SCENARIO_LINE = 5


class FlowTrial(Dialogue):
    """Requests that only the guarantees judge. It goes on after any violation but the one sought."""

    def __init__(
        self,
        run: Run,
        plan: Plan,
        round_lot: int,
        requests: Iterator[Asked],
        observe: Callable[[Asked, tuple[Any, ...]], None] | None = None,
        sought: str | None = None,
    ) -> None:
        super().__init__(plan.rulebook, run.engine.identity, run.engine.exchange, plan.written)
        self.round_lot = round_lot
        self.first_breaks: dict[str, int] = {}
        """For each guarantee that was broken, the number of turns until it first was."""
        self._requests = requests
        self._observe = observe
        self._sought = sought

    def run(self) -> Status:
        """Sends the reset and the requests."""
        turn = self.put(reset_for(self.rulebook, self.round_lot))
        while turn.items is not None and self._sought not in self.first_breaks:
            if (request := next(self._requests, None)) is None:
                break
            turn = self.put(request)
            for violation in turn.violations:
                self.first_breaks.setdefault(violation.guarantee, len(self.turns))
            if self._observe and turn.items is not None:
                self._observe(request, turn.items)
        if self.error is None:
            self.status = (
                "failed" if self.first_breaks else "not_applicable" if turn.items is None else "passed"
            )
        return self.status


class Flows:
    """The generated flow of one run. Each guarantee is reported once, where it was first broken."""

    def __init__(self, run: Run, plan: Plan) -> None:
        self.runs: list[FlowRun] = []
        self.failures: list[Result] = []
        self._run, self._plan = run, plan
        self._reported: set[str] = set()
        self._requests_left = SHRINKING_REQUESTS

    def hold(self, number: int) -> Result:
        """Runs one session. The result only marks progress."""
        run, plan, name = self._run, self._plan, f"flow/{number}"
        flow = Flow(run.engine.identity, plan.rulebook, plan.seed, number)
        trial = FlowTrial(run, plan, flow.round_lot, iter(flow.next_request, None), flow.observe)
        run.hold(trial, name, "flow", last=number == plan.flows[-1])
        run.errors.note(trial.status)
        self.runs.append(FlowRun(name, flow.words, trial.status, len(trial.turns), tuple(trial.first_breaks)))
        for guarantee, length in trial.first_breaks.items():
            if guarantee not in self._reported:
                self._reported.add(guarantee)
                turns = self._shrunk(f"{name}/{guarantee}", trial.turns[:length], guarantee)
                self.failures.append(self._violation(name, turns, guarantee))
        if trial.status == "error":
            failure = error_of(trial, 1, request_in_words(trial.turns[-1].request))
            title = f"An error in generated flow: {flow.words}"
            result = _result(f"{name}/error", title, "error", trial.turns, failure)
            duty = plan.rulebook.clause("entry") or next(iter(plan.rulebook.clauses.values()))
            self.failures.append(replace(result, clauses=(duty.citation,)))
        return _result(name, flow.words, trial.status, (), None)

    def _shrunk(self, name: str, turns: list[Turn], guarantee: str) -> list[Turn]:
        """The shortest dialogue found that still breaks the guarantee."""
        run, reset, shortest = self._run, turns[0].request, turns
        assert isinstance(reset, protocol.Reset)
        broke_down, allowed = False, max(self._requests_left // 3, 1)

        def still_shows(requests: Sequence[Asked]) -> bool:
            nonlocal shortest, broke_down, allowed
            if broke_down or run.stopped or allowed <= 0:
                return False
            attempt = FlowTrial(run, self._plan, reset.round_lot, iter(requests), sought=guarantee)
            run.hold(attempt, name, "shrinking")
            allowed -= len(attempt.turns)
            self._requests_left -= len(attempt.turns)
            # Each error may cost a timeout and a restart.
            broke_down = attempt.error is not None
            shows = guarantee in attempt.first_breaks and not broke_down
            if shows and len(attempt.turns) <= len(shortest):
                shortest = attempt.turns
            return shows

        # The requests that prove it are often enough, unless they would tear an Auction from its gathering.
        proof = [turns[mark].request for mark in turns[-1].violations[0].proof if mark]
        if not any(isinstance(request, protocol.PreOpen | protocol.Auction) for request in proof):
            still_shows(proof)
        shrink([turn.request for turn in shortest[1:]], still_shows, SHRINKING_TRIES)
        return shortest

    def _violation(self, flow_name: str, turns: list[Turn], guarantee: str) -> Result:
        rulebook, reset, last = self._plan.rulebook, turns[0].request, turns[-1]
        assert isinstance(reset, protocol.Reset)
        failure = failure_of(turns, rulebook, _SCENARIO_LINE, request_in_words(last.request), None)
        if not rulebook.own_behaviour:
            grounds = Reference(rulebook, reset.round_lot).replay(turn.request for turn in turns[1:])
            failure = replace(failure, decided_by=tuple(clause.citation for clause in grounds.clauses))
        if applies_an_assumed_clause(turns, rulebook):
            failure = on_assumed_ground(failure)
        title, text = rulebook.guarantees[guarantee].sentence, None
        if len(turns) <= MAX_REQUESTS_WRITTEN_OUT:
            requests = [turn.request for turn in turns[1:]]
            clause_ids = [violation.clause for violation in last.violations]
            text = feature_file(
                rulebook, reset.round_lot, requests, clause_ids, f"Generated flow breaks {guarantee}"
            )
        return _result(f"{flow_name}/{guarantee}", title, "failed", turns, failure, text)


def _result(
    name: str,
    title: str,
    status: Status,
    turns: Sequence[Turn],
    failure: Failure | None,
    text: str | None = None,
) -> Result:
    exchanges = exchanges_of(turns, whole=text is not None)
    # A long flow uses everything, so only the request that failed says anything of a feature.
    telling = turns if len(turns) <= MAX_EXCHANGES_SHOWN else turns[-1:] if failure else ()
    needed = [needs.need_of(turn.request) - {"book"} for turn in telling]
    return Result(
        id=name,
        title=title,
        path=name if text is None else f"{FLOW_FOLDER}/{name.replace('/', '-')}.feature",
        line=1 if text is None else _SCENARIO_LINE,
        mirrored=False,
        added=False,
        clauses=tuple(breach.clause for breach in failure.violations) if failure else (),
        readings=(),
        status=status,
        failure=failure,
        exchanges=exchanges,
        exchanges_left_out=len(turns) - len(exchanges),
        basis=failure.basis if failure else None,
        uses=tuple(sorted(set(map(needs.label, filter(None, needed))))),
        feature_text=text,
    )
