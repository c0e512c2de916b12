"""A wrong trade price is often the right price under a neighbouring clause, and so shows which one failed."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice

from rule731.guarantees.ledger import possible_prices
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.prices import NONE, back
from rule731.guarantees.ledger.side import LOOK_AT_MOST, Side
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Fill, money


def explained(ledger: Ledger, fill: Fill, order: OpenOrder, breach: Breach) -> Breach:
    """The breach, with what its price would be right for, if anything."""
    for price, clause, words in _prices_by_mistake(ledger, fill, order):
        if price == fill.price_for(order):
            return breach._replace(message=f"{breach.message}; that is {words}", clause=clause)
    return breach


def _prices_by_mistake(ledger: Ledger, fill: Fill, order: OpenOrder) -> Iterator[tuple[Decimal, str, str]]:
    side, taker = order.side, fill.taker
    if taker and taker is not order and (taker.type == "mpl" or taker is not ledger.turn.arriving):
        working = possible_prices.reach(ledger, taker) if taker is ledger.turn.arriving else taker.working
        if working.low == working.high:
            clause = "mpl.trading" if taker.type == "mpl" else "aggressing"
            yield -working.low, clause, "the taker's working price"
    if order.type == "mpl":
        for mistaken in (side, side.contra):
            if (other := mistaken.contra.protected).low == other.high:
                for bid in _unprotected_bids(ledger, mistaken):
                    words = f"the midpoint if {money(bid)} is taken for the best protected quote"
                    yield side.sign * mistaken.sign * (bid - other.low) / 2, "pbbo", words
    if side is ledger.sells and (order.short or ledger.short_sale_period) and not order.price_tested:
        nbb = ledger.buys.protected_bid(ledger.round_lot).high  # The ledger may not be keeping it up.
        yield back(-nbb), "short-sale", "the Permitted Price, which it does not have"


def _unprotected_bids(ledger: Ledger, side: Side) -> Iterator[Decimal]:
    """The Away bid, and the prices of the Exchange's own best orders, where these are not the PBB."""
    own = islice(side.possibly_reaching(side.away.low), LOOK_AT_MOST)
    prices = chain([side.quoted], *((order.display.high, order.working.high) for order in own))
    return (price for price in prices if price > NONE and not side.protected.holds(price))
