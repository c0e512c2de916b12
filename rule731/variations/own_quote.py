"""Runs a scenario that needs only a PBBO on an engine that cannot be told an Away quote.

The Exchange's own round lots make a PBBO too. They differ from an Away quote in that they can be traded with,
so they may stand in for one only where no order could reach them.
"""

from collections.abc import Iterator
from decimal import Decimal

from rule731 import protocol as p
from rule731.suite import needs
from rule731.suite.scenario import Case
from rule731.variations.moments import Moment
from rule731.variations.script import Script, Turn, cancel_of, rests
from rule731.variations.telling import as_case
from rule731.variations.terms import reaches, sign

_SIDES: tuple[p.Side, ...] = ("buy", "sell")


def with_own_quote(case: Case, identity: p.Identity) -> Case | None:
    """The case with displayed orders in the Away quote's place.

    None unless the Away quote is all that the engine lacks for it, and the replies are sure to be the same.
    """
    gaps = {gap for need in needs.needs(case.scenario) for gap in needs.gaps(identity, need)}
    if gaps != {frozenset(["away_quote"])} or case.scenario.added or case.rulebook.own_behaviour:
        return None
    script = Script.of(case.scenario)
    if script.has_type("primary_pegged") or not all(map(_is_orderly, script.moments)):
        return None
    if any(_could_reach_the_quote(script, index) for index in range(len(script.turns))):
        return None
    try:
        turns = list(_quoted_here(script, shows_book="book" in identity.features))
    except _WouldDifferError:
        return None
    return as_case(Script(turns, script.round_lot), case)


class _WouldDifferError(Exception):
    """Orders cannot do what the Away quote does here."""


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
    after = script.moments[index + 1]
    if any(o.type != "mpl" and reaches(o, after.away_offer(o)) for o in after.orders.values()):
        return True
    order = p.order_in(request)
    if order is None or order.type == "mpl" or (type(expected[0]) is p.Rejected and not also_right):
        return False
    offer = after.away_offer(order)
    if offer is None or not reaches(order, offer):
        return False
    fills = [e for e in expected if type(e) is p.Trade and e.taker == order.id]
    return sum(fill.quantity for fill in fills if sign(order) * (offer - fill.price) > 0) < order.quantity


def _quoted_here(script: Script, *, shows_book: bool) -> Iterator[Turn]:
    ids = script.new_ids()
    standing: dict[p.Side, p.Order] = {}
    for turn, before in zip(script.turns, script.moments, strict=False):
        request = turn.request
        if isinstance(request, p.Book) and shows_book:
            yield turn._replace(expected=_with_rows(turn.expected, standing))
        elif isinstance(request, p.AwayQuote):
            new = {
                side: p.Order(next(ids), side, script.round_lot, price) if price else None
                for side, price in zip(_SIDES, (request.bid, request.ask), strict=True)
                if price != (standing[side].price if side in standing else None)
            }
            steps = _requoted(standing, new, before, turn, script.round_lot)
            yield from (step._replace(line=turn.line) for step in steps)
        else:
            yield turn


def _requoted(
    standing: dict[p.Side, p.Order], new: dict[p.Side, p.Order | None], before: Moment, turn: Turn, lot: int
) -> list[Turn]:
    """A side's new order goes in before its old one is cancelled, so the PBBO changes once for each side."""
    midpoints = [order for order in before.orders.values() if order.type == "mpl"]
    if len(new) != 1 and turn.expected:
        raise _WouldDifferError
    if len(new) == 2 and midpoints and not _cannot_tell_two_steps(before):
        raise _WouldDifferError
    steps = []
    # The side that backs away goes first, so that the two never meet.
    for side in sorted(new, key=lambda side: _advances(new[side], standing.get(side))):
        order, old = new[side], standing.pop(side, None)
        changes = [rests(order)] if order else []
        changes += [cancel_of(old)] if old else []
        if order:
            standing[side] = order
            if any(_would_take(order, resting, before, lot) for resting in midpoints):
                raise _WouldDifferError
        cause = 0 if _advances(order, old) else -1
        changes[cause] = changes[cause]._replace(expected=changes[cause].expected + turn.expected)
        steps += changes
    return steps


def _advances(order: p.Order | None, old: p.Order | None) -> bool:
    return order is not None and (old is None or reaches(order, old.price))


def _cannot_tell_two_steps(before: Moment) -> bool:
    """A midpoint on the way sets off no trade, and cannot reorder a queue."""
    return before.is_still and not any(before.fellows(o) for o in before.orders.values() if o.type == "mpl")


def _would_take(order: p.Order, resting: p.Order, before: Moment, round_lot: int) -> bool:
    """Whether a new bid could meet an MPL sell, which works at the old midpoint until the bid is shown."""
    if resting.side == order.side or sign(resting) == sign(order) or not reaches(order, resting.price):
        return False
    midpoint: Decimal | None = before.midpoint(round_lot)
    if midpoint is None:
        return bool(before.quote.bid and before.quote.ask) or len(before.orders) > sum(
            o.type == "mpl" for o in before.orders.values()
        )
    return reaches(order, midpoint)


def _with_rows(rows: tuple[p.BookRow, ...], standing: dict[p.Side, p.Order]) -> tuple[p.BookRow, ...]:
    """The book with the quoting orders in it. Their rank among other displayed orders is not worked out."""
    book = list(rows)
    for order in standing.values():
        fellows = [row for row in book if (row.side == "buy") == (order.side == "buy")]
        if any(row.display_price == order.price for row in fellows):
            raise _WouldDifferError
        ahead = sum(
            bool(r.working_price and sign(order) * (r.working_price - order.price) > 0) for r in fellows
        )
        start = 0 if order.side == "buy" else len(book) - len(fellows)
        book.insert(
            start + ahead, p.BookRow(order.id, order.side, order.quantity, order.price, order.price, 2)
        )
    return tuple(book)
