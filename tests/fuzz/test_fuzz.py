"""The differential search. Each run is bounded by a count of sequences, never by the clock."""

import shlex
from itertools import islice

import pytest
from msgspec.structs import replace

from reference_engine import ReferenceEngine
from reference_engine.prices import mpv
from rule731 import protocol as p
from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.engines.session import Session
from rule731.fuzz.feature_text import feature_file
from rule731.fuzz.search import search
from rule731.fuzz.sequences import sequences
from rule731.suite import needs
from tests.sample_engines import Lacking
from tests.support import SERVE, run


class ReductionLosesItsPlace(ReferenceEngine):
    def reduce(self, request):
        events = super().reduce(request)
        if isinstance(events[0], p.Cancelled):
            for interest in self.exchange.orders[request.id].interests:
                for ladder, price in interest.order.side.filings(interest):
                    ladder.queues[price].move_to_end(interest)
        return events


class CrashesOnAFinishedOrder(ReferenceEngine):
    def cancel(self, request):
        if request.id in self.exchange.orders:
            self.exchange.orders[request.id].interests[0]
        return super().cancel(request)


class TwoFaults(ReferenceEngine):
    """It takes an order off the MPV, and reports a share too many on a cancel of 100."""

    def order(self, request):
        return super().order(replace(request, price=request.price.quantize(mpv(request.price))))

    def cancel(self, request):
        return [
            replace(event, quantity=event.quantity + 1) if event == p.Cancelled(request.id, 100) else event
            for event in super().cancel(request)
        ]


class SplitsItsCancels(ReferenceEngine):
    """It loses no share, and no reading speaks of it."""

    def cancel(self, request):
        first, *rest = super().cancel(request) or [None]
        if not isinstance(first, p.Cancelled) or first.quantity < 2:
            return [first, *rest] if first else []
        return [replace(first, quantity=1), replace(first, quantity=first.quantity - 1), *rest]


class Plain(Lacking):
    """Refuses to hear of anything that it has not declared."""

    lacks = ("mpl", "iso", "route_result", "book", "bands", "sell_short")
    exceptions = (("non_displayed", "alo"),)

    def order(self, request):
        assert not needs.gaps(self.hello(), request.features)
        events = super().order(request)
        assert not any(isinstance(event, p.Routed) for event in events)
        return events

    route_result = book = bands = None


def searched(suite, engine, count, seed=1):
    with Session(EngineChoice(engine).connect) as session:
        return search(session, suite.catalogue.rulebook(), seed, float("inf"), count)


def test_an_engine_on_the_2023_rule_is_found_and_the_case_judges_both_engines(tmp_path):
    engine = ["--engine", "tests.sample_engines:StillOn2023"]
    done = run("fuzz", *engine, "--seed", 7, "--seconds", 280, "--sequences", 150, "--out", tmp_path)
    [found] = tmp_path.glob("binding_*.feature")
    assert "VIOLATION 7.31(d)(3)(E)(i)" in done.stdout
    assert "in 150 sequences" in done.stdout
    text = found.read_text()
    assert done.returncode == 1
    assert "@7.31(d)(3)(E)" in text
    assert text.count(" as a") <= 5
    rerun = shlex.split(done.stdout.partition("VIOLATION")[2].partition("rerun:")[2].splitlines()[0])[1:]
    assert run(*rerun).returncode == 1
    assert run(*[word for word in rerun if word not in engine]).returncode == 0


def test_the_reference_engine_does_not_differ_from_itself(tmp_path):
    done = run("fuzz", "--command", SERVE, "--seconds", 280, "--sequences", 50, cwd=tmp_path)
    assert done.returncode == 0
    assert "in 50 sequences" in done.stdout
    assert not list(tmp_path.iterdir())


def test_a_difference_on_an_open_reading_is_advisory_and_the_search_goes_on(suite, tmp_path):
    engine = f"{__name__}:ReductionLosesItsPlace"
    findings = searched(suite, engine, 150)
    assert (findings.binding, findings.sequences) == (None, 150)
    name, text = feature_file(findings.advisory["A",])
    (tmp_path / name).write_text(text)
    report = certify(Certification(EngineChoice(engine), suites=[tmp_path], depth="written"))
    assert report.verdict == "conformant"
    assert [result.status for result in report.results if result.added] == ["failed"]


def test_a_crash_is_binding_and_is_shrunk_too(suite):
    difference = searched(suite, f"{__name__}:CrashesOnAFinishedOrder", 100).binding
    assert "IndexError" in difference.error
    assert len(difference.requests) <= 4


def test_the_search_goes_on_and_keeps_one_finding_for_each_cause(suite):
    findings = searched(suite, f"{__name__}:TwoFaults", 120)
    assert {"limit-in-mpv", "cancel-removes-all"} <= findings.violations.keys()
    assert len(findings.violations["limit-in-mpv"].requests) == 1


@pytest.mark.parametrize(("options", "code"), [([], 0), (["--strict"], 1)])
def test_an_unexplained_difference_fails_only_a_strict_search(tmp_path, options, code):
    engine = f"{__name__}:SplitsItsCancels"
    done = run("fuzz", "--engine", engine, "--seed", 1, "--sequences", 3, "--out", tmp_path, *options)
    assert (done.returncode, "UNEXPLAINED" in done.stdout) == (code, True)
    assert list(tmp_path.glob("unexplained_*.feature"))


def test_only_declared_features_are_used(suite):
    findings = searched(suite, f"{__name__}:Plain", 60)
    assert (findings.binding, findings.advisory) == (None, {})
    assert findings.compared > 500


def test_the_seed_decides_the_requests(suite):
    def first(seed):
        return list(islice(sequences(ReferenceEngine().hello(), suite.catalogue.rulebook(), seed), 150))

    assert first(1) == first(1) != first(2)
    used = {feature for sequence in first(1) for request in sequence for feature in needs.need_of(request)}
    assert used >= set(p.ALL_FEATURES) - {"no_midpoint"}


@pytest.mark.parametrize(
    "arguments", [["--seconds", "0"], ["--rulebook", "nyse"], ["--command", "no-such-program"]]
)
def test_bad_usage_is_exit_2(arguments):
    assert run("fuzz", *arguments).returncode == 2
