"""Which clause a violation cites. Replies are written by hand."""

from decimal import Decimal

import pytest

from rule731 import protocol as p
from tests.guarantees.support import order, quote, trade

WIDE = quote("10.00", "10.10")
MPL_BUY = order("M", "buy", "10.09", 100, "mpl")
SELL = order("S", "sell", "10.00", 100, "limit", "ioc")


def reserve(order_id, side, price, shares, *terms):
    return order(order_id, side, price, shares, *terms, display_quantity=100)


def cited(found):
    [violation] = found
    return violation.clause


@pytest.mark.parametrize(
    ("offered", "price", "clause"),
    [
        (100, "10.05", "pbbo"),  # The midpoint of the Away quote, without our round lot at $10.06.
        (99, "10.03", "pbbo"),  # The midpoint if an odd lot were protected.
        (100, "10.04", "mpl"),
        (99, "10.06", "mpl"),
    ],
)
def test_the_midpoint_of_a_wrong_pbbo_is_told_from_a_wrong_mpl_price(judged, offered, price, clause):
    found = judged(WIDE, order("1", "sell", "10.06", offered), MPL_BUY, (SELL, trade("S", "M", price)))
    assert cited(found) == clause
    assert ("is taken for the best protected quote" in found[0].message) == (clause == "pbbo")


@pytest.mark.parametrize(("price", "clause"), [("10.05", "mpl.trading"), ("10.04", "limit")])
def test_a_trade_at_the_takers_price_is_laid_to_the_taker(judged, price, clause):
    assert (
        cited(judged(WIDE, order("1", "sell", "10.03", 50), (MPL_BUY, trade("M", "1", price, 50)))) == clause
    )


@pytest.mark.parametrize(
    ("side", "price", "clause"),
    [("sell_short", "10.01", "short-sale"), ("sell", "10.01", "limit"), ("sell_short", "10.02", "limit")],
)
def test_a_short_sale_at_the_permitted_price_outside_the_period(judged, side, price, clause):
    resting = quote("9.90", "10.10"), order("1", side, "10.00"), WIDE
    assert cited(judged(*resting, (order("2", "buy", "10.05"), trade("2", "1", price)))) == clause


@pytest.mark.parametrize(
    ("before", "shares", "clause"),
    [
        ([], 200, "reserve"),
        ([(order("3", "buy", "10.02"), trade("3", "1", "10.02"))], 200, "reserve.replenishment"),
        ([(order("3", "buy", "10.02"), trade("3", "1", "10.02"))], 100, "reserve.child-orders"),
        ([(p.Reduce("1", 400), p.Cancelled("1", 100))], 200, "reserve.reduction"),
    ],
)
def test_a_reserve_order_out_of_turn_cites_what_last_set_its_size_or_time(judged, before, shares, clause):
    queue = reserve("1", "sell", "10.02", 500), order("2", "sell", "10.02")
    last = order("4", "buy", "10.02", shares), trade("4", "1", "10.02", shares)
    assert cited(judged(*queue, *before, last)) == clause


def test_a_replacement_that_keeps_the_old_place(judged):
    queue = order("1", "sell", "10.02"), order("2", "sell", "10.02")
    replace = p.Replace("1", order("3", "sell", "10.02", 200)), p.Cancelled("1", 100), p.Accepted("3")
    assert cited(judged(*queue, replace, (order("4", "buy", "10.02"), trade("4", "3", "10.02")))) == "replace"


def test_reserve_interest_that_is_passed_over(judged):
    taker = order("2", "buy", "10.02", 300, "non_routable"), trade("2", "1", "10.02")
    assert cited(judged(reserve("1", "sell", "10.02", 500), taker)) == "reserve"


def test_self_trade_prevention_between_two_participants(judged):
    first = order("1", "sell", "10.02", participant="A", self_trade="cancel_oldest")
    second = order("2", "buy", "10.02", participant="B", self_trade="cancel_oldest")
    assert cited(judged(first, (second, p.Cancelled("1", 100)))) == "self-trade"


@pytest.mark.parametrize(
    ("sent", "clause"),
    [
        (order("1", "buy", "10.02"), "entry"),
        (order("1", "buy", "0.9995"), "mpv"),
        (order("1", "buy", "0.40"), "bands"),
        (order("1", "buy", "0.9995", 100, "non_displayed"), "non-displayed"),
    ],
)
def test_a_wrong_rejection_cites_the_orders_kind_or_else_its_price(judged, sent, clause):
    assert cited(judged(p.Bands(Decimal("0.50"), Decimal(11)), (sent, p.Rejected("1", "no")))) == clause


PROACTIVE = order("1", "buy", "10.04", 100, "limit", "day", ("proactive",))
LOCK, ROUTED = quote("10.00", "10.04"), p.Routed("1", Decimal("10.04"), 100)


@pytest.mark.parametrize(("since", "clauses"), [([], ["proactive"]), ([LOCK], [])])
def test_returned_proactive_shares_wait_for_the_next_quote(judged, since, clauses):
    found = judged(WIDE, PROACTIVE, (LOCK, ROUTED), *since, (p.RouteResult("1", 0), ROUTED))
    assert [violation.clause for violation in found] == clauses


@pytest.mark.parametrize(("side", "clauses"), [("sell", ["short-sale.proactive"]), ("sell_short", [])])
def test_a_short_sale_period_sets_proactive_aside_for_short_sales_alone(judged, side, clauses):
    sale = order("1", side, "10.04", 100, "limit", "day", ("proactive",))
    found = judged(WIDE, p.ShortSalePeriod(True), sale, quote("10.04", "10.10"))
    assert [violation.clause for violation in found] == clauses


@pytest.mark.parametrize(("shares", "clauses"), [(100, ["reserve.routing"]), (60, [])])
def test_a_replenishment_routes_unless_the_market_is_still_crossed(judged, shares, clauses):
    taker = order("2", "sell", "10.04", shares), trade("2", "1", "10.04", shares)
    found = judged(reserve("1", "buy", "10.04", 500), quote("10.00", "10.02"), taker)
    assert [violation.clause for violation in found] == clauses


def test_a_reserve_order_that_has_routed_is_evaluated_again(judged):
    routed = reserve("1", "buy", "10.04", 900), p.Routed("1", Decimal("10.04"), 100)
    taker = order("2", "sell", "10.04"), trade("2", "1", "10.04")
    assert cited(judged(LOCK, routed, p.RouteResult("1", 100), LOCK, taker)) == "reserve.routing"
