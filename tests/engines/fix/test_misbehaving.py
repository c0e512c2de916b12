"""Gateways that misbehave. Each gives an error, and none is taken for a rejection."""

import json
import socket
import threading

import pytest

from rule731.engines.fix.link import Link
from rule731.engines.fix.settings import read_settings
from rule731.errors import EngineError
from rule731.protocol import Cancel
from tests.engines.fix.mock_gateway import Drop, frame
from tests.engines.fix.support import MESSAGES, events, fills, order
from tests.support import run


def drop(*anything):
    raise Drop


def forever(message):
    while True:
        yield message


def with_fills(change):
    return lambda gateway, reports: [report | change if 32 in report else report for report in reports]


FAULTS = {
    "drops the connection": (drop, "closed the connection"),
    "logs out": (lambda g, r: [{35: "5", 58: "closing time"}], "logged out: closing time"),
    "text": (lambda g, r: [b"Segmentation fault\n"], "not FIX 4.2: Segmentation fault"),
    "bytes": (lambda g, r: [b"\xff\xfe\x00"], "not FIX 4.2"),
    "another version": (lambda g, r: [b"8=FIX.4.4\x019=5\x0135=0\x0110=163\x01"], "not FIX 4.2"),
    "bad checksum": (lambda g, r: [frame(g.stamped(r[0]), checksum_error=1)], "CheckSum"),
    "short length": (lambda g, r: [frame(g.stamped(r[0]), length_error=-1)], "BodyLength"),
    "long length": (lambda g, r: [frame(g.stamped(r[0]), length_error=1)], "BodyLength"),
    "huge length": (lambda g, r: [b"8=FIX.4.2\x019=999999999\x01"], "over the limit"),
    "endless length": (lambda g, r: [b"8=FIX.4.2\x019=" + b"9" * 5000], "not FIX 4.2"),
    "endless message": (lambda g, r: [b"8=FIX.4.2\x019=60000\x0158=" + b"x" * 70_000], "BodyLength"),
    "endless messages": (lambda g, r: forever({35: "B", 95: 60_000, 96: "x" * 60_000}), "more than .* bytes"),
    "no tag number": (lambda g, r: [r[0] | {"price": 1}], "not tag=value pairs"),
    "empty value": (lambda g, r: [r[0] | {58: ""}], "not tag=value pairs"),
    "checksum in the body": (lambda g, r: [r[0] | {10: "000"}], "not tag=value pairs"),
    "no sequence number": (lambda g, r: [r[0] | {34: "x"}], "no sequence number"),
    "sequence goes back": (lambda g, r: [r[0] | {34: 1}], "sequence number 1, but"),
    "reset goes back": (lambda g, r: [{35: "4", 36: 1}], "Sequence Reset goes back"),
    "another session": (lambda g, r: [r[0] | {56: "SOMEONE"}], "to SOMEONE"),
    "session reject": (lambda g, r: [{35: "3", 45: 2, 371: 44, 58: "bad tag"}], "session Reject.*371=44"),
    "business reject": (lambda g, r: [{35: "j", 380: 4}], "Business Message Reject.*380=4"),
    "reports twice": (lambda g, r: r + r, "twice"),
    "fills twice": (lambda g, r: r + [fill | {17: "again"} for fill in fills(r)], "CumQty"),
    "cancels a filled order": (lambda g, r: [*r, r[-1] | {17: "x", 150: 4, 39: 4}], "no shares left"),
    "unknown order": (with_fills({11: "INVENTED"}), "ClOrdID INVENTED"),
    "NaN price": (with_fills({31: "NaN"}), "no price: NaN"),
    "infinite price": (with_fills({31: "1e999"}), "no price"),
    "NaN quantity": (with_fills({32: "NaN"}), "no number of shares"),
    "negative quantity": (with_fills({32: -100}), "no number of shares"),
    "no quantity": (with_fills({32: 0, 14: 0}), "a fill of 0"),
    "two takers": (with_fills({9730: "R"}), "one side that adds"),
    "unknown liquidity": (with_fills({9730: "Z"}), "does not list 9730=Z"),
    "unknown report": (with_fills({150: "Z"}), "does not list 150=Z"),
    "bust": (with_fills({20: 1}), "withdrew"),
    "missing tag": (lambda g, r: [{35: "8", 150: 0}], "lacks tag 11"),
}
STALLS = {
    "never answers the order": (lambda g, r: [], "an answer to the request for order 2"),
    "stays pending": (lambda g, r: r[:1], "an answer to the request for order 2"),
    "reports one side": (lambda g, r: r[:-1], "the other side of order 1's fill"),
    "sides differ in price": (lambda g, r: [*r[:-1], r[-1] | {31: "10.01"}], "the other side"),
    "hangs": (lambda g, r: drop(g.stopped.wait()), "the Heartbeat"),
    "stops in a message": (lambda g, r: [frame(g.stamped(r[0]), length_error=900)], "unfinished"),
    "never resends": (lambda g, r: [r[0] | {34: 900}], "never resent"),
}


