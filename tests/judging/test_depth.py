"""Variations and generated flow inside `certify`."""

import json
import shlex
from decimal import Decimal

import msgspec
import pytest

from rule731.certify import Certification, certify, rerun_command
from rule731.engines.choice import EngineChoice
from rule731.judging import abridging, pace
from rule731.judging.dialogue import Dialogue, Turn
from rule731.judging.engine_limits import Limits
from rule731.judging.known_failures import first_list
from rule731.judging.transcript import records_of
from rule731.judging.verdict import EngineLimit, exit_code
from rule731.protocol import Accepted, Identity, Order, Reset
from rule731.reports import stored
from rule731.suite.loader import load_suite
from tests.judging.engines import written
from tests.judging.support import SUBTLE, certified, document_of, findings, invoke
from tests.reports.support import ENGINES, bundled
from tests.reports.support import written as write

IOC = ("term(IOC)",)
BUSY = f"{SUBTLE}:LosesCountWhenBusy"
FLOW = ("flow/1",)


def sent(report):
    return [turn[0] for record in records_of(report.transcript) for turn in record.turns]


def rerun(report, result):
    """Runs the command that the outputs give for a failure."""
    return invoke(*shlex.split(rerun_command(report, result))[1:])


def test_depth_adds_variations_and_counts_stay_those_of_scenarios():
    shallow, standard = certified(clauses=IOC), certified(None, "standard", clauses=IOC)
    assert (shallow.verdict, standard.verdict) == ("conformant", "conformant")
    assert standard.counts == shallow.counts
    assert not any(result.variations_run for result in shallow.results)
    assert all(result.variations_run for result in standard.results if result.binding)
    assert len(sent(standard)) == standard.requests > 2 * shallow.requests
    assert not standard.flows, "a narrowed run has only the flows that it names"


def test_a_seed_repeats_its_run_and_another_does_not():
    job = {"scenarios": (certified(clauses=IOC).results[0].id, *FLOW), "depth": "standard"}
    same = certify(Certification(**job), bundled())
    assert sent(same) == sent(certified(**job)) != sent(certified(**job, seed=5))
    assert certified(**job, seed=5).command.endswith("--seed 5")


def test_an_engine_that_memorised_the_vectors_fails_with_a_random_seed(tmp_path):
    assert certified(f"{SUBTLE}:ByHeart").verdict == "conformant"
    done = invoke(
        "certify", "--engine", f"{SUBTLE}:ByHeart", "--clause", *IOC, "--seed", "random", "--out", tmp_path
    )
    report = json.loads((tmp_path / "report.json").read_bytes())
    assert (done.returncode, report["verdict"]) == (1, "nonconformant")
    assert report["command"].endswith(f"--seed {report['seed']}")
    assert all(result["variation"] for result in report["results"] if result["failure"])


def test_a_variation_is_reported_under_its_scenario_and_can_be_run_alone(tmp_path):
    engine = f"{SUBTLE}:ShortOfLongIds"
    assert certified(engine, clauses=IOC).verdict == "conformant"
    report = certified(engine, "standard", clauses=IOC)
    failed = report.failures[0]
    assert (report.verdict, report.counts.failed) == ("nonconformant", len(report.failures))
    assert failed.id in {result.id for result in certified(clauses=IOC).results}
    done = rerun(report, failed)
    assert (done.returncode, failed.variation.words in done.stdout) == (1, True)
    alone = certified(engine, "standard", scenarios=(failed.id,), variation=failed.variation.name)
    assert (alone.results[0].exchanges, len(list(records_of(alone.transcript)))) == (failed.exchanges, 1)
    assert findings(document_of(alone)) == ""

    (tmp_path / "known.txt").write_text(first_list(report))
    assert exit_code(certified(engine, "standard", clauses=IOC, known_failures=tmp_path / "known.txt")) == 0


def test_a_violation_in_flow_is_shrunk_to_a_scenario_that_shows_it(tmp_path):
    report = certified(BUSY, "standard", scenarios=FLOW)
    [failure] = report.flow_failures
    assert (report.verdict, report.failed_clauses) == ("nonconformant", ("protocol(cancel)",))
    assert sum(msgspec.structs.astuple(report.counts)) == 0
    # The reset, the 16 orders that the fault needs, and the cancel.
    assert 18 <= len(failure.exchanges) <= 25
    assert rerun(report, failure).returncode == 1

    suite = load_suite([write(report, tmp_path) / "flow"])
    names = [f"{(tmp_path / failure.path).as_posix()}:{failure.line}"]
    for engine, status in ((BUSY, "failed"), (None, "passed")):
        again = certify(Certification(EngineChoice(engine), scenarios=names, depth="written"), suite)
        assert [result.status for result in again.results] == [status]
    write(again, tmp_path, suite)
    assert (tmp_path / failure.path).exists(), "it is in use as a suite"
    write(certified(clauses=IOC), tmp_path)
    assert not (tmp_path / "flow").exists()


@pytest.mark.parametrize(
    ("engine", "entry"), [(BUSY, "flow:protocol(cancel)"), (f"{SUBTLE}:CrashesWhenBusy", "flow:errors")]
)
def test_a_failure_in_flow_is_listed_by_its_clause(tmp_path, engine, entry):
    assert first_list(certified(engine, "standard", scenarios=FLOW)).endswith(f"\n{entry}\n")
    for name, line, code in (("right", entry, 0), ("other", "flow:7.36(c)", 1)):
        (tmp_path / name).write_text(line)
        assert (
            exit_code(certified(engine, "standard", scenarios=FLOW, known_failures=tmp_path / name)) == code
        )


