"""Most of a day is plain orders that rest and are cancelled far from anything else. That needs no reasoning."""

from collections.abc import Sequence

from rule731 import protocol as p
from rule731.guarantees.ledger.open_order import OpenOrder, Span
from rule731.guarantees.ledger.prices import mpv
from rule731.guarantees.ledger.state import Ledger

_ON_ENTRY = ("one-answer", "impossible-order-rejected", "limit-in-mpv")
_ON_CANCEL = ("one-answer", "cancel-removes-all")


def follow(ledger: Ledger, request: p.Command | None, reply: Sequence[p.Event], mark: int) -> tuple[str, ...]:
    """Enters a plainly right reply and returns the guarantees that it kept. Any other is left alone."""
    if len(reply) != 1 or ledger.watched or ledger.gathering_since is not None:
        return ()
    event = reply[0]
    if type(request) is p.Order and type(event) is p.Accepted and event.id == request.id:
        return _ON_ENTRY if _rest(ledger, request, mark) else ()
    if type(request) is p.Cancel and type(event) is p.Cancelled and event.id == request.id:
        order = ledger.orders.get(event.id)
        if order and order.shares == event.quantity:
            order.cancelled = True
            ledger.take(order, order.shares)
            return _ON_CANCEL
    return ()


def _rest(ledger: Ledger, request: p.Order, mark: int) -> bool:
    price = request.price
    side, limit = (ledger.buys, price) if request.side == "buy" else (ledger.sells, -price)
    contra = side.contra
    if (
        request.type != "limit"
        or request.modifiers
        or request.time_in_force != "day"
        or request.display_quantity is not None
        or request.self_trade
        or (request.side == "sell_short" and (ledger.short_sale_period or not ledger.sight.quotes))
        or request.quantity < 1
        or price <= 0
        or price % mpv(price)
        or request.id in ledger.orders
        or limit > side.band
        or max(contra.firm.best, contra.by_sure_price.best, contra.quoted) + limit >= 0
    ):
        return False
    order = ledger.orders[request.id] = OpenOrder(request, side, ledger.now, mark)
    order.working = order.display = Span(limit, limit)
    order.filings = ((side.firm, limit),)
    side.firm.add(limit, order)
    if ledger.sight.only_the_rule_rejects:
        ledger.used_ids.add(request.id)
    return True
