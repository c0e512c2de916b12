"""When a reply counts as the expected one. Two right engines may differ in form."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import starmap
from typing import Any

from rule731.protocol import (
    Accepted,
    AuctionTrade,
    Book,
    BookRow,
    Cancelled,
    Command,
    Rejected,
    Routed,
    Trade,
    order_in,
)
from rule731.suite.scenario import AnyRoute, ExpectedEvent, MayBeCancelled, PricedAt


def same_reply(request: Command | Book, expected: Sequence[Any], actual: Sequence[Any]) -> bool:
    """Compares the rows of a reply to `book`, or the events of any other."""
    if isinstance(request, Book):
        if expected and isinstance(expected[0], PricedAt):
            return expected[0].holds_in(actual)
        return same_book(expected, actual)
    if same_events(expected, actual):
        return True
    # Self-trade prevention may take shares from one order several times, in one event or in several.
    order = order_in(request)
    cancelled = [event.id for event in expected if isinstance(event, Cancelled)]
    if (order and order.self_trade) or len(set(cancelled)) < len(cancelled):
        return same_events(_cancels_summed(expected), _cancels_summed(actual))
    return False


def same_events(expected: Sequence[ExpectedEvent], actual: Sequence[ExpectedEvent]) -> bool:
    """Trades must come in order, runs of one pair and price summed. The rest may come in any order."""
    if expected == actual:
        return True
    expected = [_as_chosen(event, actual) for event in expected]
    unpriced = {event.id for event in expected if isinstance(event, AnyRoute)}
    return _trades(expected) == _trades(actual) and _others(expected, unpriced) == _others(actual, unpriced)


def same_book(expected: Sequence[BookRow], actual: Sequence[BookRow]) -> bool:
    """Row for row. A short sale may be listed as `sell` or as `sell_short`."""
    return list(map(_row, expected)) == list(map(_row, actual))


def _cancels_summed(events: Sequence[ExpectedEvent]) -> list[ExpectedEvent]:
    shares: Counter[str] = Counter()
    for event in events:
        if isinstance(event, Cancelled):
            shares[event.id] += event.quantity
    return [*(e for e in events if not isinstance(e, Cancelled)), *starmap(Cancelled, shares.items())]


def _as_chosen(event: ExpectedEvent, actual: Sequence[ExpectedEvent]) -> ExpectedEvent:
    """An optional cancel is expected if the engine made it. Otherwise it stays, and counts for nothing."""
    if isinstance(event, MayBeCancelled) and (cancel := Cancelled(event.id, event.quantity)) in actual:
        return cancel
    return event


def _row(row: BookRow) -> tuple[object, ...]:
    return row.id, row.side == "buy", row.quantity, row.working_price, row.display_price, row.priority


def _trades(events: Iterable[ExpectedEvent]) -> list[tuple[tuple[str, str, Decimal], int]]:
    runs: list[tuple[tuple[str, str, Decimal], int]] = []
    for event in events:
        if isinstance(event, Trade):
            pair = event.taker, event.maker, event.price
            earlier = runs.pop()[1] if runs and runs[-1][0] == pair else 0
            runs.append((pair, earlier + event.quantity))
    return runs


def _others(events: Iterable[ExpectedEvent], unpriced: set[str]) -> Counter[tuple[object, ...]]:
    """Routes and Auction trades are summed, as a Reserve Order may report each of its parts."""
    others: Counter[tuple[object, ...]] = Counter()
    for event in events:
        match event:
            case Accepted() | Rejected():
                others[type(event), event.id] += 1
            case Cancelled():
                others[Cancelled, event.id, event.quantity] += 1
            case AnyRoute():
                others[Routed, event.id, None] += event.quantity
            case Routed():
                others[Routed, event.id, None if event.id in unpriced else event.price] += event.quantity
            case AuctionTrade():
                others[AuctionTrade, event.buy, event.sell, event.price] += event.quantity
    return others
