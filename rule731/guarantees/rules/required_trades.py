"""Trades that must happen."""

from rule731.guarantees import clauses
from rule731.guarantees.ledger import matches
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Finding, after_trades, at_rest, money


@after_trades("arriving-order-trades")
def an_arriving_order_takes_all_that_it_can(ledger: Ledger, _: None) -> Finding:
    """Before it rests or is cancelled. One priced beyond a band may be cancelled first (reading H)."""
    turn = ledger.turn
    order = turn.arriving
    if not order or ledger.gathering_since is not None:
        return None
    stopped = order.id in turn.cancelled and (
        order.limit > order.side.band or order.participant or order.price_tested
    )
    if order.shares <= turn.routed.get(order.id, 0) or stopped:
        return order in turn.traded or None
    if maker := matches.sure_match(ledger, order):
        # What held an MPL-ALO Order back may have traded only after the arriving order had gone.
        was_freed = maker.is_mpl_alo and any(o is not order and o.side is order.side for o in turn.traded)
        return None if was_freed else _did_not_trade(order, maker, clauses.untaken(order, maker, turn))
    return order in turn.traded or None


@after_trades("non-display-remove-acts")
def non_display_remove_takes_the_alo_order_that_locks_it(ledger: Ledger, _: None) -> Finding:
    """7.31(d)(2)(B), (d)(3)(F) and (e)(1)(C). A designated order may be cancelled first (reading T)."""
    turn = ledger.turn
    alo = turn.arriving
    if not alo or not turn.removers:
        return None
    for remover in turn.removers if alo.shares and alo.id not in turn.cancelled else ():
        if remover.shares:
            return _did_not_remove(ledger, remover, alo)
    return True


@at_rest("non-display-remove-acts")
def non_display_remove_takes_an_alo_order_repriced_to_lock_it(ledger: Ledger, _: None) -> Finding:
    """That order is Aggressing too. Before 2022 this is open (reading X)."""
    for alo in _advanced(ledger) if "remove-against-any-alo" in ledger.provisions else ():
        if alo.alo and alo.display.high + alo.side.contra.quoted <= 0:
            for remover in matches.sure_removers(ledger, alo, alo.working):
                if remover not in ledger.turn.touched:
                    return _did_not_remove(ledger, remover, alo)
    return None


@at_rest("repriced-order-trades")
def a_resting_order_that_becomes_marketable_trades(ledger: Ledger, _: None) -> Finding:
    """7.36(a)(6). An order that an ALO Order merely locks may stay (reading C)."""
    touched = ledger.turn.touched
    advanced = _advanced(ledger)
    for order in advanced:
        price = order.sure_price
        if order.type == "mpl" and not ledger.whole_book:
            continue
        for other in order.side.contra.surely_reaching(-price):
            if not (matches.surely_takes(ledger, order, price, other) and _is_free_to_trade(order, other)):
                continue
            if not (order.alo or other.alo) or other not in touched or _are_crossed(order, other):
                return _did_not_trade(order, other, clauses.advancing(order))
    return bool(advanced) or None


def _did_not_remove(ledger: Ledger, remover: OpenOrder, alo: OpenOrder) -> Breach:
    message = f"Order {remover.id} has Non-Display Remove, and did not take Order {alo.id}, which locks it"
    return Breach(message, (remover, alo), clauses.unremoved(remover, alo, ledger))


def _advanced(ledger: Ledger) -> list[OpenOrder]:
    """The resting orders that this request surely made more aggressive."""
    touched = ledger.turn.touched.items()
    return [o for o, (top, _) in touched if o is not ledger.turn.arriving and o.shares and o.sure_price > top]


def _is_free_to_trade(order: OpenOrder, other: OpenOrder) -> bool:
    crossed_by_away = order.display.high + order.side.contra.quoted > 0
    return not crossed_by_away and not (order.type == "mpl" and other.alo and other.type != "mpl")


def _are_crossed(order: OpenOrder, other: OpenOrder) -> bool:
    return order.sure_price + other.sure_price > 0 and "mpl" not in (order.type, other.type)


def _did_not_trade(taker: OpenOrder, maker: OpenOrder, clause: str | None) -> Breach:
    message = f"Order {taker.id} had to take Order {maker.id} at {money(maker.sure_price)}, and did not"
    return Breach(message, (maker, taker), clause)
