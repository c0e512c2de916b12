"""Small facts about orders and prices. They are worded for a buy; for a sell each means its opposite."""

from decimal import Decimal

from rule731.protocol import Order, Side
from rule731.suite.phrasing import describe_order

CENT = Decimal("0.01")
SUB_DOLLAR_MPV = Decimal("0.0001")
# NYSE's gateway takes no larger order, and has no price scale for a dearer stock.
MAX_SHARES = 5_000_000
MAX_PRICE = Decimal(100_000)


def mpv(price: Decimal) -> Decimal:
    """The minimum price variation at a price."""
    return CENT if price >= 1 else SUB_DOLLAR_MPV


def sign(order: Order) -> int:
    """1 for a buy and -1 for a sell, so that a higher `sign * price` is more aggressive."""
    return 1 if order.side == "buy" else -1


def other_side(order: Order) -> Side:
    """The side that trades with this order."""
    return "sell" if order.side == "buy" else "buy"


def reaches(order: Order, price: Decimal | None) -> bool:
    """Whether the limit is at or above a price. Nothing reaches a missing one."""
    return price is not None and (order.price >= price if order.side == "buy" else order.price <= price)


def is_displayed(order: Order) -> bool:
    """Whether any of it shows while it rests."""
    return order.type not in ("non_displayed", "mpl")


def is_alo(order: Order) -> bool:
    """Whether it is an ALO Order of any type."""
    return "alo" in order.modifiers


def describe_kind(order: Order) -> str:
    """For example "an ALO Order designated to cancel"."""
    name, *instructions = describe_order(order).split(", ")
    kept = (words for words in instructions if not words.startswith("showing"))
    return " ".join([name.partition(" to ")[0], *kept]) + (
        " with reserve" if "Reserve" not in name and order.display_quantity else ""
    )


def moved(price: Decimal, ticks: int) -> Decimal | None:
    """A price some MPVs higher, unless that comes near zero or $1.00, where a step has no sure size."""
    result = price + ticks * mpv(price)
    if price >= 1:
        return result if result > 1 + 2 * CENT else None
    return result if 2 * SUB_DOLLAR_MPV < result < 1 - 2 * SUB_DOLLAR_MPV else None
