"""Readings on working time, and on who trades with whom."""

from reference_engine import pbbo, pricing, repricing, reserve, self_trade
from rule731.protocol import AwayQuote, Reduce
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook
from tests.faults.model import OLD_NATIONAL, other_reading


def _note_the_first_time(call):
    call.engine.memory[call.right] = call.right.time
    return call.right


# A repriced order is still the Aggressing one (7.36(a)(6)), so only its rank goes by the old time.
@other_reading("A", at.RANKED, also=[Hook(at.PLACE, _note_the_first_time)])
def repricing_keeps_the_working_time(call):
    """An order keeps its place in time when it is repriced."""
    return moves.within_category(call, call.engine.memory.get)


@other_reading("A", at.MOVE, lambda call: call.display != call.interest.display)
def new_display_price_brings_a_new_time(call):
    """A new display price alone gives an order a new working time."""
    call.interest.time = next(call.exchange.clock)
    call.real()


@other_reading("A", at.REDUCE_BY, when.during(Reduce), when.unless(when.reserve))
def reduction_loses_its_place(call):
    """A reduced order goes behind the others at its price."""
    call.real()
    for interest in call.order.interests:
        moves.retime(call.exchange, interest)


@other_reading("A", at.REPRICING_ORDER)
def orders_repriced_together_keep_their_rank(call):
    """Orders repriced at once get their new times in order of rank, not of time."""
    ranks = {side: list(side.ranked(side.direction.no_price)) for side in call.exchange.sides if call.right}
    ranked = {side: (i for i in interests if i in call.right) for side, interests in ranks.items()}
    return [next(ranked[interest.order.side]) for interest in call.right]


def _repriced_together(call):
    return min(call.taker.time, call.maker.time) > call.engine.memory.get("repriced from", 0)


def _note_the_time(call):
    call.engine.memory["repriced from"] = call.repriced_from
    return call.real()


@other_reading(
    "C",
    at.TRADE,
    when.during(AwayQuote),
    _repriced_together,
    lambda call: not (call.taker.order.alo or call.maker.order.alo),
    lambda call: not (call.taker.order.type == call.maker.order.type == "mpl"),
    also=[Hook(at.MATCH_RESTING, _note_the_time)],
)
def earlier_of_two_repriced_orders_takes(call):
    """When one quote reprices two orders into each other, the earlier takes, unless both are MPL Orders."""
    return call.real(taker=call.maker, maker=call.taker)


@other_reading(
    "C",
    at.NEED_NOT_STAY_PUT,
    when.during(AwayQuote),
    when.hidden,
    lambda call: call.later.time < call.engine.memory["repriced from"],
    about="earlier",
    also=[Hook(at.MATCH_RESTING, _note_the_time), Hook(at.AWAY_QUOTE, lambda call: _try_again(call))],
)
def new_quote_makes_a_locked_order_aggressing(call):
    """A Non-Displayed Limit Order that an ALO Order has locked takes it at the next Away quote."""
    return True


def _try_again(call):
    call.exchange.last_matched = []
    return call.real()


@other_reading("D", at.AVAILABLE, when.alo, when.party("maker", when.mpl), about="taker")
def alo_does_not_take_an_mpl_order_that_it_crosses(call):
    """An ALO Order passes over an MPL Order at the midpoint even when its limit crosses it."""
    return call.right and call.maker.working != pbbo.midpoint(call.exchange)


@other_reading("E", at.LEAVE, when.has("alo", without=["mpl"]), when.locks_displayed)
def remove_acts_from_behind_a_displayed_order(call):
    """An order with Non-Display Remove takes an arriving ALO Order before that steps back."""
    removers = call.side.contra.removers.at(call.order.limit)
    any_type = call.exchange.provisions.remove_against_any_alo
    takers = [remover for remover in removers if any_type or remover.order.type != "mpl"]
    takers = [taker for taker in takers if not self_trade.is_prevented(taker.order, call.order)]
    in_reach = when.iso_alo(call) or not call.above(call.order.limit, call.away_offer)
    in_reach &= pricing.ceiling(call.exchange, call.order) == call.order.limit and not call.exchange.pre_open
    return call.real(shares=moves.taken_by(call, takers if in_reach else []))


