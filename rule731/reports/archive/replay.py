"""Judges one scenario's recorded replies again."""

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.errors import EngineError
from rule731.judging.results import Result
from rule731.judging.trial import Trial
from rule731.reports.archive.differences import brief, differences, same_json
from rule731.suite.scenario import Case


class _BrokenRecordError(Exception):
    """The recorded requests are not the ones that the scenario sends."""


def replay(
    case: Case, identity: protocol.Identity, stated: Result, *, stopped: bool
) -> tuple[Result, list[str]]:
    """The result that the evidence gives, and how the stated one departs from it.

    `stopped` says that the errors before this scenario had ended the run.
    """
    recorded = enumerate(stated.exchanges, 1)

    def send(request: protocol.Request) -> object:
        due = wire.request_to_json(request)
        number, exchange = next(recorded, (len(stated.exchanges) + 1, None))
        if exchange is None:
            raise _BrokenRecordError(f"request {number} and its reply are missing: {brief(due)}")
        if not same_json(exchange.request, due):
            raise _BrokenRecordError(
                f"request {number} is {brief(exchange.request)}, but the scenario sends {brief(due)}"
            )
        if exchange.reply is not None:
            return exchange.reply
        if stated.status != "error" or stated.failure is None:
            raise _BrokenRecordError(f"the reply to request {number} is missing")
        raise EngineError(stated.failure.message)

    trial = Trial(case, identity, send)
    if not stopped:
        if trial.status == "not_run" and not stated.exchanges:
            return stated, [
                f"is {stated.status} with no request recorded, but the engine's hello offers all that it "
                "needs and the run had not stopped"
            ]
        try:
            trial.run()
        except _BrokenRecordError as error:
            return stated, [str(error)]
    justified = _with_remarks(trial.result(), stated)
    return justified, _departures(stated, justified)


def _with_remarks(justified: Result, stated: Result) -> Result:
    """Standard error and the reference engine's grounds decide nothing, and no reply can vouch for them."""
    if not (justified.failure and stated.failure):
        return justified
    remarks = {name: getattr(stated.failure, name) for name in ("stderr", "decided_by", "leaned_on")}
    if justified.status == "error":
        # Part of this wording is a library's, so it may differ on another machine.
        remarks["message"] = stated.failure.message
    return msgspec.structs.replace(justified, failure=msgspec.structs.replace(justified.failure, **remarks))


def _departures(stated: Result, justified: Result) -> list[str]:
    used = len(justified.exchanges)
    if stated.status != justified.status:
        [departure] = differences("status", stated.status, justified.status)
        why = f" at reply {used}: {justified.failure.message[:300]}" if justified.failure else ""
        return [departure + why]
    if len(stated.exchanges) > used:
        return [f"has {len(stated.exchanges)} requests, but the scenario ends after {used}"]
    return list(differences("", stated, justified))
