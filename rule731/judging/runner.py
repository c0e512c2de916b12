"""Runs dialogues against an engine in a direct loop, and keeps the record of each."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, Protocol

import msgspec

from rule731 import protocol
from rule731.engines.allowances import MAX_ERRORS_IN_A_ROW, MAX_EVIDENCE_BYTES
from rule731.engines.reference import Reference
from rule731.engines.session import Session
from rule731.errors import EngineError
from rule731.judging.dialogue import Dialogue
from rule731.judging.engine_limits import Limits
from rule731.judging.plan import in_run_order as in_run_order
from rule731.judging.plan import trial_for
from rule731.judging.results import Result
from rule731.judging.transcript import Part, Record, record_of
from rule731.judging.trial import Trial
from rule731.suite.scenario import Case


class Respondent(Protocol):
    """An engine's `Session`, or a transcript that is played back in its place."""

    identity: protocol.Identity

    def exchange(self, request: protocol.Request) -> object:
        """The reply to a request."""

    def check_no_extra_reply(self, *, last: bool = False) -> None:
        """Raises `EngineError` if there have been more replies than requests."""

    def stop(self) -> str:
        """Stops the engine, and returns the end of its standard error."""


class ErrorsInARow:
    """Says when an engine has broken down so often that the run ends."""

    def __init__(self) -> None:
        self._count = 0

    def note(self, status: str, *, binding: bool = True) -> None:
        """Takes the status of a scenario, its variations or a flow. An advisory error changes nothing."""
        if status in ("passed", "failed") or (status == "error" and binding):
            self._count = self._count + 1 if status == "error" else 0

    @property
    def too_many(self) -> bool:
        """Whether nothing more is run."""
        return self._count >= MAX_ERRORS_IN_A_ROW


class Run:
    """What the dialogues of one run share."""

    def __init__(self, engine: Respondent, keep: Callable[[Record], None] | None = None) -> None:
        self.engine = engine
        self.errors = ErrorsInARow()
        self.limits = Limits()
        self.requests = 0
        self._keep = keep
        self._told_to_stop: str | None = None
        self._evidence_bytes = 0

    @property
    def stopped(self) -> str | None:
        """Why nothing more is run."""
        broken_down = (
            f"the engine had {MAX_ERRORS_IN_A_ROW} errors in a row" if self.errors.too_many else None
        )
        return self._told_to_stop or broken_down

    def hold(self, dialogue: Dialogue, name: str, part: Part, *, last: bool = False, **about: Any) -> None:
        """Runs a dialogue, unless the run has stopped, and records it. `last` hears the engine out."""
        if dialogue.status == "not_run" and not self.stopped:
            dialogue.run()
            if part == "written":
                self._evidence_bytes += dialogue.evidence_bytes
                if self._evidence_bytes > MAX_EVIDENCE_BYTES:
                    dialogue.void(
                        f"the engine's replies in this run come to more than {MAX_EVIDENCE_BYTES:,} bytes"
                    )
            _close(dialogue, self.engine, last=last)
        if dialogue.must_stop:
            self._told_to_stop, dialogue.status = dialogue.error, "not_run"
        self.requests += len(dialogue.turns)
        if part in ("variation", "flow"):
            self.limits.note(dialogue.turns, name)
        if self._keep:
            self._keep(record_of(dialogue, name, part, **about))


def run_cases(cases: Iterable[Case], session: Session) -> Iterator[Result]:
    """Each case's result as it is written, in the order of a run."""
    return (result for _, result in run_written(cases, Run(session)))


def run_written(cases: Iterable[Case], run: Run) -> Iterator[tuple[Case, Result]]:
    """Each case as it was put to the engine, and its result."""
    trials = [
        (case, trial_for(case, run.engine.identity, run.engine.exchange)) for case in in_run_order(cases)
    ]
    # The engine is heard out after the last binding case too, so that a late reply is laid at the right door.
    last_of_kind = {case.binding: trial for case, trial in trials if trial.status == "not_run"}.values()
    for case, trial in trials:
        run.hold(trial, case.scenario.id, "written", last=trial in last_of_kind, **about(trial))
        result = result_of(trial)
        run.errors.note(result.status, binding=result.binding)
        yield trial.case, msgspec.structs.replace(result, own_quote=trial.case is not case)


def about(trial: Trial) -> dict[str, Any]:
    """What a record must say of its scenario, for the day when the suite has moved on."""
    clauses = tuple(clause.citation for clause in trial.case.clauses)
    return {
        "clauses": clauses,
        "readings": trial.case.readings,
        "missing": trial.missing,
        "basis": trial.case.basis,
    }


def conclude(trial: Trial, session: Session, *, last: bool = False) -> Result:
    """A finished trial's result. After an error the engine is stopped, so the next case gets a fresh one.

    A trial that passed can still become an error here, if the engine turns out to have replied twice.
    """
    _close(trial, session, last=last)
    return result_of(trial)


def result_of(trial: Trial) -> Result:
    """A trial's result, with the reference engine's grounds if it failed."""
    result = trial.result()
    return with_grounds(result, trial.case) if result.status == "failed" else result


def with_grounds(result: Result, case: Case) -> Result:
    """A failed result, with the clauses and readings that decide the failed step in the reference engine."""
    assert result.failure
    requests = [probe.request for probe in case.scenario.probes]
    if result.unchecked_book_lines:
        requests = [request for request in requests if not isinstance(request, protocol.Book)]
    sent = len(result.exchanges) + result.exchanges_left_out
    try:
        grounds = Reference(case.rulebook, case.scenario.round_lot).replay(requests[: sent - 1])
    except protocol.UnreadableRequestError:
        return result
    citations = tuple(clause.citation for clause in grounds.clauses)
    failure = msgspec.structs.replace(result.failure, decided_by=citations, leaned_on=grounds.readings)
    return msgspec.structs.replace(result, failure=failure)


def _close(dialogue: Dialogue, engine: Respondent, *, last: bool) -> None:
    if dialogue.turns and dialogue.error is None:
        try:
            engine.check_no_extra_reply(last=last)
        except EngineError as error:
            dialogue.void(str(error))
    if dialogue.error is not None:
        dialogue.stderr = engine.stop()