@pytest.mark.parametrize("fault", [*FAULTS, *STALLS])
def test_a_fault_is_an_error_that_names_it(gateway, log_on, fault):
    rewrite, message = (FAULTS | STALLS)[fault]
    connection = log_on(timeout=1 if fault in STALLS else 20, side_channel=MESSAGES)
    events(connection, order("1", "buy"))
    gateway.rewrite = lambda reports: rewrite(gateway, reports)
    with pytest.raises(EngineError, match=message):
        events(connection, order("2", "sell"))
    gateway.stopped.set()


def test_a_rejection_sent_twice_is_an_error(gateway, log_on):
    connection = log_on()
    gateway.rewrite = lambda reports: reports * 2
    with pytest.raises(EngineError, match="twice"):
        events(connection, Cancel("1"))


def test_a_gateway_that_never_reads_cannot_block_a_write(session_file):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        link = Link(read_settings(session_file(listener.getsockname()[1])), 0.2)
        with pytest.raises(EngineError, match="did not read its input"):
            link.send(bytes(50_000_000))
        link.close(0)


def test_a_gateway_that_never_logs_on_gives_no_verdict(session_file):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        done = run("certify", "--fix", session_file(listener.getsockname()[1]), "--timeout", 0.2)
    assert done.returncode == 2
    assert "the Logon failed: no answer came" in done.stderr


def test_a_closed_port_gives_no_verdict(session_file):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        done = run("certify", "--fix", session_file(ours.getsockname()[1]))
    assert done.returncode == 2
    assert "cannot connect to 127.0.0.1" in done.stderr


def certified(path, folder, clause):
    done = run("certify", "--fix", path, "--clause", clause, "--depth", "written", "--out", folder / "out")
    return done.returncode, json.loads((folder / "out/report.json").read_text())["counts"]


def test_after_a_dropped_connection_the_leftovers_are_cancelled_on_the_next(gateway, session_file, tmp_path):
    def drop_at_the_second_order(message):
        if message[35] == "D" and len(gateway.sent_by_rule731("D")) == 2:
            raise Drop

    gateway.intercept = drop_at_the_second_order
    code, counts = certified(session_file(gateway.port), tmp_path, "7.36(c)")
    assert (code, counts["errors"], counts["failed"]) == (1, 1, 0)
    assert counts["passed"] > 5
    assert gateway.sent_by_rule731("F")[0][41] == gateway.sent_by_rule731("D")[0][11]
    assert not gateway.venue.engine.book()


def test_a_gateway_that_keeps_failing_stops_the_run(gateway, session_file, tmp_path):
    gateway.intercept = lambda message: message[35] == "D" and drop()
    code, counts = certified(session_file(gateway.port, side_channel=MESSAGES), tmp_path, "7.36(c)")
    assert (code, counts["passed"], counts["failed"]) == (1, 0, 0)
    assert counts["errors"] and counts["not_run"]


def test_closing_leaves_no_thread(log_on):
    before = set(threading.enumerate())
    connection = log_on()
    started = set(threading.enumerate()) - before
    connection.close()
    assert started and not any(thread.is_alive() for thread in started)
