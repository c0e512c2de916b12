"""Enters a reply's events in the ledger, and brings it to rest."""

from collections.abc import Sequence
from decimal import Decimal

from rule731 import protocol as p
from rule731.guarantees.ledger import matches, possible_prices, repricing
from rule731.guarantees.ledger.open_order import ROUTABLE_TYPES, OpenOrder, Span
from rule731.guarantees.ledger.prices import far_back
from rule731.guarantees.ledger.state import Ledger


def cancel_as_asked(ledger: Ledger, order: OpenOrder, asked: int) -> None:
    """Takes off the shares that the request itself cancelled, before anything else happens."""
    cancelled = ledger.turn.cancelled
    reported = cancelled.pop(order.id, 0)
    shares = asked if reported and not order.counted else min(reported, asked)
    if reported > asked and asked < order.shares:
        cancelled[order.id] = reported - asked
    ledger.take(order, max(shares, 0))
    order.latest = ledger.now  # Reading A.
    if order.children:
        order.children.reduce_to(order.shares)
        ledger.turn.traded[order] = None


def before_trade(
    ledger: Ledger, taker: OpenOrder | None, maker: OpenOrder | None, shares: int, price: Decimal
) -> None:
    """Allows for what may have happened unseen: the arriving order resting, or a replenishment."""
    turn = ledger.turn
    arriving = turn.arriving
    is_sweeping = taker is arriving and (not turn.needs_pbbo or (taker and matches.sure_match(ledger, taker)))
    if arriving and not turn.has_rested and not is_sweeping:
        rest(ledger)
    if maker and maker.children:
        if not maker.children_go_first or maker.side.sign * price != maker.working.low:
            maker.children.forget()
        if shares > maker.children.least:
            _may_replenish(ledger, maker)
            repricing.widen(ledger, [maker])


def trade(ledger: Ledger, taker: OpenOrder | None, maker: OpenOrder | None, shares: int) -> None:
    """Takes traded shares off both orders."""
    turn = ledger.turn
    if not (taker in turn.removers and maker is turn.arriving):
        turn.removers = ()
    moved = []
    for order in filter(None, (taker, maker)):
        children = order.children
        if children and not (order is turn.arriving and order is taker):
            if order is taker or order is turn.arriving or not order.children_go_first:
                children.forget()
            children.fill(shares, order.shares, ledger.now)
        elif children and order.price_tested:
            children.forget()  # It may have rested above the NBB, and followed that down to take.
        ledger.take(order, shares)
        turn.traded[order] = None
        if children and order.shares and (order is not turn.arriving or turn.has_rested):
            order.side.file(order)
            if children.least < ledger.round_lot:
                children.sized_by = "reserve.replenishment"
                _may_replenish(ledger, order)
                moved.append(order)
    if turn.needs_pbbo and ledger.gathering_since is None:
        repricing.widen(ledger, moved)


def rest(ledger: Ledger) -> None:
    """From now on, what is left of the arriving order may be on the book."""
    turn = ledger.turn
    order = turn.arriving
    if not order:
        return
    if order.id in turn.routed or (order.type == "iso" and order.limit + order.side.contra.quoted >= 0):
        order.side.doubt_away_offer()
        if turn.needs_pbbo and ledger.gathering_since is None:
            repricing.widen(ledger)
    if order.shares <= turn.routed.get(order.id, 0):
        return
    if order.alo and ledger.gathering_since is None:
        turn.removers = matches.sure_removers(ledger, order, possible_prices.resting_price(ledger, order))
    if turn.has_rested:
        return
    may_slide(ledger, order)
    if order.ioc:
        return
    turn.has_rested = True
    ledger.watch(order)
    if ledger.gathering_since is not None or not order.covered:
        ledger.blur(order)
    if ledger.gathering_since is None:
        turn.needs_pbbo = True
        repricing.widen(ledger, [order])


def may_slide(ledger: Ledger, order: OpenOrder) -> None:
    """Where routable shares rest against an Away offer that was not cleared is open (reading G)."""
    offer = -order.side.contra.quoted
    if (
        order.type in ROUTABLE_TYPES
        and order.limit >= offer
        and not (order.short and ledger.short_sale_period)
    ):
        if not order.ioc or order.id in ledger.turn.routed:
            order.floor = min(order.floor, far_back(offer))
        if not (ledger.sight.routes or order.ioc):
            may_route_unseen(order)


def may_route_unseen(order: OpenOrder) -> None:
    """Where routes are not reported, its shares and the Away offer may both be gone."""
    order.trusted = False
    order.side.doubt_away_offer()


