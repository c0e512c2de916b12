"""The decisions that a draft amendment can replace."""

from decimal import Decimal

from reference_engine import alo, entry, pricing
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order


class Decisions:
    """The rule's own answers. A draft overrides some, and names its class as its engine's `decisions`."""

    def __init__(self, provisions: frozenset[str]) -> None:
        self.provisions = provisions
        """The names of all the provisions in force, a draft's own included."""

    def refusal(self, exchange: Exchange, order: Order, quantity: int) -> str | None:
        """Why a new order or a replacement cannot be accepted, if it cannot."""
        return entry.refusal(exchange, order, quantity)

    def prices_for(self, exchange: Exchange, order: Order, resting: Interest | None = None) -> pricing.Prices:
        """The working price and display price for new shares of an order, or for those that are `resting`."""
        return pricing.prices_for(exchange, order, resting)

    def mpl_price(self, exchange: Exchange, order: Order) -> Decimal:
        """The working price of an MPL Order, on arrival and at rest."""
        return pricing.mpl_price(exchange, order)

    def is_improved(self, exchange: Exchange, order: Order, working: Decimal, price: Decimal) -> bool:
        """Whether an ALO or MPL-ALO Order that works at `working` gains enough to take at `price`."""
        return alo.is_improved(exchange, order, working, price)

    def is_held_back(self, exchange: Exchange, maker: Interest, resting_before: int) -> bool:
        """Whether a resting MPL-ALO Order may not trade at its working price."""
        return alo.is_held_back(exchange, maker, resting_before)
