"""The market at one moment, as far as requests and replies show it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal

import msgspec

from rule731 import protocol as p


def is_drawable(price: Decimal | None) -> bool:
    """Whether a price can be sorted and written out. A wrong engine's need not be."""
    return price is not None and price.is_finite() and abs(price.adjusted()) < 12


@dataclass(frozen=True)
class Snapshot:
    """The book after one request, the prices around it, and what the request set off."""

    rows: tuple[p.BookRow, ...] = ()
    away: p.AwayQuote | None = None
    """The Away quote, less the shares that have been routed to it."""
    bands: p.Bands | None = None
    events: tuple[p.Event, ...] = ()
    round_lot: int = 100
    orders: Mapping[str, p.Order] = field(default_factory=dict)
    """The orders as they were sent, by id, so that a row can be named by its type."""
    short_sale_period: bool = False
    pre_open: bool = False

    def after(
        self, request: p.Command | p.Book, events: Iterable[p.Event], rows: Iterable[p.BookRow]
    ) -> "Snapshot":
        """The next snapshot, given a request, its events and the book that it left."""
        new = replace(self, events=tuple(events), rows=tuple(rows))
        match request:
            case p.Reset():
                new = Snapshot(new.rows, round_lot=request.round_lot)
            case p.AwayQuote():
                new = replace(new, away=request)
            case p.Bands():
                new = replace(new, bands=request)
            case p.ShortSalePeriod():
                new = replace(new, short_sale_period=request.active)
            case p.PreOpen() | p.Auction():
                new = replace(new, pre_open=isinstance(request, p.PreOpen))
            case _ if (order := p.order_in(request)) and p.Accepted(order.id) in new.events:
                new = replace(new, orders={**self.orders, order.id: order})
        return replace(new, away=new._away_less_routes()) if new.away else new

    @property
    def pbb(self) -> Decimal | None:
        """The better of the Away bid and the Exchange's own displayed round lot."""
        prices = self.away.bid if self.away else None, self._own_quote(buys=True)
        return max((price for price in prices if price is not None), default=None)

    @property
    def pbo(self) -> Decimal | None:
        """The better of the Away offer and the Exchange's own displayed round lot."""
        prices = self.away.ask if self.away else None, self._own_quote(buys=False)
        return min((price for price in prices if price is not None), default=None)

    @property
    def midpoint(self) -> Decimal | None:
        """None while the PBBO lacks a side, or is locked or crossed."""
        bid, offer = self.pbb, self.pbo
        return (bid + offer) / 2 if bid is not None and offer is not None and bid < offer else None

    def _own_quote(self, *, buys: bool) -> Decimal | None:
        """Odd lots add up, from the best price down (reading B). Nothing is quoted before an Auction."""
        quoted = [
            (row.display_price, row.quantity)
            for row in self.rows
            if (row.side == "buy") == buys
            and row.display_price is not None
            and is_drawable(row.display_price)
        ]
        shares = 0
        for price, quantity in [] if self.pre_open else sorted(quoted, reverse=buys):
            shares += quantity
            if shares >= self.round_lot:
                return price
        return None

    def _away_less_routes(self) -> p.AwayQuote:
        """Routed shares use up the quote until the next one (reading G)."""
        assert self.away
        bid_size, ask_size = self.away.bid_size, self.away.ask_size
        for event in self.events:
            if isinstance(event, p.Routed) and event.id in self.orders:
                if self.orders[event.id].side == "buy":
                    ask_size -= event.quantity
                else:
                    bid_size -= event.quantity
        return msgspec.structs.replace(
            self.away,
            bid=self.away.bid if bid_size > 0 else None,
            ask=self.away.ask if ask_size > 0 else None,
            bid_size=bid_size,
            ask_size=ask_size,
        )
