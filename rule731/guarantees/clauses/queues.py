"""The clause that puts one order ahead of another."""

from rule731.guarantees.clauses.kinds import OF_TYPE
from rule731.guarantees.clauses.prices import pricing
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, OpenOrder, Span
from rule731.guarantees.ledger.state import Turn


def queueing(first: OpenOrder, second: OpenOrder, shares: int) -> str | None:
    """The clause that puts one order ahead of so many shares of another at the same price."""
    if first.children and second.children and not first.children.most:
        return "reserve.child-orders"  # Its reserve interest has the time of entry.
    if second.children and shares > second.children.most:
        return second.children.sized_by
    if second.is_replacement:
        return "replace"
    if second.children:
        return "reserve.child-orders"
    if first.children:
        return first.children.sized_by
    if first.proactive and first.returned:
        return "proactive"
    if second.type == "non_routable" and second.has_moved and second.is_firm and first.is_firm:
        return pricing(second)  # It came to this price, and so to its place, by that clause.
    slid_first = sorted((second, first), key=lambda order: order.type in HIDDEN_TYPES)
    return next(filter(None, map(_ranking, slid_first)), None)


def outpricing(first: OpenOrder, second: OpenOrder, turn: Turn) -> str | None:
    """The clause that gives one order a better price than another."""
    if first.children and first in turn.traded:
        return "reserve"
    moved = (o for o in (first, second) if o.working != Span(o.limit, o.limit) or not o.is_firm)
    return next(map(pricing, moved), None)


def _ranking(order: OpenOrder) -> str | None:
    """The clause that gives it its priority category, unless it is plainly displayed."""
    if order.type in HIDDEN_TYPES:
        return OF_TYPE[order.type]
    is_repriced = order.type == "non_routable" and order.display != Span(order.limit, order.limit)
    return "non-routable.priority" if is_repriced else None
