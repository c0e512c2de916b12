"""Dollars to and from the whole numbers that these engines take. They have no tick table of their own."""

from decimal import Decimal

UNIT = Decimal("0.0001")


def to_units(price: Decimal) -> int:
    """For a price that has passed the gateway checks."""
    return int(price / UNIT)


def to_dollars(units: int) -> Decimal:
    """The price that the engine means."""
    return units * UNIT
