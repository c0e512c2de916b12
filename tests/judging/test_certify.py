"""The main job, as a user runs it."""

import json
from decimal import Decimal

import pytest

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.judging.reply_comparison import same_book, same_events, same_reply
from rule731.judging.verdict import exit_code
from rule731.protocol import Accepted, AuctionTrade, BookRow, Cancelled, Order, Rejected, Routed, Trade
from rule731.suite.scenario import AnyRoute, MayBeCancelled
from tests.judging.support import invoke
from tests.sample_engines import Lacking
from tests.support import SERVE, run

EXAMPLE = "mpl_alo_2024_examples/first-example-orders-1-to-5"
PRICE, OTHER = Decimal("10.02"), Decimal("10.03")


class NoMplAlo(Lacking):
    exceptions = (("mpl", "alo"),)


class NothingFrom2022(Lacking):
    lacks = ("cancel_if_repriced", "non_display_remove", "proactive", "no_midpoint")
    exceptions = (("non_displayed", "alo"), ("alo", "reserve"))


class DoesNothing(Lacking):
    def order(self, request):
        return []


class AcceptsAndNeverTrades(Lacking):
    lacks = ("book",)

    def order(self, request):
        return [Accepted(request.id)]


def report_of(suite, engine, **job):
    return certify(Certification(EngineChoice(engine), depth="written", keep_transcript=False, **job), suite)


def test_the_reference_engine_conforms_with_every_clause_shown(tmp_path):
    done = invoke("certify", "--out", tmp_path)
    report = json.loads((tmp_path / "report.json").read_text())
    assert (done.returncode, report["verdict"], report["rulebook"]) == (0, "conformant", "nyse-2024-41")
    assert {result["status"] for result in report["results"]} == {"passed"}
    assert {clause["status"] for clause in report["clauses"]} == {"passed"}
    assert {flow["status"] for flow in report["flows"]} == {"passed"}
    assert (report["depth"], report["limits"]) == ("standard", [])
    assert report["requests"] >= 30_000
    assert (tmp_path / "report.json").stat().st_size < 10_000_000


def test_a_program_is_judged_on_variations_and_flow_too():
    done = run("certify", "--command", SERVE, "--scenario", EXAMPLE, "--scenario", "flow/1")
    assert (done.returncode, "1 generated session" in done.stdout) == (0, True)


def test_an_engine_on_the_2023_rule_fails_on_what_2024_changed(tmp_path):
    done = run(
        "certify", "--engine", "tests.sample_engines:StillOn2023", "--depth", "written", "--out", tmp_path
    )
    failed = json.loads((tmp_path / "report.json").read_text())["failed_clauses"]
    assert done.returncode == 1
    assert {"7.31(d)(3)(E)(i)", "7.31(d)(3)(E)(ii)(a)", "7.31(d)(3)(E)(ii)(b)"} <= set(failed)
    assert not [citation for citation in failed if citation.startswith(("7.31(d)(1)", "7.31(e)(2)"))]
    assert "the reference engine applies: " in done.stdout


@pytest.mark.parametrize("engine", ["DoesNothing", "AcceptsAndNeverTrades"])
def test_an_idle_engine_does_not_pass(suite, engine):
    assert report_of(suite, f"{__name__}:{engine}", clauses=["term(IOC)"]).verdict == "nonconformant"


def test_a_black_box_conforms_on_executions_alone(suite):
    report = report_of(suite, "tests.sample_engines:BlackBox")
    assert (report.verdict, report.scope.black_box) == ("conformant", True)
    assert not [e for result in report.results for e in result.exchanges if e.request["op"] == "book"]
    assert any(clause.note and clause.note.startswith("Not observed") for clause in report.clauses)


def test_a_missing_feature_or_combination_makes_the_run_incomplete(suite):
    report = report_of(suite, f"{__name__}:NoMplAlo")
    assert (exit_code(report), report.scope.unsupported_features) == (3, ("alo+mpl",))


def test_lacking_what_the_rulebook_lacks_is_right(suite):
    assert (
        report_of(suite, f"{__name__}:NothingFrom2022", rulebook="nyse-pre-2022-25").verdict == "conformant"
    )
    assert report_of(suite, f"{__name__}:NothingFrom2022", rulebook="nyse-2022-25").verdict == "incomplete"


def test_a_run_of_advisory_scenarios_alone_is_no_conformance(suite):
    advisory = next(case for case in suite.cases(suite.catalogue.rulebook()) if not case.binding)
    assert report_of(suite, None, scenarios=[advisory.scenario.id]).verdict == "incomplete"


