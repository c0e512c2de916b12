"""The engine protocol, version 1: every request, event and reply as a type."""

from decimal import Decimal
from functools import lru_cache
from typing import Literal, get_args

from msgspec import Struct, field

VERSION = 1
MAX_ITEMS = 50_000
"""Events or rows in one reply."""

Side = Literal["buy", "sell", "sell_short"]
OrderType = Literal["limit", "inside_limit", "primary_pegged", "non_routable", "non_displayed", "mpl", "iso"]
Modifier = Literal["alo", "cancel_if_repriced", "non_display_remove", "proactive", "no_midpoint"]
SelfTrade = Literal["cancel_newest", "cancel_oldest", "cancel_both", "decrement"]

OPTIONAL_OPS = (
    "away_quote",
    "reduce",
    "route_result",
    "bands",
    "short_sale_period",
    "pre_open",
    "auction",
    "book",
)
FEATURES: tuple[str, ...] = (
    *get_args(OrderType),
    *get_args(Modifier),
    "ioc",
    "reserve",
    "sell_short",
    *OPTIONAL_OPS,
)
"""The features of the rule. Adapters declare this tuple whole, so it never grows."""
GATEWAY_FEATURES = ("replace", "self_trade")
"""From NYSE's gateway specification. An engine that lacks them loses nothing."""
ALL_FEATURES = (*FEATURES, *GATEWAY_FEATURES)


class UnreadableRequestError(Exception):
    """Raised by an engine for a request that it cannot read; the reply is `{"error": ...}`."""


def _check_market_prices(*prices: Decimal | None) -> None:
    """A quote, a band or an Auction has no id to reject, so an impossible price makes it unreadable."""
    for price in prices:
        if price is not None and (price <= 0 or price % Decimal("0.01" if price >= 1 else "0.0001")):
            raise UnreadableRequestError(f"{price} is not a positive price in the MPV")


class _Request(Struct, frozen=True, tag_field="op"):
    pass


class Hello(_Request, frozen=True, tag="hello"):
    """Asks the engine who it is and what it offers."""

    protocol: int = VERSION


class Reset(_Request, frozen=True, tag="reset"):
    """Empties the book, clears the quote and the bands, and starts continuous trading."""

    rulebook: str = "nyse-2024-41"
    round_lot: int = 100
    provisions: tuple[str, ...] | None = None
    """Sent only for a draft rulebook, which no engine can know by its id."""
    explain: bool = False
    """Sent only to an engine that offers `explain`."""

    def check(self) -> None:
        """Raises `UnreadableRequestError` if no market could be like this."""
        if self.round_lot < 1:
            raise UnreadableRequestError("a round lot is one share or more")


class AwayQuote(_Request, frozen=True, tag="away_quote"):
    """The best protected quote of all Away Markets."""

    bid: Decimal | None
    ask: Decimal | None
    bid_size: int = 1000
    ask_size: int = 1000

    def check(self) -> None:
        """Raises `UnreadableRequestError` if no market could be like this."""
        _check_market_prices(self.bid, self.ask)
        if min(self.bid_size, self.ask_size) < 0:
            raise UnreadableRequestError("the size of a quote cannot be negative")


class Order(_Request, frozen=True, tag="order"):
    """A new order. A `display_quantity` makes it a Reserve Order."""

    id: str
    side: Side
    quantity: int
    price: Decimal
    type: OrderType = "limit"
    time_in_force: Literal["day", "ioc"] = "day"
    modifiers: tuple[Modifier, ...] = ()
    display_quantity: int | None = None
    participant: str | None = None
    self_trade: SelfTrade | None = None
    """What happens instead of a trade with an order of the same participant that has an instruction too."""

    @property
    def features(self) -> frozenset[str]:
        """What an engine must offer to take this order."""
        return _features(
            self.type,
            self.time_in_force == "ioc" and "ioc",
            self.display_quantity is not None and "reserve",
            self.side == "sell_short" and "sell_short",
            (self.participant is not None or self.self_trade is not None) and "self_trade",
            *self.modifiers,
        )


@lru_cache(maxsize=1024)
def _features(*names: str | Literal[False]) -> frozenset[str]:
    return frozenset(name for name in names if name)


class Replace(_Request, frozen=True, tag="replace"):
    """Cancels order `id` and enters `order` in its place, or is rejected under `id` and does neither."""

    id: str
    order: Order


class Cancel(_Request, frozen=True, tag="cancel"):
    """Cancels an order."""

    id: str


