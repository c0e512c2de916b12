"""Faults in replacing an order and in self-trade prevention."""

from functools import partial

from msgspec.structs import replace

from rule731.protocol import Accepted, Cancelled, Rejected, Replace
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import fault

_replacing = (when.during(Replace), when.arriving)


def _with_order(call, **fields):
    return call.sent_as(order=replace(call.request.order, **fields))


@fault("replace", at.IMPROVED, *_replacing)
def replaced_alo_takes_at_its_limit(call):
    """A replacement is not held to its ALO designation."""
    return True


@fault("replace", at.REPLACE, when.reserve)
def repriced_reserve_order_loses_its_reserve(call):
    """A replaced Reserve Order is for its display quantity alone."""
    return _with_order(call, quantity=call.entered.display_quantity)


@fault("replace", at.REPLACE, when.reserve)
def repriced_reserve_order_shows_everything(call):
    """A replaced Reserve Order is displayed in full."""
    return _with_order(call, display_quantity=None)


def _filled(call):
    return call.engine.entered(call.request.id).quantity - call.order.resting_shares()


@fault("replace", at.REPLACE, when.rests, when.has_traded)
def replacement_counts_old_fills_again(call):
    """The shares that the old order traded come off its replacement too."""
    return _with_order(call, quantity=call.entered.quantity - _filled(call))


@fault("replace", at.REPLACE, when.rests, when.has_traded)
def replace_cancels_the_filled_shares_too(call):
    """A replace reports the old order's whole size as cancelled."""
    whole = Cancelled(call.request.id, call.engine.entered(call.request.id).quantity)
    return [whole if isinstance(event, Cancelled) else event for event in call.real()]


@fault("replace", at.PLACE, *_replacing)
def replacement_keeps_the_old_place(call):
    """A replacement has the working time of the order that it replaces."""
    interest = call.real()
    moves.retime(call.exchange, interest, call.exchange.orders[call.request.id].time)
    return interest


@fault("replace", at.SWEEP, *_replacing)
def replacement_does_not_take(call):
    """A replacement goes on the book without trading first."""
    call.exchange.last_matched = []
    return call.shares


@fault("replace", at.REPLACE, when.rests, lambda call: isinstance(call.right[0], Rejected))
def refused_replace_drops_the_old_order(call):
    """A replace that is refused still takes the old order off the book."""
    call.exchange.withdraw(call.order)
    return call.right


@fault("replace", at.REPLACE, when.known, when.unless(when.rests))
def replace_revives_a_filled_order(call):
    """A replace of an order that has been filled is granted."""
    return [Accepted(call.entered.id)]


@fault("replace", at.REPLACE, when.has("non_displayed"))
def replacement_loses_its_type(call):
    """A replaced Non-Displayed Limit Order becomes a plain Limit Order."""
    return _with_order(call, type="limit")


@fault("replace", at.CEILING, *_replacing, when.short_sale_in_period, sided=False)
def replacement_escapes_the_price_test(call):
    """A replacement is not held to the Permitted Price."""
    return call.as_if(call.exchange, short_sale_period=False)


_prevention = partial(fault, "self-trade")


def _mode(*modes):
    return lambda call: call.order.self_trade in modes


@_prevention(at.PREVENTED, about="one")
def self_trade_is_not_prevented(call):
    """Two orders of one participant trade, whatever their instructions."""
    return False


@_prevention(at.PREVENTED, about="one")
def prevention_ignores_the_participant(call):
    """Any two orders that carry instructions are kept from trading."""
    return bool(call.one.self_trade and call.other.self_trade)


@_prevention(at.PREVENTED, about="one")
def one_instruction_is_enough(call):
    """A trade is prevented although the resting order carries no instruction."""
    return bool(call.one.self_trade) and call.one.participant == call.other.participant


@_prevention(at.PREVENTED, when.party("other", when.hidden), about="one")
def hidden_orders_are_not_protected(call):
    """An order trades with its participant's Non-Displayed Limit Order."""
    return False


@_prevention(at.MEET_OWN, _mode("cancel_newest", "cancel_both"), about="arriving")
def takers_remainder_stays_after_prevention(call):
    """What is left of an arriving order rests, although it was reported as cancelled."""
    call.real()
    call.exchange.place(call.order, call.shares, *moves.both(call.order.limit))
    return 0


@_prevention(at.LOSSES, about="newest")
def resting_instruction_decides(call):
    """The resting order's instruction is applied, not the arriving order's."""
    return call.as_if(call.newest, self_trade=call.oldest.self_trade)


@_prevention(at.LOSSES, _mode("cancel_oldest"), about="newest")
def cancel_oldest_stops_the_arriving_order(call):
    """Cancel Oldest cancels the arriving order too."""
    return call.as_if(call.newest, self_trade="cancel_both")


@_prevention(at.LOSSES, _mode("cancel_both"), about="newest")
def cancel_both_only_decrements(call):
    """Cancel Both leaves the larger order with the difference."""
    return call.as_if(call.newest, self_trade="decrement")


@_prevention(at.LOSSES, _mode("decrement"), about="newest")
def decrement_spares_the_larger_order(call):
    """Decrement and Cancel cancels the smaller order, and takes nothing off the larger."""
    resting = call.oldest.resting_shares()
    return (call.shares if call.shares <= resting else 0), (resting if resting <= call.shares else 0)


@_prevention(at.TRADE_OR_PREVENT, about="taker")
def repriced_order_trades_with_its_own(call):
    """Self-trade prevention acts only on arrival."""
    call.exchange.trade(call.taker, call.maker)
