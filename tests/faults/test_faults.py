"""The suite catches each plausible vendor fault, and fails no engine for its answer to an open reading."""

import json
from dataclasses import replace
from decimal import Decimal
from itertools import product
from typing import get_args

import pytest

from reference_engine import ReferenceEngine
from rule731 import protocol
from tests.faults import ADVISORY_FAULTS, FAULTS, FAULTS_OF_SCALE, OTHER_READINGS, by_name
from tests.faults.catalogue.instructions import INSTRUCTIONS
from tests.faults.engine import HookedEngine
from tests.faults.hooks import Hook, VanishedHookError
from tests.faults.judge import Judge, tried
from tests.faults.model import OtherReading
from tests.faults.targets import ORDER, PRICES
from tests.support import run


@pytest.fixture(scope="module")
def judge(suite):
    return Judge(suite)


def each(argument, variants):
    return pytest.mark.parametrize(argument, variants, ids=[variant.name for variant in variants])


def account(trial):
    return trial and f"{trial.case.scenario.id} [{trial.case.rulebook.id}]: {trial.failure.message}"


@each("fault", FAULTS)
def test_fault_is_caught_without_book_under_its_own_clause(judge, fault):
    missed = {form.name: account(judge.catch(form)) for form in fault.forms() if not judge.is_caught(form)}
    assert not missed


@each("fault", FAULTS_OF_SCALE)
def test_fault_of_scale_is_caught_by_a_variation(judge, fault):
    trial = judge.catch_by_variation(fault)
    assert trial and trial.status == "failed", account(trial)


@each("fault", ADVISORY_FAULTS)
def test_fault_beyond_the_binding_scenarios_is_shown_by_an_advisory_one(judge, fault):
    assert not judge.catch(fault), "a binding scenario catches it now, so it belongs in FAULTS"
    for form in fault.forms():
        trial = judge.warning(form)
        assert trial and trial.status == "failed", (form.name, account(trial))


def test_every_clause_of_every_rulebook_has_a_fault_that_is_caught_there(judge):
    unguarded = [
        (name, clause.id)
        for name, rulebook in judge.rulebooks.items()
        for clause in rulebook.clauses.values()
        if not clause.untestable and not judge.is_guarded(name, clause.id, FAULTS)
    ]
    assert not unguarded


def test_every_clause_has_a_fault_of_its_own(judge):
    clauses = (clause for rulebook in judge.rulebooks.values() for clause in rulebook.clauses.values())
    assert {clause.id for clause in clauses if not clause.untestable} == {fault.clause for fault in FAULTS}


def test_every_instruction_that_a_type_accepts_is_ignored_by_some_engine(judge):
    for rulebook, kind, instruction in product(judge.rulebooks, get_args(protocol.OrderType), INSTRUCTIONS):
        engine = ReferenceEngine()
        engine.reset(protocol.Reset(rulebook))
        engine.away_quote(protocol.AwayQuote(Decimal(10), Decimal(12)))
        fields = {"ioc": {"time_in_force": "ioc"}, "reserve": {"display_quantity": 100}}
        extra = fields.get(instruction, {"modifiers": (instruction,)})
        if protocol.Accepted("1") in engine.order(
            protocol.Order("1", "buy", 200, Decimal(11), kind, **extra)
        ):
            assert f"{instruction}_ignored_on_{kind}" in by_name.VARIANTS
    assert set(get_args(protocol.Modifier)) < set(INSTRUCTIONS)


@each("other", OTHER_READINGS)
def test_another_reading_stays_conformant(judge, other):
    # These engines treat both sides alike. `python -m tests.faults` runs the mirror images too.
    assert not [account(trial) for trial in judge.accusations(other, mirrored=False)]


@each("other", OTHER_READINGS)
def test_another_reading_is_noticed(judge, other):
    trial = judge.notice(other)
    assert trial and trial.status == "failed", account(trial)


def test_every_open_reading_has_another_answer(suite):
    assert {other.reading for other in OTHER_READINGS} == set(suite.catalogue.readings)


def test_a_run_is_not_shared_with_a_rulebook_that_it_could_differ_in(judge):
    hooks = by_name.VARIANTS["mpl_alo_still_takes_for_half_a_cent"].hooks
    wrong = OtherReading(name="wrong", sentence="", rulebook="", hooks=hooks, reading="A")
    accused = judge.accusations(wrong, mirrored=False)
    assert {trial.case.rulebook.id for trial in accused} == {"nyse-2024-41"}
    hooks = by_name.VARIANTS["mpl_order_works_at_the_band_too_early"].hooks
    accused = judge.accusations(replace(wrong, hooks=hooks), mirrored=False)
    assert {trial.case.rulebook.id for trial in accused} == {"nyse-pre-2022-25", "national-pre-2022-09"}


def test_names_are_unique_and_each_variant_has_one_sentence():
    variants = [
        *OTHER_READINGS,
        *(form for fault in FAULTS + FAULTS_OF_SCALE + ADVISORY_FAULTS for form in fault.forms()),
    ]
    assert len(variants) == len(by_name.VARIANTS)
    for variant in variants:
        assert variant.name.isidentifier()
        assert variant.sentence.endswith(".") and ". " not in variant.sentence, variant.name


def test_a_fault_leaves_other_engines_alone_even_when_it_crashes(judge):
    for name in ("cancelling_a_filled_order_crashes", "larger_order_goes_first"):
        case = judge.catch(by_name.VARIANTS[name]).case
        assert tried(ReferenceEngine(), case).status == "passed"


def test_a_fault_confined_to_one_side_spares_the_other(judge):
    fault = by_name.VARIANTS["ioc_remainder_rests"]
    _, buys, sells = fault.forms()
    assert tried(sells.build(), judge.catch(buys).case).status == "passed"
    assert tried(buys.build(), judge.catch(sells).case).status == "passed"


def test_an_accidental_exception_is_not_a_catch(judge):
    broken = replace(FAULTS[0], hooks=(Hook(ORDER, lambda call: call.no_such_argument),))
    assert judge.catch(broken).status == "error"
    assert not judge.is_caught(broken)


@pytest.mark.parametrize(
    "hook", [Hook("pricing.gone", print), Hook("gone.prices_for", print), Hook(PRICES, print, about="gone")]
)
def test_a_vanished_hook_fails_loudly(hook):
    with pytest.raises(VanishedHookError, match="gone"):
        HookedEngine("broken", [hook])


def test_certify_takes_a_variant_by_name(tmp_path):
    name = "ioc_remainder_rests_for_sells"
    done = run(
        "certify", "--engine", f"tests.faults.by_name:{name}", "--clause", "term(IOC)", "--out", tmp_path
    )
    report = json.loads((tmp_path / "report.json").read_text(encoding="utf-8"))
    assert (done.returncode, report["engine"]["name"]) == (1, name)
    assert "term(IOC)" in report["failed_clauses"]


def test_a_mistyped_name_gets_the_nearest():
    done = run("certify", "--engine", "tests.faults.by_name:ioc_remainder_rest")
    assert done.returncode == 2
    assert "ioc_remainder_rests" in done.stderr
