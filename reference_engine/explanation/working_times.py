"""The working times that interest would have under other answers to reading A."""

from collections.abc import Iterable
from itertools import count, pairwise

from reference_engine.orders import Interest


class WorkingTimes:
    """Two rival clocks: one that nothing restarts, and one that every repricing or reduction restarts."""

    def __init__(self) -> None:
        self._clock = count()
        self.first: dict[Interest, int] = {}
        self._latest: dict[Interest, int] = {}

    def touch(self, interest: Interest) -> None:
        """The interest was placed, repriced or reduced."""
        self._latest[interest] = next(self._clock)
        self.first.setdefault(interest, interest.time)

    def disagree(self, queue: Iterable[Interest]) -> bool:
        """Whether either clock would put this queue in another order."""
        return any(
            self.first[ahead] > self.first[behind] or self._latest[ahead] > self._latest[behind]
            for ahead, behind in pairwise(queue)
        )
