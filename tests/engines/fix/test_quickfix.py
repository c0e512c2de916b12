"""Against a session layer that we did not write: QuickFIX, with a Python engine behind it."""

import contextlib
import json
import re
import shlex
import socket
import subprocess
import sys
from decimal import Decimal
from itertools import count
from pathlib import Path

import pytest

from rule731.certify import Certification, certify
from rule731.engines import wire
from rule731.engines.choice import EngineChoice
from rule731.errors import EngineError
from rule731.judging.reply_comparison import same_events
from rule731.protocol import AwayQuote, Cancel, Reduce, Reset, RouteResult
from tests.engines.fix.mock_gateway import LossyProxy
from tests.engines.fix.support import MESSAGES, events, order
from tests.support import ROOT, require, run

ALL = {"primary_pegged": True, "replace": True, "self_trade": True}


@pytest.fixture
def port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@pytest.fixture
def venue_command(acceptor, port, monkeypatch):
    monkeypatch.chdir(ROOT)
    words = [sys.executable, "examples/fix/venue.py", str(acceptor), str(port)]
    return lambda engine="reference": [*words, "--engine", engine]


@pytest.fixture
def start_venue(venue_command):
    """Starts a venue that stays up, as a vendor's does."""
    with contextlib.ExitStack() as stack:

        def start(engine="reference", dialect="nyse"):
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
            venue = stack.enter_context(
                subprocess.Popen([*venue_command(engine), "--dialect", dialect], **pipes)
            )
            venue.stdin.write(b'{"op": "hello"}\n')
            venue.stdin.flush()
            assert b"features" in venue.stdout.readline()

        yield start


def assert_same_as_in_process(suite, path, rulebook=None, engine="tests.sample_engines:BlackBox", clauses=()):
    """Every scenario that ran had the same outcome and the same replies."""
    report = certify(
        Certification(EngineChoice(fix=path, timeout=60), rulebook, clauses, depth="written"), suite
    )
    direct = certify(Certification(EngineChoice(engine), rulebook, clauses, depth="written"), suite)
    ran = 0
    for theirs, ours in zip(report.results, direct.results, strict=True):
        # A gateway cancels on a reduction to nothing, and an own quote is no Away quote.
        if theirs.missing or theirs.own_quote or "reduction-to-nothing" in theirs.id:
            continue
        ran += 1
        assert (theirs.id, theirs.status) == (ours.id, ours.status), theirs.failure
        for over_fix, in_process in zip(theirs.exchanges, ours.exchanges, strict=True):
            if "events" in in_process.reply:
                replies = (wire.read_reply(Reset(), side.reply).events for side in (over_fix, in_process))
                assert same_events(*replies), theirs.id
            else:
                assert over_fix == in_process
    assert ran > 50
    return report


def test_with_the_book_in_view_under_another_rulebook(suite, session_file, venue_command, port):
    path = session_file(port, side_channel={"command": shlex.join(venue_command())}, offers=ALL)
    report = assert_same_as_in_process(
        suite, path, "national-pre-2022-09", "reference", ["7.31(d)(3)", "7.31(i)(1)"]
    )
    assert (report.verdict, report.scope.black_box) == ("incomplete", False)
    assert report.scope.unsupported_features == ("no_midpoint",)


def test_what_fix_cannot_state_goes_to_the_side_channel(log_on, venue_command, port):
    with LossyProxy(port, lambda message: False) as proxy:
        connection = log_on(proxy.port, side_channel={"command": shlex.join(venue_command())})
        events(connection, AwayQuote(None, Decimal("10.00"), ask_size=100))
        events(connection, order("1", "buy", 400, "9.00"))
        for size in (0, 400, 500):
            assert events(connection, Reduce("1", size))[0][:2] == ("rejected", "1")
        assert events(connection, Reduce("1", 399)) == [("cancelled", "1", 1)]
        assert events(connection, order("2", "buy", 400)) == [
            ("accepted", "2"),
            ("routed", "2", "10.00", 100),
        ]
        assert events(connection, Cancel("2")) == [("cancelled", "2", 300)]
        assert events(connection, RouteResult("2", 40)) == [("cancelled", "2", 60)]
    assert [message[35] for message in proxy.seen if message[35] in "DFG"] == ["D", "G", "D"]


def test_with_fix_messages_as_side_channel(suite, session_file, start_venue, port):
    start_venue()
    report = assert_same_as_in_process(
        suite,
        session_file(port, side_channel=MESSAGES),
        clauses=["7.11(a)(5)", "7.16(f)(5)", "7.31(e)(2)(G)"],
    )
    assert report.verdict == "incomplete"
    assert set(report.scope.unsupported_features) == {"route_result"}


def standard_tags(version, name):
    """The required and the allowed tags of a message, from QuickFIX's classes for it."""
    folder = Path("/usr/include/quickfix")
    require(folder.is_dir(), "needs libquickfix-dev's headers")
    numbers = dict(re.findall(r"const int (\w+) = (\d+);", (folder / "FixFieldNumbers.h").read_text()))
    text = "".join((folder / version / f"{file}.h").read_text() for file in (name, "Message"))
    patterns = r"const FIX::(\w+)& a\1", r"FIELD_SET\(\*this, FIX::(\w+)\)"
    return [{int(numbers[field]) for field in re.findall(pattern, text)} for pattern in patterns]


