"""Keeps every order's possible prices in step with the market.

Nothing tells in what order an engine reprices and trades within one request. So while a reply is read, each
span only widens, to hold all that it has been. When the reply is over, it narrows to what holds at rest.
"""

from collections.abc import Iterable

from rule731.guarantees.ledger import possible_prices as possible
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, NOWHERE, ROUTABLE_TYPES, OpenOrder, Span
from rule731.guarantees.ledger.prices import ANY, NONE
from rule731.guarantees.ledger.state import Ledger

_MOST_NARROWINGS = 4
_NO_PRICES = NOWHERE, NOWHERE


def market_moved(ledger: Ledger, also: Iterable[OpenOrder] = ()) -> None:
    """A request has changed the market. The old prices of non-displayed orders no longer count."""
    stale = [*also, *observe(ledger, keep=False)]
    if _reprice(ledger, stale, keep_hidden=False):
        widen(ledger)


def widen(ledger: Ledger, also: Iterable[OpenOrder] = ()) -> None:
    """Adds the prices that are possible now, until a change of one order's allows no more for another's."""
    stale = [*also, *observe(ledger, keep=True)]
    while stale and _reprice(ledger, stale):
        stale = observe(ledger, keep=True)


def narrow(ledger: Ledger) -> None:
    """The book is at rest."""
    for _ in range(_MOST_NARROWINGS):
        stale = [*observe(ledger, keep=False), *ledger.turn.touched]
        if not _reprice(ledger, stale, keep_hidden=False, keep_displayed=False):
            return


def observe(ledger: Ledger, *, keep: bool) -> list[OpenOrder]:
    """Works out the PBBO, and returns the orders whose limits reach something that has moved."""
    afresh = not ledger.watched or (ledger.pbbo_is_widened and not keep)
    if not (afresh or ledger.buys.has_changed or ledger.sells.has_changed):
        return []
    ledger.pbbo_is_widened &= keep
    stale: list[OpenOrder] = []
    has_moved = False
    for side in ledger.sides:
        if not (side.has_changed or afresh):
            continue
        bid, contra = side.protected_bid(ledger.round_lot), side.contra
        if not ledger.whole_book:
            bid = Span(bid.low, ANY)
        side.protected, side.has_changed = side.protected.joined(bid) if keep else bid, False
        ledger.pbbo_is_widened |= side.protected != bid
        last, now = ledger.last_seen[side], (side.protected, side.away)
        if now != last:
            ledger.last_seen[side], has_moved = now, True
            if contra.follow_offer.best > NONE:
                stale += contra.follow_offer.reaching(-max(last[0].high, side.protected.high))
        displayed, side.best_displayed = side.best_displayed, max(side.firm.best, side.by_display.best)
        if contra.follow_displayed.best > NONE:
            stale += contra.follow_displayed.reaching(-max(displayed, side.best_displayed))
    return stale + _observe_midpoint(ledger) if has_moved else stale


def _observe_midpoint(ledger: Ledger) -> list[OpenOrder]:
    bid, offer = ledger.buys.protected, ledger.buys.protected_offer
    before, was_unsure = ledger.midpoint, ledger.may_lack_midpoint
    ledger.midpoint = possible.midpoint_between(bid, offer)
    ledger.may_lack_midpoint = bid.low == NONE or offer.high == ANY or bid.high >= offer.low
    stale: list[OpenOrder] = []
    if (before, was_unsure) != (ledger.midpoint, ledger.may_lack_midpoint):
        ends = before.low, before.high, ledger.midpoint.low, ledger.midpoint.high
        for side in ledger.sides:
            if side.follow_midpoint.best > NONE:
                lowest = min(ends) if side.sign > 0 else -max(ends)
                stale += side.follow_midpoint.reaching(
                    NONE if was_unsure or ledger.may_lack_midpoint else lowest
                )
    return stale


def _reprice(
    ledger: Ledger, orders: Iterable[OpenOrder], *, keep_hidden: bool = True, keep_displayed: bool = True
) -> bool:
    """Says whether a display price has changed, which may move other orders in turn."""
    moved = False
    for order in dict.fromkeys(orders):
        if not order.shares or not order.covered:
            continue
        if _stands_at_its_limit(ledger, order):
            continue
        before = order.working, order.display, order.reserve, order.may_wait, order.trusted
        top_before = order.top_price
        if order.type in HIDDEN_TYPES:
            _price_hidden(ledger, order, keep=keep_hidden)
        else:
            _price_displayed(ledger, order, keep=keep_displayed)
            if order.children:
                reserve = possible.non_displayed_price(ledger, order)
                order.reserve = reserve.joined(order.reserve) if keep_hidden else reserve
        if before != (order.working, order.display, order.reserve, order.may_wait, order.trusted):
            ledger.turn.touched.setdefault(order, (top_before, order.latest))
            if before[2] != order.reserve:
                order.reserve_latest = ledger.now
            order.has_moved = order is not ledger.turn.arriving
            if before[0] != order.working or before[1] != order.display or before[3] or order.may_wait:
                order.latest = ledger.now
            if before[1] != order.display:
                moved = True
                order.side.note_display(before[1].high)
            order.side.file(order)
    return moved


def _stands_at_its_limit(ledger: Ledger, order: OpenOrder) -> bool:
    """Most displayed orders do, and then only a band, the price test or new shares could change that."""
    working = order.working
    return (
        working.low == order.limit == working.high <= order.side.band
        and order.display == working
        and order.floor == ANY
        and order.trusted
        and not (order.children or order.price_tested or (ledger.short_sale_period and order.short))
        and (order.type in ROUTABLE_TYPES or not (order is ledger.turn.arriving or order.alo))
        and order not in ledger.turn.replenishing
    )


def _price_hidden(ledger: Ledger, order: OpenOrder, *, keep: bool) -> None:
    may_wait = False
    if order.type == "mpl":
        working, may_wait = possible.mpl_price(ledger, order)
    elif order.alo:
        working = possible.non_displayed_alo_price(ledger, order)
    else:
        working = possible.non_displayed_price(ledger, order)
    if not order.trusted:
        working = Span(NONE, working.high)
    order.working = working.joined(order.working) if keep else working
    order.may_wait = may_wait or (keep and order.may_wait)


def _price_displayed(ledger: Ledger, order: OpenOrder, *, keep: bool) -> None:
    turn = ledger.turn
    has_new_shares = order is turn.arriving or order in turn.replenishing
    has_old_shares = order is not turn.arriving and (keep or order not in turn.renewed)
    working, display = possible.displayed_prices(ledger, order, NOWHERE) if has_new_shares else _NO_PRICES
    if has_old_shares:
        more_working, more_display = possible.displayed_prices(ledger, order, order.display)
        working, display = working.joined(more_working), display.joined(more_display)
    if not order.trusted:
        working, display = Span(NONE, working.high), Span(NONE, display.high)
    if keep:
        working, display = working.joined(order.working), display.joined(order.display)
    order.working, order.display = working, display
