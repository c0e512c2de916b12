"""Pairs the two sides of each trade, which FIX reports apart."""

from collections import deque
from dataclasses import dataclass
from decimal import Decimal

from rule731.engines.fix.profile import Liquidity
from rule731.errors import EngineError
from rule731.protocol import AuctionTrade, Order, Trade


@dataclass
class Fill:
    """One side of a trade."""

    order: Order
    deal: str | None
    price: Decimal
    shares: int
    """Those not yet paired, as one fill may stand against several."""
    liquidity: Liquidity
    position: int
    """Its place among the reply's reports."""


class Deals:
    """The fills of one reply."""

    def __init__(self) -> None:
        self._unpaired: dict[tuple[str | None, Decimal], deque[Fill]] = {}

    def add(self, fill: Fill) -> list[tuple[int, Trade | AuctionTrade]]:
        """The trades that this fill completes, each with the position at which it was first reported."""
        key = fill.deal, fill.price
        waiting = self._unpaired.setdefault(key, deque())
        trades = []
        while fill.shares and waiting and _buys(waiting[0]) != _buys(fill):
            other = waiting[0]
            shares = min(fill.shares, other.shares)
            trades.append((other.position, _trade(fill, other, shares)))
            fill.shares -= shares
            other.shares -= shares
            if not other.shares:
                waiting.popleft()
        if fill.shares:
            waiting.append(fill)
        elif not waiting:
            del self._unpaired[key]
        return trades

    def missing(self) -> str | None:
        """A side that has not been reported, if there is one."""
        for fill, *_ in self._unpaired.values():
            return f"the other side of order {fill.order.id}'s fill of {fill.shares} at {fill.price:f}"
        return None


def _buys(fill: Fill) -> bool:
    return fill.order.side == "buy"


def _trade(one: Fill, other: Fill, shares: int) -> Trade | AuctionTrade:
    if one.liquidity == other.liquidity == "auction":
        buy, sell = (one, other) if _buys(one) else (other, one)
        return AuctionTrade(buy.order.id, sell.order.id, one.price, shares)
    if {one.liquidity, other.liquidity} != {"adds", "removes"}:
        sides = " and ".join(f"order {fill.order.id} is marked `{fill.liquidity}`" for fill in (other, one))
        raise EngineError(f"a trade needs one side that adds liquidity and one that removes it, but {sides}")
    taker, maker = (one, other) if one.liquidity == "removes" else (other, one)
    return Trade(taker.order.id, maker.order.id, one.price, shares)
