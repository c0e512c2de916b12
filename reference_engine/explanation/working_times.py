"""The working times that interest would have under other answers to reading A."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from itertools import count, pairwise, permutations

from reference_engine.orders import Interest, Order


class WorkingTimes:
    """Rival clocks: one that nothing restarts, one that reductions restart, and one that any change does."""

    def __init__(self) -> None:
        self._clock = count()
        self.first: dict[Interest, int] = {}
        self._reduced: dict[Interest, int] = {}
        self._latest: dict[Interest, int] = {}
        self._before_latest: dict[Interest, int] = {}
        self._first_child: dict[Order, Interest] = {}

    def touch(self, interest: Interest, *, reduced: bool = False) -> None:
        """The interest was placed, repriced or reduced."""
        now = next(self._clock)
        self._before_latest[interest] = self._latest.get(interest, now)
        self._latest[interest] = now
        self.first.setdefault(interest, interest.time)
        if reduced or interest not in self._reduced:
            self._reduced[interest] = now

    def disagree(self, queue: Iterable[Interest]) -> bool:
        """Whether any of the clocks would put this queue in another order."""
        clocks = self.first, self._reduced, self._latest
        return any(clock[ahead] > clock[behind] for ahead, behind in pairwise(queue) for clock in clocks)

    def was_surely_earlier(self, one: Interest, other: Interest) -> bool:
        """Whether, of two interests that were just repriced, every clock had `one` first until then."""
        return all(clock[one] < clock[other] for clock in (self.first, self._reduced, self._before_latest))

    def show_child(self, child: Interest) -> None:
        """A Reserve Order has a new child order."""
        self._first_child.setdefault(child.order, child)

    def ties_with_reserve(self, interest: Interest) -> bool:
        """Whether this order's first child and its reserve interest, entered together, share a queue."""
        child = self._first_child.get(interest.order)
        if child is None or not child.shares or child.is_priority_2():
            return False
        return any(other.is_reserve and other.working == child.working for other in child.order.interests)

    def merged_out_of_rank(self, moved_from: Mapping[Interest, Decimal]) -> bool:
        """Whether orders repriced into one queue now stand against their old prices, limits or times."""
        return any(
            ahead.order.side is behind.order.side
            and ahead.order is not behind.order
            and (ahead.working, ahead.is_priority_2()) == (behind.working, behind.is_priority_2())
            and ahead.time < behind.time
            and (
                ahead.order.side.direction.above(moved_from[behind], moved_from[ahead])
                or (ahead.order.limit != behind.order.limit and ahead.working != moved_from[ahead])
                or not self.was_surely_earlier(ahead, behind)
            )
            for ahead, behind in permutations([interest for interest in moved_from if interest.shares], 2)
        )
