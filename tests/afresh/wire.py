"""Reads the fields of a request. Whatever cannot be understood raises `Unreadable`."""

import re
from collections.abc import Collection
from decimal import Decimal

from .model import BUY, MODIFIERS, SELL, TYPES, Order, on_mpv

_PRICE = re.compile(r"[0-9]{1,18}(\.[0-9]+)?")  # bounded so that Decimal arithmetic stays exact


class Unreadable(Exception):
    pass


def field(request: dict, name: str, kind: type, default=None):
    value = request.get(name)
    if value is None:
        value = default
    if type(value) is not kind:
        raise Unreadable(f"{name} must be of type {kind.__name__}")
    return value


def choice(request: dict, name: str, options: Collection[str], default: str | None = None) -> str:
    value = field(request, name, str, default)
    if value not in options:
        raise Unreadable(f"unknown {name}")
    return value


def positive(request: dict, name: str, default: int) -> int:
    value = field(request, name, int, default)
    if value < 1:
        raise Unreadable(f"{name} must be at least 1")
    return value


def price(request: dict, name: str) -> Decimal:
    text = field(request, name, str)
    if not _PRICE.fullmatch(text):
        raise Unreadable(f"{name} must be a string of decimal digits")
    return Decimal(text)


def market_price(request: dict, name: str) -> Decimal:
    value = price(request, name)
    if not on_mpv(value):
        raise Unreadable(f"{name} is off the MPV")
    return value


def optional_price(request: dict, name: str) -> Decimal | None:
    """Null stands for no price, but the field has to be there."""
    return None if name in request and request[name] is None else market_price(request, name)


def order(request: dict) -> Order:
    side = choice(request, "side", ("buy", "sell", "sell_short"))
    modifiers = field(request, "modifiers", list, [])
    if any(modifier not in MODIFIERS for modifier in modifiers):
        raise Unreadable("unknown modifier")
    is_reserve = request.get("display_quantity") is not None
    return Order(
        id=field(request, "id", str),
        side=BUY if side == "buy" else SELL,
        short=side == "sell_short",
        limit=price(request, "price"),
        loose=field(request, "quantity", int),
        type=choice(request, "type", TYPES, "limit"),
        ioc=choice(request, "time_in_force", ("day", "ioc"), "day") == "ioc",
        modifiers=frozenset(modifiers),
        display_quantity=field(request, "display_quantity", int) if is_reserve else None,
    )


def text(value: Decimal | None) -> str | None:
    """One spelling for each price, with at least two decimals."""
    if value is None:
        return None
    whole, _, fraction = f"{value:f}".partition(".")
    return f"{whole}.{fraction.rstrip('0'):0<2}"
