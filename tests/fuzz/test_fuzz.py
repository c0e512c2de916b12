"""The differential search. Each run is bounded by a count of sequences, never by the clock."""

import shlex
from itertools import islice

import pytest

from reference_engine import ReferenceEngine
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
    done = run("fuzz", *engine, "--seed", 7, "--seconds", 280, "--sequences", 1000, "--out", tmp_path)
    [found] = tmp_path.glob("binding_*.feature")
    text = found.read_text()
    assert done.returncode == 1
    assert "@7.31(d)(3)(E)" in text
    assert text.count(" as a") <= 5
    rerun = shlex.split(done.stdout.rpartition("rerun:")[2].splitlines()[0])[1:]
    assert run(*rerun).returncode == 1
    assert run(*[word for word in rerun if word not in engine]).returncode == 0


def test_the_reference_engine_does_not_differ_from_itself(tmp_path):
    done = run("fuzz", "--command", SERVE, "--seconds", 280, "--sequences", 50, cwd=tmp_path)
    assert done.returncode == 0
    assert "in 50 sequences" in done.stdout
    assert not list(tmp_path.iterdir())


def test_a_difference_on_an_open_reading_is_advisory_and_the_search_goes_on(suite, tmp_path):
    engine = f"{__name__}:ReductionLosesItsPlace"
    findings = searched(suite, engine, 600)
    assert (findings.binding, findings.sequences) == (None, 600)
    name, text = feature_file(findings.advisory["A",])
    (tmp_path / name).write_text(text)
    report = certify(Certification(EngineChoice(engine), suites=[tmp_path]))
    assert report.verdict == "conformant"
    assert [result.status for result in report.results if result.added] == ["failed"]


def test_a_crash_is_binding_and_is_shrunk_too(suite):
    difference = searched(suite, f"{__name__}:CrashesOnAFinishedOrder", 100).binding
    assert "IndexError" in difference.error
    assert len(difference.requests) <= 4


def test_only_declared_features_are_used(suite):
    findings = searched(suite, f"{__name__}:Plain", 150)
    assert (findings.binding, findings.advisory) == (None, {})
    assert findings.compared > 500


def test_the_seed_decides_the_requests(suite):
    def first(seed):
        return list(islice(sequences(ReferenceEngine().hello(), suite.catalogue.rulebook(), seed), 150))

    assert first(1) == first(1) != first(2)
    used = {feature for sequence in first(1) for request in sequence for feature in needs.need_of(request)}
    assert used == set(p.FEATURES) - {"no_midpoint"}


@pytest.mark.parametrize(
    "arguments", [["--seconds", "0"], ["--rulebook", "nyse"], ["--command", "no-such-program"]]
)
def test_bad_usage_is_exit_2(arguments):
    assert run("fuzz", *arguments).returncode == 2
