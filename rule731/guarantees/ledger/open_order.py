"""An order that still has shares here or away, with every price and time that it could have."""

from decimal import Decimal
from typing import TYPE_CHECKING

from msgspec import Struct

from rule731.guarantees.ledger.children import Children
from rule731.guarantees.ledger.prices import ANY, NONE, signed
from rule731.protocol import BookRow, Order

if TYPE_CHECKING:
    from rule731.guarantees.ledger.ladder import Ladder
    from rule731.guarantees.ledger.side import Side

ROUTABLE_TYPES = ("limit", "inside_limit")
HIDDEN_TYPES = ("non_displayed", "mpl")


class Span(Struct, frozen=True, gc=False):
    """The least and the most aggressive that a price can be."""

    low: Decimal
    high: Decimal

    def joined(self, other: "Span") -> "Span":
        """The span that holds both."""
        if self is NOWHERE:
            return other
        if other is NOWHERE or self == other:
            return self
        low, high = other.low, other.high
        return Span(low if low < self.low else self.low, high if high > self.high else self.high)

    def holds(self, price: Decimal) -> bool:
        """Whether the price is one of them."""
        return self.low <= price <= self.high


NOWHERE = Span(ANY, NONE)


class OpenOrder(Struct, eq=False):
    """Most attributes keep their defaults, since most orders are plain."""

    request: Order
    side: "Side"
    mark: int
    id: str
    type: str
    shares: int
    limit: Decimal
    earliest: int
    latest: int
    """Bounds on its working time (reading A)."""

    alo: bool = False
    ioc: bool = False
    may_be_ioc: bool = False
    remover: bool = False
    designated: bool = False
    proactive: bool = False
    no_midpoint: bool = False
    is_replacement: bool = False
    children: Children | None = None
    participant: str | None = None
    """Set only if the order carries a self-trade instruction."""

    working: Span = NOWHERE
    display: Span = NOWHERE
    """For a Reserve Order, those of its child orders."""
    reserve: Span = NOWHERE
    reserve_latest: int = 0
    floor: Decimal = ANY
    """A price at which a band, the price test or a route may have left it for good."""
    has_moved: bool = False
    """Its prices may have changed since it arrived."""
    may_wait: bool = False
    """An MPL Order that may have no working price."""
    price_tested: bool = False
    """The short sale price test may have touched it."""

    covered: bool = True
    """The filings describe its kind. If not, only its shares are followed."""
    trusted: bool = True
    """Nothing is asked of an order that is not, nor of another on its account."""
    counted: bool = True
    """Its shares are known."""
    in_flux: bool = False
    """It joins or leaves the book at some unknown moment of the present request."""
    cancelled: bool = False
    cancelled_unasked: bool = False
    returned: int = 0
    """How many times routed shares have come back to it."""
    routes_are_clear: bool = True
    """No reply has routed it in parts, which could be one route or several."""
    drawn_at: int | None = None
    """When a quote drew a Proactive order from the book, if it has no other route."""
    routes: tuple[int, ...] = ()
    """The sizes of its unanswered routes, oldest first."""
    filings: tuple[tuple["Ladder", Decimal], ...] = ()
    watchlists: tuple["Ladder", ...] = ()

    @classmethod
    def of(cls, request: Order, side: "Side", now: int, mark: int) -> "OpenOrder":
        """The order as it arrives."""
        limit = signed(str(request.price), side.sign)
        return cls(request, side, mark, request.id, request.type, request.quantity, limit, now, now)

    @property
    def short(self) -> bool:
        """Whether it is a short sale."""
        return self.request.side == "sell_short"

    @property
    def is_mpl_alo(self) -> bool:
        """7.31(d)(3)(E)."""
        return self.alo and self.type == "mpl"

    @property
    def surely_shown(self) -> int:
        """The fewest shares that it can be displaying."""
        return self.children.least if self.children else self.shares

    @property
    def sure_price(self) -> Decimal:
        """The least aggressive price at which it surely has shares working, or `NONE`."""
        if not self.trusted or self.may_wait or self.working == NOWHERE:
            return NONE
        return self.working.low if self.surely_shown else min(self.working.low, self.reserve.low)

    @property
    def top_price(self) -> Decimal:
        """The most aggressive price at which it can have shares working."""
        return max(self.working.high, self.reserve.high) if self.children else self.working.high

    @property
    def is_firm(self) -> bool:
        """Whether it is surely displayed at one known working price, and so ranked Priority 2 there."""
        working = self.working
        return (
            working == self.display and working.low == working.high and self.trusted and self.surely_shown > 0
        )

    @property
    def children_go_first(self) -> bool:
        """Whether a Reserve Order's shares surely trade child by child, and reserve interest last."""
        working = self.working
        return working == self.display and self.reserve.high <= working.low == working.high

    def latest_time(self, now: int) -> int:
        """The latest working time of its best ranked shares. An unsure price may just have changed."""
        if self.working.low != self.working.high or self.display.low < self.display.high:
            return now
        children = self.children
        if children is None:
            return self.latest
        first = children.latest_time_of_first()
        if not children.least and self.children_go_first and self.reserve == self.working:
            # Either it has replenished, and is displayed, or its reserve interest has the order's time.
            return max(self.latest, self.reserve_latest)
        return now if first is None else max(first, self.latest)

    def as_row(self) -> BookRow:
        """The order at the most aggressive prices that it can have."""
        working, shown = (
            abs(price) if price.is_finite() else None for price in (self.top_price, self.display.high)
        )
        return BookRow(
            self.id, self.request.side, self.shares, working, shown, 2 if shown and shown == working else 3
        )
