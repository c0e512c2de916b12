"""What may be cancelled without a request, and what must be."""

from rule731 import protocol as p
from rule731.guarantees import clauses
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Departure, Finding, after_trades, at_rest, money, on_cancel


@on_cancel("cancel-has-cause")
def shares_are_cancelled_only_for_a_cause(ledger: Ledger, cancel: Departure) -> Finding:
    """A request, an instruction, or one of the open readings F, G, H, I, J and L."""
    order = cancel.order
    if ledger.turn.request is None or _has_cause(ledger, cancel) or _own_rivals(ledger, order):
        return True
    message = f"{cancel.quantity} shares of Order {order.id} were cancelled with nothing to cause it"
    return Breach(message, (order,), clauses.keeping(order, ledger.turn))


@after_trades("ioc-remainder-goes", only=(p.Order, p.Replace))
def what_an_ioc_order_cannot_trade_is_cancelled(ledger: Ledger, _: None) -> Finding:
    """Before an Auction it may wait (reading J)."""
    turn = ledger.turn
    order = turn.arriving
    if not order or not order.ioc or ledger.gathering_since is not None:
        return None
    left = order.shares - turn.cancelled.get(order.id, 0) - turn.routed.get(order.id, 0)
    clause = "mpl.ioc" if order.type == "mpl" else None
    return left <= 0 or Breach(f"{left} shares of IOC Order {order.id} were not cancelled", (order,), clause)


@at_rest("designated-order-cancelled")
def a_designated_order_is_never_displayed_away_from_its_limit(ledger: Ledger, _: None) -> Finding:
    """7.31(e)(1)(A)(i), (e)(2) and (e)(3)(D)."""
    designated = [order for order in ledger.turn.touched if order.designated and order.counted]
    for order in designated:
        if order.shares and order.display.high < order.limit:
            message = f"Order {order.id} cannot be displayed at {money(order.limit)}, and was not cancelled"
            return Breach(message, (order,), clauses.designation(order, ledger.turn))
    return bool(designated) or None


@after_trades("self-trade-instruction", only=p.Order)
def self_trade_prevention_follows_the_arriving_order(ledger: Ledger, _: None) -> Finding:
    """Section 5.1 of NYSE's gateway specification. It is judged where nothing else was moving."""
    turn = ledger.turn
    order = turn.arriving
    if not (order and order.participant and order.trusted and turn.cancelled):
        return None
    cancels = [
        Departure(ledger.orders[name], n) for name, n in turn.cancelled.items() if name in ledger.orders
    ]
    resting = [cancel for cancel in cancels if cancel.order is not order]
    # Another order of theirs may have moved unseen, if its price is unsure, and its instruction have acted.
    if any(_has_cause(ledger, each) or _own_rivals(ledger, each.order, besides=order) for each in resting):
        return None
    rivals = (
        o for o in order.side.contra.by_top_price.reaching(-order.limit) if o.participant == order.participant
    )
    if any(rival.sure_price < rival.top_price for rival in rivals):
        return None
    if turn.touched.keys() - {order} or turn.replenishing or not ledger.whole_book:
        return None
    own = turn.cancelled.get(order.id, 0)
    others = sum(turn.cancelled.values()) - own
    excused = _has_cause(ledger, Departure(order, own))
    gone = own + turn.routed.get(order.id, 0) >= order.shares
    followed = {
        "cancel_newest": not others and gone,
        "cancel_oldest": not own or excused,
        "cancel_both": gone and (others > 0 or excused),
        "decrement": own == others or (excused and own > others),
    }[order.request.self_trade or "decrement"]
    message = f"{own} shares of Order {order.id} and {others} resting shares were cancelled"
    return followed or Breach(f"{message}, which is not {order.request.self_trade}", (order, *turn.cancelled))


def _has_cause(ledger: Ledger, cancel: Departure) -> bool:
    order, turn = cancel.order, ledger.turn
    return (
        order.ioc
        or order.may_be_ioc
        or not order.trusted
        or (
            order is turn.subject
            and cancel.quantity <= turn.returned
            and (order.cancelled or order.cancelled_unasked or not order.proactive)
        )
        or (order.designated and order.display.low < order.limit)
        or order.limit > order.side.band
        or order.price_tested
        or (order.short and ledger.short_sale_period and ledger.gathering_since is not None)
        or isinstance(turn.request, p.PreOpen)
        or (order.side.sign > 0 and order.display.low <= 0 and ledger.gathering_since is None)
        or (isinstance(turn.request, p.Auction) and order.limit >= order.side.sign * turn.request.price)
    )


def _own_rivals(ledger: Ledger, order: OpenOrder, besides: OpenOrder | None = None) -> bool:
    """Whether self-trade prevention may have acted on it."""
    if not order.participant:
        return False
    turn = ledger.turn
    others = (*order.side.contra.possibly_reaching(-order.limit), turn.arriving, *turn.traded)
    return not ledger.whole_book or any(
        other
        and other is not besides
        and other.participant == order.participant
        and other.side is not order.side
        and other.limit + order.limit >= 0
        for other in others
    )
