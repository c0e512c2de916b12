"""Which clause a report accuses, and which it does not."""

import pytest

from benchmarks.causes import Runs, citation_of
from rule731.reports.findings import clauses_with
from rule731.reports.wording import verdict_sentence
from tests.faults.by_name import VARIANTS
from tests.reports.support import ENGINES, MPL_ALO, OUTDATED, bundled, report_of

TAKING = "7.31(d)(3)(E)(i)"


@pytest.fixture(scope="module")
def runs():
    return Runs(bundled())


def test_an_engine_on_the_2023_rule_has_one_cause_and_the_other_clauses_are_not_confirmed():
    report = report_of(OUTDATED)
    [cause] = report.causes
    assert (cause.clause, cause.behaves_as, report.behaves_as) == (TAKING, "nyse-2023-40", "nyse-2023-40")
    assert sorted(cause.scenarios) == sorted(result.id for result in report.failures)
    assert clauses_with(report, "failed") == [TAKING]
    assert {"1.1(r)", "7.16(f)(5)"} <= set(clauses_with(report, "not_confirmed"))
    example = next(result for result in report.results if result.id == cause.scenarios[0])
    assert TAKING in example.clauses
    assert not (example.mirrored or example.failure.set_up)


def test_two_unrelated_faults_are_two_causes_and_only_one_is_the_older_rule(runs):
    faults = VARIANTS["mpl_alo_still_takes_for_half_a_cent"], VARIANTS["alo_sits_out_the_auction"]
    causes, failures = runs.causes(*faults)
    assert {cause.clause: cause.behaves_as for cause in causes} == {
        TAKING: "nyse-2023-40",
        citation_of(faults[1], bundled()): None,
    }
    assert sorted(name for cause in causes for name in cause.scenarios) == sorted(r.id for r in failures)


def test_an_engine_does_not_behave_as_a_rulebook_whose_other_changes_it_lacks():
    report = report_of(f"{ENGINES}:RejectsNonDisplayedAlo", "7.31(e)(2)")
    assert "nyse-pre-2022-25" in {cause.behaves_as for cause in report.causes}
    assert report.behaves_as is None


def test_a_wrong_engine_behaves_as_no_rulebook():
    report = report_of(f"{ENGINES}:RejectsEverything", MPL_ALO)
    assert {report.behaves_as, *(cause.behaves_as for cause in report.causes)} == {None}


@pytest.mark.parametrize("engine", ["CrashesAlways", "CrashesOnCancel"])
def test_an_error_accuses_no_clause(engine):
    report = report_of(f"{ENGINES}:{engine}", "protocol(cancel)")
    assert {cause.kind for cause in report.causes} == {"error"}
    assert clauses_with(report, "failed") == []


def test_a_set_up_step_that_breaks_only_the_protocol_accuses_no_clause_of_the_rule():
    assert [cause.clause for cause in report_of(f"{ENGINES}:RejectsLongerIds").causes] == ["protocol(order)"]


def test_a_failure_in_flow_too_long_to_write_out_is_held_against_a_feature():
    report = report_of(f"{ENGINES}:ForgetsIocOnADeepBook", depth="standard", scenarios=("flow/1",))
    assert "ioc" in {row.feature for row in report.features if row.status == "fails"}
    assert verdict_sentence(report).startswith("The engine failed in generated order flow")


def test_failures_in_set_up_steps_are_not_put_down_to_the_clauses_of_their_scenarios():
    report = report_of(f"{ENGINES}:RejectsEverything")
    assert report.causes[0].clause in ("protocol(order)", "term(Limit)")


def test_the_2023_rule_is_recognised_without_an_away_quote_or_a_book():
    report = report_of(f"{ENGINES}:OutdatedGateway", "7.31(d)(3)")
    assert ([cause.clause for cause in report.causes], report.behaves_as) == ([TAKING], "nyse-2023-40")
