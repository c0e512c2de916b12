"""Readings on routing, on Auctions, and on which orders are accepted."""

from msgspec.structs import replace

from reference_engine import pricing, routing
from reference_engine.orders import NON_DISPLAYED_TYPES
from rule731.protocol import AwayQuote, RouteResult
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.catalogue.instructions import INSTRUCTIONS, ORDERS, ignoring, refusing
from tests.faults.hooks import swapped
from tests.faults.model import (
    NATIONAL,
    NYSE_2023,
    OLD_NATIONAL,
    OTHER_READINGS,
    TODAY,
    OtherReading,
    other_reading,
)


@other_reading("G", at.ROUTE, lambda call: call.shares > call.side.contra.away_size)
def whole_order_routes(call):
    """All that is left of an order routes, whatever the Away size."""
    if routing.would_route(call.order, pricing.ceiling(call.exchange, call.order)):
        call.side.contra.away_size = call.shares
    return call.real()


@other_reading("G", at.ROUTE, lambda call: call.right)
def order_routes_at_its_limit(call):
    """A route carries the order's limit, not the Away price."""
    call.exchange.events[-1] = replace(call.exchange.events[-1], price=call.order.limit)
    return call.right


@other_reading("G", at.ROUTE)
def routing_leaves_the_away_quote_standing(call):
    """The Away quote counts in full until the next one, whatever has been routed to it."""
    offer = call.side.contra
    with swapped([(offer, "away", offer.away), (offer, "away_size", offer.away_size)]):
        return call.real()


@other_reading("G", at.REACH, lambda call: routing.would_route(call.order, call.right))
def order_routes_before_trading_at_the_away_price(call):
    """At the Away price, a routable order goes to the Away Market first."""
    return call.right + (call.down(call.right) - call.right) / 2


@other_reading("G", at.WOULD_ROUTE, when.ioc)
def ioc_order_routes(call):
    """A Limit IOC Order routes as a Day order does."""
    return call.as_if(call.order, ioc=False)


def _is_answered(call):
    return getattr(call.engine.requests[-1], "id", None) == call.order.id


@other_reading("G", at.WOULD_ROUTE, when.during(RouteResult), _is_answered)
def returned_shares_do_not_route_again(call):
    """Shares that come back go on the book, even if the Away quote is still within reach."""
    return False


@other_reading("G", at.ROUTE, when.reserve, when.at_rest, when.unless(when.during(AwayQuote)))
def only_the_new_child_routes(call):
    """At a replenishment, no more than the display quantity routes."""
    return call.real(shares=min(call.shares, call.order.display_quantity))


@other_reading("G", at.ROUTE, when.has("proactive"), when.during(AwayQuote))
def proactive_order_routes_only_once(call):
    """A Proactive order that has come back stays on the book."""
    was_away = any(interest.time > call.order.time + 1 for interest in call.order.interests)
    answers = (request for request in call.engine.requests if isinstance(request, RouteResult))
    return 0 if was_away and any(answer.id == call.order.id for answer in answers) else call.real()


@other_reading("J", at.ELIGIBLE)
def auction_allocates_by_time_alone(call):
    """Orders that can trade at the Auction's price do so in time order."""
    return sorted(call.right, key=lambda order: -order.time)


@other_reading("J", at.ELIGIBLE)
def reserve_orders_go_last_in_the_auction(call):
    """Reserve Orders trade in an Auction only after all other orders."""
    return sorted(call.right, key=lambda order: not order.display_quantity)


@other_reading("J", at.ELIGIBLE)
def non_displayed_alo_joins_the_auction(call):
    """A non-displayed ALO Order takes part in an Auction, as other ALO Orders do."""
    return moves.eligible_with(call, lambda order: order.type == "non_displayed" and order.alo)


@other_reading("J", at.AUCTION)
def orders_that_sat_out_return_last(call):
    """After an Auction, the orders that sat out enter the book after those that took part."""
    orders = sorted(call.exchange.orders.items(), key=lambda entry: entry[1].type in NON_DISPLAYED_TYPES)
    return call.as_if(call.exchange, orders=dict(orders))


@other_reading("J", at.REFUSAL, when.ioc, lambda call: call.exchange.pre_open)
def ioc_is_rejected_before_the_auction(call):
    """An IOC order is rejected while orders are gathering for an Auction."""
    return moves.NO


def _under(*rulebooks):
    return lambda call: call.engine.requests[0].rulebook in rulebooks


@other_reading("K", at.REFUSAL, when.has("mpl", "ioc"), _under(NYSE_2023), rulebook=NYSE_2023)
def odd_lot_mpl_ioc_was_rejected_in_2023(call):
    """An MPL-IOC Order for an odd lot is still rejected under nyse-2023-40."""
    return call.under(odd_lot_mpl_ioc=False)


@other_reading("K", at.REFUSAL, when.has("mpl", "ioc"), _under(NATIONAL, OLD_NATIONAL), rulebook=NATIONAL)
def odd_lot_mpl_ioc_is_accepted_on_national(call):
    """NYSE National accepts an MPL-IOC Order for an odd lot."""
    return call.under(odd_lot_mpl_ioc=True)


@other_reading("W", at.REFUSAL, lambda call: (call.order.display_quantity or 0) >= max(call.quantity, 1))
def reserve_order_must_hold_something_back(call):
    """A Reserve Order that would show all its shares is rejected."""
    return moves.NO


def _id_is_finished(call):
    earlier = call.exchange.orders.get(call.order.id)
    return earlier is not None and not (earlier.interests or earlier.routes)


@other_reading("Z", at.REFUSAL, _id_is_finished)
def id_of_a_finished_order_is_free(call):
    """An id can be used again once its order is filled or cancelled."""
    return call.as_if(call.exchange, orders={})


UNDECIDED = [
    ("alo", "limit"),
    ("cancel_if_repriced", "limit"),
    ("non_display_remove", "limit"),
    ("proactive", "non_routable"),
    ("ioc", "iso"),
    ("ioc", "non_routable"),
    ("ioc", "inside_limit"),
]
"""Instructions whose effect on an order no filing gives, so that only an advisory scenario can show it."""


def _enter(hook, instruction, order, verb):
    OTHER_READINGS.append(
        OtherReading(
            name=f"{instruction}_{verb}_on_{order}",
            sentence=f"{INSTRUCTIONS[instruction]} on {ORDERS[order]} is {verb}.",
            reading="W",
            rulebook=TODAY,
            hooks=(hook(instruction, order),),
        )
    )


for _instruction, _order in UNDECIDED:
    _enter(ignoring, _instruction, _order, "ignored")
_enter(refusing, "ioc", "iso", "rejected")
