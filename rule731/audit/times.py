"""Times as logs write them, to and from nanoseconds since 1970."""

import re
from datetime import UTC, datetime, timedelta, tzinfo
from functools import lru_cache

SECOND = 10**9
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_WRITTEN = re.compile(
    r"(\d{4}[-/.]?\d\d[-/.]?\d\d)([-Tt ])(\d\d?:\d\d:\d\d)(?:[.,](\d+))? ?(Z|z|UTC|[-+]\d\d(?::?\d\d)?)?"
)
_SINCE_1970 = re.compile(r"(\d{10})(?:\.(\d+)|(\d{3}|\d{6}|\d{9}))?")


def nanoseconds(text: str, zone: tzinfo | None) -> int:
    """Reads ISO 8601, a FIX timestamp, or a count since 1970. `zone` is for a time that names none."""
    if found := _WRITTEN.fullmatch(text):
        day, separator, clock, fraction, offset = found.groups()
        # FIX, which alone puts a hyphen there, is always in UTC.
        seconds = _seconds(day, clock, offset or ("Z" if separator == "-" else None), zone)
    elif found := _SINCE_1970.fullmatch(text):
        seconds, fraction = int(found[1]), found[2] or found[3]
    else:
        raise ValueError(f"{text[:40]!r} is not a time such as 2026-03-02T14:30:00.000123Z")
    if not 0 <= seconds < 2**63 // SECOND:
        raise ValueError(f"{text[:40]!r} is not a time of any trading day")
    return seconds * SECOND + (int(fraction[:9].ljust(9, "0")) if fraction else 0)


@lru_cache(maxsize=64)
def _seconds(day: str, clock: str, offset: str | None, zone: tzinfo | None) -> int:
    if offset is None and zone is None:
        raise ValueError(
            f"the time {day} {clock} names no zone; give --time-zone UTC or --time-zone America/New_York"
        )
    suffix = "Z" if offset in ("z", "UTC") else offset or ""
    try:
        moment = datetime.fromisoformat(f"{re.sub('[-/.]', '', day)}T{clock.zfill(8)}{suffix}")
    except ValueError:
        raise ValueError(f"there is no such time as {day} {clock}") from None
    return int((moment if offset else moment.replace(tzinfo=zone)).timestamp())


def moment_of(time: int, zone: tzinfo | None = None) -> datetime:
    """To the second."""
    return (_EPOCH + timedelta(seconds=time // SECOND)).astimezone(zone or UTC)


def written(time: int) -> str:
    """In ISO 8601, with as many digits as it needs."""
    fraction = f".{time % SECOND:09}".removesuffix("000").removesuffix("000").removesuffix(".000")
    return f"{moment_of(time):%Y-%m-%dT%H:%M:%S}{fraction}Z"
