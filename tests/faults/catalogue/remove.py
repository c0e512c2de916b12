"""Non-Display Remove."""

from reference_engine import non_display_remove
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook
from tests.faults.model import FAULTS, OLD_NATIONAL, OLD_NYSE, TODAY, Fault, fault

CARRIERS = {
    "non_displayed": ("non-displayed.remove", "a Non-Displayed Limit Order"),
    "mpl": ("mpl.remove", "an MPL Order"),
    "non_routable": ("non-routable.remove", "a Non-Routable Limit Order"),
}
SPARED = {
    "an_alo": ("a displayed ALO Order", when.displayed_alo),
    "a_non_displayed_alo": ("a non-displayed ALO Order", when.hidden_alo),
    "an_mpl_alo": ("an MPL-ALO Order", when.mpl_alo),
    "a_repriced_alo": ("an order that was repriced to lock it", when.at_rest),
}

FAULTS.extend(
    Fault(
        name=f"remove_on_{carrier}_spares_{spared}",
        sentence=f"Non-Display Remove on {carrier_words} does not act against {spared_words}.",
        clause=clause,
        rulebook=TODAY,
        hooks=(Hook(at.REMOVES, lambda call: False, (when.has(carrier), when.party("locking", is_spared))),),
    )
    for carrier, (clause, carrier_words) in CARRIERS.items()
    for spared, (spared_words, is_spared) in SPARED.items()
)

carries_it = when.has("non_display_remove")
_resting_takes_alo = (at.TRADE, carries_it, when.party("maker", when.has("alo")))


@fault("non-displayed.remove", *_resting_takes_alo, when.hidden, about="taker")
def remover_is_reported_as_the_maker(call):
    """The ALO Order is said to take the Non-Displayed Limit Order that removes it."""
    return moves.rewriting_trades(call, moves.turned_round)


@fault("non-displayed.remove", at.REMOVES, when.hidden, lambda call: call.resting.working != call.order.limit)
def remove_acts_only_at_the_limit(call):
    """Non-Display Remove does not act while the order works away from its limit."""
    return False


@fault("non-displayed.remove", at.REMOVES, when.hidden, when.has_traded)
def remove_acts_only_once(call):
    """Non-Display Remove is forgotten after a partial fill."""
    return False


@fault(
    "non-displayed.remove", at.REMOVES, when.hidden, lambda call: call.locking.shares > call.resting.shares
)
def remove_needs_to_fill_the_alo(call):
    """Non-Display Remove does not act against an ALO Order larger than the resting order."""
    return False


@fault("non-displayed.remove", at.SWEEP, when.unless(when.has("alo")))
def remover_takes_any_arriving_order(call):
    """A Non-Displayed Limit Order with Non-Display Remove is the taker against orders that are not ALO."""
    return _removers_take(call, "non_displayed")


@fault("non-displayed.remove", at.SWEEP, when.alo, when.unless(when.reaches_away))
def remover_takes_an_alo_that_crosses_it(call):
    """An order with Non-Display Remove is the taker even when the ALO Order gets price improvement."""
    return _removers_take(call, "non_displayed")


@fault("mpl.remove", at.SWEEP, when.plain_mpl, lambda call: call.exchange.provisions.remove_against_any_alo)
def mpl_remover_still_takes_plain_mpl_orders(call):
    """An MPL Order with Non-Display Remove takes an arriving MPL Order, as on NYSE National before 2022."""
    return _removers_take(call, "mpl")


def _removers_take(call, kind):
    def change(trade):
        maker = call.exchange.orders[trade.maker]
        removes = maker.type == kind and "non_display_remove" in maker.modifiers
        return moves.turned_round(trade) if removes else trade

    return moves.rewriting_trades(call, change)


@fault("non-displayed.remove", at.MEET_ALO, when.mpl_alo, rulebook=OLD_NATIONAL)
def remove_acts_against_mpl_alo_too_early(call):
    """Non-Display Remove on any order acts against an MPL-ALO Order, under a rulebook where it does not."""
    return call.under(remove_against_any_alo=True)


@fault("non-displayed", at.REFUSAL, when.hidden, rulebook=OLD_NYSE)
def remove_is_accepted_too_early(call):
    """Non-Display Remove is accepted under a rulebook that lacks it."""
    return call.under(non_display_remove=True)


@fault("mpl.remove", at.REMOVES, when.mpl, lambda call: call.resting.working == call.order.limit)
def mpl_remove_acts_only_inside_the_limit(call):
    """Non-Display Remove does not act while an MPL Order works at its limit."""
    return False


