"""What is sure of the market between two requests: all that follows from the replies, whatever the reading.

Working prices and ranks are not kept. A rule that needs one asks whether the case is plain enough to know it.
"""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from rule731 import protocol as p
from rule731.suite.scenario import AnyRoute
from rule731.variations.terms import is_alo, is_displayed, reaches, sign

NO_QUOTE = p.AwayQuote(None, None)


class Moment(Struct, frozen=True):
    """The market before a request."""

    orders: dict[str, p.Order]
    """The resting orders, oldest first, each with the quantity that it has left."""
    quote: p.AwayQuote = NO_QUOTE
    bands: p.Bands | None = None
    period: bool = False
    gathering: bool = False
    routed: bool = False
    """Shares have been routed, so the Away quote may count as used up."""

    @property
    def is_calm(self) -> bool:
        """Whether trading is continuous, and the orders and the quote are known."""
        return not (self.gathering or self.routed)

    @property
    def is_still(self) -> bool:
        """Whether it is calm and no two orders could trade, however they were repriced."""
        return self.is_calm and not self.crossing()

    def away_offer(self, order: p.Order) -> Decimal | None:
        """The Away price that an order could trade with."""
        quote = self.quote
        price, size = (quote.ask, quote.ask_size) if order.side == "buy" else (quote.bid, quote.bid_size)
        return price if size else None

    def away_bid(self, order: p.Order) -> Decimal | None:
        """The Away price on the order's own side."""
        quote = self.quote
        price, size = (quote.bid, quote.bid_size) if order.side == "buy" else (quote.ask, quote.ask_size)
        return price if size else None

    def fellows(self, order: p.Order) -> list[p.Order]:
        """The other orders on its side."""
        buys = order.side == "buy"
        return [o for o in self.orders.values() if (o.side == "buy") == buys and o.id != order.id]

    def contras(self, order: p.Order) -> list[p.Order]:
        """The orders on the other side."""
        buys = order.side == "buy"
        return [o for o in self.orders.values() if (o.side == "buy") != buys]

    def meets(self, order: p.Order) -> bool:
        """Whether its limit reaches the limit of an order on the other side."""
        prices = [contra.price for contra in self.contras(order)]
        return bool(prices) and reaches(order, min(prices) if order.side == "buy" else max(prices))

    def crossing(self) -> list[p.Order]:
        """The orders whose limits reach one on the other side."""
        orders = self.orders.values()
        bid = max((o.price for o in orders if o.side == "buy"), default=None)
        offer = min((o.price for o in orders if o.side != "buy"), default=None)
        return [o for o in orders if reaches(o, offer if o.side == "buy" else bid)]

    def is_pegged_to_quote(self, order: p.Order) -> bool:
        """Whether the PBBO prices it even when its limit reaches nothing."""
        return order.type in ("mpl", "primary_pegged") or (self.period and order.side == "sell_short")

    def has_followers(self) -> bool:
        """Whether a new displayed order could reprice one that it does not meet."""
        return any(map(self.is_pegged_to_quote, self.orders.values()))

    def is_in_bands(self, price: Decimal) -> bool:
        """Whether a price is strictly inside the Price Bands, if there are any."""
        return self.bands is None or self.bands.lower < price < self.bands.upper

    def is_unbound(self, order: p.Order) -> bool:
        """Whether no band, peg or price test holds it short of its limit."""
        held = order.type == "primary_pegged" or (self.period and order.side == "sell_short")
        return not held and self.is_in_bands(order.price)

    def is_clear(self, order: p.Order) -> bool:
        """Whether it would rest at its limit, or for an MPL Order no higher, with nothing to trade with."""
        return self.is_unbound(order) and not reaches(order, self.away_offer(order)) and not self.meets(order)

    def midpoint(self, round_lot: int) -> Decimal | None:
        """The midpoint of the PBBO, if there is one and no reading bears on it."""
        shown = [order for order in self.orders.values() if is_displayed(order)]
        for order in shown:
            steps_back = is_alo(order) and self.meets(order)
            if steps_back or not self.is_unbound(order) or reaches(order, self.away_offer(order)):
                return None
        bid = _protected([o for o in shown if o.side == "buy"], self.quote.bid, round_lot)
        offer = _protected([o for o in shown if o.side != "buy"], self.quote.ask, round_lot)
        sized = self.quote.bid_size and self.quote.ask_size
        return (bid + offer) / 2 if sized and bid and offer and 1 <= bid < offer else None


def _protected(shown: list[p.Order], away: Decimal | None, round_lot: int) -> Decimal | None:
    """The PBB, unless odd lots might add up to it (reading B)."""
    odd_shares = 0
    for order in sorted(shown, key=lambda order: -sign(order) * order.price):
        if away is not None and sign(order) * (order.price - away) <= 0:
            break
        if order.quantity >= round_lot:
            return order.price
        odd_shares += order.quantity
        if odd_shares >= round_lot:
            return None
    return away


def moments_of(exchanges: Iterable[tuple[p.Command | p.Book, tuple[Any, ...]]]) -> Iterator[Moment]:
    """The moment before each request, and the one after the last."""
    moment = Moment({})
    entered: dict[str, p.Order] = {}
    routes: dict[str, list[int]] = {}
    yield moment
    for request, events in exchanges:
        kind = type(request)
        if kind in _MARKET_CHANGES:
            moment = replace(moment, **_MARKET_CHANGES[kind](request))
        if kind is not p.Book and (events or kind is p.RouteResult):
            moment = _after(moment, request, events, entered, routes)
        yield moment


_MARKET_CHANGES: dict[type, Any] = {
    p.AwayQuote: lambda request: {"quote": request},
    p.Bands: lambda request: {"bands": request},
    p.ShortSalePeriod: lambda request: {"period": request.active},
    p.PreOpen: lambda request: {"gathering": True},
    p.Auction: lambda request: {"gathering": False},
}


def _after(
    moment: Moment,
    request: object,
    events: tuple[Any, ...],
    entered: dict[str, p.Order],
    routes: dict[str, list[int]],
) -> Moment:
    if events and type(events[0]) is p.Rejected:
        return moment
    orders, routed = moment.orders.copy(), moment.routed
    changes: dict[str, int] = {}
    if new := p.order_in(request):
        orders[new.id] = entered[new.id] = new
    elif isinstance(request, p.RouteResult) and routes.get(request.id):
        changes[request.id] = routes[request.id].pop(0) - request.filled
    for event in events:
        kind = type(event)
        if kind is p.Routed or kind is AnyRoute:
            routes.setdefault(event.id, []).append(event.quantity)
            routed = True
        elif kind not in (p.Trade, p.AuctionTrade, p.Cancelled):
            continue
        for name in named_by(event):
            changes[name] = changes.get(name, 0) - event.quantity
    for name, change in changes.items():
        left = (orders[name].quantity if name in orders else 0) + change
        if left > 0:
            orders[name] = replace(entered[name], quantity=left)
        else:
            orders.pop(name, None)
    return replace(moment, orders=orders, routed=routed)


def named_by(event: Any) -> tuple[str, ...]:
    """The ids in an event."""
    if type(event) is p.Trade:
        return event.taker, event.maker
    return (event.buy, event.sell) if type(event) is p.AuctionTrade else (event.id,)
