"""Non-Displayed Limit Orders."""

from rule731.protocol import AwayQuote
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import fault


@fault("non-displayed", at.PRICES, when.hidden)
def non_displayed_order_is_displayed(call):
    """A Non-Displayed Limit Order is shown at its working price."""
    return moves.both(call.right[0])


@fault("non-displayed", at.WOULD_ROUTE, when.hidden, only=[when.ON_A_CROSS])
def non_displayed_order_routes(call):
    """A Non-Displayed Limit Order that reaches the Away quote routes."""
    return call.as_if(call.order, type="limit")


@fault("non-displayed", at.ELIGIBLE)
def non_displayed_order_joins_the_auction(call):
    """Non-Displayed Limit Orders take part in an Auction."""
    return moves.eligible_with(call, lambda order: order.type == "non_displayed" and not order.alo)


@fault("non-displayed", at.REFUSAL, when.hidden, when.odd_lot)
def non_displayed_odd_lot_is_rejected(call):
    """A Non-Displayed Limit Order must be for a round lot or more."""
    return moves.NO


@fault(
    "non-displayed.working-price",
    at.HIDDEN_PRICE,
    when.hidden,
    only=[when.AT_REST, when.PARTLY_FILLED, when.SUB_DOLLAR],
)
def non_displayed_order_works_through_the_pbo(call):
    """A Non-Displayed Limit Order works at its limit even when that is beyond the PBO."""
    return call.order.limit


@fault("non-displayed.working-price", at.REACH, when.hidden)
def non_displayed_order_trades_through_on_arrival(call):
    """An arriving Non-Displayed Limit Order trades up to its limit, whatever the Away quote."""
    return call.order.limit


@fault("non-displayed.working-price", at.HIDDEN_PRICE, when.hidden, when.reaches_away, only=[when.ON_A_LOCK])
def non_displayed_order_works_one_mpv_behind_the_pbo(call):
    """A Non-Displayed Limit Order that reaches the PBO works one MPV short of it."""
    return call.down(call.right)


@fault("non-displayed.working-price", at.PRICES, when.hidden, when.advances)
def non_displayed_order_does_not_follow_the_pbo_back(call):
    """A Non-Displayed Limit Order that the PBO held back stays there when the PBO moves away."""
    return moves.unchanged(call)


@fault(
    "non-displayed.working-price", at.PRICES, when.hidden, when.advances, lambda c: c.away_offer.is_finite()
)
def non_displayed_order_follows_the_pbo_past_its_limit(call):
    """A Non-Displayed Limit Order that follows the PBO does not stop at its limit."""
    return call.side.contra.protected, None


@fault(
    "non-displayed.working-price", at.PRICES, when.hidden, when.advances, lambda c: c.away_offer.is_infinite()
)
def non_displayed_order_stays_when_the_pbo_goes(call):
    """A Non-Displayed Limit Order keeps its working price when the PBO is withdrawn."""
    return moves.unchanged(call)


@fault(
    "non-displayed.working-price",
    at.PRICES,
    when.hidden,
    when.during(AwayQuote),
    when.pbbo_crossed,
    when.retreats,
)
def non_displayed_order_is_not_repriced_in_a_crossed_market(call):
    """A Non-Displayed Limit Order keeps its working price while the PBBO is crossed."""
    return moves.unchanged(call)
