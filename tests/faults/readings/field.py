"""Answers that engines written apart from the reference engine have given."""

from msgspec.structs import replace

from reference_engine import alo, pbbo, pricing
from reference_engine.orders import Interest
from rule731.protocol import AwayQuote, Cancel, Cancelled
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook, swapped
from tests.faults.model import NATIONAL, OLD_NATIONAL, OLD_NYSE, other_reading


# Among MPL Orders that stop waiting, 7.31(d)(3)(B) leaves no such choice.
@other_reading("A", at.REPRICING_ORDER, lambda call: all(i.working.is_finite() for i in call.right))
def orders_repriced_together_are_timed_by_their_limits(call):
    """Of the orders on one side that are repriced at once, that with the best limit gets the first time."""
    queues = {
        side: iter(
            sorted((i for i in call.right if i.order.side is side), key=lambda i: sign * i.order.limit)
        )
        for side, sign in zip(call.exchange.sides, (-1, 1), strict=True)
    }
    return [next(queues[interest.order.side]) for interest in call.right]


@other_reading("A", at.MOVE, when.mpl)
def mpl_order_that_resumes_at_its_old_price_keeps_its_time(call):
    """An MPL Order that has waited keeps its working time if the midpoint comes back to where it was."""
    interest, time = call.interest, call.interest.time
    if interest.working.is_finite():
        call.engine.memory[interest] = interest.working
    call.real()
    if call.engine.memory.get(interest) == call.working:
        moves.retime(call.exchange, interest, time)


@other_reading("A", at.BOOK, lambda call: not call.exchange.provisions.mpl_at_limit, rulebook=OLD_NYSE)
def waiting_mpl_order_shows_the_midpoint(call):
    """Before 2022, the book gives the midpoint as the price of an MPL Order that may not trade there."""
    midpoint = pbbo.midpoint(call.exchange)
    return [replace(row, working_price=row.working_price or midpoint) for row in call.right]


@other_reading("A", at.REST_RESERVE, lambda call: not call.order.interests)
def child_order_ranks_ahead_of_its_reserve_interest(call):
    """Reserve interest counts as later than the child order that was entered with it."""
    call.real()
    if reserve := moves.reserve_interest(call.order):
        moves.retime(call.exchange, reserve)


@other_reading("C", at.BACKED_OFF, rulebook=NATIONAL)
def resting_alo_takes_only_if_it_is_repriced(call):
    """A resting ALO Order that keeps its price does not take an order that has locked it."""
    return False


@other_reading("C", at.BACKED_OFF, rulebook=NATIONAL)
def resting_alo_takes_as_soon_as_it_would_gain(call):
    """A resting ALO Order takes a later ALO Order that comes to rest inside its limit."""
    return True


def _note_who_waits(call):
    orders = call.exchange.orders.values()
    call.engine.memory["waiting"] = [
        i for order in orders for i in order.interests if i.working.is_infinite()
    ]
    return call.real()


@other_reading(
    "C",
    at.NEED_NOT_STAY_PUT,
    when.during(AwayQuote),
    when.plain_mpl,
    lambda call: call.earlier in call.engine.memory["waiting"],
    about="earlier",
    also=[Hook(at.AWAY_QUOTE, _note_who_waits)],
)
def mpl_order_that_wakes_does_not_remove(call):
    """Non-Display Remove does not act for an MPL Order at the moment that it stops waiting."""
    return False


@other_reading(
    "E", at.MEET_ALO, when.mpl_alo, lambda call: not call.side.contra.displayed.at(call.arrived.working)
)
def remove_takes_an_mpl_alo_that_is_held_back(call):
    """Non-Display Remove acts on an arriving MPL-ALO Order although that rests across another order."""
    with swapped([(alo, "is_held_back", lambda *_: False)]):
        call.real()


@other_reading("E", at.MAKERS, when.has("mpl", "alo", "non_display_remove"), rulebook=OLD_NATIONAL)
def mpl_alo_with_remove_takes_past_a_displayed_order(call):
    """NYSE National's MPL-ALO Order with Non-Display Remove takes MPL Orders behind a displayed order."""
    with swapped([(Interest, "is_priority_2", lambda _: False)]):
        return call.real()


def _mpl_beyond(exchange, order, band):
    return (
        exchange.provisions.mpl_at_limit
        and order.type == "mpl"
        and order.side.direction.above(order.limit, band)
    )


def _cancel_resting_mpl_orders(call):
    exchange = call.exchange
    bands = {exchange.buys: call.request.upper, exchange.sells: call.request.lower}
    beyond = [o for o in exchange.orders.values() if o.interests and _mpl_beyond(exchange, o, bands[o.side])]
    cancels = [Cancelled(order.id, exchange.withdraw(order)) for order in beyond]
    return [*cancels, *call.real()]


@other_reading(
    "H",
    at.ARRIVE,
    lambda call: _mpl_beyond(call.exchange, call.order, call.side.band),
    also=[Hook(at.BANDS, _cancel_resting_mpl_orders)],
)
def mpl_order_beyond_the_band_is_cancelled(call):
    """Since 2022, an MPL Order priced beyond the band is cancelled, as any Limit Order may be."""
    moves.cancel_shares(call)


@other_reading(
    "I",
    at.LEAVE,
    when.short_sale_in_period,
    when.arriving,
    when.either(when.hidden, when.alo, when.has("iso")),
    lambda call: call.shares and call.order.limit <= call.exchange.buys.protected,
)
def unusual_short_sale_at_the_nbb_is_cancelled(call):
    """A non-displayed, ALO or ISO short sale at or below the NBB is cancelled, not repriced."""
    moves.cancel_shares(call)


@other_reading(
    "L", at.REACH, when.has("primary_pegged"), lambda call: call.above(call.side.away, call.away_offer)
)
def pegged_order_trades_at_its_peg_in_a_crossed_market(call):
    """While the Away quote is crossed, an arriving Primary Pegged Order trades as far as its peg."""
    return pricing.ceiling(call.exchange, call.order)


@other_reading("P", at.NEXT_MATCH, rulebook=OLD_NYSE)
def midpoint_moves_between_trades_of_resting_orders(call):
    """The PBBO is worked out again, and orders repriced, after each trade between resting orders."""
    if call.engine.memory.get("matched in") == call.repriced_from:
        call.exchange.last_matched = []
        return None
    call.engine.memory["matched in"] = call.repriced_from
    return call.right


def _lacking(call):
    provisions = call.exchange.provisions
    offered = {
        "cancel_if_repriced": lambda: provisions.designation_to_cancel and not when.hidden_alo(call),
        "non_display_remove": lambda: provisions.non_display_remove,
        "proactive": lambda: provisions.proactive,
        "no_midpoint": lambda: provisions.no_midpoint,
    }
    return [name for name in call.request.modifiers if name in offered and not offered[name]()]


@other_reading("W", at.ORDER, _lacking)
def modifier_that_the_rulebook_lacks_is_ignored(call):
    """An order with a modifier that the rulebook lacks is accepted as if it had none."""
    return call.sent_as(
        modifiers=tuple(name for name in call.request.modifiers if name not in _lacking(call))
    )


@other_reading("W", at.REDUCE, when.rests, lambda call: call.request.quantity == 0)
def reduction_to_nothing_cancels(call):
    """A reduction to no shares cancels the order, as on NYSE's own gateway."""
    return call.self.cancel(Cancel(call.request.id))
