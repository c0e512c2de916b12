"""A broken guarantee, with its clause and its proof."""

from msgspec import Struct

from rule731.guarantees.clauses import premises
from rule731.guarantees.ledger import blind_spots
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach


class Violation(Struct, frozen=True):
    """No reading of the filings allows it."""

    guarantee: str
    clause: str
    """The id of the clause that it breaks."""
    message: str
    orders: tuple[str, ...]
    proof: tuple[int, ...]
    """The marks of the requests that show it: those orders' arrivals, the market's state, and the last."""
    premises: tuple[str, ...] = ()
    """The ids of the clauses that bear on those orders. The fault may lie in one of them."""


def violation_of(ledger: Ledger, guarantee: str, breach: Breach, mark: int) -> Violation:
    """The breach as it is reported."""
    finished = {order.id: order for order in (*ledger.turn.traded, ledger.turn.arriving) if order}
    named = (
        o if isinstance(o, OpenOrder) else ledger.orders.get(o) or finished.get(o) for o in breach.orders
    )
    orders = [order for order in named if order]
    proof = {mark, *ledger.market_marks.values(), *(order.mark for order in orders)}
    rulebook = ledger.rulebook
    clause = rulebook.clause(breach.clause or "") or rulebook.clause(rulebook.guarantees[guarantee].clause)
    assert clause
    return Violation(
        guarantee, clause.id, breach.message, _ids(breach), tuple(sorted(proof)), premises(ledger, orders)
    )


def write_off(ledger: Ledger, breach: Breach) -> None:
    """The orders in a breach are not held against the engine again, so that one fault is one finding."""
    arriving = ledger.turn.arriving
    for order_id in _ids(breach) or ((arriving.id,) if arriving else ()):
        ledger.written_off.add(order_id)
        if order := ledger.orders.get(order_id):
            order.counted = False
            ledger.distrust(order)
    blind_spots.catch_up(ledger)


def _ids(breach: Breach) -> tuple[str, ...]:
    return tuple(dict.fromkeys(order if isinstance(order, str) else order.id for order in breach.orders))