class Reduce(_Request, frozen=True, tag="reduce"):
    """Lowers an order's resting size to `quantity`."""

    id: str
    quantity: int


class RouteResult(_Request, frozen=True, tag="route_result"):
    """Answers an order's oldest open route: `filled` shares traded away, and the rest come back."""

    id: str
    filled: int


class Bands(_Request, frozen=True, tag="bands"):
    """The Limit Up-Limit Down Price Bands."""

    lower: Decimal
    upper: Decimal

    def check(self) -> None:
        """Raises `UnreadableRequestError` if no market could be like this."""
        _check_market_prices(self.lower, self.upper)
        if self.lower > self.upper:
            raise UnreadableRequestError("the lower band is above the upper band")


class ShortSalePeriod(_Request, frozen=True, tag="short_sale_period"):
    """Begins or ends a Short Sale Period."""

    active: bool


class PreOpen(_Request, frozen=True, tag="pre_open"):
    """Orders gather, and do not trade, until the Auction."""


class Auction(_Request, frozen=True, tag="auction"):
    """Crosses the eligible orders at one price, then trades continuously."""

    price: Decimal

    def check(self) -> None:
        """Raises `UnreadableRequestError` if no market could be like this."""
        _check_market_prices(self.price)


class Book(_Request, frozen=True, tag="book"):
    """Asks for the resting orders."""


class Explain(_Request, frozen=True, tag="explain"):
    """Asks which clauses and readings decided the last reply. Never needed for a verdict."""


Command = (
    Reset
    | AwayQuote
    | Order
    | Replace
    | Cancel
    | Reduce
    | RouteResult
    | Bands
    | ShortSalePeriod
    | PreOpen
    | Auction
)
"""A request that is answered with events."""
Request = Command | Hello | Book | Explain


class _Event(Struct, frozen=True, tag_field="event"):
    pass


class Accepted(_Event, frozen=True, tag="accepted"):
    """The order was taken in."""

    id: str


class Rejected(_Event, frozen=True, tag="rejected"):
    """The request changed nothing. The reason is never compared."""

    id: str
    reason: str = ""


class Trade(_Event, frozen=True, tag="trade"):
    """The taker removed the maker's liquidity."""

    taker: str
    maker: str
    price: Decimal
    quantity: int


class Cancelled(_Event, frozen=True, tag="cancelled"):
    """Shares left the order without trading."""

    id: str
    quantity: int


class Routed(_Event, frozen=True, tag="routed"):
    """Shares were sent to an Away Market."""

    id: str
    price: Decimal
    quantity: int


class AuctionTrade(_Event, frozen=True, tag="auction_trade"):
    """Two orders traded in an Auction."""

    buy: str
    sell: str
    price: Decimal
    quantity: int


Event = Accepted | Rejected | Trade | Cancelled | Routed | AuctionTrade


class BookRow(Struct, frozen=True):
    """A resting order, or one child order or the reserve interest of a Reserve Order."""

    id: str
    side: Side
    quantity: int
    working_price: Decimal | None
    display_price: Decimal | None
    priority: Literal[2, 3]


class Identity(Struct, frozen=True, kw_only=True):
    """The reply to `hello`."""

    protocol: int = VERSION
    name: str
    version: str
    features: tuple[str, ...]
    exceptions: tuple[tuple[str, ...], ...] = field(name="except", default=())
    checked_by_adapter: tuple[str, ...] = ()
    """The checks of an order that the adapter makes in the engine's place."""


class Events(Struct, frozen=True):
    """The reply to a command: what happened, in order."""

    events: tuple[Event, ...]


class Orders(Struct, frozen=True):
    """The reply to `book`: buys, then sells, each best ranked first."""

    orders: tuple[BookRow, ...]


class Explanation(Struct, frozen=True):
    """The reply to `explain`."""

    clauses: tuple[str, ...]
    """Ids of the clauses applied to the last request."""
    readings: tuple[str, ...]
    """The open readings that the last reply may rest on, counted from the reset."""


class Refusal(Struct, frozen=True):
    """The reply to a request that the engine cannot read."""

    error: str


Reply = Identity | Events | Orders | Explanation


def order_in(request: object) -> Order | None:
    """The new order that a request brings: itself, or a replacement."""
    if isinstance(request, Replace):
        return request.order
    return request if isinstance(request, Order) else None


def op_of(request: Request) -> str:
    """The request's `op`, which is also the name of the adapter method that serves it."""
    return str(request.__struct_config__.tag)
