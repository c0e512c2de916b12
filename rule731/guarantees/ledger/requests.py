"""Enters a request in the ledger, as far as the engine granted it."""

from rule731 import protocol as p
from rule731.guarantees.ledger import events, repricing
from rule731.guarantees.ledger.open_order import NOWHERE, ROUTABLE_TYPES, OpenOrder
from rule731.guarantees.ledger.prices import ANY, NONE, far_back
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.ledger.terms import read_terms


def enter(ledger: Ledger, mark: int, *, covered: bool) -> None:
    """Applies the present turn's request, and whatever its reply says about the Away quote."""
    turn = ledger.turn
    request = None if turn.rejected else turn.request
    subject, everything = turn.subject, False
    match request:
        case p.Order():
            pass  # Most requests are, and this spares them the other cases.
        case p.Cancel() | p.Replace() if subject:
            subject.cancelled = True
            events.cancel_as_asked(ledger, subject, subject.shares)
        case p.Reduce(_, quantity) if subject:
            events.cancel_as_asked(ledger, subject, subject.shares - quantity)
        case p.RouteResult(_, filled) if subject and subject.routes:
            _come_back(ledger, subject, filled)
        case p.AwayQuote():
            _quote(ledger, request)
        case p.Bands(lower, upper):
            ledger.buys.band, ledger.sells.band, everything = upper, -lower, True
            _may_stay_stepped_back(ledger)
        case p.ShortSalePeriod(active):
            ledger.short_sale_period, everything = active, True
            for order in ledger.orders.values():
                if order.price_tested and not active:
                    order.floor = min(order.floor, order.working.low)  # Reading I.
                    events.may_slide(ledger, order)
                if order.shares:
                    ledger.watch(order)
        case p.PreOpen() | p.Auction():
            _gather(ledger)
    if isinstance(request, (p.AwayQuote, p.Bands, p.ShortSalePeriod)):
        ledger.market_marks[p.op_of(request)] = mark
    if everything and ledger.gathering_since is None:
        _may_arrive_anew(ledger)
    if new := p.order_in(request):
        _arrive(ledger, new, mark, covered=covered)
    for order_id in (*turn.routed, *turn.cancelled):
        if leaving := ledger.orders.get(order_id):
            leaving.in_flux = True
            leaving.side.note_change(leaving)
            # An arriving order that routes for less than the quote has not cleared it for itself.
            size = ledger.quote.ask_size if leaving.side is ledger.buys else ledger.quote.bid_size
            if turn.routed.get(order_id, 0) >= max(size if leaving is turn.arriving else 1, 1):
                leaving.side.doubt_away_offer()
    _follow_market(ledger, everything=everything)


def _follow_market(ledger: Ledger, *, everything: bool) -> None:
    turn = ledger.turn
    if ledger.gathering_since is not None:
        return
    was_kept_up = bool(ledger.watched)
    turn.needs_pbbo |= was_kept_up or everything
    if not turn.needs_pbbo:
        return
    also = list(ledger.orders.values()) if everything else list(turn.replenishing)
    also = [order for order in also if order is not turn.arriving]
    # An engine may or may not reprice between the two halves of a replace (reading P).
    if was_kept_up and (turn.request is None or isinstance(turn.request, (p.Order, p.Replace))):
        repricing.widen(ledger, also)
    else:
        repricing.market_moved(ledger, also)


def _arrive(ledger: Ledger, request: p.Order, mark: int, *, covered: bool) -> None:
    turn = ledger.turn
    if ledger.sight.only_the_rule_rejects:
        ledger.used_ids.add(request.id)
    side = ledger.buys if request.side == "buy" else ledger.sells
    order = OpenOrder.of(request, side, ledger.now, mark)
    if twin := ledger.orders.get(request.id):
        # Events under this id could now be either order's.
        twin.routes = ()
        ledger.take(twin, twin.shares)
        order.counted = covered = False
        ledger.written_off.add(order.id)
    if covered and request.quantity > 0 and request.price > 0:
        read_terms(ledger, order)
    else:
        order.covered = order.trusted = False
    old, order.is_replacement = turn.subject, isinstance(turn.request, p.Replace)
    if old and old.limit == order.limit and request.quantity <= old.request.quantity:
        order.earliest = old.earliest  # A gateway may take such a replace for a reduction.
    order.in_flux = True
    ledger.orders[order.id] = turn.arriving = order
    reaches_away = order.limit + side.contra.quoted >= 0
    turn.needs_pbbo = reaches_away or order.type != "limit" or order.short or bool(order.children)


def _come_back(ledger: Ledger, order: OpenOrder, filled: int) -> None:
    """What becomes of returned shares is open (reading G), so they are only followed."""
    turn = ledger.turn
    routed, *later = order.routes
    order.routes = tuple(later)
    if not order.routes_are_clear:
        order.counted = False
        routed += sum(later)
        ledger.written_off.add(order.id)
        ledger.distrust(order)
    turn.returned = max(routed - filled, 0)
    order.shares += turn.returned
    ledger.take(order, 0)
    if turn.returned:
        order.side.doubt_away_offer()
        order.in_flux = turn.needs_pbbo = True
        order.returned += 1
        order.latest, order.side.has_changed = ledger.now, True
        if order.children:
            order.children.forget()
        events.may_slide(ledger, order)
        ledger.watch(order)
        turn.replenishing[order] = None
        if order.display == NOWHERE or not order.filings:
            order.working = order.display = NOWHERE
        if ledger.gathering_since is not None or not order.covered:
            ledger.blur(order)


def _quote(ledger: Ledger, quote: p.AwayQuote) -> None:
    turn = ledger.turn
    before = {side: (side.away_offer, -side.contra.quoted) for side in ledger.sides}
    turn.lacked_midpoint = bool(ledger.watched) and ledger.midpoint == NOWHERE
    ledger.quote, ledger.quoted_at = quote, ledger.now
    ledger.set_away_quote()
    turn.offer_rose = tuple(side for side in ledger.sides if side.away_offer.high > before[side][0].low)
    for side in ledger.sides if not ledger.sight.routes else ():
        for order in list(side.proactive.reaching(-side.contra.quoted)):
            events.may_route_unseen(order)
            ledger.blur(order)
    turn.newly_locked = tuple(
        order
        for side in ledger.sides
        for order in side.proactive.reaching(side.away_offer.high)
        if order.is_firm
        and not order.returned
        and side.away_offer.high <= order.working.low < before[side][1]
    )


def _may_stay_stepped_back(ledger: Ledger) -> None:
    """An ALO Order need not advance when it is a band that moves the order in its way (reading H)."""
    for side in ledger.sides:
        for order in side.follow_displayed.reaching(NONE):
            if far_back(order.limit) <= order.working.low < order.limit:
                order.floor = min(order.floor, order.working.low)


def _may_arrive_anew(ledger: Ledger) -> None:
    """A Reserve Order that is let go may leave to route, and be shown afresh (readings G, H and I)."""
    for order in ledger.orders.values():
        was_held = order.price_tested or order.floor < ANY
        is_marketable = order.type in ROUTABLE_TYPES and order.limit + order.side.contra.quoted >= 0
        if order.children and order.shares and was_held and is_marketable:
            order.children.forget()
            ledger.turn.replenishing[order] = None


def _gather(ledger: Ledger) -> None:
    """Until the Auction is over, nothing is known of prices or ranks (reading J)."""
    if ledger.gathering_since is None:
        ledger.gathering_since = ledger.now
    for order in ledger.orders.values():
        ledger.blur(order)
