"""Each session's sequence numbers: which messages were sent again, and which never came."""

from dataclasses import dataclass, field
from itertools import pairwise

from rule731.audit.splitting.order import Place
from rule731.engines.fix.tags import Fields

_ROOM = 1 << 20
"""Between the positions of two messages, for those that are later resent to fill a gap."""
_LOGON, _SEQUENCE_RESET = "A", "4"


@dataclass
class _Gap:
    missing: set[int]
    next_number: int
    next_position: int
    before: Place
    after: Place


@dataclass
class _Run:
    """One direction of one session, in one file."""

    first_number: int
    first: Place
    expected: int
    last: Place
    report_time: int = 0
    gaps: list[_Gap] = field(default_factory=list)


class Sessions:
    """Gives each message its time and position in the venue's order."""

    def __init__(self) -> None:
        self._runs: dict[tuple[str, str], dict[int, _Run]] = {}
        self._position = 0

    @property
    def are_numbered(self) -> bool:
        """Whether any message had a MsgSeqNum (34)."""
        return bool(self._runs)

    def place(self, fields: Fields, file: int, mark: int, time: int) -> tuple[int, int] | None:
        """None for a message that was seen before. Within a session, reports never go back in time."""
        self._position += _ROOM
        number = _number(fields.get(34))
        if number is None:
            return time, self._position
        runs = self._runs.setdefault((fields.get(49, ""), fields.get(56, "")), {})
        if (run := runs.get(file)) is None:
            run = runs[file] = _Run(number, (time, mark), number, (time, mark))
        kind, is_resent = fields[35], fields.get(43) == "Y"
        following = (_number(fields.get(36)) if kind == _SEQUENCE_RESET else None) or number + 1
        if number < run.expected and not is_resent and (kind == _LOGON or number == 1):
            run.expected = number
        if number < run.expected:
            filled = self._fill(run, number, following, time)
            run.expected = max(run.expected, following)
            return filled or (None if is_resent and number >= run.first_number else (time, self._position))
        if kind == "8":
            time = run.report_time = max(time, run.report_time)
        if number > run.expected:
            # A gap too wide to list holds a number that no resend fills.
            missing = set(range(run.expected, number)) if number - run.expected < _ROOM // 8 else {-1}
            run.gaps.append(_Gap(missing, number, self._position, run.last, (time, mark)))
        run.expected, run.last = following, (time, mark)
        return time, self._position

    def gaps(self) -> list[tuple[Place, Place]]:
        """Those that no resend filled, in sessions that carry Execution Reports."""
        found = []
        for runs in self._runs.values():
            if any(run.report_time for run in runs.values()):
                in_time = sorted(runs.values(), key=lambda run: run.first)
                found += [(gap.before, gap.after) for run in in_time for gap in run.gaps]
                found += [(a.last, b.first) for a, b in pairwise(in_time) if b.first_number > a.expected]
        return found

    def _fill(self, run: _Run, number: int, following: int, time: int) -> tuple[int, int] | None:
        for gap in run.gaps[-8:]:
            if number in gap.missing:
                gap.missing.difference_update(range(number, min(following, gap.next_number)))
                if not gap.missing:
                    run.gaps.remove(gap)
                # The message before the gap may be a Heartbeat, stamped later than the report that follows.
                return min(time, gap.after[0]), gap.next_position - (gap.next_number - number)
        return None


def _number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 16 else None