def _crossed_by_away(call):
    return call.maker.is_priority_2() and call.above(call.maker.working, call.away_offer)


@other_reading("N", at.AVAILABLE, _crossed_by_away)
def crossed_order_cannot_trade(call):
    """A displayed order does not trade while an Away Market crosses it."""
    return False


def _sweep_in_steps(call, between):
    shares, reach = call.shares, call.reach
    while shares and (best := next(call.side.contra.ranked(reach), None)):
        step = min(shares, best.shares)
        left = call.real(shares=step, reach=reach)
        shares -= step - left
        if left:
            break
        if shares:
            reach = between(reach)
    return shares


@other_reading("P", at.SWEEP, when.unless(when.has("self_trade")))
def reserve_order_replenishes_during_a_sweep(call):
    """A Reserve Order is replenished as soon as its child order has traded."""

    def replenish(reach):
        for order in call.exchange.depleted:
            reserve.replenish(call.exchange, order)
        return reach

    return _sweep_in_steps(call, replenish)


@other_reading("P", at.SWEEP, when.unless(when.has("self_trade")))
def midpoint_moves_during_a_sweep(call):
    """MPL Orders are repriced after each trade of a sweep."""

    def reprice(reach):
        repricing.observe(call.exchange)
        for order in sorted(call.exchange.stale, key=lambda order: order.time):
            if order.type == "mpl" and order.interests:
                call.exchange.move(order.interests[0], *pricing.prices_for(call.exchange, order))
        return pricing.mpl_price(call.exchange, call.order) if when.mpl(call) else reach

    return _sweep_in_steps(call, reprice)


# An order with Non-Display Remove is left out, so that 7.31(e)(1)(C) can still act.
@other_reading("R", at.HELD_BACK, when.mpl_alo)
def slid_order_counts_as_displayed(call):
    """An order that works away from its display price holds back an MPL-ALO Order that locks it."""
    return call.right or any(
        sell.display and sell.time < call.resting_before and "non_display_remove" not in sell.order.modifiers
        for sell in call.side.contra.non_displayed.at(call.maker.working)
    )


@other_reading("T", at.MEET_ALO, when.designated)
def designated_alo_is_cancelled_before_it_is_removed(call):
    """An ALO Order that cannot be displayed at its limit is cancelled before Non-Display Remove acts."""
    pricing.cancel_if_it_cannot_stand(call.exchange, call.order)
    if call.arrived.shares:
        call.real()


@other_reading(
    "V", at.AVAILABLE, when.has("no_midpoint"), when.party("taker", when.mpl), rulebook=OLD_NATIONAL
)
def resting_no_midpoint_order_refuses_mpl_orders(call):
    """A resting order with No Midpoint Execution is not taken by an MPL Order either."""
    return False


@other_reading(
    "X",
    at.NEED_NOT_STAY_PUT,
    lambda call: (call.earlier.order.type == "mpl") == (call.later.order.type == "mpl"),
    rulebook=OLD_NATIONAL,
)
def old_remove_acts_against_a_repriced_alo(call):
    """NYSE National's earlier Non-Display Remove also took an ALO Order that was repriced to lock it."""
    return call.under(remove_against_any_alo=True)


@other_reading("Y", at.SWEEP, when.alo, when.reaches_away)
def remover_takes_at_the_away_price(call):
    """An order with Non-Display Remove takes an ALO Order that the Away quote holds to its price."""
    removers = {interest.order.id for interest in call.side.contra.removers.at(call.reach)}
    return moves.rewriting_trades(call, lambda t: moves.turned_round(t) if t.maker in removers else t)
