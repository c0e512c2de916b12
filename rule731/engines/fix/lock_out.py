"""Counts Logons and session Rejects, and stops a run before the gateway would lock the session out."""

from contextlib import suppress
from datetime import datetime, timedelta, timezone

import msgspec

from rule731.engines.allowances import RunMustStopError
from rule731.engines.fix.settings import Settings
from rule731.errors import UsageError

_NEW_YORK = timezone(timedelta(hours=-5))
"""Near enough all year, as no trading session runs over midnight."""


class Day(msgspec.Struct):
    """What one session has used up today. It is kept in a file, since the gateway counts across runs."""

    session: str
    date: str
    logons: int = 0
    rejects: int = 0
    outgoing: int = 1
    """Our next sequence number. To know it saves a Logon and a Reject."""
    gateway_number: int = 0
    """A sequence number that the gateway has reached."""
    out_of_range: set[str] = set()
    format_version: int = 1


class Tally:
    """A day may use nine tenths of the allowance, and one run no more than four."""

    def __init__(self, settings: Settings) -> None:
        file, rules = settings.file, settings.profile.session
        self._limit = rules.lock_out
        # A session with none of what the profile requires is not with the gateway that it describes.
        is_kept = rules.lock_out and not (rules.requires and settings.lacking == rules.requires)
        self._path = settings.path.with_name(f"{settings.path.name}.tally") if is_kept else None
        self._logons = self._rejects = 0
        name = f"{file.sender_comp_id} at {file.host} port {file.port}"
        self.day = self._stored(Day(name, datetime.now(_NEW_YORK).date().isoformat()))

    @property
    def is_limited(self) -> bool:
        """Whether the gateway locks sessions out at all."""
        return self._limit is not None

    @property
    def is_half_spent(self) -> bool:
        """Whether half of the day's Rejects are used."""
        return self._limit is not None and self.day.rejects * 2 >= self._limit

    def require_room_to_log_on(self) -> None:
        """Raises `RunMustStopError` unless another Logon can be borne, and a Reject of it."""
        self.require_room()
        self._require("Logons", self._logons, self.day.logons)

    def count_logon(self) -> None:
        """Call it for each Logon."""
        self._logons += 1
        self.day.logons += 1
        self.save()

    def count_reject(self) -> None:
        """Call it for each session Reject."""
        self._rejects += 1
        self.day.rejects += 1
        self.save()

    def require_room(self) -> None:
        """Raises `RunMustStopError` unless another Reject can be borne."""
        self._require("session Rejects", self._rejects, self.day.rejects)

    def room_to_clear(self, wanted: int) -> int:
        """How many cancels may go out at once, were each to draw a Reject. They may use half the reserve."""
        return min(wanted, self._limit * 19 // 20 - self.day.rejects) if self._limit else wanted

    def note_gateway_number(self, number: int) -> None:
        """A gateway whose numbers go back has started afresh, and has forgotten the earlier runs."""
        if number < self.day.gateway_number:
            self.day.logons, self.day.rejects = self._logons, self._rejects
            self.day.out_of_range.clear()
        self.day.gateway_number = number + 1

    def save(self) -> None:
        """In a folder that cannot be written to, each run is counted alone."""
        if self._path:
            draft = self._path.with_name(f"{self._path.name}.new")
            with suppress(OSError):
                draft.write_bytes(msgspec.json.encode(self.day))
                draft.replace(self._path)

    def _require(self, what: str, in_run: int, in_day: int) -> None:
        if self._limit is None:
            return
        danger = f"and {self._limit} in a day lock the session out"
        if in_run >= self._limit * 4 // 10:
            raise RunMustStopError(f"this run has come to {in_run} {what}, {danger}. Mend their cause first")
        if in_day >= self._limit * 9 // 10:
            raise RunMustStopError(
                f"today's runs have come to {in_day} {what}, {danger}. "
                f"Go on tomorrow, or delete {self._path} if the gateway has been restarted since"
            )

    def _stored(self, fresh: Day) -> Day:
        if self._path is None or not self._path.exists():
            return fresh
        try:
            day = msgspec.json.decode(self._path.read_bytes(), type=Day)
        except (OSError, msgspec.DecodeError, UnicodeError) as error:
            raise UsageError(
                f"cannot read {self._path}, the count of today's Logons: {error}. Delete it"
            ) from None
        return day if (day.session, day.date) == (fresh.session, fresh.date) else fresh
