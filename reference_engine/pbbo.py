"""The PBBO and its midpoint."""

from decimal import Decimal

from reference_engine.book import Side
from reference_engine.exchange import Exchange


def publish(exchange: Exchange) -> None:
    """1.1(r): the PBB is the better of the Away bid and the Exchange's own.

    It is held between calls, so it does not move in the middle of a sweep (reading P).
    """
    for side in exchange.sides:
        side.protected = _protected_bid(side, exchange.round_lot)
    exchange.notes.published()


def _protected_bid(side: Side, round_lot: int) -> Decimal:
    """The best price at which a round lot is displayed here, odd lots summed (reading B), or the Away bid."""
    shares = 0
    for interest in side.quoted():
        shares += interest.shares
        if shares >= round_lot:
            assert interest.display is not None
            return interest.display
    return side.away


def midpoint(exchange: Exchange) -> Decimal | None:
    """7.31(d)(3)(B): there is no midpoint while the PBBO lacks a side, or is locked or crossed."""
    bid, offer = exchange.buys.protected, exchange.sells.protected
    if bid.is_finite() and offer.is_finite() and bid < offer:
        return (bid + offer) / 2
    return None
