"""What a picture says at each price, before anything is drawn. All bounds are applied here."""

from collections import defaultdict
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count, repeat
from typing import Literal

from rule731 import protocol as p
from rule731.picture.snapshot import Snapshot, is_drawable
from rule731.safe_text import one_line
from rule731.suite.phrasing import ORDER_NAMES, dollars

MAX_ROWS_A_SIDE = 12
MAX_EVENTS = 12
MIDPOINT = "midpoint"
NO_PRICE = Decimal("-Infinity")
"""The level, at the foot of the ladder, of orders that have no working price."""


@dataclass(frozen=True)
class Card:
    """One row of the book."""

    name: str
    shares: str
    details: tuple[str, ...]
    look: Literal["displayed", "hidden"]


@dataclass
class Level:
    """Everything at one price. A string among the cards is a label, such as the Away quote's."""

    buys: list[Card | str] = field(default_factory=list)
    sells: list[Card | str] = field(default_factory=list)
    trades: list[str] = field(default_factory=list)
    mark: str = ""
    """What the price is to the market: the PBB, the PBO, both, or the midpoint."""


@dataclass(frozen=True)
class Content:
    """A picture's heading, its levels by price, and the notes under it."""

    heading: str
    levels: dict[Decimal, Level]
    notes: list[str]


def content_of(snapshot: Snapshot) -> Content:
    """The words of a snapshot's picture."""
    levels: defaultdict[Decimal, Level] = defaultdict(Level)
    notes = _add_events(snapshot, levels)
    for buys in (True, False):
        notes += _add_side(snapshot, levels, buys)
    for price, mark in ((snapshot.pbb, "PBB"), (snapshot.pbo, "PBO"), (snapshot.midpoint, MIDPOINT)):
        if price is not None:
            level = levels[_level(price)]
            level.mark = f"{level.mark}, {mark}" if level.mark else mark
    if not snapshot.rows:
        notes.append("No order rests on the book.")
    if snapshot.short_sale_period:
        notes.append("A Short Sale Period is in force.")
    if snapshot.pre_open:
        notes.append("Orders are gathering for an Auction.")
    return Content(_heading(snapshot), dict(levels), notes)


def price_text(price: Decimal | None) -> str:
    """A price in dollars, or as the engine wrote it if it is no price."""
    return _short(dollars(price) if price is not None and is_drawable(price) else str(price), 14)


def _heading(snapshot: Snapshot) -> str:
    bid, offer = snapshot.pbb, snapshot.pbo
    if bid is None and offer is None:
        return "No protected quote"
    quote = f"PBBO {'no bid' if bid is None else price_text(bid)} x "
    quote += "no offer" if offer is None else price_text(offer)
    if bid is None or offer is None:
        return quote
    if bid >= offer:
        return f"{quote}, {'locked' if bid == offer else 'crossed'}"
    return f"{quote}, midpoint {price_text(snapshot.midpoint)}"


def _add_side(snapshot: Snapshot, levels: defaultdict[Decimal, Level], buys: bool) -> list[str]:
    def column(price: Decimal | None) -> list[Card | str]:
        level = levels[_level(price)]
        return level.buys if buys else level.sells

    rows = [row for row in snapshot.rows if (row.side == "buy") == buys]
    for row in rows[:MAX_ROWS_A_SIDE]:
        column(row.working_price).append(_card(row, snapshot.orders.get(row.id)))
    for row in rows[:MAX_ROWS_A_SIDE]:
        if _is_shown_elsewhere(row):
            column(row.display_price).append(f"{_name(row.id)} shows here")
    if away := snapshot.away:
        price, size, word = (away.bid, away.bid_size, "bid") if buys else (away.ask, away.ask_size, "offer")
        if price is not None:
            column(price).append(f"Away {word}, {_shares(size)}")
    if bands := snapshot.bands:
        column(bands.upper if buys else bands.lower).append(f"{'Upper' if buys else 'Lower'} Price Band")
    more = len(rows) - MAX_ROWS_A_SIDE
    return [f"{more:,} more {'buy' if buys else 'sell'} rows are not drawn."] if more > 0 else []


def _card(row: p.BookRow, order: p.Order | None) -> Card:
    state = "hidden" if row.display_price is None else "displayed"
    if order and order.display_quantity and row.display_price is None:
        state = "in reserve"
    if _is_shown_elsewhere(row):
        state = f"displayed at {price_text(row.display_price)}"
    details = [_type_name(order), state] if order else [state]
    if len(joined := " \u00b7 ".join(details)) <= 20:
        details = [joined]
    if row.working_price is not None and not is_drawable(row.working_price):
        details.append(f"works at {price_text(row.working_price)}")
    elif (row.priority == 2) != (row.display_price is not None and not _is_shown_elsewhere(row)):
        details.append(f"Priority {row.priority}")
    look: Literal["displayed", "hidden"] = "hidden" if row.display_price is None else "displayed"
    return Card(_name(row.id), _shares(row.quantity), tuple(details), look)


def _type_name(order: p.Order) -> str:
    name = next(name for name, implied in ORDER_NAMES.items() if order.features.issuperset(implied))
    name = name.removesuffix(" Order").replace("Routable Limit", "Routable")
    return name.replace("Displayed Limit", "Displayed") + (", short" if order.side == "sell_short" else "")


def _add_events(snapshot: Snapshot, levels: defaultdict[Decimal, Level]) -> list[str]:
    events = [event for event in snapshot.events if not isinstance(event, p.Accepted)]
    # The ladder sorts trades by price, so several are numbered in the order in which they happened.
    several = sum(isinstance(event, p.Trade | p.AuctionTrade) for event in events) > 1
    labels = (f"Trade {number}" for number in count(1)) if several else repeat("Trade")
    notes = []
    for event in events[:MAX_EVENTS]:
        match event:
            case p.Trade(taker, maker, price, quantity):
                words = f"{next(labels)}: {_name(taker)} takes {_shares(quantity)} from {_name(maker)}"
                levels[_level(price)].trades.append(words)
            case p.AuctionTrade(buy, sell, price, quantity):
                words = f"{next(labels)}: {_name(buy)} buys {_shares(quantity)} from {_name(sell)}"
                levels[_level(price)].trades.append(words)
            case p.Cancelled(order_id, quantity):
                notes.append(f"{_name(order_id)}: {_shares(quantity)} cancelled.")
            case p.Routed(order_id, price, quantity):
                notes.append(f"{_name(order_id)}: {_shares(quantity)} routed at {price_text(price)}.")
            case p.Rejected(order_id):
                notes.append(f"{_name(order_id)}: rejected.")
    more = len(events) - MAX_EVENTS
    return [*notes, f"{more:,} more events are not drawn."] if more > 0 else notes


def _is_shown_elsewhere(row: p.BookRow) -> bool:
    return row.display_price is not None and _level(row.display_price) != _level(row.working_price)


def _level(price: Decimal | None) -> Decimal:
    return price if price is not None and is_drawable(price) else NO_PRICE


def _name(order_id: str) -> str:
    return f"Order {_short(order_id, 10)}"


def _shares(quantity: int) -> str:
    return f"{quantity:,}" if abs(quantity) < 10**12 else "too many"


def _short(text: str, most: int) -> str:
    text = one_line(text[: most + 1])
    return text if len(text) <= most else f"{text[: most - 1]}\u2026"
