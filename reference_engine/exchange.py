"""The Exchange's state, and the few ways in which the book changes."""

from decimal import Decimal
from itertools import count
from typing import TYPE_CHECKING

from reference_engine.book import Side
from reference_engine.explanation.notes import Notes
from reference_engine.orders import Interest, Order
from reference_engine.prices import BUY, SELL
from reference_engine.rulebooks import Provisions
from rule731.protocol import Cancelled, Event, Trade

if TYPE_CHECKING:
    from reference_engine.decisions import Decisions


class Exchange:
    """Everything that is known about one security."""

    decisions: "Decisions"

    def __init__(self, provisions: Provisions, round_lot: int) -> None:
        self.provisions = provisions
        self.round_lot = round_lot
        self.buys, self.sells = self.sides = Side(BUY), Side(SELL)
        self.buys.contra, self.sells.contra = self.sells, self.buys
        self.short_sale_period = False
        self.pre_open = False
        self.clock = count()
        self.orders: dict[str, Order] = {}
        self.events: list[Event] = []
        """What the present request has set off."""
        self.notes = Notes()

        self.watched: set[Order] = set()
        """The resting orders that an outside price can move. With none, there is nothing to reprice."""
        self.last_matched: list[Decimal] = []
        """The best prices on the book when resting orders were last tried against each other."""
        self.stale: dict[Order, None] = {}
        """Orders to be priced again."""
        self.depleted: dict[Order, None] = {}
        """Reserve Orders that may need replenishing."""

    def place(
        self, order: Order, shares: int, working: Decimal, display: Decimal | None, is_reserve: bool = False
    ) -> Interest:
        """Puts shares on the book with a new working time."""
        if order.watchlists and not order.interests:
            self.watched.add(order)
            for watchlist in order.watchlists:
                watchlist.add(order.limit, order)
        interest = Interest(order, shares, working, display, next(self.clock), is_reserve)
        order.interests.append(interest)
        self._file(interest)
        self.notes.placed(interest)
        return interest

    def move(self, interest: Interest, working: Decimal, display: Decimal | None) -> None:
        """Reprices interest. A new working price brings a new working time (reading A)."""
        self.notes.moving(interest, working)
        self._unfile(interest)
        if working != interest.working and working.is_finite():
            interest.time = next(self.clock)
        interest.working, interest.display = working, display
        self._file(interest)
        self.notes.placed(interest)

    def shrink(self, interest: Interest, shares: int) -> None:
        """Takes shares off the book. Any that remain keep their place."""
        interest.shares -= shares
        if interest.shares:
            return
        order = interest.order
        self._unfile(interest)
        order.interests.remove(interest)
        if order.watchlists and not order.interests:
            self.watched.remove(order)
            for watchlist in order.watchlists:
                watchlist.remove(order.limit, order)

    def withdraw(self, order: Order) -> int:
        """Takes all of an order's shares off the book, and says how many there were."""
        shares = 0
        while order.interests:
            interest = order.interests[-1]
            shares += interest.shares
            self.shrink(interest, interest.shares)
        return shares

    def cancel(self, order: Order) -> None:
        """Cancels the resting shares now, and any routed shares when they return."""
        order.cancelled = True
        if shares := self.withdraw(order):
            self.events.append(Cancelled(order.id, shares))

    def trade(self, taker: Interest, maker: Interest) -> None:
        """Trades two resting interests at the working price of the one that provides liquidity."""
        self.notes.trading(taker.order, maker, taker)
        shares = min(taker.shares, maker.shares)
        self.events.append(Trade(taker.order.id, maker.order.id, maker.working, shares))
        self.fill(taker, shares)
        self.fill(maker, shares)

    def fill(self, interest: Interest, shares: int) -> None:
        """Takes traded shares off the book."""
        self.shrink(interest, shares)
        if interest.order.display_quantity:
            self.depleted[interest.order] = None

    def _file(self, interest: Interest) -> None:
        for ladder, price in interest.order.side.filings(interest):
            ladder.add(price, interest)

    def _unfile(self, interest: Interest) -> None:
        side = interest.order.side
        for ladder, price in side.filings(interest):
            ladder.remove(price, interest)
        # 7.31(e)(2)(E)(i): an ALO Order that stepped back from this price can advance once it is clear.
        stepped_back = side.contra.follow_displayed_sells.queues.get(interest.working)
        if stepped_back and interest.is_priority_2() and interest.working not in side.displayed.queues:
            self.stale.update(stepped_back)
