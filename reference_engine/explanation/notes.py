"""The moments that the engine reports as it works. By default nobody is listening."""

from decimal import Decimal
from typing import Literal

from reference_engine.orders import Interest, Order
from rule731.protocol import Book, Command, Explanation, UnreadableRequestError

Pricing = Literal["at-limit", "locks-displayed", "hold", "slide", "cancel"]


class Notes:
    """A listener that keeps nothing."""

    def explanation(self) -> Explanation:
        """What was noted about the last request."""
        raise UnreadableRequestError("`explain` needs a reset with `explain` set to true")

    def begin(self, request: Command | Book) -> None:
        """A request is about to be handled."""

    def finish(self) -> None:
        """The book is at rest again."""

    def cite(self, *clause_ids: str) -> None:
        """These clauses are being applied."""

    def entering(self, order: Order, quantity: int) -> None:
        """A new order is about to be accepted or rejected."""

    def arriving(self, order: Order, shares: int) -> None:
        """Shares are about to trade, route or rest."""

    def returning(self, order: Order) -> None:
        """Routed shares have come back."""

    def priced(self, order: Order, how: Pricing, resting: Interest | None) -> None:
        """One of the cases for pricing a non-routable order applies."""

    def placed(self, interest: Interest) -> None:
        """Interest is on the book at new prices."""

    def moving(self, interest: Interest, working: Decimal) -> None:
        """Resting interest is about to be repriced."""

    def trading(self, order: Order, maker: Interest, resting_taker: Interest | None) -> None:
        """An order is about to trade with resting interest."""

    def preventing(self, newest: Order, oldest: Order) -> None:
        """Self-trade prevention is about to act between two orders."""

    def routing(self, order: Order, shares: int) -> None:
        """Up to this many shares are about to route."""

    def published(self) -> None:
        """The PBBO has been worked out."""

    def crossing(self, buys: list[int], sells: list[int]) -> None:
        """Orders of these sizes are eligible for the Auction."""
