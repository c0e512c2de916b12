"""An order that still has shares here or away, with every price and time that it could have."""

from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from rule731.guarantees.ledger.children import Children
from rule731.guarantees.ledger.prices import ANY, NONE
from rule731.protocol import BookRow, Order

if TYPE_CHECKING:
    from rule731.guarantees.ledger.ladder import Ladder
    from rule731.guarantees.ledger.side import Side

ROUTABLE_TYPES = ("limit", "inside_limit")
HIDDEN_TYPES = ("non_displayed", "mpl")


class Span(NamedTuple):
    """The least and the most aggressive that a price can be."""

    low: Decimal
    high: Decimal

    def joined(self, other: "Span") -> "Span":
        """The span that holds both."""
        if self is NOWHERE or other is NOWHERE or self == other:
            return other if self is NOWHERE else self
        return Span(min(self.low, other.low), max(self.high, other.high))

    def holds(self, price: Decimal) -> bool:
        """Whether the price is one of them."""
        return self.low <= price <= self.high


NOWHERE = Span(ANY, NONE)


class OpenOrder:
    """Most attributes keep their defaults, since most orders are plain."""

    alo = ioc = may_be_ioc = remover = designated = proactive = no_midpoint = False
    children: Children | None = None
    participant: str | None = None
    """Set only if the order carries a self-trade instruction."""

    working = display = NOWHERE
    """For a Reserve Order, those of its child orders."""
    reserve = NOWHERE
    reserve_latest = 0
    floor = ANY
    """A price at which a band, the price test or a route may have left it for good."""
    has_moved = False
    """Its prices may have changed since it arrived."""
    may_wait = False
    """An MPL Order that may have no working price."""
    price_tested = False
    """The short sale price test may have touched it."""

    covered = True
    """The filings describe its kind. If not, only its shares are followed."""
    trusted = True
    """Nothing is asked of an order that is not, nor of another on its account."""
    counted = True
    """Its shares are known."""
    in_flux = False
    """It joins or leaves the book at some unknown moment of the present request."""
    cancelled = cancelled_unasked = False
    returned = 0
    """How many times routed shares have come back to it."""
    routes_are_clear = True
    """No reply has routed it in parts, which could be one route or several."""
    routes: tuple[int, ...] = ()
    """The sizes of its unanswered routes, oldest first."""
    filings: tuple[tuple["Ladder", Decimal], ...] = ()
    watchlists: tuple["Ladder", ...] = ()

    def __init__(self, request: Order, side: "Side", now: int, mark: int) -> None:
        self.request, self.side, self.mark = request, side, mark
        self.id, self.type, self.shares = request.id, request.type, request.quantity
        self.limit = request.price if request.side == "buy" else -request.price
        self.earliest = self.latest = now
        """Bounds on its working time (reading A)."""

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
        return max(self.working.high, self.reserve.high)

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
        low, high = self.working
        return self.working == self.display and low == high and self.reserve.high <= low

    def latest_time(self, now: int) -> int:
        """The latest working time of its best ranked shares. An unsure price may just have changed."""
        if self.working.low != self.working.high:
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