def route(ledger: Ledger, order: OpenOrder, shares: int) -> None:
    """Shares leave for an Away Market."""
    order.drawn_at = ledger.now if order in ledger.turn.newly_locked and not order.routes else None
    order.routes += (shares,)
    order.routes_are_clear &= order.id not in ledger.turn.routed_in_parts
    if order.children and order is not ledger.turn.arriving:
        order.children.forget()
    ledger.take(order, shares)


def cancel(ledger: Ledger, order: OpenOrder, shares: int) -> None:
    """Shares are cancelled unasked. Nothing says which of a Reserve Order's go."""
    order.latest, order.cancelled_unasked = ledger.now, True
    if order.children and order is not ledger.turn.arriving:
        order.children.forget()
    ledger.take(order, shares)


def end_gathering(ledger: Ledger) -> None:
    """What an Auction leaves may keep its prices or arrive anew, in any order (reading J)."""
    turn, since = ledger.turn, ledger.gathering_since
    assert since is not None
    ledger.gathering_since, turn.needs_pbbo = None, True
    for order in ledger.orders.values():
        if not order.shares:
            continue
        may_slide(ledger, order)
        order.in_flux = True
        turn.replenishing[order] = None
        if order.earliest > since and not order.returned:
            turn.renewed.add(order)
        if order.children and order in turn.renewed and order not in turn.traded:
            order.children.replenish(order.shares, order.earliest)
        elif order.children:
            order.children.forget()
        if order.type == "iso":
            order.side.doubt_away_offer()
        if order.type == "iso" or order.ioc:
            order.ioc = order.trusted = False
        ledger.blur(order)
    repricing.market_moved(ledger, list(turn.replenishing))


def come_to_rest(ledger: Ledger, *, narrow: bool = True) -> None:
    """The reply is over, so all that was due has happened."""
    turn = ledger.turn
    turn.is_settled = True
    departing = (
        map(ledger.orders.get, (*turn.routed, *turn.cancelled)) if turn.routed or turn.cancelled else ()
    )
    for order in dict.fromkeys((turn.arriving, turn.subject, *turn.traded, *turn.replenishing, *departing)):
        if order and order.in_flux:
            order.in_flux = False
            order.side.note_change(order)
        if not (order and order.shares):
            continue
        if order.ioc or order.may_be_ioc:
            ledger.distrust(order)
        elif order.children and ledger.gathering_since is None:
            _replenish(ledger, order)
    if narrow and turn.needs_pbbo and ledger.gathering_since is None:
        repricing.narrow(ledger)


def stand_at_limit(ledger: Ledger) -> None:
    """An order designated to cancel that is still there is at its limit."""
    for order in ledger.turn.touched:
        if order.designated and order.shares and order.trusted and order.display.high == order.limit:
            order.working = order.display = Span(order.limit, order.limit)
            order.side.file(order)


def _may_replenish(ledger: Ledger, order: OpenOrder) -> None:
    assert order.children
    if order.shares > order.children.least:
        ledger.turn.replenishing[order] = None
        may_slide(ledger, order)
        order.children.priced_by = _pricing_a_child(order)


def _pricing_a_child(order: OpenOrder) -> str | None:
    if order.type != "non_routable" or order.limit < order.side.protected_offer.low:
        return None
    is_crossed = order.display.high > order.side.protected_offer.low
    return "reserve.crossed-pbbo" if is_crossed else "reserve.non-routable-replenishment"


def _replenish(ledger: Ledger, order: OpenOrder) -> None:
    children, turn = order.children, ledger.turn
    assert children
    children.replenish(order.shares, ledger.now)
    if order.routes:
        children.forget()  # An engine may wait for the routed shares before it replenishes.
    if order in turn.replenishing and children.are_all_new(ledger.now):
        turn.renewed.add(order)
    turn.touched.setdefault(order, (order.top_price, order.latest))
    order.side.file(order)


def gather(ledger: Ledger, reply: Sequence[p.Event]) -> tuple[list[p.Trade], list[p.AuctionTrade]]:
    """Notes the events whose place in the reply means nothing, and returns the trades."""
    turn = ledger.turn
    trades, crosses = [], []
    for event in reply:
        if isinstance(event, p.Trade):
            trades.append(event)
        elif isinstance(event, p.Accepted):
            turn.accepted.append(event.id)
        elif isinstance(event, p.Cancelled):
            turn.cancelled[event.id] = turn.cancelled.get(event.id, 0) + event.quantity
        elif isinstance(event, p.Rejected):
            turn.rejected.append(event.id)
        elif isinstance(event, p.Routed):
            if event.id in turn.routed:
                turn.routed_in_parts.append(event.id)
            turn.routed[event.id] = turn.routed.get(event.id, 0) + event.quantity
        else:
            crosses.append(event)
    return trades, crosses
