"""Findings over the day, in a few dozen periods of equal length."""

from collections import Counter

from rule731.audit.result import Finding, Period
from rule731.audit.times import SECOND, nanoseconds, written

_MOST_PERIODS = 48
_SECONDS = (1, 5, 15, 60, 300, 600, 1800, 3600, 10_800, 21_600, 86_400)
_MOST_COUNTED = 20_000


class Periods:
    """By time or, if no finding has one, by line."""

    def __init__(self, times: tuple[int, ...]) -> None:
        """`times` are those of the log's first record and its last."""
        self._by_second = _Histogram(_SECONDS, [time // SECOND for time in times if time > 0])
        self._by_line = _Histogram((1,), [1])

    def add(self, finding: Finding) -> None:
        """Counts one finding."""
        if finding.time:
            self._by_second.add(nanoseconds(finding.time, None) // SECOND, finding.kind)
        else:
            self._by_line.add(finding.line, finding.kind)

    def grouped(self) -> tuple[Period, ...]:
        """With the quiet periods too. There are none if nothing was found."""
        if periods := self._by_second.periods():
            return tuple(Period(written(start * SECOND), *counts) for start, counts in periods)
        return tuple(Period(f"line {max(start, 1):,}", *counts) for start, counts in self._by_line.periods())


class _Histogram:
    """It widens its periods as it fills, so its size is bounded. Each width is a multiple of the last."""

    def __init__(self, widths: tuple[int, ...], ends: list[int]) -> None:
        self._wider, self._width, self._ends = list(widths[1:]), 1, ends
        self._counts: Counter[tuple[int, str]] = Counter()

    def add(self, value: int, kind: str) -> None:
        self._counts[value - value % self._width, kind] += 1
        while len(self._counts) > _MOST_COUNTED:
            self._widen()

    def periods(self) -> list[tuple[int, tuple[int, int]]]:
        if not self._counts:
            return []
        for end in self._ends:
            self._counts[end - end % self._width, "violation"] += 0
        while max(self._counts)[0] - min(self._counts)[0] >= _MOST_PERIODS * self._width:
            self._widen()
        starts = range(min(self._counts)[0], max(self._counts)[0] + 1, self._width)
        return [
            (start, (self._counts[start, "violation"], self._counts[start, "unexplained"]))
            for start in starts
        ]

    def _widen(self) -> None:
        self._width = (
            self._wider.pop(0) if self._wider else self._width * (5 if str(self._width)[0] == "2" else 2)
        )
        before, self._counts = self._counts, Counter()
        for (start, kind), count in before.items():
            self._counts[start - start % self._width, kind] += count
