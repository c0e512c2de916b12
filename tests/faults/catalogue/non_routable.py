"""Non-Routable Limit Orders."""

from reference_engine.prices import PENNY
from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.model import OLD_NYSE, SHORT_SALES, fault

_priced = (at.PRICES, when.non_routable)
_held = (*_priced, when.repricing, when.away_reaches_display, when.unless(when.shown_at_limit))


@fault("non-routable", at.WOULD_ROUTE, when.non_routable, only=[when.ON_A_CROSS, when.PARTLY_FILLED])
def non_routable_order_routes(call):
    """A Non-Routable Limit Order that reaches the Away quote routes."""
    return call.as_if(call.order, type="limit")


@fault("non-routable", at.REFUSAL, when.non_routable, when.reaches_away)
def marketable_non_routable_order_is_rejected(call):
    """A Non-Routable Limit Order that reaches the Away quote is rejected."""
    return moves.NO


@fault(
    "non-routable.away-market",
    at.REACH,
    when.non_routable,
    only=[when.ODD_LOTS, when.RESERVE_ORDERS, SHORT_SALES],
)
def non_routable_order_trades_through(call):
    """An arriving Non-Routable Limit Order trades here at a worse price than the Away quote."""
    return call.order.limit


@fault("non-routable.away-market", at.REACH, when.non_routable, when.reaches_away)
def non_routable_order_trades_through_by_one_mpv(call):
    """An arriving Non-Routable Limit Order trades one MPV beyond the Away quote."""
    return call.lower(call.order.limit, call.up(call.away_offer))


@fault(
    "non-routable.away-market",
    at.AVAILABLE,
    when.non_routable,
    lambda call: call.maker.working == call.away_offer,
    about="taker",
)
def non_routable_order_stops_short_of_the_away_price(call):
    """A Non-Routable Limit Order does not trade here at the price of the Away quote."""
    return False


@fault("non-routable.away-market", *_priced, when.slides, only=[when.ON_A_LOCK])
def non_routable_order_is_displayed_at_the_away_price(call):
    """A Non-Routable Limit Order is displayed at the Away quote, and locks it."""
    return moves.both(call.right[0])


_designated = (at.CANNOT_STAND, when.non_routable, when.designated)


@fault("non-routable.cancel", *_designated, when.locks_away)
def designated_order_survives_a_lock(call):
    """An order designated to cancel is repriced if its limit only locks the Away quote."""


@fault("non-routable.cancel", *_designated, when.has_traded)
def designated_order_survives_a_partial_fill(call):
    """An order designated to cancel is repriced if some of it has traded."""


@fault("non-routable.cancel", at.SWEEP, when.non_routable, when.designated, when.reaches_away)
def designated_order_is_cancelled_before_it_trades(call):
    """An order designated to cancel that reaches the Away quote does not first trade here."""
    return call.shares


@fault("non-routable.cancel", at.REFUSAL, when.non_routable, when.designated, when.reaches_away)
def designated_order_is_rejected(call):
    """An order designated to cancel that reaches the Away quote is rejected instead."""
    return moves.NO


@fault("non-routable.cancel", *_priced, when.designated, when.shown_at_limit, when.reaches_away)
def designated_order_is_cancelled_when_locked_at_rest(call):
    """An order designated to cancel is cancelled when an Away Market later locks it."""
    return moves.behind_away(call)


@fault("non-routable", at.REFUSAL, when.non_routable, rulebook=OLD_NYSE)
def designation_to_cancel_is_accepted_too_early(call):
    """A designation to cancel is accepted under a rulebook that lacks it."""
    return call.under(designation_to_cancel=True)


@fault(
    "non-routable.untraded",
    at.LEAVE,
    when.non_routable,
    when.reaches_away,
    lambda c: c.shares,
    only=[when.PARTLY_FILLED, when.ODD_LOTS],
)
def non_routable_remainder_is_always_cancelled(call):
    """A Non-Routable Limit Order that would be repriced is cancelled, designated or not."""
    moves.cancel_shares(call)


@fault(
    "non-routable.slide",
    *_priced,
    when.new,
    when.slides,
    only=[when.ON_A_LOCK, when.PARTLY_FILLED, when.SUB_DOLLAR],
)
def slid_order_works_at_its_display_price(call):
    """A Non-Routable Limit Order that is displayed behind the Away quote works there too."""
    return moves.both(call.right[1])


@fault("non-routable.slide", *_priced, when.new, when.slides)
def slid_order_works_at_its_limit(call):
    """A Non-Routable Limit Order that crosses the Away quote works at its limit."""
    return call.order.limit, call.right[1]


@fault("non-routable.slide", *_priced, when.new, when.slides)
def slid_order_is_displayed_two_mpvs_back(call):
    """A Non-Routable Limit Order is displayed two MPVs behind the Away quote."""
    return call.right[0], call.down(call.right[1])


