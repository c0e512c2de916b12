"""Faults that need larger figures, longer queues or more history than a written scenario has."""

from decimal import Decimal
from functools import partial

from msgspec.structs import replace

from rule731.protocol import Reduce, ShortSalePeriod
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import FAULTS_OF_SCALE, fault

_fault = partial(fault, into=FAULTS_OF_SCALE, sided=False)


def _levels(call):
    return list(dict.fromkeys(maker.working for maker, _ in call.right[0]))


@_fault(
    "non-displayed.remove",
    at.MEET_ALO,
    lambda call: len(call.side.contra.removers.at(call.arrived.working)) > 3,
)
def remove_fails_in_a_long_queue(call):
    """Non-Display Remove does not act when more than three such orders share the price."""


@_fault(
    "mpl.trading", at.MAKERS, lambda call: sum(maker.order.type == "mpl" for maker, _ in call.right[0]) > 2
)
def third_mpl_order_goes_first(call):
    """In a sweep of three or more MPL Orders, the third order trades before the second."""
    (first, second, third, *others), own = call.right
    return [first, third, second, *others], own


@_fault("alo.taking", at.SWEEP, when.alo)
def alo_takes_two_price_levels_at_most(call):
    """An arriving ALO Order does not reach a third price level."""
    levels = list(dict.fromkeys(maker.working for maker in call.side.contra.ranked(call.reach)))
    if len(levels) > 2 and call.above(call.order.limit, levels[2]):
        call.order.limit = levels[2]
    return call.real()


@_fault("ranking", at.MAKERS, lambda call: len(call.right[0]) > 32)
def long_queue_is_served_from_the_back(call):
    """An order that makes more than 32 trades makes them in reverse."""
    return call.right[0][::-1], call.right[1]


@_fault("limit", at.MAKERS, lambda call: len(_levels(call)) > 8)
def sweep_stops_after_eight_levels(call):
    """An arriving order trades at no more than eight prices."""
    return [fill for fill in call.right[0] if fill[0].working in _levels(call)[:8]], None


@_fault(
    "limit",
    at.MAKERS,
    lambda call: _levels(call) and abs(_levels(call)[0] - _levels(call)[-1]) > Decimal("0.64"),
)
def sweep_does_not_cross_a_wide_gap(call):
    """An arriving order does not trade more than 64 cents beyond its first trade."""
    return [fill for fill in call.right[0] if fill[0].working == _levels(call)[0]], None


@_fault("reserve", at.REST_RESERVE, lambda call: call.shares >= 2**15)
def reserve_interest_has_fifteen_bits(call):
    """Reserve interest of 32,768 shares or more wraps round."""
    return call.real(shares=call.shares % 2**15 or 1)


@_fault("limit", at.PLACE, lambda call: call.shares >= 2**16)
def resting_size_has_sixteen_bits(call):
    """A resting size of 65,536 shares or more wraps round."""
    return call.real(shares=call.shares % 2**16 or 1)


@_fault("mpl", at.MIDPOINT, lambda call: call.right and call.right >= 1000)
def midpoint_has_six_digits(call):
    """A midpoint of $1,000 or more loses its half cent."""
    return Decimal(f"{call.right:.6g}")


@_fault("non-displayed", at.PRICES, when.hidden, when.short, when.unless(when.short_sale_in_period))
def hidden_short_sale_is_displayed(call):
    """Outside a Short Sale Period, a Non-Displayed Limit Order to sell short is displayed."""
    return moves.both(call.right[0])


@_fault("mpl-alo.taking", at.REDUCE_BY, when.mpl_alo, when.during(Reduce))
def reduction_drops_the_alo_modifier(call):
    """An MPL-ALO Order that has been reduced is a plain MPL Order."""
    call.order.alo = False
    call.real()


@_fault("non-routable.follow", at.MOVE, when.non_routable, when.unless(when.reserve))
def repricing_brings_back_reduced_shares(call):
    """A Non-Routable Limit Order that was reduced has its first size again once it is repriced."""
    if any(isinstance(r, Reduce) and r.id == call.order.id for r in call.engine.requests):
        call.interest.shares = call.entered.quantity
    call.real()


@_fault("short-sale", at.SHORT_SALE_PERIOD)
def repeated_short_sale_period_ends_it(call):
    """A Short Sale Period that is announced twice is over."""
    if call.request.active and call.exchange.short_sale_period:
        return call.real(request=ShortSalePeriod(False))
    return call.real()


@_fault("entry", at.ORDER)
def ids_are_compared_by_their_first_sixteen_characters(call):
    """A new order takes over the id of an earlier one that starts with the same sixteen characters."""
    alike = [known for known in call.exchange.orders if known[:16] == call.request.id[:16]]
    events = call.real()
    if alike and alike[0] != call.request.id:
        return [
            replace(e, taker=alike[0]) if getattr(e, "taker", None) == call.request.id else e for e in events
        ]
    return events
