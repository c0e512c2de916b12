"""An order, and the interest that it has on the book."""

from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING

from reference_engine.prices import shared
from rule731 import protocol

if TYPE_CHECKING:
    from reference_engine.book import Side
    from reference_engine.ladder import Ladder

ROUTABLE_TYPES = ("limit", "inside_limit")
NON_DISPLAYED_TYPES = ("non_displayed", "mpl")


class Order:
    """An order's instructions, and where its shares are."""

    __slots__ = (
        *("id", "side", "limit", "type", "modifiers", "display_quantity", "ioc", "alo", "short", "time"),
        *("participant", "self_trade", "interests", "routes", "cancelled", "watchlists"),
    )

    def __init__(self, request: protocol.Order, side: "Side", time: int) -> None:
        self.id = request.id
        self.side = side
        self.limit = shared(request.price)
        self.type = request.type
        self.modifiers = request.modifiers
        self.display_quantity = request.display_quantity
        self.ioc = request.time_in_force == "ioc"
        self.alo = "alo" in request.modifiers
        self.short = request.side == "sell_short"
        self.participant = request.participant
        self.self_trade = request.self_trade
        self.time = time
        self.interests: list[Interest] = []
        self.routes: tuple[int, ...] = ()
        """The sizes of its unanswered routes, oldest first."""
        self.cancelled = False
        self.watchlists: tuple[Ladder[Order], ...] = side.watchlists_for(self)

    def resting_shares(self) -> int:
        """All its shares on the book, shown or not."""
        return sum(interest.shares for interest in self.interests)

    def is_open(self) -> bool:
        """Whether it has shares here or away, and has not been cancelled."""
        return not self.cancelled and bool(self.interests or self.routes)

    def is_mpl_alo(self) -> bool:
        """7.31(d)(3)(E): an MPL Order with the ALO Modifier."""
        return self.alo and self.type == "mpl"


@dataclass(eq=False, slots=True)
class Interest:
    """Shares that rank as one: a whole order, a child order, or reserve interest."""

    order: Order
    shares: int
    working: Decimal
    display: Decimal | None
    time: int
    is_reserve: bool = False

    def is_priority_2(self) -> bool:
        """7.31(e)(1)(B): interest ranks as displayed only while it works at its display price."""
        return self.working == self.display
