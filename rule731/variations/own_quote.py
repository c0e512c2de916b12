"""Runs a scenario that needs only a PBBO on an engine that cannot be told an Away quote.

The Exchange's own round lots make a PBBO too. They differ from an Away quote in that they can be traded with,
so they may stand in for one only where no order could reach them.
"""

from collections.abc import Iterator
from typing import Any

from rule731 import protocol as p
from rule731.suite import needs
from rule731.suite.scenario import Case, PricedAt
from rule731.variations.moments import Moment
from rule731.variations.script import Script, Turn, cancel_of, rests
from rule731.variations.telling import as_case
from rule731.variations.terms import reaches, sign

Quoting = dict[p.Side, p.Order]
"""The orders that stand in for the Away bid and offer."""


class _WouldDifferError(Exception):
    """Orders cannot do what the Away quote does here."""


def with_own_quote(case: Case, identity: p.Identity) -> Case | None:
    """The case with displayed orders in the Away quote's place.

    None unless the Away quote is all that the engine lacks for it, and the replies are sure to be the same.
    """
    if "away_quote" in identity.features or case.scenario.added or case.rulebook.own_behaviour:
        return None
    gaps = {gap for need in needs.needs(case.scenario) for gap in needs.gaps(identity, need)}
    if gaps != {frozenset(["away_quote"])}:
        return None
    script = Script.of(case.scenario)
    if not _needs_only_a_pbbo(script) or not all(map(_is_orderly, script.moments)):
        return None
    if any(_could_reach_the_quote(script, index) for index in range(len(script.turns))):
        return None
    try:
        turns = list(_quoted_here(script, shows_book="book" in identity.features))
    except _WouldDifferError:
        return None
    return as_case(Script(turns, script.round_lot), case)


def _needs_only_a_pbbo(script: Script) -> bool:
    """Only MPL Orders do. A scenario about an Away Market itself would pass without one, and show nothing."""
    is_about_away = script.has_type("primary_pegged") or any(
        "proactive" in o.modifiers for o in script.orders
    )
    return script.has_type("mpl") and not is_about_away


def _is_orderly(moment: Moment) -> bool:
    """Orders here can neither lock each other, nor quote before an Auction or beyond a band."""
    quote = moment.quote
    prices = [price for price in (quote.bid, quote.ask) if price]
    uncrossed = len(prices) < 2 or prices[0] < prices[1]
    sized = quote.bid_size and quote.ask_size
    return bool(moment.is_calm and uncrossed and sized and all(map(moment.is_in_bands, prices)))


def _could_reach_the_quote(script: Script, index: int) -> bool:
    """An MPL Order works inside the PBBO. Any other must stop short, by its limit or by being filled."""
    request, expected, _, also_right = script.turns[index]
    before, after = script.moments[index : index + 2]
    resting = (*before.orders.values(), *after.orders.values())
    if any(order.type != "mpl" and reaches(order, after.away_offer(order)) for order in resting):
        return True
    order = p.order_in(request)
    if order is None or order.type == "mpl" or (type(expected[0]) is p.Rejected and not also_right):
        return False
    offer = after.away_offer(order)
    if offer is None or not reaches(order, offer):
        return False
    fills = [event for event in expected if type(event) is p.Trade and event.taker == order.id]
    return sum(fill.quantity for fill in fills if sign(order) * (offer - fill.price) > 0) < order.quantity


def _quoted_here(script: Script, *, shows_book: bool) -> Iterator[Turn]:
    ids = script.new_ids()
    quoting: Quoting = {}
    for turn, before in zip(script.turns, script.moments, strict=False):
        request = turn.request
        if isinstance(request, p.AwayQuote):
            prices: dict[p.Side, Any] = {"buy": request.bid, "sell": request.ask}
            new = {
                side: p.Order(next(ids), side, script.round_lot, price) if price else None
                for side, price in prices.items()
                if price != (quoting[side].price if side in quoting else None)
            }
            _check_change(new, before, turn, script.round_lot)
            yield from (step._replace(line=turn.line) for step in _requoted(quoting, new, turn.expected))
        elif not isinstance(request, p.Book) or PricedAt in map(type, turn.expected):
            yield turn
        elif (rows := _with_rows(turn.expected, quoting)) is not None:
            yield turn._replace(expected=rows)
        elif shows_book:
            raise _WouldDifferError


def _check_change(new: dict[p.Side, p.Order | None], before: Moment, turn: Turn, round_lot: int) -> None:
    """Orders change the quote a side at a time, and a new bid may trade before it is shown."""
    midpoints = [order for order in before.orders.values() if order.type == "mpl"]
    if turn.also_right or (turn.expected and len(new) != 1):
        raise _WouldDifferError
    # A midpoint on the way must neither set off a trade nor reorder a queue.
    if len(new) == 2 and (before.crossing() or any(map(before.fellows, midpoints))):
        raise _WouldDifferError
    are_waiting = len(midpoints) == len(before.orders) and not (before.quote.bid and before.quote.ask)
    midpoint = before.midpoint(round_lot)
    for order in filter(None, new.values()):
        meets = any(sign(other) != sign(order) and reaches(order, other.price) for other in midpoints)
        is_short_of_them = not reaches(order, midpoint) if midpoint else are_waiting
        if meets and not is_short_of_them:
            raise _WouldDifferError


def _requoted(quoting: Quoting, new: dict[p.Side, p.Order | None], events: tuple[Any, ...]) -> Iterator[Turn]:
    """A side's new order goes in before its old one is cancelled, so that the side changes only once."""
    # The side that backs away goes first, so that the two never meet.
    for side in sorted(new, key=lambda side: _advances(new[side], quoting.get(side))):
        order, old = new[side], quoting.pop(side, None)
        steps = ([rests(order)] if order else []) + ([cancel_of(old)] if old else [])
        if order:
            quoting[side] = order
        cause = 0 if _advances(order, old) else -1
        steps[cause] = steps[cause]._replace(expected=steps[cause].expected + events)
        yield from steps


def _advances(order: p.Order | None, old: p.Order | None) -> bool:
    return order is not None and (old is None or reaches(order, old.price))


def _with_rows(rows: tuple[p.BookRow, ...], quoting: Quoting) -> tuple[p.BookRow, ...] | None:
    """The book with the quoting orders in it, unless they share a queue."""
    book = list(rows)
    for order in quoting.values():
        fellows = [row for row in book if (row.side == "buy") == (order.side == "buy")]
        if any(row.display_price == order.price for row in fellows):
            return None
        prices = [row.working_price for row in fellows if row.working_price]
        start = 0 if order.side == "buy" else len(book) - len(fellows)
        place = start + sum(not reaches(order, price) for price in prices)
        book.insert(place, p.BookRow(order.id, order.side, order.quantity, order.price, order.price, 2))
    return tuple(book)
