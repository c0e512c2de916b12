"""7.36(c): no order is passed over for one that ranks behind it."""

from collections.abc import Iterator
from decimal import Decimal

from rule731.guarantees import clauses
from rule731.guarantees.ledger import matches
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Fill, Finding, money, on_trade


@on_trade("price-priority")
def a_better_price_trades_first(ledger: Ledger, fill: Fill) -> Finding:
    """Among the orders that the taker could have taken."""
    side = fill.maker and fill.maker.side
    is_behind = side and max(side.firm.best, side.by_sure_price.best) > side.sign * fill.price
    for other, maker, price in _rivals(ledger, fill) if is_behind else ():
        if other.sure_price > price:
            return _passed_over(ledger, other, maker, fill, f"works at {money(other.sure_price)}")
    return _in_play(ledger, fill)


@on_trade("display-priority")
def at_one_price_displayed_shares_trade_first(ledger: Ledger, fill: Fill) -> Finding:
    """Priority 2 ranks ahead of Priority 3."""
    maker = fill.maker
    if not maker or _may_be_displayed(maker, fill.price_for(maker)):
        return None
    for other, _, _ in _rivals(ledger, fill):
        if other.is_firm:
            return _passed_over(ledger, other, maker, fill, "is displayed at that price")
    return _in_play(ledger, fill)


@on_trade("time-priority")
def within_a_category_the_earlier_trades_first(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(1)(B): shares beyond a Reserve Order's child orders are shown no earlier than now."""
    if not ledger.sight.time_priority:
        return None
    for other, maker, price in _rivals(ledger, fill):
        displayed, time = _may_be_displayed(maker, price), maker.earliest
        if displayed and maker.children and maker.children_go_first and not maker.returned:
            time = maker.children.earliest_time_of(fill.quantity, maker.earliest, ledger.now)
        if (other.is_firm or not displayed) and other.latest_time(ledger.now) < time:
            return _passed_over(ledger, other, maker, fill, "is earlier at that price")
    return _in_play(ledger, fill)


@on_trade("removers-in-rank")
def orders_with_non_display_remove_take_in_order_of_rank(ledger: Ledger, fill: Fill) -> Finding:
    """7.37(b)(10)."""
    taker, removers = fill.taker, ledger.turn.removers
    if (
        not taker
        or taker not in removers
        or fill.maker is not ledger.turn.arriving
        or not ledger.sight.time_priority
    ):
        return None
    for other in removers:
        if other.shares and other.latest_time(ledger.now) < taker.earliest:
            return Breach(
                f"Order {taker.id} took ahead of Order {other.id}, which is earlier", (*fill.ids, other)
            )
    return True


def _in_play(ledger: Ledger, fill: Fill) -> bool | None:
    """Whether the taker surely had to go by rank."""
    taker, maker, turn = fill.taker, fill.maker, ledger.turn
    if not (ledger.sight.priority and taker and maker and maker.trusted) or maker is turn.arriving:
        return None
    may_have_moved = maker in turn.touched or maker.working.low != maker.working.high
    if ledger.gathering_since is not None or (taker is not turn.arriving and may_have_moved):
        return None  # A maker that has moved may be the one that is Aggressing (reading C).
    if taker is not turn.arriving and taker.remover and maker.alo:
        return None  # So may an ALO Order that is locked, and then Non-Display Remove takes all of it.
    took_only_mpl_orders = taker.is_mpl_alo and taker.remover
    has_unknown_instructions = taker.covered and not taker.trusted and taker.request.modifiers
    return None if took_only_mpl_orders or has_unknown_instructions else True


def _rivals(ledger: Ledger, fill: Fill) -> Iterator[tuple[OpenOrder, OpenOrder, Decimal]]:
    """The orders that surely stood at the trade's price or better, each with the maker and that price."""
    taker, maker = fill.taker, fill.maker
    if not (taker and maker and _in_play(ledger, fill)):
        return
    price = fill.price_for(maker)
    # An ALO Order may rest locking the taker, so only an arriving order surely takes one.
    is_arriving = taker is ledger.turn.arriving and not ledger.turn.has_rested
    for other in maker.side.surely_reaching(price):
        may_pass = other is maker or (other.alo and not is_arriving) or not (other.is_firm or taker.covered)
        if not may_pass and matches.is_available(other, taker):
            yield other, maker, price


def _may_be_displayed(order: OpenOrder, price: Decimal) -> bool:
    return order.display.holds(price) and order.working.holds(price)


def _passed_over(ledger: Ledger, other: OpenOrder, maker: OpenOrder, fill: Fill, why: str) -> Breach:
    message = f"Order {maker.id} traded at {money(fill.price)} ahead of Order {other.id}, which {why}"
    if other.sure_price == fill.price_for(maker):
        clause = clauses.queueing(other, maker, fill.quantity)
    else:
        clause = clauses.outpricing(other, maker, ledger.turn)
    return Breach(message, (other, maker, fill.ids[0]), clause)
