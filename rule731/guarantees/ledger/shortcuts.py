"""Most of a day is plain Limit Orders that rest, are cancelled, or take others like them in turn.

That needs no reasoning. A shortcut only ever finds a reply right, and leaves what the long way would.
"""

from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import islice

from rule731 import protocol as p
from rule731.guarantees.ledger.open_order import OpenOrder, Span
from rule731.guarantees.ledger.prices import ANY, NONE, mpv, signed
from rule731.guarantees.ledger.side import Side
from rule731.guarantees.ledger.state import Ledger

_ON_ENTRY = ("one-answer", "impossible-order-rejected", "limit-in-mpv")
_ON_CANCEL = ("one-answer", "cancel-removes-all")
_ON_A_SWEEP = (*_ON_ENTRY, "arriving-order-trades")
_ON_A_TRADE = ("shares-conserved", "within-limit", "limit-order-price", "price-priority", "time-priority")
_BEYOND_THE_LAST = 3
"""So many orders behind the last one that traded are looked at, in case one of them is earlier."""


def follow(ledger: Ledger, request: p.Command | None, reply: Sequence[p.Event], mark: int) -> tuple[str, ...]:
    """Enters a plainly right reply and returns the guarantees that it kept. Any other is left alone."""
    if not reply or ledger.gathering_since is not None:
        return ()
    event = reply[0]
    if type(request) is p.Order and type(event) is p.Accepted and event.id == request.id:
        return _arrive(ledger, request, reply, mark)
    if (
        type(request) is p.Cancel
        and type(event) is p.Cancelled
        and event.id == request.id
        and len(reply) == 1
    ):
        order = ledger.orders.get(event.id)
        if order and order.shares == event.quantity and order.counted:
            if ledger.watched and not (order.is_firm and _moves_nothing(ledger, order.side, order.limit)):
                return ()
            order.cancelled = True
            ledger.take(order, order.shares)
            return _ON_CANCEL
    return ()


@lru_cache(maxsize=4096)
def _standing_at(price: str, sign: int) -> Span | None:
    """None if no order may have this limit."""
    limit = signed(price, sign)
    return None if sign * limit <= 0 or limit % mpv(limit) else Span(limit, limit)


def _arrive(ledger: Ledger, request: p.Order, reply: Sequence[p.Event], mark: int) -> tuple[str, ...]:
    side = ledger.buys if request.side == "buy" else ledger.sells
    standing = _standing_at(str(request.price), side.sign)
    if (
        standing is None
        or request.type != "limit"
        or request.modifiers
        or request.time_in_force != "day"
        or request.display_quantity is not None
        or request.self_trade
        or (request.side == "sell_short" and (ledger.short_sale_period or not ledger.sight.quotes))
        or request.quantity < 1
        or request.id in ledger.orders
    ):
        return ()
    limit, contra = standing.low, side.contra
    reach = -limit
    if limit > side.band or contra.quoted >= reach or contra.by_top_price.best >= reach:
        return ()
    if ledger.watched and (len(reply) > 1 or not _moves_nothing(ledger, side, limit)):
        return ()
    shares = request.quantity
    kept: tuple[str, ...] = _ON_ENTRY
    if len(reply) > 1:
        if (makers := _taken_in_turn(ledger, request, contra, reach, reply[1:])) is None:
            return ()
        for maker, quantity in makers:
            ledger.take(maker, quantity)
            shares -= quantity
        kept = _ON_A_SWEEP + _on_a_trade(side) * len(makers)
    elif contra.firm.best >= reach:
        return ()
    if shares:
        now = ledger.now
        order = ledger.orders[request.id] = OpenOrder(
            request, side, mark, request.id, "limit", shares, limit, now, now
        )
        order.working = order.display = standing
        order.filings = ((side.firm, limit),)
        side.firm.add(limit, order)
    if ledger.sight.only_the_rule_rejects:
        ledger.used_ids.add(request.id)
    return kept


def _moves_nothing(ledger: Ledger, side: Side, price: Decimal) -> bool:
    """Whether a displayed order is behind the PBB, and out of reach of every ALO Order."""
    is_known = ledger.whole_book and ledger.sight.quotes and not side.has_changed
    return is_known and price < side.protected.low and side.contra.follow_displayed.best + price < 0


def _taken_in_turn(
    ledger: Ledger, taker: p.Order, contra: Side, reach: Decimal, trades: Sequence[p.Event]
) -> list[tuple[OpenOrder, int]] | None:
    """Each maker and its shares, if the taker took all that it could from the front of the queue."""
    if not (ledger.sight.priority and ledger.sight.time_priority) or ledger.short_sale_period:
        return None
    queue = list(islice(contra.firm.reaching(reach), len(trades) + _BEYOND_THE_LAST))
    makers, left = [], taker.quantity
    for trade, maker in zip(trades, queue, strict=False):
        quantity = min(left, maker.shares)
        if (
            type(trade) is not p.Trade
            or (trade.taker, trade.maker, trade.quantity) != (taker.id, maker.id, quantity)
            or not quantity
            or not (maker.type == "limit" and maker.counted and maker.covered)
            or contra.sign * trade.price != maker.working.low
            or maker.working.low > contra.band
        ):
            return None
        makers.append((maker, quantity))
        left -= quantity
    if len(makers) < len(trades) or (left and len(queue) > len(makers)):
        return None
    price, latest_taken = NONE, 0
    for order in queue:
        if order.working.low != price:
            price, latest_taken = order.working.low, 0
        if order.latest < latest_taken:
            return None
        latest_taken = max(latest_taken, order.earliest)
    return makers


def _on_a_trade(side: Side) -> tuple[str, ...]:
    bands = ("within-bands",) if side.band != ANY else ()
    return (*_ON_A_TRADE, *bands, *(("no-trade-through",) if side.contra.away.low != NONE else ()))
