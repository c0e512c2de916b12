"""No variation accuses a right engine, or asks of it what it never offered."""

import random
from dataclasses import replace
from itertools import count

import pytest
from msgspec import structs

from reference_engine import ReferenceEngine
from rule731 import protocol
from rule731.suite import needs
from rule731.suite.scenario import Case, probes_of
from rule731.variations import variations_of
from tests.variations.__main__ import accusations, right_engines
from tests.variations.support import fails

FULL = ReferenceEngine().hello()
LIMIT_ONLY = structs.replace(FULL, features=("limit",), exceptions=(("round_lot",),))


def orders_of(case):
    return [order for probe in case.scenario.probes if (order := protocol.order_in(probe.request))]


def requests_in(variations):
    return sum(len(variation.case.scenario.probes) + 1 for variation in variations)


def test_the_reference_engine_passes_every_standard_variation(standard):
    engine = ReferenceEngine()
    assert [(case.scenario.id, v.words) for case, v in standard if fails(engine, v)] == []


def test_engines_of_other_readings_pass_a_sample_in_every_rulebook(suite):
    dice, tally = random.Random(0), count()
    for rulebook in suite.catalogue.rulebooks.values():
        cases = suite.cases(rulebook)
        for engine in right_engines(rulebook, dice):
            assert (
                list(accusations(engine, dice.sample(cases, 3), dice.randrange(1000), tally, only_exact=True))
                == []
            )
    assert next(tally) > 1000


def test_every_binding_scenario_has_an_exact_variation_and_no_advisory_one_has(cases, standard):
    with_exact = {case.scenario.id for case, variation in standard if variation.exact}
    assert with_exact == {case.scenario.id for case in cases if case.binding}


def test_standard_is_about_19_000_requests_and_deep_about_ten_times_that(cases, standard):
    assert 16_000 < requests_in(variation for _, variation in standard) < 22_000
    usual, deep = (
        [v for case in cases[::15] for v in variations_of(case, FULL, depth, 0)]
        for depth in ("standard", "deep")
    )
    assert 7 < requests_in(deep) / requests_in(usual) < 14
    assert not any(list(variations_of(case, FULL, "written", 0)) for case in cases[:20])


def test_the_same_arguments_give_the_same_variations_and_deep_begins_with_standard(cases):
    def made(depth, seed):
        return [(v.name, v.words, v.case.scenario.probes) for v in variations_of(cases[0], FULL, depth, seed)]

    usual = made("standard", 7)
    assert usual == made("standard", 7) == made("deep", 7)[: len(usual)]
    assert usual != made("standard", 8)
    assert len({name for name, _, _ in made("deep", 7)}) == len(made("deep", 7))


def test_orders_keep_to_nyses_limits_and_to_their_own_ids(standard):
    def repeats(case):
        return len(orders_of(case)) > len({order.id for order in orders_of(case)})

    for case, variation in standard:
        assert all(o.quantity <= 5_000_000 and o.price < 100_000 for o in orders_of(variation.case))
        assert variation.case.reset.round_lot in (100, 40, 10, 1, case.reset.round_lot)
        assert not repeats(variation.case) or (repeats(case) and variation.exact)


@pytest.mark.parametrize(
    "identity",
    [
        LIMIT_ONLY,
        structs.replace(FULL, features=protocol.FEATURES, exceptions=(("alo", "sell_short"), ("mpl", "ioc"))),
        structs.replace(
            FULL,
            features=("ioc", "reserve", "replace", "self_trade"),
            exceptions=(("replace", "reserve"), ("self_trade", "ioc")),
        ),
    ],
)
def test_only_declared_features_are_used(cases, identity):
    variations = [v for case in cases[::4] for v in variations_of(case, identity, "standard", 3)]
    assert variations
    for variation in variations:
        scenario = variation.case.scenario
        assert not any(needs.gaps(identity, need) for need in needs.needs(scenario)), variation.words
        assert "book" in identity.features or protocol.Book() not in [q.request for q in scenario.probes]


def test_an_engine_with_few_features_gets_more_of_each_scenario(cases):
    runnable = [case for case in cases if any(variations_of(case, LIMIT_ONLY, "standard", 0))][:30]
    few, full = (
        requests_in(v for case in runnable for v in variations_of(case, identity, "standard", 0))
        for identity in (LIMIT_ONLY, FULL)
    )
    assert few > 3 * full


def test_nothing_is_exact_where_a_user_may_have_changed_the_rule(cases):
    case = cases[0]
    added = Case(replace(case.scenario, added=True), case.rulebook)
    drafted = Case(case.scenario, replace(case.rulebook, own_behaviour=True))
    for theirs in (added, drafted):
        assert {variation.exact for variation in variations_of(theirs, FULL, "deep", 0)} == {False}


def test_the_steps_of_a_variation_read_back_as_the_same_requests_and_replies(suite, standard):
    for _, variation in standard[::7]:
        scenario = variation.case.scenario
        read = tuple(replace(s, meanings=suite.vocabulary.read(s.text, s.table)) for s in scenario.steps)
        if variation.exact:
            assert [_essence(probe) for probe in probes_of(read)] == list(map(_essence, scenario.probes))
        else:
            sent = [probe.request for probe in scenario.probes if probe.request != protocol.Book()]
            assert [probe.request for probe in probes_of(read)] == sent


def _essence(probe):
    """`accepted` may stand anywhere in a reply."""
    events = [event for event in probe.expected if not isinstance(event, protocol.Accepted)]
    return probe.request, events, len(probe.expected), probe.also_right, probe.step, probe.last_step


def test_each_rule_that_picks_an_order_picks_every_type(cases):
    """The exceptions are the types for which the rule's outcome would not follow."""
    met = {}
    for case in cases[::2]:
        for variation in variations_of(case, FULL, "standard", 1):
            types = {order.id: order.type for order in orders_of(variation.case)}
            for rule, note in zip(variation.rules, variation.case.scenario.script.notes, strict=True):
                if note.order in types:
                    met.setdefault(rule, set()).add(types[note.order])
    usual = {"limit", "inside_limit", "non_routable", "non_displayed", "mpl", "iso"}
    exceptions = {
        "repriced_to_its_price": {"limit", "inside_limit", "iso"},
        "entered_before_an_auction": {"iso"},
    }
    for rule in (
        "reduced_to_its_size",
        "filled_to_its_size",
        "entered_by_replace",
        "longer_queue",
        "more_levels",
        "neighbours_cancelled",
        "another_type_in_a_role",
        *exceptions,
    ):
        assert usual - met[rule] <= exceptions.get(rule, set()), rule
