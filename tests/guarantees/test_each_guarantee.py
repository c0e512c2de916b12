"""No guarantee is idle: each has a fault that it catches at a reply which all the others let pass."""

from dataclasses import replace
from decimal import Decimal

import pytest
from msgspec import structs

from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.guarantees.moments import all_moments
from tests.faults.by_name import VARIANTS
from tests.guarantees.support import first_violation

CATALOGUED = {
    "alo-price": "alo_keeps_its_working_price",
    "alo-takes-for-improvement": "alo_ignored_on_non_routable",
    "arriving-order-is-the-taker": "day_iso_alo_needs_two_mpvs",
    "arriving-order-trades": "last_share_is_lost",
    "auction-matches-all": "alo_sits_out_the_auction",
    "book-in-rank": "held_order_stays_at_priority_3",
    "cancel-has-cause": "one_instruction_is_enough",
    "cancel-removes-all": "cancel_reports_the_original_size",
    "day-iso-price": "day_iso_alo_slides_on_a_cross",
    "designated-order-cancelled": "designated_order_survives_a_lock",
    "display-in-round-lots": "odd_lot_may_be_displayed",
    "display-priority": "day_iso_slides_on_a_lock",
    "hidden-orders-sit-out": "remover_joins_the_auction",
    "impossible-order-rejected": "limit_of_zero_is_accepted",
    "ioc-remainder-goes": "ioc_remainder_rests",
    "later-mpl-takes": "earlier_mpl_order_takes_after_the_wait",
    "limit-in-mpv": "sub_penny_limit_is_rounded",
    "limit-order-price": "permitted_price_is_always_a_cent_higher",
    "lock-sets-off-nothing": "alo_triggers_an_mpl_order",
    "marketable-order-routes": "limit_order_does_not_route",
    "mpl-alo-held-back": "iso_takes_a_held_back_mpl_alo",
    "mpl-alo-takes-for-improvement": "alo_ignored_on_mpl",
    "mpl-combinations": "alo_let_through_on_mpl_ioc",
    "mpl-ioc-needs-midpoint": "mpl_ioc_is_accepted_in_a_locked_market",
    "mpl-needs-midpoint": "mpl_order_trades_without_a_pbo",
    "mpl-price": "reduced_round_lot_stays_protected",
    "mpl-remover-takes": "resting_mpl_remover_is_the_maker",
    "mpl-takes-within-its-price": "mpl_ioc_trades_as_a_limit_ioc",
    "no-midpoint-execution": "no_midpoint_ignored_on_limit",
    "no-self-trade": "self_trade_is_not_prevented",
    "no-trade-through": "alo_trades_through",
    "non-display-remove-acts": "remove_acts_only_once",
    "non-displayed-is-day": "ioc_let_through_on_non_displayed",
    "non-displayed-price": "remover_is_never_repriced",
    "non-routable-never-routes": "alo_routes",
    "non-routable-price": "slid_order_works_at_its_limit",
    "price-priority": "alo_takes_only_displayed_orders",
    "proactive-in-rank": "proactive_orders_route_worst_first",
    "proactive-routes": "proactive_order_stays",
    "reduce-lowers-size": "reduction_to_an_odd_lot_is_rejected",
    "removers-in-rank": "mpl_removers_go_last",
    "replace-cancels-the-old": "replace_revives_a_filled_order",
    "replenishment-routes": "reserve_order_does_not_route_at_a_replenishment",
    "repriced-order-trades": "resting_alo_never_takes",
    "reserve-combinations": "reserve_let_through_on_mpl",
    "round-lot-minimum": "alo_one_share_short_is_accepted",
    "route-answer-closes-route": "route_may_be_overfilled",
    "route-has-cause": "every_locked_limit_order_routes",
    "route-within-band": "order_routes_beyond_the_band",
    "self-trade-instruction": "resting_instruction_decides",
    "shares-conserved": "reduced_shares_still_trade",
    "short-sale-above-bid": "nbb_leaves_out_our_own_bid",
    "short-sale-never-routes": "short_sale_routes_in_the_period",
    "time-priority": "mpl_alo_ranks_last",
    "valid-order-accepted": "mpl_ioc_needs_100_shares",
    "within-bands": "arriving_limit_order_sweeps_past_the_band",
    "within-limit": "day_iso_trades_one_mpv_beyond_its_limit",
}


class AcceptsTwice(ReferenceEngine):
    def order(self, request):
        return [p.Accepted(request.id), *super().order(request)]


class KeepsTradingBeforeTheAuction(ReferenceEngine):
    def pre_open(self, request):
        return []


class CrossesAtTheSellersLimit(ReferenceEngine):
    def auction(self, request):
        return [structs.replace(trade, price=SELL.price) for trade in super().auction(request)]


class RanksEverythingAsDisplayed(ReferenceEngine):
    def book(self):
        return [structs.replace(row, priority=2) for row in super().book()]


class ShowsOneLotTooMany(ReferenceEngine):
    def order(self, request):
        return super().order(structs.replace(request, display_quantity=request.display_quantity + 100))


BUY = p.Order("1", "buy", 500, Decimal("10.04"))
SELL = p.Order("2", "sell", 500, Decimal("10.02"))
WRITTEN_HERE = {
    "one-answer": (AcceptsTwice, [BUY]),
    "orders-only-gather": (KeepsTradingBeforeTheAuction, [p.PreOpen(), BUY, SELL]),
    "auction-at-its-price": (CrossesAtTheSellersLimit, [p.PreOpen(), BUY, SELL, p.Auction(Decimal("10.03"))]),
    "priority-category": (RanksEverythingAsDisplayed, [structs.replace(BUY, type="non_displayed"), p.Book()]),
    "reserve-shows-its-quantity": (
        ShowsOneLotTooMany,
        [structs.replace(BUY, display_quantity=100), p.Book()],
    ),
}


def is_caught_by_it_alone(guarantee, engine, rulebook, round_lot, requests):
    sent, violation = first_violation(engine, rulebook, round_lot, requests)
    others = replace(rulebook, guarantees={k: v for k, v in rulebook.guarantees.items() if k != guarantee})
    return (
        violation
        and violation.guarantee == guarantee
        and not first_violation(engine, others, round_lot, sent)[1]
    )


@pytest.mark.parametrize(("guarantee", "name"), CATALOGUED.items())
def test_it_alone_catches_a_catalogued_fault(suite, guarantee, name):
    fault = VARIANTS[name]
    rulebook, engine = suite.catalogue.rulebook(fault.rulebook), fault.build()
    scenarios = (
        case.scenario for case in suite.cases(rulebook) if rulebook.clause(fault.clause) in case.clauses
    )
    assert any(
        is_caught_by_it_alone(
            guarantee, engine, rulebook, one.round_lot, [probe.request for probe in one.probes]
        )
        for one in scenarios
    )


@pytest.mark.parametrize("guarantee", WRITTEN_HERE)
def test_it_alone_catches_a_fault_written_for_it(suite, guarantee):
    engine, requests = WRITTEN_HERE[guarantee]
    assert is_caught_by_it_alone(guarantee, engine(), suite.catalogue.rulebook(), 100, requests)


def test_the_catalogue_the_functions_and_the_faults_name_the_same_guarantees(suite):
    written = {name for rulebook in suite.catalogue.rulebooks.values() for name in rulebook.guarantees}
    assert written == {name for moment in all_moments() for name, _ in moment.rules}
    assert written == CATALOGUED.keys() | WRITTEN_HERE.keys()
