"""Prices, sides, orders, and the parts of an order that rest on the book."""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

PENNY = Decimal("0.01")
SUB_PENNY = Decimal("0.0001")
DISPLAY, NON_DISPLAY = 2, 3

TYPES = ("limit", "inside_limit", "primary_pegged", "non_routable", "non_displayed", "mpl", "iso")
MODIFIERS = ("alo", "cancel_if_repriced", "non_display_remove", "proactive", "no_midpoint")


def mpv(price: Decimal) -> Decimal:
    return PENNY if price >= 1 else SUB_PENNY


def on_mpv(price: Decimal) -> bool:
    return price > 0 and price == price.quantize(mpv(price))


class Side:
    """Lets each rule be written once, as if for a buy."""

    other: Side

    def __init__(self, name: str, sign: int) -> None:
        self.name = name
        self.sign = sign

    def beyond(self, price: Decimal, mark: Decimal) -> bool:
        """Whether `price` is more aggressive than `mark`."""
        return price > mark if self.sign > 0 else price < mark

    def reaches(self, price: Decimal, mark: Decimal | None) -> bool:
        """Whether `price` locks or crosses `mark`, which may be absent."""
        return mark is not None and (price >= mark if self.sign > 0 else price <= mark)

    def capped(self, price: Decimal, cap: Decimal | None) -> Decimal:
        """The less aggressive of the two."""
        return cap if self.reaches(price, cap) else price

    def behind(self, price: Decimal) -> Decimal:
        """The next less aggressive price. The step just under $1.00 is the small one."""
        if self.sign > 0:
            return price - (PENNY if price > 1 else SUB_PENNY)
        return price + mpv(price)


BUY, SELL = Side("buy", 1), Side("sell", -1)
BUY.other, SELL.other = SELL, BUY


class Time(NamedTuple):
    """Parts that are repriced together share a wave, and so stay in their order of creation."""

    wave: int
    serial: int


class Prices(NamedTuple):
    working: Decimal | None
    display: Decimal | None


class Route(NamedTuple):
    quantity: int
    proactive: bool


@dataclass(eq=False)
class Order:
    id: str
    side: Side
    short: bool
    limit: Decimal
    loose: int  # shares in hand: just arrived, just returned, or collected for an Auction
    type: str
    ioc: bool
    modifiers: frozenset[str]
    display_quantity: int | None
    serial: int = 0
    peg: Decimal | None = None
    away_on_arrival: Decimal | None = None
    cancelled: bool = False
    children: list[Part] = field(default_factory=list)  # oldest first; just one unless a Reserve Order
    reserve: Part | None = None
    routes: deque[Route] = field(default_factory=deque)

    def __post_init__(self) -> None:
        self.alo = "alo" in self.modifiers
        self.mpl = self.type == "mpl"
        self.hidden = self.type in ("mpl", "non_displayed")
        self.routable = self.type in ("limit", "inside_limit") and not self.ioc

    @property
    def parts(self) -> list[Part]:
        return [*self.children, self.reserve] if self.reserve else self.children[:]

    @property
    def size(self) -> int:
        """The shares that are here, not away on a route."""
        return self.loose + sum(part.quantity for part in self.parts)


@dataclass(eq=False)
class Part:
    """One row of the book."""

    order: Order
    quantity: int
    working: Decimal | None
    display: Decimal | None
    time: Time
    is_reserve: bool = False
    key: tuple = ()
    quoted: Decimal | None = None  # lags `display` while a repriced order may still trade or route
    away_seen: Decimal | None = None  # the Away price that it was last priced against
    swept: bool = False  # an ISO still locking or crossing the Away Market as it did on arrival

    @property
    def priority(self) -> int:
        return DISPLAY if self.display is not None and self.display == self.working else NON_DISPLAY
