"""The clauses that a violation's proof relies on, besides the one that it breaks.

A log shows that a promise was broken, and seldom why. An MPL Order that trades at a wrong midpoint may have
been mispriced, or priced rightly from a wrong PBBO.
"""

from collections.abc import Iterator, Sequence

from rule731 import protocol as p
from rule731.guarantees.clauses import kinds
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, NOWHERE, OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.ledger.terms import read_terms


def premises(ledger: Ledger, orders: Sequence[OpenOrder]) -> tuple[str, ...]:
    """Ids of the clauses that bear on these orders now, or with none on the request's own."""
    named = [name for order in orders or _turned_down(ledger) for name in _bearing_on(ledger, order)]
    if len(orders) > 1 and ledger.turn.arriving not in orders:
        named.append("aggressing")
    found = (ledger.rulebook.clause(name) for name in dict.fromkeys(named) if name)
    return tuple(sorted({clause.id for clause in found if clause}))


def _turned_down(ledger: Ledger) -> list[OpenOrder]:
    if (request := p.order_in(ledger.turn.request)) is None:
        return []
    order = OpenOrder.of(request, ledger.buys if request.side == "buy" else ledger.sells, ledger.now, 0)
    read_terms(ledger, order)
    return [order]


def _bearing_on(ledger: Ledger, order: OpenOrder) -> Iterator[str | None]:
    request, side = order.request, order.side
    yield from kinds.defining_each(request)
    if order.remover:
        yield kinds.removing(order)
    if order.designated:
        yield kinds.designated(order)
    if order.participant:
        yield "self-trade"
    if order.is_replacement:
        yield "replace"
    if order.short or (ledger.short_sale_period and side is ledger.sells):
        yield "short-sale.proactive" if order.proactive and ledger.short_sale_period else None
        yield "short-sale"
    if abs(order.limit) < 1:
        yield "mpv"
    if order.limit >= side.band or -order.limit >= side.contra.band:
        yield "bands"
    if _follows_the_pbbo(ledger, order) and _quotes_inside_the_away_market(ledger):
        yield "pbbo"


def _follows_the_pbbo(ledger: Ledger, order: OpenOrder) -> bool:
    return order.type in HIDDEN_TYPES or (order.short and ledger.short_sale_period)


def _quotes_inside_the_away_market(ledger: Ledger) -> bool:
    """Whether the Exchange's own orders may make the PBBO, or have just done so."""
    leaving = (*ledger.turn.traded, ledger.turn.subject)
    return any(max(s.firm.best, s.by_top_price.best) > s.away.low for s in ledger.sides) or any(
        order and order.display != NOWHERE and order.display.high > order.side.away.low for order in leaving
    )
