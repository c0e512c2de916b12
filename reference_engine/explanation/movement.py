"""What one request moved, and whether the order in which it moved could matter (readings A, C and X)."""

from collections.abc import Iterator
from decimal import Decimal

from reference_engine import pbbo
from reference_engine.book import Side
from reference_engine.exchange import Exchange
from reference_engine.explanation.working_times import WorkingTimes
from reference_engine.orders import Interest
from rule731.protocol import Trade


class Movement:
    """Made before a request is handled."""

    def __init__(self, exchange: Exchange, times: WorkingTimes) -> None:
        self._exchange, self._times = exchange, times
        self._was_locked = is_locked(exchange)
        self._had_midpoint = pbbo.midpoint(exchange) is not None
        self._away_before = {side: side.away for side in exchange.sides}
        self.moved_from: dict[Interest, Decimal] = {}
        """The working price that each repriced interest had at first."""

    def away_offer_rose(self, side: Side) -> bool:
        """Whether the Away quote has moved off from this side's orders."""
        return side.direction.above(side.contra.away, self._away_before[side.contra])

    def away_offer_stayed(self, side: Side) -> bool:
        """Whether the Away quote that faces this side is as it was."""
        return side.contra.away == self._away_before[side.contra]

    def doubts(self, market_moved: bool) -> Iterator[str]:
        """The readings behind the trades that did not happen."""
        moved = self.moved_from
        both_moved = len({interest.order.side for interest in moved}) == 2
        if is_locked(self._exchange) and (both_moved or (self._was_locked and (market_moved or moved))):
            yield "C"
        if any(map(self._advanced_on_a_moving_order, moved)):
            yield "C"
        if not self._exchange.provisions.remove_against_any_alo:
            alos = (interest for interest in moved if interest.order.alo and interest.order.type != "mpl")
            yield from ("X" for alo in alos if alo.order.side.contra.removers.at(alo.working))

    def is_plainly_the_taker(self, taker: Interest, maker: Interest) -> bool:
        """Whether the filings, without reading C, say that this resting interest takes."""
        moved = self.moved_from
        if "non_display_remove" in taker.order.modifiers and maker.order.alo:
            return taker not in moved
        if taker not in moved or moved[taker] == taker.working:
            return False
        first = self._times.first
        side = taker.order.side
        held_back = (i for i in moved if i.shares and i.order.side is side)
        rivals = [
            *side.ranked(maker.working),
            *(i for i in held_back if side.direction.at_or_above(i.order.limit, maker.working)),
        ]
        if any(rival.order is not taker.order and first[rival] < first[taker] for rival in rivals):
            return False
        if maker in moved:
            only_mpl = all(interest.order.type == "mpl" for interest in moved)
            trades = (event for event in self._exchange.events if isinstance(event, Trade))
            one_price = all(trade.price == maker.working for trade in trades)
            just_woken = only_mpl and one_price and not self._had_midpoint
            return just_woken and self._times.was_surely_earlier(maker, taker)
        if maker.order.type != "mpl":
            # The same quote may have made a resting ALO Order Aggressing too.
            would_gain = maker.order.limit != maker.working
            return not (maker.order.alo and (would_gain or self.away_offer_rose(maker.order.side)))
        return not (taker.display or (maker.order.alo and taker.working != maker.working))

    def _advanced_on_a_moving_order(self, interest: Interest) -> bool:
        """Whether two orders that moved together would have met had one of them moved first."""
        side = interest.order.side
        reaches = side.direction.at_or_above
        if not (interest.display and reaches(interest.working, self.moved_from[interest])):
            return False
        others = (other.order for other in self.moved_from if other.order.side is not side)
        return any(reaches(interest.order.limit, other.limit) for other in others)


def is_locked(exchange: Exchange) -> bool:
    """Whether a buy works at or above a sell."""
    best_sell = next(exchange.sells.ranked(), None)
    return best_sell is not None and exchange.buys.reaches(best_sell.working)
