"""Each rule earns its place by bringing out a fault that its scenario does not."""

import random

import pytest

from reference_engine import ReferenceEngine
from rule731 import protocol
from rule731.variations import Variation, variations_of
from rule731.variations.plan import has_choices
from rule731.variations.script import Script
from rule731.variations.setting import Setting
from rule731.variations.stages import RULES
from rule731.variations.telling import as_case
from tests.variations.faults import FAULTS
from tests.variations.support import differs, fails, replies

FROM_THE_FIELD = (
    "buffer_holds_20_fills",
    "third_remover_in_a_queue_does_nothing",
    "alo_sweeps_three_levels",
    "next_level_is_sought_within_256_ticks",
    "display_quantity_has_15_bits",
    "mpl_alo_size_has_16_bits",
    "midpoint_keeps_six_digits",
    "short_sale_loses_non_display_remove",
    "reduction_drops_non_display_remove",
    "reduced_size_comes_back_on_repricing",
    "two_fills_switch_proactive_off",
    "second_period_never_ends",
    "cancel_compares_16_characters_of_an_id",
    "cancel_of_an_inside_limit_reserve_order_is_refused",
    "odd_lot_alo_retreats_before_a_falling_away_offer",
)


@pytest.fixture(scope="module")
def scripts(cases):
    """The binding scenarios that leave an engine no choice, mixed so that every feature comes early."""
    scripts = [(case, Script.of(case.scenario)) for case in cases if case.binding]
    plain = [(case, script) for case, script in scripts if not has_choices(case, script)]
    return random.Random(0).sample(plain, len(plain))


def test_every_rule_has_a_fault():
    assert {rule for rule, _ in FAULTS.values()} == set(RULES)


@pytest.mark.parametrize("name", FAULTS)
def test_a_rule_alone_brings_out_a_fault_that_the_scenario_misses(name, scripts):
    rule, build = FAULTS[name]
    engine = build()
    for seed in range(8):
        setting = Setting(engine.hello(), scripts[0][0].rulebook, str(seed))
        for case, script in scripts:
            if varied := rule(script, setting):
                variation = Variation("", "", as_case(varied, case), varied.exact)
                if fails(engine, variation) and not differs(engine, case):
                    return
    pytest.fail(f"{rule.__name__} does not catch it")


@pytest.mark.parametrize("name", FROM_THE_FIELD)
def test_the_standard_run_catches_each_kind_of_fault_that_has_escaped(name, standard):
    rule, build = FAULTS[name]
    engine = build()
    by_the_rule = ((case, variation) for case, variation in standard if rule.__name__ in variation.rules)
    assert any(fails(engine, variation) and not differs(engine, case) for case, variation in by_the_rule)


class Parrot:
    """Knows the reply to every sequence of requests that it has seen, and nothing else."""

    def __init__(self, cases):
        self._known, teacher = {}, ReferenceEngine()
        for case in cases:
            said = (case.reset,)
            for probe, reply in replies(teacher, case):
                said += (probe.request,)
                self._known[said] = reply

    def reset(self, request):
        self._said = (request,)

    def book(self):
        return self._answer(protocol.Book())

    def _answer(self, request):
        self._said += (request,)
        return self._known.get(self._said, ())

    def __getattr__(self, op):
        return self._answer


def test_an_engine_that_has_memorised_one_seed_fails_nearly_all_of_another(cases):
    some = [case for case in cases if case.binding][::20]

    def exact(seed):
        identity = ReferenceEngine().hello()
        return [v.case for case in some for v in variations_of(case, identity, "standard", seed) if v.exact]

    parrot = Parrot([*some, *exact(1)])
    assert not any(differs(parrot, case) for case in [*some, *exact(1)])
    assert sum(differs(parrot, case) for case in exact(2)) > 0.95 * len(exact(2))
