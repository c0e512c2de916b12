"""The world outside the book: the Away quote, the bands, the Short Sale Period and the session."""

from decimal import Decimal

from .book import Book
from .model import BUY, SELL, Order, Side, mpv
from .rulebooks import Rulebook


class Market(Book):
    def start(self, rules: Rulebook, round_lot: int) -> None:
        super().start(rules, round_lot)
        self.away: dict[Side, Decimal | None] = {BUY: None, SELL: None}
        self.away_size = {BUY: 0, SELL: 0}
        self.band: dict[Side, Decimal | None] = {BUY: None, SELL: None}  # BUY has the upper band
        self.short_sale_period = False
        self.collecting = False
        self.reopening = False

    def protected(self, side: Side) -> Decimal | None:
        """One side of the PBBO, which also serves as the NBBO."""
        away = self.away[side]
        own = None if self.collecting else self.own_quote[side]
        return away if own is None or (away is not None and side.beyond(away, own)) else own

    def midpoint(self) -> Decimal | None:
        bid, offer = self.protected(BUY), self.protected(SELL)
        if bid is None or offer is None or bid >= offer or self.reopening:
            return None
        return (bid + offer) / 2

    def away_against(self, order: Order) -> Decimal | None:
        """The Away price that the order must neither trade through nor lock."""
        return self.away[order.side.other]

    def band_for(self, order: Order) -> Decimal | None:
        return self.band[order.side]

    def permitted_price(self, order: Order) -> Decimal | None:
        """The floor under a short sale, if there is one: 7.16(f)(5)(A)."""
        if not (order.short and self.short_sale_period):
            return None
        bid = self.protected(BUY)
        return None if bid is None else bid + mpv(bid)

    def cap(self, order: Order) -> Decimal:
        """The order's limit, held back by whatever binds it apart from the other side's quote."""
        price = order.limit
        for bound in (self.band_for(order), self.permitted_price(order), order.peg):
            if bound is not None:
                price = order.side.capped(price, bound)
        return price
