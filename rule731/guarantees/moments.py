"""The moments at which guarantees are judged, and what a guarantee answers."""

from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Generic, NamedTuple, TypeVar

from msgspec import Struct

from rule731.guarantees.ledger.open_order import OpenOrder, Span
from rule731.guarantees.ledger.state import Ledger
from rule731.protocol import BookRow, Order
from rule731.suite.phrasing import dollars

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])


class Breach(NamedTuple):
    """What went wrong, and the orders that it concerns."""

    message: str
    orders: tuple[OpenOrder | str, ...] = ()
    clause: str | None = None
    """A clause that says it more exactly than the guarantee's own, for this kind of order."""


Finding = Breach | bool | None
"""A breach; `True` if the guarantee came into play and held; `None` if it did not come into play."""
Rule = Callable[[Ledger, T], Finding]


class Fill(Struct, frozen=True):
    """A trade, before its shares are taken off. An order that the ledger does not hold is `None`."""

    taker: OpenOrder | None
    maker: OpenOrder | None
    price: Decimal
    quantity: int
    ids: tuple[str, str]

    @property
    def parties(self) -> list[OpenOrder]:
        """Those of the two orders that the filings cover."""
        taker, maker = self.taker, self.maker
        first = [taker] if taker and taker.covered else []
        return [*first, maker] if maker and maker.covered else first

    def price_for(self, order: OpenOrder) -> Decimal:
        """The price, signed as that order's prices are."""
        return order.side.sign * self.price


class Departure(Struct, frozen=True):
    """Shares that are routed or cancelled, before they are taken off."""

    order: OpenOrder
    quantity: int


class Listing(Struct, frozen=True):
    """An order, and its rows in the book."""

    order: OpenOrder
    rows: list[BookRow]


@dataclass(eq=False)
class Moment(Generic[T]):
    """Used as a decorator, it enters a function as a guarantee to be judged at this moment."""

    rules: list[tuple[str, Rule[T]]] = field(default_factory=list)

    _only: dict[Rule[T], tuple[object, ...]] = field(default_factory=dict)

    def __call__(self, guarantee: str, only: object = ()) -> Callable[[F], F]:
        """`only` narrows it to some types of request, or of the order or the maker."""

        def enter(rule: F) -> F:
            self.rules.append((guarantee, rule))
            self._only[rule] = only if isinstance(only, tuple) else (only,)
            return rule

        return enter

    def rules_for(self, kind: object) -> list[tuple[str, Rule[T]]]:
        """The guarantees that are about this kind."""
        return [(name, rule) for name, rule in self.rules if kind in self._only[rule] or not self._only[rule]]


on_request: Moment[None] = Moment()
"""Before the request is applied."""
on_acceptance: Moment[Order] = Moment()
on_rejection: Moment[Order] = Moment()
on_trade: Moment[Fill] = Moment()
on_auction_trade: Moment[Fill] = Moment()
after_auction_trades: Moment[Decimal] = Moment()
on_strange_id: Moment[str] = Moment()
"""An event or a row names an order that is not open."""
on_route: Moment[Departure] = Moment()
on_cancel: Moment[Departure] = Moment()
after_trades: Moment[None] = Moment()
"""Before routes and cancels are taken off. Spans hold all that they have been during the request."""
at_rest: Moment[None] = Moment()
on_listing: Moment[Listing] = Moment()
on_book_side: Moment[list[tuple[OpenOrder, BookRow]]] = Moment()


def all_moments() -> list[Moment[object]]:
    """Every moment above."""
    return [value for value in globals().values() if isinstance(value, Moment)]


def money(price: Decimal) -> str:
    """A signed price in words."""
    return dollars(abs(price)) if price.is_finite() else "no price"


def prices(span: Span) -> str:
    """A span in words."""
    low, high = span.low, span.high
    if low == high or not high.is_finite():
        return money(low)
    return f"{money(high)} at most" if not low.is_finite() else f"{money(low)} to {money(high)}"
