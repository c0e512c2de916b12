"""One side of the market: its orders, filed by what is known of their prices, and its outside prices."""

from collections.abc import Iterator
from decimal import Decimal
from heapq import merge
from itertools import chain, islice

from rule731.guarantees.ledger.ladder import Ladder
from rule731.guarantees.ledger.open_order import OpenOrder, Span
from rule731.guarantees.ledger.prices import ANY, NONE

LOOK_AT_MOST = 24
"""A question about the book looks at so many orders, and then takes the answer that accuses nobody."""


class Side:
    """The buys, or the sells."""

    contra: "Side"

    def __init__(self, sign: int) -> None:
        self.sign = sign
        self.quoted = NONE
        """The most aggressive Away bid that has been reported and may count now."""
        self.away = Span(NONE, NONE)
        """The Away bid. It may count as gone once it has been routed to or swept (readings G and M)."""
        self.protected = Span(NONE, NONE)
        """The PBB. During a request it spans all that it has been."""
        self.best_displayed = NONE
        self.band = ANY
        self.has_changed = True
        """Something that makes the PBB has changed since it was worked out."""

        self.firm = Ladder()
        # The other orders: by their sure price, their top price, and their top display price.
        self.by_sure_price = Ladder()
        self.by_top_price = Ladder()
        self.by_display = Ladder()

        # Orders by limit, under what can move them.
        self.follow_midpoint = Ladder()
        self.follow_offer = Ladder()
        self.follow_displayed = Ladder()
        self.proactive = Ladder()

    @property
    def away_offer(self) -> Span:
        """The Away quote that faces this side."""
        return Span(-self.contra.away.high, -self.contra.away.low)

    @property
    def protected_offer(self) -> Span:
        """The PBO."""
        return Span(-self.contra.protected.high, -self.contra.protected.low)

    def doubt_away_offer(self) -> None:
        """Until the next quote, the one that faces this side may count as gone."""
        self.contra.away = Span(NONE, self.contra.away.high)
        self.contra.has_changed = True

    def note_change(self, order: OpenOrder) -> None:
        """An order's shares or prices have changed, or how sure they are."""
        self.note_display(order.display.high)

    def note_display(self, shown: Decimal) -> None:
        """It matters at the PBB, and behind it too if an ALO Order rests across that and steps back."""
        if shown > NONE and (shown >= self.protected.low or -shown <= self.contra.follow_displayed.best):
            self.has_changed = True

    def file(self, order: OpenOrder) -> None:
        """Files an order afresh by its present prices."""
        if order.is_firm:
            filings: tuple[tuple[Ladder, Decimal], ...] = ((self.firm, order.working.low),)
            if order.reserve.high > order.working.low:
                filings += ((self.by_top_price, order.reserve.high),)
        else:
            sure, top, shown = order.sure_price, order.top_price, order.display.high
            filings = ((self.by_sure_price, sure),) if sure > NONE else ()
            filings += ((self.by_top_price, top),) if top > NONE else ()
            filings += ((self.by_display, shown),) if shown > NONE else ()
        self.unfile(order)
        self.note_change(order)
        order.filings = filings
        for ladder, price in filings:
            ladder.add(price, order)

    def unfile(self, order: OpenOrder) -> None:
        """Takes an order off the ladders."""
        for ladder, price in order.filings:
            ladder.remove(price, order)
        order.filings = ()

    def surely_reaching(self, price: Decimal) -> Iterator[OpenOrder]:
        """The first few orders that surely work at or above a price."""
        # Firm orders are filed in order of rank, so the first of them say all.
        for ladder, most in ((self.firm, 4), (self.by_sure_price, LOOK_AT_MOST)):
            if ladder.best >= price:
                yield from (order for order in islice(ladder.reaching(price), most) if not order.in_flux)

    def possibly_reaching(self, price: Decimal) -> Iterator[OpenOrder]:
        """Every order that may work at or above a price."""
        return chain(self.firm.reaching(price), self.by_top_price.reaching(price))

    def surely_displays_at(self, price: Decimal) -> bool:
        """Whether some order is surely ranked Priority 2 at a price."""
        return any(not order.in_flux for order in self.firm.at(price))

    def may_be_displayed_at(self, price: Decimal) -> Iterator[OpenOrder]:
        """The orders that may be ranked Priority 2 at a price."""
        unsure = (
            o for o in self.by_display.reaching(price) if o.display.holds(price) and o.working.holds(price)
        )
        return chain(islice(self.firm.at(price), LOOK_AT_MOST), unsure)

    def protected_bid(self, round_lot: int) -> Span:
        """1.1(r). One order's round lot surely counts, and odd lots may add up to one (reading B)."""
        low, high = self.away.low, self.away.high
        if self.firm.best <= low and self.by_display.best <= low:
            return self.away
        shares = 0
        displayed = self.firm.reaching(low)
        if self.by_display.best > low:
            unsure = self.by_display.reaching(low)
            displayed = _best_first(displayed, unsure) if self.firm.best > low else unsure
        for looked_at, order in enumerate(displayed):
            if order.display.high <= low:
                break
            shares += order.shares
            if shares >= round_lot or looked_at == LOOK_AT_MOST:
                high = max(high, order.display.high)
            if looked_at == LOOK_AT_MOST:
                break
            if order.surely_shown >= round_lot and order.trusted and not order.in_flux:
                low = max(low, order.display.low)
                if low == order.display.high:
                    break
        return Span(low, high)


def _best_first(*ladders: Iterator[OpenOrder]) -> Iterator[OpenOrder]:
    return iter(merge(*ladders, key=_top_display, reverse=True))


def _top_display(order: OpenOrder) -> Decimal:
    return order.display.high
