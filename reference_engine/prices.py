"""Exact prices, and the rule's habit of writing "above (below)" for a buy (sell)."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Literal

INFINITY = Decimal("Infinity")
ONE_DOLLAR = Decimal(1)
PENNY = Decimal("0.01")
SUB_DOLLAR_MPV = Decimal("0.0001")


_parsed = lru_cache(maxsize=4096)(Decimal)


def shared(price: Decimal) -> Decimal:
    """One object for a price that recurs. A `Decimal` is slow to hash the first time, and only then."""
    return _parsed(str(price))


def mpv(price: Decimal) -> Decimal:
    """The minimum price variation: a cent from $1.00 up, a hundredth of a cent below."""
    return PENNY if price >= ONE_DOLLAR else SUB_DOLLAR_MPV


@lru_cache(maxsize=4096)
def is_valid(price: Decimal) -> bool:
    """Whether a price is positive and in the MPV."""
    return price > 0 and not price % mpv(price)


def _one_mpv_down(price: Decimal) -> Decimal:
    return price - (PENNY if price > ONE_DOLLAR else SUB_DOLLAR_MPV)


def _one_mpv_up(price: Decimal) -> Decimal:
    return price + mpv(price)


@dataclass(frozen=True, slots=True)
class Direction:
    """Price comparisons named as for a buy. For a sell, each means its opposite."""

    name: Literal["buy", "sell"]
    above: Callable[[Decimal, Decimal], bool]
    at_or_above: Callable[[Decimal, Decimal], bool]
    lower: Callable[[Decimal, Decimal], Decimal]
    one_mpv_below: Callable[[Decimal], Decimal]
    no_price: Decimal
    """Stands for a missing quote or working price: it ranks last and reaches nothing."""


BUY = Direction("buy", operator.gt, operator.ge, min, _one_mpv_down, -INFINITY)
SELL = Direction("sell", operator.lt, operator.le, max, _one_mpv_up, INFINITY)
