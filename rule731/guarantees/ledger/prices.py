"""Steps between signed prices."""

from decimal import Decimal
from functools import lru_cache

ANY = Decimal("Infinity")
NONE = -ANY
"""No price: it reaches nothing and ranks last."""
PENNY = Decimal("0.01")
SUB_DOLLAR_MPV = Decimal("0.0001")


@lru_cache(maxsize=8192)
def signed(price: str, sign: int) -> Decimal:
    """One object for a price that recurs. A `Decimal` is slow to hash the first time, and only then."""
    return Decimal(price) if sign > 0 else -Decimal(price)


def mpv(price: Decimal) -> Decimal:
    """The minimum price variation at a price."""
    return SUB_DOLLAR_MPV if -1 < price < 1 else PENNY


def back(price: Decimal) -> Decimal:
    """One MPV less aggressive. From $1.00 a buy's step is open (reading F), and this is the short one."""
    return price - (SUB_DOLLAR_MPV if -1 < price <= 1 else PENNY)


def far_back(price: Decimal) -> Decimal:
    """The same with the long step."""
    return price - mpv(price)
