"""What may route, and what must. How much routes, and at what price, is open (reading G)."""

from rule731 import protocol as p
from rule731.guarantees import clauses
from rule731.guarantees.ledger.open_order import ROUTABLE_TYPES, OpenOrder
from rule731.guarantees.ledger.prices import ANY
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Departure, Finding, after_trades, money, on_route

_NEVER_ROUTE = {"non_routable": "non-routable", "non_displayed": "non-displayed", "mpl": "mpl", "iso": "iso"}


@on_route("non-routable-never-routes")
def an_order_that_does_not_route_never_does(ledger: Ledger, route: Departure) -> Finding:
    """7.31(e)(1), (d)(2), (d)(3) and (e)(3), whatever modifier it carries."""
    order = route.order
    if order.type not in _NEVER_ROUTE or not order.covered:
        return True
    return Breach(
        f"Order {order.id} routed, and its type does not",
        (order,),
        clauses.defining(order.request) if order.alo else _NEVER_ROUTE[order.type],
    )


@on_route("short-sale-never-routes")
def no_short_sale_routes_in_a_short_sale_period(ledger: Ledger, route: Departure) -> Finding:
    """The description of 7.16(f)(5)(J) gives this as its reason."""
    order = route.order
    if not ledger.short_sale_period or not order.covered:
        return None
    clause = "short-sale.proactive" if order.proactive else None
    return not order.short or Breach(f"short sale {order.id} routed in a Short Sale Period", (order,), clause)


@on_route("route-within-band")
def nothing_routes_to_a_price_beyond_its_band(ledger: Ledger, route: Departure) -> Finding:
    """7.11(a)(5)."""
    side = route.order.side
    if side.band == ANY or side.away_offer.low > route.order.limit:
        return None
    offer, band = money(side.away_offer.low), money(side.band)
    message = f"Order {route.order.id} routed to {offer}, beyond the band of {band}"
    return side.away_offer.low <= side.band or Breach(message, (route.order,))


@on_route("route-has-cause")
def an_order_routes_only_to_a_quote_that_its_new_shares_reach(ledger: Ledger, route: Departure) -> Finding:
    """A displayed order stays when the Away Market locks it, unless it is Proactive (7.31(i)(1))."""
    order, turn = route.order, ledger.turn
    if not order.covered:
        return None
    if order.side.away_offer.low > order.limit:
        message = f"Order {order.id} routed although its limit reaches no Away quote"
        return Breach(message, (order,), "proactive" if order.proactive else None)
    has_come_back = order is turn.subject and turn.returned
    if has_come_back and order.drawn_at == ledger.quoted_at and not ledger.other_quotes:
        message = f"shares came back to Proactive Order {order.id}, and were routed again to the same quote"
        # If they meet a sell here they are Aggressing, and may route rather than trade through (reading G).
        may_aggress = turn.traded or any(order.side.contra.possibly_reaching(-order.limit))
        return bool(may_aggress) or not order.trusted or Breach(message, (order,), "proactive")
    is_new = order is turn.arriving or order in turn.replenishing or turn.request is None
    if is_new or order.proactive or order.floor < ANY or order.price_tested or not order.trusted:
        return True
    return Breach(
        f"resting Order {order.id} routed, and it is not Proactive",
        (order,),
        "reserve.routing" if order.children else "proactive",
    )


@after_trades("marketable-order-routes", only=(p.Order, p.Replace))
def a_routable_order_that_reaches_the_away_quote_routes(ledger: Ledger, _: None) -> Finding:
    """It may stay in a crossed market."""
    order = ledger.turn.arriving
    if not order or not order.shares or not _would_route(ledger, order):
        return None
    side = order.side
    if side.away.high > side.away_offer.low or order.id in ledger.turn.routed:
        return True
    if not _is_alone_at_the_quote(order):
        return None
    message = f"Order {order.id} reaches the Away quote of {money(side.away_offer.high)}, and did not route"
    return Breach(message, (order,), "reserve.routing" if order.children else None)


@after_trades("replenishment-routes")
def a_reserve_order_routes_rather_than_replenish_into_a_lock(ledger: Ledger, _: None) -> Finding:
    """7.31(d)(1)(D). It may stay if shares that are still displayed here cross the Away quote."""
    for order in ledger.turn.replenishing:
        children, side = order.children, order.side
        # Shares that are away, or have come back, may be shown besides (reading G).
        if not children or order.routes or (order.returned and not children.cases):
            continue
        is_due = order in ledger.turn.traded and children.most < min(ledger.round_lot, order.shares)
        if is_due and _would_route(ledger, order):
            shows_nothing = children.cases and not children.most and _is_alone_at_the_quote(order)
            may_stay = order.limit > side.away_offer.low and not shows_nothing
            message = f"Order {order.id} replenished against the Away quote"
            return may_stay or side.away.high > side.away_offer.low or Breach(message, (order,))
    return None


@after_trades("proactive-routes", only=p.AwayQuote)
def a_proactive_order_routes_when_the_away_market_locks_it(ledger: Ledger, _: None) -> Finding:
    """7.31(i)(1), unless others have used the quote up."""
    turn = ledger.turn
    if not turn.newly_locked or not ledger.sight.routes:
        return None
    for order in _left_behind(ledger):
        size = ledger.quote.ask_size if order.side is ledger.buys else ledger.quote.bid_size
        if sum(shares for other, shares in _routed(ledger) if other.side is order.side) < size:
            message = f"the Away Market locked or crossed Proactive Order {order.id}, and it stayed"
            return Breach(message, (order,), "short-sale.proactive" if ledger.short_sale_period else None)
    return True


@after_trades("proactive-in-rank", only=p.AwayQuote)
def proactive_orders_route_in_order_of_rank(ledger: Ledger, _: None) -> Finding:
    """7.31(i)(1)."""
    turn = ledger.turn
    if len(turn.newly_locked) < 2 or not ledger.sight.priority:
        return None
    for left in _left_behind(ledger):
        for gone, _shares in _routed(ledger):
            if gone.side is left.side and gone in turn.newly_locked and gone not in turn.traded:
                earlier = ledger.sight.time_priority and left.latest_time(ledger.now) < gone.earliest
                if left.working.low > gone.limit or (left.working.low == gone.limit and earlier):
                    return Breach(f"Order {gone.id} routed while Order {left.id} ranks ahead", (left, gone))
    return True


def _is_alone_at_the_quote(order: OpenOrder) -> bool:
    return all(other is order for other in order.side.possibly_reaching(order.side.away_offer.low))


def _would_route(ledger: Ledger, order: OpenOrder) -> bool:
    return (
        order.type in ROUTABLE_TYPES
        and order.side.away_offer.high <= order.limit <= order.side.band
        and order.trusted
        and ledger.sight.routes
        and ledger.gathering_since is None
        and not (order.ioc or order.may_be_ioc or order.price_tested or order.id in ledger.turn.cancelled)
    )


def _left_behind(ledger: Ledger) -> list[OpenOrder]:
    """7.16(f)(5)(J) sets the modifier aside for short sales."""
    still_here = (order for order in ledger.turn.newly_locked if order.shares and not order.in_flux)
    return [o for o in still_here if not (o.price_tested or (o.short and ledger.short_sale_period))]


def _routed(ledger: Ledger) -> list[tuple[OpenOrder, int]]:
    assert isinstance(ledger.turn.request, p.AwayQuote)
    return [
        (ledger.orders[name], shares) for name, shares in ledger.turn.routed.items() if name in ledger.orders
    ]
