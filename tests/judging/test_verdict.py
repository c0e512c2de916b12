"""What a verdict rests on, and what it may claim."""

from dataclasses import replace
from decimal import Decimal

import pytest
from msgspec import structs

from reference_engine import ReferenceEngine
from rule731.certify import Certification, certify
from rule731.engines import wire
from rule731.engines.allowances import RunMustStopError
from rule731.engines.choice import EngineChoice
from rule731.engines.in_process import InProcess
from rule731.judging.plan import coverage
from rule731.judging.results import Failure, Result
from rule731.judging.transcript import records_of
from rule731.judging.trial import Trial
from rule731.judging.verdict import exit_code, finding_of
from rule731.protocol import Accepted, Cancel, Cancelled, Identity, Order, Rejected
from rule731.suite.scenario import Case, Rests, Step
from tests.judging.support import HELD_BACK, certified, document_of, findings
from tests.reports.support import MPL_ALO, OUTDATED, bundled
from tests.sample_engines import Lacking, StillOn2023


class NoAwayQuote(Lacking):
    lacks = ("away_quote",)


class OutdatedWithNoAwayQuote(StillOn2023, NoAwayQuote):
    pass


class NoExtras(Lacking):
    lacks = ("primary_pegged", "replace", "self_trade")

    def hello(self):
        return structs.replace(super().hello(), checked_by_adapter=("tick",))


class RefusesEveryReplace(ReferenceEngine):
    def replace(self, request):
        return [Rejected(request.id)]


class RoundsPrices(ReferenceEngine):
    def order(self, request):
        price = request.price.quantize(Decimal("0.01" if request.price >= 1 else "0.0001"))
        return super().order(structs.replace(request, price=price))


class LockedOut(EngineChoice):
    """A transport that may send no cancel."""

    connections = 0

    def connect(self):
        type(self).connections += 1
        return self.Connection(ReferenceEngine, 10)

    class Connection(InProcess):
        def exchange(self, request):
            if isinstance(request, Cancel):
                raise RunMustStopError("one more would lock the session out")
            return super().exchange(request)


def failure(basis, **more):
    found = Failure(1, "", "", basis=basis, **more)
    place = {"path": "", "line": 1, "mirrored": False, "added": False}
    return Result(id="a", title="", clauses=(), readings=(), status="failed", failure=found, **place)


@pytest.mark.parametrize(
    ("failures", "finding"),
    [
        ([failure("assumed"), failure("gateway")], ("incomplete", ("unproven_failures",), False)),
        ([failure("assumed"), failure("rule_text")], ("nonconformant", (), False)),
        ([failure("protocol"), failure("rule_text", input_check=True)], ("nonconformant", (), True)),
        ([failure("protocol"), failure("rule_text")], ("nonconformant", (), False)),
        ([], ("incomplete", ("nothing_ran",), False)),
    ],
)
def test_the_verdict_follows_the_firmest_failure(failures, finding):
    assert finding_of(failures, (), (), None) == finding == finding_of((), (), failures, None)


def test_failing_only_the_gateway_specification_is_incomplete_and_can_be_listed(tmp_path):
    job = {"engine": f"{__name__}:RefusesEveryReplace", "clauses": ("gateway(replace)",)}
    report = certified(**job)
    assert (exit_code(report), report.incomplete_because) == (3, ("unproven_failures",))
    (tmp_path / "known.txt").write_text("gateway(replace)")
    assert exit_code(certified(**job, known_failures=tmp_path / "known.txt")) == 0


def test_a_missing_tick_check_breaks_no_clause_of_the_rule():
    report = certified(f"{__name__}:RoundsPrices", clauses=("term(MPV)",))
    assert (report.verdict, report.no_clause_broken) == ("nonconformant", True)
    assert not certified(OUTDATED).no_clause_broken


def test_a_clause_or_feature_that_only_stood_by_is_not_confirmed():
    report = certified(OUTDATED)
    status = {row.citation: row.status for row in report.clauses}
    features = {row.feature: row.status for row in report.features}
    assert {citation for citation in status if status[citation] == "failed"} == {
        c.clause for c in report.causes
    }
    assert (status["1.1(r)"], "1.1(r)" in report.failed_clauses) == ("not_confirmed", True)
    assert [features[name] for name in ("mpl", "away_quote", "auction")] == [
        "fails",
        "not_confirmed",
        "passes",
    ]


