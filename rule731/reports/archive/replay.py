"""Plays a transcript back in the engine's place, so that the whole run is made again."""

from collections.abc import Iterator
from typing import Any

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.allowances import RunMustStopError
from rule731.errors import EngineError
from rule731.judging.transcript import Record
from rule731.reports.archive.differences import brief


class BrokenRecordError(Exception):
    """The recorded requests are not the ones that the run sends."""


class Playback:
    """Gives the recorded replies, errors and standard error. What they come to is judged afresh."""

    def __init__(self, identity: protocol.Identity, records: Iterator[Record]) -> None:
        self.identity = identity
        self._records = (record for record in records if record.turns)
        self._record = Record("", "written", "not_run")
        self._turns: list[tuple[Any, Any, Any]] = []

    def exchange(self, request: protocol.Request) -> object:
        """The reply that the engine gave to this request."""
        due = wire.to_json(request)
        if isinstance(request, protocol.Reset):
            self._check_used_up()
            if (record := next(self._records, None)) is None:
                raise BrokenRecordError(f"it ends after {self._record.id}, but the run goes on")
            self._record, self._turns = record, record.turns[::-1]
        record = self._record
        number = len(record.turns) - len(self._turns) + 1
        if not self._turns:
            raise BrokenRecordError(
                f"in {record.id}, request {number} and its reply are missing: {brief(due)}"
            )
        sent, _, reply = self._turns.pop()
        if sent != due:
            raise BrokenRecordError(
                f"in {record.id}, request {number} is {brief(sent)}, but the run sends {brief(due)}"
            )
        if reply is None:
            raise (RunMustStopError if record.must_stop else EngineError)(
                record.error or "the reply is missing"
            )
        return reply

    def check_no_extra_reply(self, *, last: bool = False) -> None:
        """Raises `EngineError` where the engine was found to have replied twice."""
        if self._record.voided:
            raise EngineError(self._record.error)

    def stop(self) -> str:
        """The end of the engine's standard error."""
        return self._record.stderr

    def check_finished(self) -> None:
        """Raises `BrokenRecordError` if the transcript holds more than the run sent."""
        self._check_used_up()
        if extra := next(self._records, None):
            raise BrokenRecordError(f"it goes on with {extra.id} after the end of the run")

    def _check_used_up(self) -> None:
        if self._turns:
            sent = len(self._record.turns)
            raise BrokenRecordError(
                f"{self._record.id} has {sent} requests, but ends after {sent - len(self._turns)}"
            )
