"""Runs cases against an engine in a direct loop."""

from collections.abc import Iterable, Iterator

import msgspec

from rule731 import protocol
from rule731.engines.session import Session
from rule731.reference import Reference
from rule731.results import Result
from rule731.suite.scenario import Case
from rule731.trial import Trial

MAX_ERRORS_IN_A_ROW = 5


def run_cases(cases: Iterable[Case], session: Session) -> Iterator[Result]:
    """Each case's result, binding ones first so that trouble in an advisory one cannot touch the verdict."""
    errors_in_a_row = 0
    for case in sorted(cases, key=lambda case: not case.binding):
        trial = Trial(case, session.identity, session.exchange)
        if errors_in_a_row < MAX_ERRORS_IN_A_ROW and trial.status == "not_run":
            errors_in_a_row = errors_in_a_row + 1 if trial.run() == "error" else 0
        yield conclude(trial, session)


def conclude(trial: Trial, session: Session) -> Result:
    """A finished trial's result. After an error the engine is stopped, so the next case gets a fresh one."""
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