@fault("non-routable.slide", *_priced, when.new, when.slides, lambda call: PENNY < call.away_offer < 1)
def sub_dollar_order_slides_by_a_cent(call):
    """Below $1.00, a Non-Routable Limit Order is displayed a whole cent behind the Away quote."""
    working, display = call.right
    return working, working + (display - working) * 100


@fault(
    "non-routable.follow",
    *_priced,
    when.repricing,
    when.slides,
    when.advances,
    only=[when.PARTLY_FILLED, when.ON_A_LOCK],
)
def slid_order_does_not_follow(call):
    """A repriced order stays where it is when the Away quote moves away without clearing its limit."""
    return moves.unchanged(call)


@fault("non-routable.follow", *_priced, when.repricing, when.slides, when.advances)
def only_the_working_price_follows(call):
    """When the Away quote moves away, a repriced order keeps its display price."""
    return call.right[0], call.resting.display


@fault("non-routable.follow", *_priced, when.repricing, when.slides, when.advances)
def slid_order_follows_only_once(call):
    """A repriced order follows the Away quote once, and no more."""
    first = call.engine.memory.setdefault(call.resting, call.request)
    return call.right if first is call.request else moves.unchanged(call)


@fault("non-routable.follow", *_priced, when.repricing, when.slides, when.advances)
def slid_order_follows_one_mpv_at_a_time(call):
    """A repriced order advances one MPV, however far the Away quote has moved."""
    return call.up(call.resting.working), call.resting.working


@fault("non-routable.hold", *_held, only=[when.PARTLY_FILLED])
def slid_order_slides_back_again(call):
    """A repriced order retreats behind an Away quote that reaches its display price."""
    return moves.behind_away(call)


@fault("non-routable.hold", *_held, lambda call: call.away_offer != call.resting.display)
def slid_order_slides_back_when_crossed(call):
    """A repriced order retreats behind an Away quote that crosses its display price."""
    return moves.behind_away(call)


@fault("non-routable.hold", *_held)
def slid_order_keeps_its_working_price(call):
    """A repriced order goes on working at the old Away price when the quote reaches its display price."""
    return moves.unchanged(call)


@fault(
    "non-routable.at-limit",
    *_priced,
    when.shown_at_limit,
    when.reaches_away,
    only=[when.ON_A_LOCK, when.ON_A_CROSS],
)
def order_at_its_limit_does_not_stand_its_ground(call):
    """A Non-Routable Limit Order displayed at its limit retreats when an Away Market reaches it."""
    return moves.behind_away(call)


@fault("non-routable.at-limit", *_priced, when.repricing, when.unless(when.reaches_away))
def slid_order_never_returns_to_its_limit(call):
    """A repriced order stays where it is when the Away quote clears its limit."""
    return moves.unchanged(call)


@fault("non-routable.at-limit", *_priced, when.repricing, lambda call: call.away_offer.is_infinite())
def slid_order_stays_when_the_away_quote_goes(call):
    """A repriced order stays where it is when the Away quote is withdrawn."""
    return moves.unchanged(call)


@fault(
    "non-routable.at-limit",
    *_priced,
    when.repricing,
    when.unless(when.shown_at_limit),
    lambda call: call.away_offer.is_finite() and not when.reaches_away(call),
)
def slid_order_follows_past_its_limit(call):
    """A repriced order follows the Away quote beyond its own limit."""
    return moves.behind_away(call)


def _is_slid(interest):
    return interest.display is not None and not interest.is_priority_2()


@fault("non-routable.priority", at.RANKED)
def slid_order_ranks_as_displayed(call):
    """An order that works away from its display price ranks at Priority 2."""
    return moves.reranked(call, lambda interest: (interest.display is None, interest.time))


@fault("non-routable.priority", at.RANKED)
def slid_order_ranks_ahead_of_other_priority_3_orders(call):
    """An order that works away from its display price goes before earlier non-displayed orders."""
    return moves.within_category(call, lambda interest: not _is_slid(interest))


@fault("non-routable.priority", at.RANKED)
def slid_order_ranks_behind_other_priority_3_orders(call):
    """An order that works away from its display price goes behind later non-displayed orders."""
    return moves.within_category(call, _is_slid)


@fault("non-routable.priority", at.RANKED)
def held_order_stays_at_priority_3(call):
    """An order displayed away from its limit ranks at Priority 3 even when it works at its display price."""

    def category(interest):
        order = interest.order
        return not interest.is_priority_2() or (
            order.type == "non_routable" and interest.display != order.limit
        )

    return moves.reranked(call, lambda interest: (category(interest), interest.time))


@fault("non-routable.cancel", at.CANNOT_STAND, when.non_routable, when.unless(when.reaches_away))
def designation_covers_only_the_away_quote(call):
    """An order designated to cancel is repriced when a Price Band or the short sale test is the cause."""


@fault("non-routable.hold", at.PRICES, when.has("non_routable"), when.odd_lot, when.repricing, when.retreats)
def odd_lot_follows_a_falling_away_offer(call):
    """A repriced odd lot is displayed behind an Away offer that falls to it."""
    return moves.behind_away(call)
