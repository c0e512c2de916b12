"""What the referee reports, and what it leaves alone. Replies are written by hand."""

import pytest

from rule731 import protocol as p
from rule731.guarantees import Sight
from tests.guarantees.support import order, quote, trade

QUEUE = [order("1", "sell", "10.02"), order("9", "buy", "9.00"), order("2", "sell", "10.02")]


def test_a_violation_names_its_clause_and_the_few_requests_that_prove_it(judged):
    [violation] = judged(*QUEUE, (order("3", "buy", "10.02"), trade("3", "2", "10.02")))
    assert (violation.guarantee, violation.clause) == ("time-priority", "ranking")
    assert (violation.orders, violation.proof) == (("1", "2", "3"), (0, 2, 3))


def test_it_goes_on_after_a_violation_and_does_not_repeat_it(judged):
    found = judged(
        *QUEUE,
        order("3", "sell", "10.02"),
        (order("4", "buy", "10.02"), trade("4", "2", "10.02")),
        (order("5", "buy", "10.02"), trade("5", "3", "10.02")),
        (order("6", "sell", "9.00"), trade("6", "9", "8.99")),
    )
    assert [violation.guarantee for violation in found] == ["time-priority", "within-limit"]


@pytest.mark.parametrize("maker", ["1", "2"])
def test_a_reduced_order_may_keep_its_place_or_lose_it(judged, maker):
    reduced = (p.Reduce("1", 50), p.Cancelled("1", 50))
    assert not judged(*QUEUE, reduced, (order("3", "buy", "10.02", 50), trade("3", maker, "10.02", 50)))


@pytest.mark.parametrize(
    ("price", "allowed"), [("10.05", True), ("10.04", True), ("10.03", False), ("10.06", False)]
)
def test_odd_lots_may_move_the_midpoint_or_not_and_nothing_else_may(judged, price, allowed):
    # Two odd lots offered at $10.08 make the midpoint $10.04 if they add up, and leave it at $10.05 if not.
    found = judged(
        quote("10.00", "10.10"),
        order("1", "sell", "10.08", 60),
        order("2", "sell", "10.08", 60),
        order("3", "buy", "10.09", 100, "mpl"),
        (order("4", "sell", "10.01", 100, "limit", "ioc"), trade("4", "3", price)),
    )
    assert [violation.guarantee for violation in found] == ([] if allowed else ["mpl-price"])


@pytest.mark.parametrize(("period_first", "broken"), [(True, ["short-sale-above-bid"]), (False, [])])
def test_a_short_sale_trades_at_the_nbb_only_if_it_was_displayed_above_it(judged, period_first, broken):
    short, bid = order("1", "sell_short", "10.02", 100, "non_routable"), order("2", "buy", "10.02")
    if period_first:
        turns = [bid, (short, trade("1", "2", "10.02"))]
    else:
        turns = [short, quote("10.02", "10.05"), (bid, trade("2", "1", "10.02"))]
    found = judged(quote("10.00", "10.05"), p.ShortSalePeriod(True), *turns)
    assert [violation.guarantee for violation in found] == broken


def test_what_a_log_cannot_show_is_not_held_against_it(judged):
    unseen = (order("3", "buy", "10.02"), trade("3", "77", "10.01"))
    assert [violation.guarantee for violation in judged(unseen)] == ["shares-conserved"]
    assert not judged(unseen, sight=Sight(whole_book=False))
    assert not judged(
        *QUEUE, (order("3", "buy", "10.02"), trade("3", "2", "10.02")), sight=Sight(time_priority=False)
    )