def test_refusing_what_is_beyond_the_written_scenarios_is_a_limit_and_no_failure():
    report = certified(f"{SUBTLE}:HasLimits", "standard", clauses=IOC)
    assert (report.verdict, report.failures) == ("conformant", ())
    assert {"quantity", "id_length"} <= {limit.kind for limit in report.limits}
    assert all(Decimal(limit.least_refused) > written().most.get(limit.kind, 0) for limit in report.limits)
    assert findings(document_of(report)) == ""


HUGE, PLAIN = (Order("1", "buy", shares, Decimal(10)) for shares in (4_000_000, 100))
REJECTED = {"events": [{"event": "rejected", "id": "1"}]}


@pytest.mark.parametrize(
    ("request_", "reply", "outcome"),
    [
        (HUGE, REJECTED, "limit"),
        (PLAIN, REJECTED, "violation"),
        (HUGE, {"events": []}, "violation"),
        (HUGE, {"events": [*REJECTED["events"], {"event": "accepted", "id": "1"}]}, "violation"),
        (HUGE, {"error": "too large"}, "error"),
        (Reset(round_lot=7), {"error": "no"}, "limit"),
        (Reset(round_lot=100), {"error": "no"}, "error"),
        (Reset(round_lot=7), "garbage", "error"),
    ],
)
def test_only_a_plain_refusal_of_the_unwritten_is_a_limit(request_, reply, outcome):
    replies = iter([{"events": []}, reply])
    identity = Identity(name="", version="", features=())
    dialogue = Dialogue(bundled().catalogue.rulebook(), identity, lambda _: next(replies), written())
    dialogue.put(Reset())
    turn = dialogue.put(request_)
    seen = {"limit": turn.excess, "violation": turn.violations, "error": dialogue.error}
    assert [name for name, found in seen.items() if found] == [outcome]


def test_a_crash_in_a_variation_is_an_error_and_every_written_scenario_has_run():
    report = certified(f"{SUBTLE}:CrashesOnLongIds", "deep", clauses=IOC)
    assert (report.verdict, report.counts.not_run, bool(report.stopped)) == ("nonconformant", 0, True)
    assert {(result.status, bool(result.variation)) for result in report.failures} == {("error", True)}
    assert findings(document_of(report)) == ""


def test_a_report_with_no_room_left_is_abridged_and_still_verifies(monkeypatch, tmp_path):
    job = Certification(EngineChoice(f"{ENGINES}:Awkward"), clauses=IOC)
    whole = certify(job, bundled())
    monkeypatch.setitem(abridging.BYTES_IN_FULL, "standard", 10_000)
    report = certify(job, bundled())
    by_id = {result.id: result for result in report.results}
    assert len(stored.render(report)) < len(stored.render(whole))
    assert (report.counts, report.causes) == (whole.counts, whole.causes)
    assert any(result.abridged for result in report.failures)
    assert not by_id[report.causes[0].scenarios[0]].abridged
    assert findings(json.loads((write(report, tmp_path) / "report.json").read_bytes())) == ""


@pytest.mark.parametrize(("seconds", "notices"), [(0.0001, 0), (10.0, 1)])
def test_the_length_of_a_slow_run_is_told_once(monkeypatch, seconds, notices):
    clock, said = iter(range(10**6)), []
    monkeypatch.setattr(pace, "monotonic", lambda: next(clock) * seconds)
    report = certify(Certification(clauses=IOC), bundled(), notice=said.append)
    assert len(said) == notices
    for text in said:
        estimate = int(text.split("about ")[1].split()[0].replace(",", ""))
        assert report.requests / 2 < estimate < report.requests * 2
        assert "With --depth written it would take" in text


def test_a_limit_is_put_down_to_what_the_engine_never_took():
    def turn(shares, price, *, taken):
        order = Order("1", "buy", shares, Decimal(price))
        return Turn(
            order,
            None,
            None,
            (Accepted("1"),) if taken else (),
            excess=() if taken else written().excess(order),
        )

    limits = Limits()
    limits.note(
        [turn(4_000_000, 9_000, taken=False), turn(100, 8_000, taken=False), turn(4_500_000, 10, taken=True)],
        "a",
    )
    assert limits.found() == (EngineLimit("price", "8000", 2, "a"),)


@pytest.mark.parametrize(("second", "excused"), [("7" * 21 + "2", False), ("7" * 23, True)])
def test_an_id_no_longer_than_one_that_was_taken_is_no_limit(second, excused):
    first = "7" * 21 + "1"
    replies = iter([[], [{"event": "accepted", "id": first}], [{"event": "rejected", "id": second}]])
    identity = Identity(name="", version="", features=())
    dialogue = Dialogue(
        bundled().catalogue.rulebook(), identity, lambda _: {"events": next(replies)}, written()
    )
    turn = [
        dialogue.put(one)
        for one in (Reset(), *(Order(name, "buy", 100, Decimal(10)) for name in (first, second)))
    ][-1]
    assert (bool(turn.excess), bool(turn.violations)) == (excused, not excused)