def advisory_trial(last_reply):
    """The first reply differs from the scenario's, as a reading could allow. Then Order 1 is cancelled."""
    order, rulebook = Order("1", "buy", 100, Decimal(10)), bundled().catalogue.rulebook()
    meanings = [Rests(order), Cancel("9"), Cancelled("9", 5), Cancel("1"), Cancelled("1", 100)]
    steps = tuple(Step("When", f"step {line}", (), line, (one,)) for line, one in enumerate(meanings))
    reading = min(rulebook.open_readings)
    case = Case(replace(bundled().scenarios[0], steps=steps, readings=(reading,)), rulebook)
    replies = iter([[], [Accepted("1")], [Rejected("9")], last_reply])
    trial = Trial(
        case, Identity(name="", version="", features=()), lambda _: wire.to_json({"events": next(replies)})
    )
    trial.run()
    return trial.result()


@pytest.mark.parametrize(
    ("last_reply", "status", "binding", "line"),
    [
        ([Cancelled("1", 100)], "failed", False, 1),
        ([Cancelled("1", 99)], "failed", True, 3),
        ("garbage", "error", False, 3),
    ],
)
def test_an_advisory_trial_goes_on_and_a_violation_in_it_binds(last_reply, status, binding, line):
    result = advisory_trial(last_reply)
    assert (result.status, result.binding, result.failure.line) == (status, binding, line)
    assert result.exchanges[-1].request["id"] == ("1" if line == 3 else "9")


@pytest.mark.parametrize("engine", [None, OUTDATED, "tests.judging.engines:ShortOfLongIds"])
def test_calling_the_referee_late_gives_what_calling_it_at_once_does(monkeypatch, engine):
    job = Certification(EngineChoice(engine), clauses=[HELD_BACK])
    late = certify(job, bundled())
    start = Trial.__init__
    monkeypatch.setattr(Trial, "__init__", lambda *given, quick, **more: start(*given, **more))
    at_once = certify(job, bundled())
    assert (late.results, late.transcript) == (at_once.results, at_once.transcript)


def test_displayed_orders_stand_in_for_an_away_quote():
    report = certified(f"{__name__}:NoAwayQuote")
    [missing] = report.missing_features
    assert (report.verdict, report.counts.failed) == ("incomplete", 0)
    assert (missing.feature, missing.opens) == ("away_quote", report.counts.unsupported)
    assert any(result.own_quote for result in report.results)
    counts = coverage(bundled().cases(bundled().catalogue.rulebook()), NoAwayQuote().hello())
    assert (counts.not_run, counts.unsupported) == (report.counts.passed, report.counts.unsupported)
    assert certified(f"{__name__}:OutdatedWithNoAwayQuote", clauses=(MPL_ALO,)).verdict == "nonconformant"


def test_optional_features_are_never_sent_and_never_missed():
    names = [result.id for result in certified().results if "primary_pegged" in "".join(result.uses)][:5]
    flows = [f"flow/{number}" for number in range(1, 5)]
    report = certified(f"{__name__}:NoExtras", "standard", scenarios=(*names, *flows))
    assert (report.verdict, report.counts.unsupported, report.scope.checked_by_adapter) == (
        "conformant",
        0,
        ("tick",),
    )
    requests = [turn[0] for record in records_of(report.transcript) for turn in record.turns]
    assert not [
        r
        for r in requests
        if r["op"] == "replace" or r.get("self_trade") or r.get("type") == "primary_pegged"
    ]
    counts = coverage(bundled().cases(bundled().catalogue.rulebook()), NoExtras().hello())
    assert counts.not_applicable > counts.unsupported == 0


def test_a_transport_can_stop_the_run_without_accusing_the_engine():
    report = certify(Certification(LockedOut()), bundled())
    assert (exit_code(report), report.incomplete_because, report.failures) == (3, ("stopped",), ())
    assert (report.stopped, LockedOut.connections) == ("one more would lock the session out", 1)
    assert {flow.status for flow in report.flows} == {"not_run"}
    assert findings(document_of(report)) == ""


@pytest.mark.parametrize(
    ("rulebook", "verdict"), [("national-2022-09", "incomplete"), ("nyse-2022-25", "nonconformant")]
)
def test_a_fault_in_a_clause_that_is_only_assumed_does_not_convict(rulebook, verdict):
    report = certified(
        "tests.faults.by_name:pbbo_leaves_out_child_orders", rulebook=rulebook, clauses=("1.1(r)",)
    )
    assert any(result.failure.violations for result in report.failures)
    assert report.verdict == verdict
