"""Listens to the engine, and gathers the clauses that it applies and the readings that it leans on."""

from decimal import Decimal

from reference_engine import pbbo
from reference_engine.exchange import Exchange
from reference_engine.explanation import clauses
from reference_engine.explanation.doubts import Doubts
from reference_engine.explanation.notes import Pricing
from reference_engine.orders import Interest, Order
from rule731.protocol import Auction, Book, Command, Explanation, Reduce, op_of


class Explainer(Doubts):
    """Adds clauses to the readings that `Doubts` finds. It reads the whole book, so it suits small ones."""

    def __init__(self, exchange: Exchange) -> None:
        super().__init__(exchange)
        self.clauses: dict[str, None] = {}

    def explanation(self) -> Explanation:
        """The last request's clauses, and every reading leaned on since the reset."""
        return Explanation(tuple(self.clauses), tuple(sorted(self.readings)))

    def cite(self, *clause_ids: str) -> None:
        """Notes clauses in the order first applied."""
        self.clauses.update(dict.fromkeys(clause_ids))

    def begin(self, request: Command | Book) -> None:
        """Starts a new list of clauses."""
        super().begin(request)
        self.clauses = dict.fromkeys(clauses.OF_REQUEST.get(op_of(request), ()))
        if isinstance(request, Book):
            self.cite("ranking")
        elif isinstance(request, Reduce):
            if (order := self.exchange.orders.get(request.id)) and order.display_quantity:
                self.cite("reserve.reduction")
        elif isinstance(request, Auction):
            for order in self.resting_orders():
                self.cite("alo.auction" if clauses.defining(order) == "alo" else clauses.defining(order))

    def entering(self, order: Order, quantity: int) -> None:
        """An order is judged first by the clause that defines its type."""
        super().entering(order, quantity)
        self.cite(clauses.defining(order))
        if "non_display_remove" in order.modifiers and order.type in clauses.OF_REMOVER:
            self.cite(clauses.OF_REMOVER[order.type])

    def arriving(self, order: Order, shares: int) -> None:
        """Notes the Price Bands, if they hold the order back."""
        super().arriving(order, shares)
        self._cite_bands(order)
        if order.type == "non_routable" and order.side.direction.at_or_above(
            order.limit, order.side.contra.away
        ):
            self.cite("non-routable.away-market")

    def priced(self, order: Order, how: Pricing, resting: Interest | None) -> None:
        """Notes the subparagraph for this case and type."""
        super().priced(order, how, resting)
        self.cite(*clauses.of_pricing(order, how, resting is not None))

    def moving(self, interest: Interest, working: Decimal) -> None:
        """Notes what moved the order."""
        super().moving(interest, working)
        self._cite_bands(interest.order)
        if interest.order.type == "mpl":
            self.cite("pbbo")

    def placed(self, interest: Interest) -> None:
        """Notes a lock that is left standing, and a child order priced away from its limit."""
        super().placed(interest)
        order = interest.order
        if order.alo:
            for locked in order.side.contra.non_displayed.at(interest.working):
                self.cite(*clauses.of_lock(order, locked.order))
        if interest.display is not None and not interest.is_priority_2():
            self.cite("non-routable.priority")
            if order.display_quantity:
                self.cite("reserve.non-routable-replenishment")
                if pbbo.midpoint(self.exchange) is None:
                    self.cite("reserve.crossed-pbbo")

    def trading(self, order: Order, maker: Interest, resting_taker: Interest | None) -> None:
        """Notes why these two orders trade."""
        super().trading(order, maker, resting_taker)
        if resting_taker and maker.order.alo and "non_display_remove" in order.modifiers:
            self.cite(clauses.OF_REMOVER[order.type], "remove.allocation")
        elif resting_taker:
            self.cite("aggressing")
        if order.type == "mpl" and not order.alo:
            self.cite("mpl.trading")
        self.cite("ranking")

    def preventing(self, newest: Order, oldest: Order) -> None:
        """Notes that the orders would have traded."""
        super().preventing(newest, oldest)
        self.cite("self-trade", "ranking")

    def routing(self, order: Order, shares: int) -> None:
        """Notes that a Reserve Order was evaluated for routing."""
        super().routing(order, shares)
        if order.display_quantity:
            self.cite("reserve.routing")

    def _cite_bands(self, order: Order) -> None:
        if order.side.direction.above(order.limit, order.side.band):
            self.cite("bands", "bands.mpl" if order.type == "mpl" else "bands.limit-orders")
