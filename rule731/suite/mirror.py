"""The mirror image of a scenario: buys become sells, and prices are reflected within their own range."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import cast

import msgspec

from rule731 import protocol as p
from rule731.suite.phrasing import book_table, phrase
from rule731.suite.scenario import (
    PROBES,
    AlsoRight,
    BookIs,
    ExpectedEvent,
    Meaning,
    PricedAt,
    Rests,
    Scenario,
    Step,
)

SUFFIX = "/mirrored"


def mirror(scenario: Scenario) -> Scenario | None:
    """The same scenario from the other side, unless the rule is not symmetric there.

    It is not for short sales, nor across $1.00, where the MPV changes.
    """
    meanings = [meaning for step in scenario.steps for meaning in step.meanings]
    orders = [order for probe in scenario.probes if (order := p.order_in(probe.request))]
    prices = [price for meaning in meanings for price in _prices(meaning)]
    if scenario.one_sided or not orders or any(order.side == "sell_short" for order in orders):
        return None
    if min(prices) <= 0 or min(prices) < 1 <= max(prices):
        return None
    mpv = Decimal("0.01") if min(prices) >= 1 else Decimal("0.0001")
    axis = min(prices).quantize(mpv, ROUND_FLOOR) + max(prices).quantize(mpv, ROUND_CEILING)
    return replace(
        scenario, id=scenario.id + SUFFIX, mirrored=True, steps=tuple(_steps(scenario.steps, axis))
    )


def _steps(steps: tuple[Step, ...], axis: Decimal) -> Iterator[Step]:
    action: Meaning | None = None
    for step in steps:
        meanings = tuple(reflect(meaning, axis) for meaning in step.meanings)
        last = meanings[-1]
        table = book_table(last.rows) if isinstance(last, BookIs) else ()
        text = "; ".join(phrase(meaning, action) for meaning in meanings)
        if step.only_probes:
            text = text.replace(" arrives as ", PROBES, 1)
        yield Step(step.keyword, text, table, step.line, meanings)
        if isinstance(last, p.Command):
            action = last


def reflect(meaning: Meaning, axis: Decimal) -> Meaning:
    """A request, event or expectation with its sides swapped and each price `x` turned into `axis - x`."""

    def flip(price: Decimal | None) -> Decimal | None:
        return None if price is None else axis - price

    match meaning:
        case Rests(order):
            return Rests(_order(order, axis))
        case p.Order():
            return _order(meaning, axis)
        case p.Replace(order_id, order):
            return p.Replace(order_id, _order(order, axis))
        case p.AwayQuote(bid, ask, bid_size, ask_size):
            return p.AwayQuote(flip(ask), flip(bid), ask_size, bid_size)
        case p.Bands(lower, upper):
            return p.Bands(axis - upper, axis - lower)
        case p.AuctionTrade(buy, sell, price, quantity):
            return p.AuctionTrade(sell, buy, axis - price, quantity)
        case p.Auction() | p.Trade() | p.Routed() | PricedAt():
            return msgspec.structs.replace(meaning, price=axis - meaning.price)
        case AlsoRight(events, ends):
            return AlsoRight(tuple(cast(ExpectedEvent, reflect(event, axis)) for event in events), ends)
        case BookIs(rows):
            flipped = [
                p.BookRow(
                    r.id, _other(r.side), r.quantity, flip(r.working_price), flip(r.display_price), r.priority
                )
                for r in rows
            ]
            return BookIs(tuple(sorted(flipped, key=lambda row: row.side != "buy")))
    return meaning


def _order(order: p.Order, axis: Decimal) -> p.Order:
    return msgspec.structs.replace(order, side=_other(order.side), price=axis - order.price)


def _other(side: p.Side) -> p.Side:
    return "sell" if side == "buy" else "buy"


def _prices(meaning: Meaning) -> list[Decimal]:
    parts: tuple[object, ...] = (meaning,)
    if isinstance(meaning, Rests | p.Replace):
        parts = (meaning.order,)
    elif isinstance(meaning, BookIs):
        parts = meaning.rows
    elif isinstance(meaning, AlsoRight):
        parts = meaning.events
    fields = (msgspec.structs.astuple(part) for part in parts if isinstance(part, msgspec.Struct))
    return [value for values in fields for value in values if isinstance(value, Decimal)]
