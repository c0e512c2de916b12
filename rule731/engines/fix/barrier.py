"""Decides when a reply is complete, which FIX itself never says."""

import time
from typing import Protocol

from rule731.engines.fix.execution_report import CANCEL_REJECT, EXECUTION_REPORT, Report
from rule731.engines.fix.session import FixSession
from rule731.engines.fix.settings import Settings
from rule731.errors import EngineError


class Reader(Protocol):
    """Takes the reports of one request."""

    def take(self, report: Report) -> None:
        """Reads one report."""

    def missing(self) -> str | None:
        """What is certain to be still on its way, if anything is."""


def collect(session: FixSession, settings: Settings, reader: Reader, timeout: float) -> None:
    """Reads until nothing is missing, a barrier has followed the last report, and the quiet time is over."""
    quiet_time = settings.file.quiet_time
    last_heard = time.monotonic()
    deadline = last_heard + timeout + quiet_time
    session.begin_reply()
    session.raise_barrier()
    after_barrier = False
    while True:
        missing = reader.missing()
        if after_barrier and not missing:
            session.raise_barrier()
            after_barrier = False
        if session.barrier:
            missing = "the Heartbeat that answers a Test Request"
        until = deadline if missing else last_heard + quiet_time
        messages = session.receive(min(until, deadline)) if missing or quiet_time else None
        if messages is None:
            if until < deadline:
                return
            awaited = missing or "the end of the reports"
            raise EngineError(f"waited {timeout:g} s for {awaited}{session.trouble()}")
        for message in messages:
            if message[35] in (EXECUTION_REPORT, CANCEL_REJECT):
                reader.take(Report(message, settings.profile.reports))
                last_heard = time.monotonic()
                after_barrier = session.barrier is None
