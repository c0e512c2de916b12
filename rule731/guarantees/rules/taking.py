"""Who may remove liquidity, and from whom."""

from rule731.guarantees import clauses
from rule731.guarantees.ledger import matches, possible_prices
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, OpenOrder
from rule731.guarantees.ledger.prices import mpv
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Fill, Finding, money, on_trade


@on_trade("alo-takes-for-improvement")
def an_alo_order_takes_only_below_its_limit(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(e)(2)(A) and (e)(3)(D)(i)."""
    taker = fill.taker
    if not taker or not taker.alo or taker.type == "mpl":
        return None
    if fill.price_for(taker) < taker.limit:
        return True
    message = (
        f"ALO Order {taker.id} removed liquidity at {money(fill.price)}, which is no better than its limit"
    )
    return Breach(message, fill.ids, clauses.locking(taker, fill.maker, ledger.turn))


@on_trade("mpl-alo-takes-for-improvement")
def an_mpl_alo_order_takes_only_for_its_price_improvement(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(3)(E)(i). On NYSE National, Non-Display Remove once lifted that."""
    taker = fill.taker
    if not taker or not taker.is_mpl_alo or taker.remover or ledger.gathering_since is not None:
        return None
    working = max(possible_prices.reach(ledger, taker).high, taker.working.high)
    if ledger.decisions.mpl_alo_may_take(working - fill.price_for(taker), min(mpv(working), mpv(fill.price))):
        return True
    return Breach(f"MPL-ALO Order {taker.id}, at {money(working)}, took at {money(fill.price)}", fill.ids)


@on_trade("mpl-alo-held-back", only="mpl")
def an_mpl_alo_order_does_not_trade_past_an_order_that_it_rests_across(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(3)(E)(ii): nor at the price of a displayed one."""
    maker = fill.maker
    if not maker or not maker.is_mpl_alo or not ledger.sight.priority:
        return None
    if fill.taker and fill.taker.remover and "remove-against-any-alo" not in ledger.provisions:
        return None  # On NYSE National the modifier once acted on arrival, perhaps despite this (reading E).
    price, turn = -fill.price_for(maker), ledger.turn
    for other in maker.side.contra.surely_reaching(price):
        # Orders that have just moved are Aggressing, and which goes first is open (reading C).
        moved = maker.sure_price < maker.top_price or other in turn.touched or maker in turn.touched
        is_moving = other is fill.taker or (moved and fill.taker is not turn.arriving)
        if not is_moving and (other.is_firm or other.sure_price > price):
            message = f"MPL-ALO Order {maker.id} traded at {money(price)}, past Order {other.id}"
            clause = "mpl-alo.displayed-bar" if other.is_firm else "mpl-alo.non-displayed-bar"
            return Breach(message, (*fill.ids, other), clause)
    return True


@on_trade("lock-sets-off-nothing")
def an_alo_order_that_only_locks_sets_off_no_trade(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(e)(2)(C) and (F), unless the order that it locks has Non-Display Remove."""
    taker, maker, turn = fill.taker, fill.maker, ledger.turn
    if not (taker and maker and maker is turn.arriving and maker.alo and taker.trusted and not taker.alo):
        return None
    if taker.remover and (matches.meets(ledger, taker, maker) or taker.type == "mpl"):
        return True
    stood_still = taker not in turn.touched and taker.working.low == taker.working.high == fill.price_for(
        taker
    )
    if (
        not stood_still
        or taker.may_wait
        or (taker.type not in HIDDEN_TYPES and taker.display.high >= taker.working.low)
    ):
        return None
    message = (
        f"Order {taker.id} has no Non-Display Remove, yet took ALO Order {maker.id}, which only locked it"
    )
    return Breach(message, fill.ids, clauses.staying(taker, maker))


@on_trade("arriving-order-is-the-taker")
def an_arriving_order_that_can_trade_is_the_taker(ledger: Ledger, fill: Fill) -> Finding:
    """7.36(a)(6). Non-Display Remove may turn that round (reading Y)."""
    taker, maker, turn = fill.taker, fill.maker, ledger.turn
    if not (taker and maker and maker is turn.arriving and maker.trusted and taker.trusted):
        return None
    price = possible_prices.reach(ledger, maker).low
    old_rule = "remove-against-any-alo" not in ledger.provisions and taker.type == maker.type == "mpl"
    if taker.remover and (old_rule or (maker.alo and price + taker.sure_price <= 0)):
        return None
    if taker in turn.touched or not matches.surely_takes(ledger, maker, price, taker):
        return True
    return Breach(
        f"arriving Order {maker.id} had to take Order {taker.id}, not be taken by it",
        fill.ids,
        clauses.removing(taker) if taker.remover else clauses.untaken(maker, taker, turn),
    )


@on_trade("mpl-remover-takes", only="mpl")
def on_national_an_mpl_order_with_non_display_remove_was_the_taker(ledger: Ledger, fill: Fill) -> Finding:
    """NYSE National's 7.31(d)(3)(F) before 2022. If both orders have it, the arriving one takes."""
    taker, maker, turn = fill.taker, fill.maker, ledger.turn
    if not (taker and maker and maker.remover) or "remove-against-any-alo" in ledger.provisions:
        return None
    if taker.type != "mpl" or not (taker.trusted and maker.trusted) or turn.arriving not in (taker, maker):
        return None
    if taker is turn.arriving and taker.remover:
        return True
    may_have_moved = turn.touched.keys() - {turn.arriving} or any(o.type != "mpl" for o in turn.traded)
    if may_have_moved or ledger.may_lack_midpoint or _may_wait_their_turn(taker, maker):
        return None  # Then they meet as resting orders do (reading C).
    return Breach(f"MPL Order {maker.id} has Non-Display Remove, yet Order {taker.id} took it", fill.ids)


def _may_wait_their_turn(one: OpenOrder, other: OpenOrder) -> bool:
    """Whether a third order may have kept one of them from trading at once."""
    return (one.alo or other.alo) and (
        matches.may_be_held_back(one, other) or matches.may_be_held_back(other, one)
    )


@on_trade("later-mpl-takes", only="mpl")
def of_two_waiting_mpl_orders_the_later_takes(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(3)(B). Orders that are repriced together may get their new times by rank (reading A)."""
    taker, maker, turn = fill.taker, fill.maker, ledger.turn
    if not (turn.lacked_midpoint and taker and maker and taker in turn.touched):
        return None
    if any(
        order.type != "mpl" or order.alo or order.remover or not order.trusted for order in (taker, maker)
    ):
        return None
    if turn.touched[taker][1] >= maker.earliest:
        return True
    if _may_rank_out_of_time(ledger, taker) or _may_rank_out_of_time(ledger, maker):
        return None
    return Breach(f"MPL Order {taker.id} took MPL Order {maker.id}, whose working time is later", fill.ids)


def _may_rank_out_of_time(ledger: Ledger, mpl: OpenOrder) -> bool:
    """Whether an order repriced along with it may work at another price, or in another category."""
    return any(
        other.side is mpl.side and (other.type != "mpl" or other.working != mpl.working)
        for other in ledger.turn.touched
    )


@on_trade("no-midpoint-execution")
def no_midpoint_execution_takes_no_mpl_order(ledger: Ledger, fill: Fill) -> Finding:
    """NYSE National's 7.31(d)(3)(C) before 2022."""
    taker, maker = fill.taker, fill.maker
    if not (taker and maker and taker.no_midpoint and taker is ledger.turn.arriving):
        return None
    return maker.type != "mpl" or Breach(f"Order {taker.id} took MPL Order {maker.id}", fill.ids)


@on_trade("no-self-trade")
def two_orders_of_a_participant_with_instructions_do_not_trade(ledger: Ledger, fill: Fill) -> Finding:
    """Section 5.1 of NYSE's gateway specification."""
    taker, maker = fill.taker, fill.maker
    if not (taker and maker and taker.participant and maker.participant):
        return None
    message = f"Orders {taker.id} and {maker.id} of one participant traded despite self-trade prevention"
    return taker.participant != maker.participant or Breach(message, fill.ids)
