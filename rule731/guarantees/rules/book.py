"""What a book must show, when the engine can show one."""

from decimal import Decimal
from itertools import pairwise

from rule731.guarantees import clauses
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Finding, Listing, on_book_side, on_listing
from rule731.protocol import BookRow

Rows = list[tuple[OpenOrder, BookRow]]


@on_listing("reserve-shows-its-quantity")
def a_reserve_order_shows_what_it_was_replenished_with(ledger: Ledger, listing: Listing) -> Finding:
    """7.31(d)(1)(A): at least a round lot while it has one, and no more than replenishing gives."""
    order, rows = listing.order, listing.rows
    if not order.children or not order.counted:
        return None
    sizes = [row.quantity for row in rows if row.display_price is not None]
    shown = sum(sizes)
    least = order.children.least if order.trusted else 0
    # Shares that come back may be shown as a child order of their own (reading G).
    more = order.children.display * (order.returned + len(order.routes))
    most = min(order.children.most + more, order.shares)
    if not least <= shown <= most:
        allowed = str(least) if least == most else f"{least} to {most}"
        return Breach(f"Order {order.id} shows {shown} shares instead of {allowed}", (order,))
    cases = order.children.cases if order.trusted and order.children_go_first and not order.routes else None
    if cases and len(sizes) > 1 and sizes not in [[shares for shares, _ in case] for case in cases]:
        return Breach(
            f"Order {order.id} cannot have child orders of {sizes} shares", (order,), "reserve.child-orders"
        )
    return True


@on_listing("priority-category")
def priority_2_is_for_shares_displayed_at_their_working_price(ledger: Ledger, listing: Listing) -> Finding:
    """7.31(e)(1)(B), (d)(1), (d)(2) and (d)(3)."""
    order, rows = listing.order, listing.rows
    for row in rows if order.trusted and not order.price_tested else ():
        if (row.priority == 2) != (row.display_price is not None and row.display_price == row.working_price):
            clause = None if order.type == "non_routable" else clauses.defining(order.request)
            return Breach(f"Order {order.id} is ranked Priority {row.priority}", (order,), clause)
    return True


@on_book_side("book-in-rank")
def the_book_is_in_order_of_rank(ledger: Ledger, rows: Rows) -> Finding:
    """7.36(c)."""
    ranked = [(order, _rank(order, row)) for order, row in rows if order.trusted and not order.may_wait]
    for (first, above), (second, below) in pairwise(ranked):
        if above < below or (
            above == below and second.latest_time(ledger.now) < first.earliest and not second.children
        ):
            return Breach(f"the book has Order {first.id} ahead of Order {second.id}", (first, second))
    return True


def _rank(order: OpenOrder, row: BookRow) -> tuple[Decimal, int]:
    return order.side.sign * (row.working_price or Decimal(0)), -row.priority
