"""One side of the market: its resting interest in rank order, and the prices that bound it."""

from collections.abc import Iterator
from decimal import Decimal
from heapq import merge
from operator import attrgetter

from reference_engine.ladder import Ladder
from reference_engine.orders import ROUTABLE_TYPES, Interest, Order
from reference_engine.prices import BUY, Direction


class Side:
    """The buys, or the sells."""

    contra: "Side"

    def __init__(self, direction: Direction) -> None:
        self.direction = direction
        self.away = direction.no_price
        """The Away Market's bid."""
        self.away_size = 0
        self.protected = direction.no_price
        """The PBB, as last published."""
        self.band = -direction.no_price
        """The Upper Price Band."""

        self.quotes_at_rest = (direction.no_price, direction.no_price)
        """The best displayed price and the Away bid, when the book was last at rest."""

        self.last_seen: tuple[Decimal, ...] = ()
        """The outside prices that the watchlists were last priced against."""

        self.displayed: Ladder[Interest] = Ladder(direction)
        self.non_displayed: Ladder[Interest] = Ladder(direction)

        # Second filings of some of that interest, so that finding it never means a search of the book.
        self.displayed_elsewhere: Ladder[Interest] = Ladder(direction)
        self.removers: Ladder[Interest] = Ladder(direction)
        self.proactive: Ladder[Interest] = Ladder(direction)

        # Orders by limit price, under each outside price that can move them.
        self.follow_midpoint: Ladder[Order] = Ladder(direction)
        self.follow_protected_offer: Ladder[Order] = Ladder(direction)
        self.follow_away_offer: Ladder[Order] = Ladder(direction)
        self.follow_away_bid: Ladder[Order] = Ladder(direction)
        self.follow_displayed_sells: Ladder[Order] = Ladder(direction)

    def quote_away(self, price: Decimal | None, size: int) -> None:
        """Sets the Away Market's bid. With no size there is none."""
        self.away = price if price and size > 0 else self.direction.no_price
        self.away_size = size

    def watchlists_for(self, order: Order) -> tuple[Ladder[Order], ...]:
        """The watchlists that an order is on while it rests. A plain Limit Order is on none."""
        if order.type == "mpl":
            return (self.follow_midpoint,)
        watchlists: tuple[Ladder[Order], ...] = ()
        if order.type == "non_displayed" or order.display_quantity or order.short:
            watchlists += (self.follow_protected_offer,)
        if order.type not in ROUTABLE_TYPES:
            watchlists += (self.follow_away_offer,)
        if order.type == "primary_pegged":
            watchlists += (self.follow_away_bid,)
        if order.alo:
            watchlists += (self.follow_displayed_sells,)
        return watchlists

    def filings(self, interest: Interest) -> list[tuple[Ladder[Interest], Decimal]]:
        """Each ladder that holds this interest, and at what price."""
        modifiers = interest.order.modifiers
        if interest.is_priority_2():
            filings = [(self.displayed, interest.working)]
            if "proactive" in modifiers:
                filings.append((self.proactive, interest.working))
            return filings
        filings = [(self.non_displayed, interest.working)]
        if interest.display is not None:
            filings.append((self.displayed_elsewhere, interest.display))
        if "non_display_remove" in modifiers:
            filings.append((self.removers, interest.working))
        return filings

    def ranked(self, down_to: Decimal | None = None) -> Iterator[Interest]:
        """7.36(c): interest by working price, then priority category, then time."""
        return self._displayed_and(self.non_displayed, "working", down_to or self.direction.no_price)

    def quoted(self) -> Iterator[Interest]:
        """The interest displayed at the Away bid or better, best first."""
        return self._displayed_and(self.displayed_elsewhere, "display", self.away)

    def reaches(self, price: Decimal) -> bool:
        """Whether any interest works at or above a price."""
        at_or_above = self.direction.at_or_above
        return at_or_above(self.displayed.best, price) or at_or_above(self.non_displayed.best, price)

    def has_backed_off(self) -> bool:
        """7.31(e)(2)(E)(i): whether the displayed buys or the Away bid have moved lower."""
        return any(map(self.direction.above, self.quotes_at_rest, (self.displayed.best, self.away)))

    def _displayed_and(self, other: Ladder[Interest], by: str, down_to: Decimal) -> Iterator[Interest]:
        displayed = self.displayed.reaching(down_to)
        if not other.queues or self.direction.above(down_to, other.best):
            return displayed
        return iter(
            merge(displayed, other.reaching(down_to), key=attrgetter(by), reverse=self.direction is BUY)
        )
