"""Merges a quotes file into a symbol's steps, and says which other quotes count at each."""

import heapq
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from decimal import Decimal

from rule731 import protocol as p
from rule731.audit.steps import Step

_MOST_AHEAD = 50_000
_Prices = tuple[Decimal | None, Decimal | None]


def merged(quotes: Iterable[Step], steps: Iterable[Step]) -> Iterator[Step]:
    """By time. At one time the quote comes first."""
    return iter(heapq.merge(quotes, steps, key=lambda step: step.time or 0))


def with_tolerance(steps: Iterable[Step], tolerance: int) -> Iterator[Step]:
    """Any quote in force within `tolerance` nanoseconds of a step, before or after, counts for it."""
    window, ahead = _Window(), deque[Step]()
    for step in steps:
        while ahead and ((step.time or 0) - (ahead[0].time or 0) > tolerance or len(ahead) > _MOST_AHEAD):
            yield window.noted_on(ahead.popleft(), tolerance)
        window.add(step)
        ahead.append(step)
    for step in ahead:
        yield window.noted_on(step, tolerance)


class _Window:
    """The quotes and other changes around the step that is next to leave."""

    def __init__(self) -> None:
        self._quotes: deque[tuple[int, _Prices]] = deque()
        self._counts: Counter[_Prices] = Counter()
        self._others: tuple[p.AwayQuote, ...] | None = None
        self._changes: deque[int] = deque()
        self._has_begun = False

    def add(self, step: Step) -> None:
        request = step.request
        if step.time is None:
            return
        if isinstance(request, p.AwayQuote):
            self._quotes.append((step.time, (request.bid, request.ask)))
            self._counts[request.bid, request.ask] += 1
            self._others = None
        elif isinstance(request, p.Bands | p.ShortSalePeriod):
            # What stands before the first order is no change.
            if self._has_begun:
                self._changes.append(step.time)
        else:
            self._has_begun |= bool(step.events)

    def noted_on(self, step: Step, tolerance: int) -> Step:
        if step.time is None:
            return step
        since = step.time - tolerance
        while len(self._quotes) > 1 and self._quotes[1][0] < since:
            _, prices = self._quotes.popleft()
            self._counts[prices] -= 1
            if not self._counts[prices]:
                del self._counts[prices]
            self._others = None
        while self._changes and self._changes[0] < since:
            self._changes.popleft()
        if len(self._counts) > 1:
            self._others = self._others or tuple(p.AwayQuote(*prices) for prices in self._counts)
            care = step.cared_for()
            care.other_quotes, care.whole = self._others, False
        if self._changes:
            care = step.cared_for()
            care.bounds_changed, care.whole = True, False
        return step
