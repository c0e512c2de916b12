"""Dollars to and from the whole numbers that these engines take. They have no tick table of their own."""

from decimal import Decimal

UNIT = Decimal("0.0001")


def to_units(price: Decimal) -> int | None:
    """None for a price between two ticks."""
    tick = Decimal("0.01") if price >= 1 else UNIT
    return None if price % tick else int(price / UNIT)


def to_dollars(units: int) -> Decimal:
    """The price that the engine means."""
    return units * UNIT
