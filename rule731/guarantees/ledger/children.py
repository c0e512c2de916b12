"""What a Reserve Order may be showing (7.31(d)(1)(A), (B) and (E))."""

Child = tuple[int, int]
"""Shares, and their working time."""
Showing = tuple[Child, ...]

_MOST_CASES = 8
_MOST_REPLENISHMENTS = 30


class Children:
    """Reading P leaves open when in a sweep an order replenishes, so each answer is carried.

    Once the cases are too many, or the children's prices differ, only bounds on the shares shown are kept.
    """

    __slots__ = ("cases", "display", "least", "most", "priced_by", "round_lot", "sized_by")

    def __init__(self, display: int, round_lot: int) -> None:
        self.display, self.round_lot = display, round_lot
        self.cases: set[Showing] | None = {()}
        self.least = self.most = 0
        self.sized_by = "reserve"
        """The clause that last said how many shares are shown."""
        self.priced_by: str | None = None
        """The clause that priced the latest child order, if it met the Away quote."""

    def forget(self) -> None:
        """From now on only the bounds are known."""
        self.cases, self.least = None, 0

    def replenish(self, shares: int, now: int) -> None:
        """The book is at rest, so any replenishment that was due has happened."""
        if self.cases is None:
            self.least = min(self.round_lot, shares)
            self.most = min(self.display + self.round_lot - 1, shares)
        else:
            self._keep({self._replenished(showing, shares, now) for showing in self.cases})

    def fill(self, traded: int, shares: int, now: int) -> None:
        """Some of the order's `shares` trade."""
        if self.cases is None or traded > self.display * _MOST_REPLENISHMENTS:
            self.cases, self.least, self.most = None, max(self.least - traded, 0), max(self.most - traded, 0)
            return
        after = set()
        for showing in self.cases:
            after.add(_without_first(showing, traded))
            after.add(_without_first(self._replenished(showing, shares, now), traded))
            after.add(self._replenishing_at_once(showing, traded, shares, now))
        self._keep(after)

    def reduce_to(self, shares: int) -> None:
        """Reserve interest goes first, then the latest child order."""
        self.sized_by = "reserve.reduction"
        if self.cases is None:
            self.least, self.most = min(self.least, shares), min(self.most, shares)
        else:
            self._keep({_without_first(s[::-1], max(_total(s) - shares, 0))[::-1] for s in self.cases})

    def latest_time_of_first(self) -> int | None:
        """The latest working time that the first child order can have, if that is known."""
        return max(showing[0][1] for showing in self.cases) if self.cases and self.least else None

    def earliest_time_of(self, share: int, entered: int, now: int) -> int:
        """The earliest time at which the order can have shown its next so many shares."""
        if self.cases is None:
            return entered if share <= self.most else now
        rests = (_without_first(showing, share - 1) for showing in self.cases)
        return min(rest[0][1] if rest else now for rest in rests)

    def are_all_new(self, now: int) -> bool:
        """Whether every child order from before this request is surely gone."""
        return self.cases is not None and all(time == now for s in self.cases for _, time in s)

    def _keep(self, cases: set[Showing]) -> None:
        totals = [_total(showing) for showing in cases]
        self.cases = cases if len(cases) <= _MOST_CASES else None
        self.least, self.most = min(totals), max(totals)

    def _replenished(self, showing: Showing, shares: int, now: int) -> Showing:
        reserve = shares - _total(showing)
        due = reserve > 0 and _total(showing) < self.round_lot
        return (*showing, (min(self.display, reserve), now)) if due else showing

    def _replenishing_at_once(self, showing: Showing, traded: int, shares: int, now: int) -> Showing:
        while traded and (showing := self._replenished(showing, shares, now)):
            step = min(traded, showing[0][0])
            showing, traded, shares = _without_first(showing, step), traded - step, shares - step
        return showing


def _total(showing: Showing) -> int:
    return sum(shares for shares, _ in showing)


def _without_first(showing: Showing, traded: int) -> Showing:
    for index, (shares, time) in enumerate(showing):
        if traded < shares:
            return ((shares - traded, time), *showing[index + 1 :])
        traded -= shares
    return ()