@pytest.mark.parametrize("dialect", ["fix42", "fix44"])
def test_a_plain_profile_sends_standard_fix_alone(suite, session_file, start_venue, port, dialect):
    start_venue(dialect=dialect)
    with LossyProxy(port, lambda message: False) as proxy:
        report = assert_same_as_in_process(suite, session_file(proxy.port, profile=dialect))
    assert (report.verdict, report.counts.failed) == ("incomplete", 0)
    assert {"reserve", "reduce", "replace"} <= set(report.engine.hello["features"])
    names = {"A": "Logon", "D": "NewOrderSingle", "F": "OrderCancelRequest", "G": "OrderCancelReplaceRequest"}
    for kind, name in names.items():
        required, allowed = standard_tags(dialect, name)
        sent = [message for message in proxy.seen if message[35] == kind]
        assert sent and required
        assert all(required <= message.keys() <= allowed for message in sent), name


def test_a_profile_for_another_version_of_fix_is_named(log_on, start_venue, port):
    start_venue(dialect="fix44")
    with pytest.raises(EngineError, match=r"Logon failed.*`profile`"):
        log_on(port, timeout=0.5, profile="fix42")


def test_the_default_profile_logs_on_again_to_a_gateway_that_kept_its_numbers(
    log_on, start_venue, port, monkeypatch
):
    start_venue()
    for _ in range(2):
        monkeypatch.setattr("rule731.engines.fix.memory._memories", {})
        connection = log_on(port)
        assert events(connection, order("1", "buy")) == [("accepted", "1")]
        connection.close()


def test_a_wrong_engine_is_caught(session_file, start_venue, port, tmp_path):
    engine, clause = "tests.engines.fix.wrong_engines:PrintsAtTheTakersLimit", "7.36(c)"
    start_venue(engine)
    path = session_file(port, side_channel=MESSAGES)
    done = run(
        "certify",
        "--fix",
        path,
        "--clause",
        clause,
        "--depth",
        "written",
        "--timeout",
        60,
        "--out",
        tmp_path / "out",
    )
    report = json.loads((tmp_path / "out/report.json").read_text())
    assert (done.returncode, report["counts"]["errors"]) == (1, 0)
    assert clause in report["failed_clauses"]


def test_an_engine_that_crashes_is_an_error_and_the_next_scenario_gets_a_fresh_one(
    suite, session_file, venue_command, port
):
    command = shlex.join(venue_command("tests.engines.fix.wrong_engines:CrashesInsteadOfRejecting"))
    path = session_file(port, side_channel={"command": command})
    job = Certification(EngineChoice(fix=path, timeout=60), clauses=["protocol(cancel)"], depth="written")
    statuses = [
        (result.status, result.failure) for result in certify(job, suite).results if not result.missing
    ]
    crashes = [failure for status, failure in statuses if status == "error"]
    assert {status for status, _ in statuses} == {"passed", "error"}
    assert statuses[-1][0] == "passed"
    assert all("no such order" in failure.stderr for failure in crashes)


@pytest.mark.parametrize(("kind", "asker"), [("D", "VENUE"), ("8", "RULE731")])
def test_lost_messages_are_resent(log_on, start_venue, port, kind, asker):
    start_venue()
    seen = count()

    def loses(message):
        return message[35] == kind and 43 not in message and next(seen) % 2

    with LossyProxy(port, loses) as proxy:
        connection = log_on(proxy.port)
        for maker, taker in ("12", "34", "56"):
            assert events(connection, order(maker, "buy")) == [("accepted", maker)]
            expected = [("accepted", taker), ("trade", taker, maker, "10.00", 100)]
            assert events(connection, order(taker, "sell")) == expected
        connection.close()
    assert {message[49] for message in proxy.seen if message[35] == "2"} == {asker}
    assert not [message for message in proxy.seen if message[35] == "3"]
    assert [message[49] for message in proxy.seen if message[35] == "5"] == ["RULE731", "VENUE"]


def test_sequence_numbers_can_go_on_from_the_last_run(log_on, start_venue, port, tmp_path):
    start_venue()
    for _ in range(2):
        connection = log_on(port, sequence_file="numbers.yaml")
        assert events(connection, Cancel("1"))[0][:2] == ("rejected", "1")
        connection.close()
    (tmp_path / "numbers.yaml").write_text("format_version: 1\noutgoing: 500\nincoming: 1\n")
    connection = log_on(port, sequence_file="numbers.yaml")
    assert events(connection, order("1", "buy")) == [("accepted", "1")]
    connection.close()
    (tmp_path / "numbers.yaml").unlink()
    with pytest.raises(EngineError, match="MsgSeqNum too low"):
        log_on(port, sequence_file="numbers.yaml")


def test_the_password_is_sent_at_logon(log_on, start_venue, port, monkeypatch):
    monkeypatch.setenv("VENUE_PASSWORD", "right-horse")
    monkeypatch.setenv("OTHER_PASSWORD", "other-horse")
    start_venue()
    log_on(port, password_env="VENUE_PASSWORD").close()
    with pytest.raises(EngineError, match=r"Logon failed.*wrong password"):
        log_on(port, password_env="OTHER_PASSWORD")


def test_a_message_type_that_the_gateway_lacks_is_an_error(log_on, start_venue, port):
    start_venue()
    with pytest.raises(EngineError, match="Business Message Reject"):
        log_on(port, side_channel={"messages": {"reset": {35: "U9"}}})
