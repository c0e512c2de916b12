"""Displayed orders in the Away quote's place, for an engine that cannot be told one."""

import random
from decimal import Decimal
from itertools import count

import pytest
from msgspec.structs import replace

from reference_engine import ReferenceEngine
from rule731 import protocol
from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.suite import needs
from rule731.variations import with_own_quote
from tests.sample_engines import Lacking, StillOn2023
from tests.variations.__main__ import accusations, right_engines
from tests.variations.support import differs

FIRST_EXAMPLE = "mpl_alo_2024_examples/first-example-orders-1-to-5"


class OrdersOnly(Lacking):
    lacks = ("away_quote", "bands", "short_sale_period", "route_result", "pre_open", "auction", "book")


class OrdersOnlyOn2023(OrdersOnly, StillOn2023):
    pass


class NoAwayQuote(Lacking):
    lacks = ("away_quote",)


def quoted_here(cases, engine):
    return [own for case in cases if case.binding and (own := with_own_quote(case, engine.hello()))]


def by_id(cases, scenario_id):
    return next(case for case in cases if case.scenario.id == scenario_id)


def test_orders_alone_reach_45_clauses_with_the_mpl_alo_clauses_among_them(cases):
    identity = OrdersOnly().hello()
    plain = [
        c for c in cases if c.binding and not any(needs.gaps(identity, n) for n in needs.needs(c.scenario))
    ]
    cited = {clause.citation for case in plain + quoted_here(cases, OrdersOnly()) for clause in case.clauses}
    assert len({citation for citation in cited if not citation.startswith("gateway")}) >= 45
    assert {clause.citation for clause in cases[0].rulebook.under("7.31(d)(3)(E)")} <= cited


def test_the_first_example_of_2024_is_quoted_by_two_round_lots(cases):
    own = with_own_quote(by_id(cases, FIRST_EXAMPLE), OrdersOnly().hello())
    assert [step.text for step in own.scenario.steps[:3]] == [
        "Order 6 rests as a Limit Order to buy 100 at $10.00",
        "Order 7 rests as a Limit Order to sell 100 at $10.05",
        "Order 1 rests as a Limit Order to sell 90 at $10.02",
    ]
    assert differs(StillOn2023(), own)


def test_a_change_of_quote_is_a_new_order_and_then_a_cancel(cases):
    case = by_id(
        cases, "mpl_alo/a-rising-midpoint-must-clear-a-sell-by-a-full-cent-before-an-mpl-alo-buy-takes-it"
    )
    order, cancel = with_own_quote(case, OrdersOnly().hello()).scenario.probes[-2:]
    assert (order.request.side, order.request.price) == ("sell", Decimal("18.10"))
    assert isinstance(cancel.request, protocol.Cancel)
    assert protocol.Trade("1", "2", Decimal("18.04"), 200) in cancel.expected


@pytest.mark.parametrize(
    "scenario_id",
    [
        "mpl_alo_2024_examples/second-example-orders-1-and-2",
        "mpl_alo/an-mpl-alo-buy-waits-out-a-locked-pbbo-and-is-then-taken-by-a-later-mpl-sell",
        "reserve/a-replenishment-one-cent-below-the-away-offer-is-displayed-and-not-routed",
    ],
    ids=["the bid would trade", "the quote is locked", "it is about an Away Market"],
)
def test_orders_do_not_stand_in_where_that_would_change_the_scenario(cases, scenario_id):
    assert with_own_quote(by_id(cases, scenario_id), OrdersOnly().hello()) is None


def test_they_stand_in_only_if_the_away_quote_is_all_that_is_lacking(cases):
    case, identity = by_id(cases, FIRST_EXAMPLE), OrdersOnly().hello()
    assert with_own_quote(case, ReferenceEngine().hello()) is None
    assert with_own_quote(case, replace(identity, exceptions=(("mpl", "alo"),))) is None


def test_right_engines_pass_with_the_book_and_under_variations_in_every_rulebook(suite):
    dice = random.Random(0)
    for rulebook in suite.catalogue.rulebooks.values():
        own = quoted_here(suite.cases(rulebook), NoAwayQuote())
        assert len(own) > 80
        assert [case.scenario.id for case in own if differs(NoAwayQuote(), case)] == []
        assert list(accusations(NoAwayQuote(), dice.sample(own, 20), 0, count())) == []
        for engine in right_engines(rulebook, dice):
            assert [case.scenario.id for case in dice.sample(own, 4) if differs(engine, case)] == []


def test_an_engine_on_the_2023_rule_is_caught_and_a_right_one_stays_incomplete(suite):
    def verdict(name):
        job = Certification(
            EngineChoice(engine=f"{__name__}:{name}"), clauses=["7.31(d)(3)(E)"], depth="written"
        )
        return certify(job, suite).verdict

    assert (verdict("OrdersOnlyOn2023"), verdict("OrdersOnly")) == ("nonconformant", "incomplete")
