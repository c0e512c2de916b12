"""Runs cases against an engine in a direct loop."""

from collections.abc import Iterable, Iterator

import msgspec

from rule731 import protocol
from rule731.engines.allowances import MAX_ERRORS_IN_A_ROW, MAX_EVIDENCE_BYTES
from rule731.engines.reference import Reference
from rule731.engines.session import Session
from rule731.errors import EngineError
from rule731.judging.results import Result
from rule731.judging.trial import Trial
from rule731.suite.scenario import Case


def in_run_order(cases: Iterable[Case]) -> list[Case]:
    """Binding cases first, so that trouble in an advisory one cannot touch the verdict."""
    return sorted(cases, key=lambda case: not case.binding)


def run_cases(cases: Iterable[Case], session: Session) -> Iterator[Result]:
    """Each case's result, in the order of a run."""
    trials = [Trial(case, session.identity, session.exchange) for case in in_run_order(cases)]
    # The engine is heard out after the last binding case too, or a late reply could miss the verdict.
    last_of_kind = {trial.case.binding: trial for trial in trials if trial.status == "not_run"}.values()
    errors_in_a_row = evidence_bytes = 0
    for trial in trials:
        if errors_in_a_row >= MAX_ERRORS_IN_A_ROW or trial.status != "not_run":
            yield trial.result()
            continue
        trial.run()
        evidence_bytes += trial.evidence_bytes
        if evidence_bytes > MAX_EVIDENCE_BYTES:
            trial.void(f"the engine's replies in this run come to more than {MAX_EVIDENCE_BYTES:,} bytes")
        result = conclude(trial, session, last=trial in last_of_kind)
        errors_in_a_row = errors_in_a_row + 1 if result.status == "error" else 0
        yield result


def conclude(trial: Trial, session: Session, *, last: bool = False) -> Result:
    """A finished trial's result. After an error the engine is stopped, so the next case gets a fresh one.

    A trial that passed can still become an error here, if the engine turns out to have replied twice.
    """
    if trial.status in ("passed", "failed"):
        try:
            session.check_no_extra_reply(last=last)
        except EngineError as error:
            trial.void(str(error))
    result = trial.result()
    if result.failure is None:
        return result
    if result.status == "error":
        failure = msgspec.structs.replace(result.failure, stderr=session.stop())
        return msgspec.structs.replace(result, failure=failure)
    return with_grounds(result, trial.case)


def with_grounds(result: Result, case: Case) -> Result:
    """A failed result, with the clauses and readings that decide the failed step in the reference engine."""
    assert result.failure
    requests = [probe.request for probe in case.scenario.probes]
    if result.unchecked_book_lines:
        requests = [request for request in requests if not isinstance(request, protocol.Book)]
    try:
        grounds = Reference(case.rulebook, case.scenario.round_lot).replay(
            requests[: len(result.exchanges) - 1]
        )
    except protocol.UnreadableRequestError:
        return result
    citations = tuple(clause.citation for clause in grounds.clauses)
    failure = msgspec.structs.replace(result.failure, decided_by=citations, leaned_on=grounds.readings)
    return msgspec.structs.replace(result, failure=failure)