@fault("mpl.remove", at.RESTING_MPL_TAKES, rulebook=OLD_NATIONAL)
def resting_mpl_remover_is_the_maker(call):
    """A resting MPL Order with the modifier provides liquidity to an arriving MPL Order without it."""
    return False


@fault("mpl.remove", at.RESTING_MPL_TAKES, when.mpl, carries_it, rulebook=OLD_NATIONAL)
def resting_mpl_remover_takes_an_arriving_remover(call):
    """When two MPL Orders both carry the modifier, the resting one takes."""
    return call.as_if(call.arriving, modifiers=())


@fault("mpl.remove", at.TAKES_AT_MIDPOINT, rulebook=OLD_NATIONAL)
def arriving_mpl_alo_remover_does_not_take(call):
    """An arriving MPL-ALO Order with the modifier leaves MPL Orders at the midpoint."""
    return False


@fault("mpl.remove", at.MEET_ALO, when.alo, rulebook=OLD_NATIONAL)
def mpl_remove_acts_against_alo_too_early(call):
    """An MPL Order with the modifier takes an ALO Order, under a rulebook where it does not."""
    return call.under(remove_against_any_alo=True)


@fault("non-routable.remove", at.ARRIVE, when.alo)
def displayed_non_routable_order_removes(call):
    """Non-Display Remove acts although the order is displayed at its working price."""
    best = next(call.side.contra.ranked(call.order.limit), None)
    if not (best and best.is_priority_2() and "non_display_remove" in best.order.modifiers):
        return call.real()
    return call.real(shares=moves.taken_by(call, [best]))


@fault("alo.meets-remove", at.REMOVES, when.party("locking", when.alo), when.hidden, rulebook=OLD_NATIONAL)
def alo_rests_against_a_non_displayed_remover(call):
    """An ALO Order that locks a Non-Displayed Limit Order with Non-Display Remove does not trade."""
    return False


@fault(
    "alo.meets-remove", at.REMOVES, when.party("locking", when.alo), when.non_routable, rulebook=OLD_NATIONAL
)
def alo_rests_against_a_non_routable_remover(call):
    """An ALO Order that locks a Non-Routable Limit Order with Non-Display Remove does not trade."""
    return False


@fault(
    "day-iso-alo.meets-remove",
    at.REMOVES,
    when.party("locking", when.iso_alo),
    when.hidden,
    rulebook=OLD_NATIONAL,
)
def day_iso_alo_rests_against_a_non_displayed_remover(call):
    """A Day ISO ALO that locks a Non-Displayed Limit Order with Non-Display Remove does not trade."""
    return False


@fault(
    "day-iso-alo.meets-remove",
    at.REMOVES,
    when.party("locking", when.iso_alo),
    when.non_routable,
    rulebook=OLD_NATIONAL,
)
def day_iso_alo_rests_against_a_non_routable_remover(call):
    """A Day ISO ALO that locks a Non-Routable Limit Order with Non-Display Remove does not trade."""
    return False


def _removing_in_order(call, key):
    for resting in sorted(call.side.contra.removers.at(call.arrived.working), key=key):
        if call.arrived.shares and non_display_remove.removes(resting, call.arrived):
            call.exchange.trade(resting, call.arrived)


@fault("remove.allocation", at.MEET_ALO)
def latest_remover_goes_first(call):
    """Orders with Non-Display Remove take an ALO Order latest first."""
    _removing_in_order(call, lambda resting: -resting.time)


@fault("remove.allocation", at.MEET_ALO)
def largest_remover_goes_first(call):
    """Orders with Non-Display Remove take an ALO Order largest first."""
    _removing_in_order(call, lambda resting: -resting.shares)


@fault("remove.allocation", at.MEET_ALO)
def mpl_removers_go_last(call):
    """Orders with Non-Display Remove take an ALO Order by type, MPL Orders last."""
    _removing_in_order(call, lambda resting: resting.order.type == "mpl")


@fault("remove.allocation", at.REMOVES, when.party("locking", when.has_traded))
def only_the_first_remover_trades(call):
    """An ALO Order that has traded is not taken by any further order with Non-Display Remove."""
    return False


@fault("remove.allocation", at.REMOVES, lambda call: call.right)
def order_without_the_modifier_blocks_a_remover(call):
    """Non-Display Remove does not act from behind a non-displayed order that lacks it."""
    return next(iter(call.side.non_displayed.at(call.resting.working))) is call.resting