def test_a_clause_selects_its_subparagraphs_and_no_neighbour(suite):
    report = report_of(suite, None, clauses=["Rule 7.31(d)(3)(E)(ii)"])
    wanted = {"7.31(d)(3)(E)(ii)", "7.31(d)(3)(E)(ii)(a)", "7.31(d)(3)(E)(ii)(b)"}
    assert all(wanted & set(result.clauses) for result in report.results)
    assert wanted <= {citation for result in report.results for citation in result.clauses}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--rulebook", "nyse-2024-14"], "Nearest: nyse-2024-41"),
        (["--clause", "7.31(d)(3)(E)(v)"], "7.31(d)(3)(E)(iv)"),
        (["--rulebook", "national-pre-2022-09", "--clause", "7.31(e)(2)(A)"], "nothing to run"),
        (["--scenario", "nowhere"], "has no scenario nowhere"),
        (["--engine", "refrence"], "Nearest: reference"),
        (["--engine", "reference", "--command", "x"], "only one of"),
        (["--command", "no-such-program"], "did not start"),
        (["--timeout", "nan"], "--timeout"),
        (["--seed", "-1"], "give `random`, or a whole number"),
        (["--variation", "v1"], "--variation needs the --scenario"),
        (["--scenario", "flow/99999"], "there is no flow/99999"),
        (["--scenario", "flow/1", "--depth", "written"], "runs no variation and no generated flow"),
        (["--scenario", EXAMPLE, "--variation", "v999"], "there is no variation v999"),
    ],
)
def test_bad_usage_is_exit_2_with_its_cause(arguments, cause):
    done = invoke("certify", *arguments)
    assert done.returncode == 2
    assert cause in done.stderr


def trade(quantity, maker="1", price=PRICE):
    return Trade("9", maker, price, quantity)


@pytest.mark.parametrize(
    ("expected", "actual", "same"),
    [
        ([trade(300)], [trade(100), Accepted("9"), trade(200)], False),
        ([Accepted("9"), trade(300)], [trade(100), Accepted("9"), trade(200, price=Decimal("10.020"))], True),
        ([trade(100), trade(100, "2")], [trade(100, "2"), trade(100)], False),
        ([trade(200), trade(100, "2")], [trade(100), trade(100, "2"), trade(100)], False),
        ([trade(100)], [Trade("1", "9", PRICE, 100)], False),
        ([], [trade(1)], False),
        ([Accepted("9")], [Accepted("9"), Accepted("9")], False),
        ([Rejected("9")], [Rejected("9", "any words")], True),
        ([Cancelled("1", 300)], [Cancelled("1", 100), Cancelled("1", 200)], False),
        ([AnyRoute("1", 300)], [Routed("1", PRICE, 100), Routed("1", OTHER, 200)], True),
        ([AnyRoute("1", 300)], [Routed("1", PRICE, 200)], False),
        ([MayBeCancelled("9", 300)], [], True),
        ([MayBeCancelled("9", 300)], [Cancelled("9", 300)], True),
        ([MayBeCancelled("9", 300)], [Cancelled("9", 200)], False),
        ([MayBeCancelled("9", 300)], [Cancelled("9", 300), Cancelled("9", 300)], False),
        ([MayBeCancelled("9", 300)], [trade(300)], False),
        ([Routed("1", PRICE, 100)], [Routed("1", OTHER, 100)], False),
        ([AuctionTrade("1", "2", PRICE, 100)], [AuctionTrade("2", "1", PRICE, 100)], False),
    ],
)
def test_replies_may_differ_in_form_only(expected, actual, same):
    assert same_events(expected, actual) is same


@pytest.mark.parametrize(("instruction", "same"), [("decrement", True), (None, False)])
def test_self_trade_prevention_may_cancel_in_parts(instruction, same):
    order = Order("9", "buy", 300, PRICE, participant="A", self_trade=instruction)
    assert same_reply(order, [Cancelled("9", 300)], [Cancelled("9", 100), Cancelled("9", 200)]) is same
    assert not same_reply(order, [Cancelled("9", 300)], [Cancelled("9", 100)])


def test_the_book_is_compared_row_for_row():
    one, two = BookRow("1", "sell", 100, PRICE, PRICE, 2), BookRow("2", "sell", 100, PRICE, None, 3)
    assert same_book([one], [BookRow("1", "sell_short", 100, PRICE, PRICE, 2)])
    assert not same_book([one, two], [two, one])
    assert not same_book([one], [one, two])
