"""Session files and profiles with mistakes in them, and the guard on hosts."""

import socket
import subprocess
import sys

import pytest

from rule731.engines.fix import connect
from rule731.engines.fix.settings import read_settings
from rule731.errors import FileError, UsageError
from rule731.protocol import Hello
from tests.engines.fix.support import edited_profile
from tests.support import ROOT, run


@pytest.fixture
def no_network(monkeypatch):
    """Any socket, name lookup or child process fails the test."""

    def forbidden(*arguments, **options):
        pytest.fail(f"reached for the network: {arguments}")

    for name in ("socket", "create_connection", "getaddrinfo", "gethostbyname", "gethostbyname_ex"):
        monkeypatch.setattr(socket, name, forbidden)
    monkeypatch.setattr(subprocess, "Popen", forbidden)


def only_problem(path):
    with pytest.raises(FileError) as raised:
        connect(path, 1)
    (problem,) = raised.value.problems
    return problem.path, problem.line, problem.message


@pytest.mark.parametrize(
    "host",
    ["gateway.invalid", "192.0.2.1", "2001:db8::1", "0.0.0.0", "127.0.0.1.invalid", "localhost.invalid"],
)
def test_a_host_beyond_loopback_must_be_declared_a_test_system(session_file, no_network, host):
    for keys in ({}, {"test_system": False}):
        _, line, message = only_problem(session_file(1, host=host, side_channel={"command": "x"}, **keys))
        assert line == 2
        assert "test_system: true" in message
    assert read_settings(session_file(1, host=host, test_system=True)).file.host == host


@pytest.mark.parametrize("host", ["127.0.0.1", "127.0.0.2", "::1", "localhost"])
def test_loopback_needs_no_declaration(session_file, no_network, host):
    assert read_settings(session_file(1, host=host)).file.host == host


@pytest.mark.parametrize(("given", "host"), [("127.0.0.1:9731", "127.0.0.1"), ("[::1]:9731", "::1")])
def test_the_port_may_follow_the_host(session_file, no_network, given, host):
    path = session_file(1, host=given)
    assert "`port: 9731`" in only_problem(path)[2]
    path.write_text(path.read_text().replace("port: 1\n", ""))
    assert (read_settings(path).file.host, read_settings(path).file.port) == (host, 9731)


def test_there_is_no_default_host(session_file, no_network):
    path = session_file(1)
    path.write_text(path.read_text().replace("host: 127.0.0.1\n", ""))
    assert "missing required field `host`" in only_problem(path)[2]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("hots: x", "unknown field `hots`"),
        ("port: 2", "duplicate key"),
        ("quiet_time: nan", "quiet_time"),
        ("heartbeat_interval: 0", "heartbeat_interval"),
        ("test_system: maybe", "test_system"),
        ('username: "a\\x01b"', "username"),
        ("password: hunter2", "password_env"),
        ("password_env: hunter2", "named here is not set"),
        ("password_env: NO_SUCH_VARIABLE", "NO_SUCH_VARIABLE is not set"),
        ("header: {49: X}", "tag 49 is filled in"),
        ("offers: {repalce: true}", "Nearest: replace"),
        ("offers: {no_midpoint: true}", "does not say how to send"),
        ("order: {59: 1}", "tag 59 is filled in"),
        ("order: {account: X}", "not a tag number"),
        ("tls: {ca_file: absent.pem}", "cannot load `ca_file`"),
        ("tls: {certificate_file: session.yaml}", "cannot load `certificate_file`"),
        ("tls: {key_file: key.pem}", "needs `certificate_file`"),
        ("tls: {verify: false}", "unknown field `verify`"),
        ("side_channel: {}", "either `command` or `messages`"),
        ('side_channel: {command: "\'"}', "cannot read the command"),
        ("side_channel: {messages: {pre_open: {35: U4}}}", "needs a `reset`"),
        ("side_channel: {messages: {reset: {55: X}}}", "tag 35"),
        ("side_channel: {messages: {reset: {35: U, 1: $lot}}}", "$round_lot"),
        ("side_channel: {messages: {reset: {35: U}, book: {35: V}}}", "stand for `book`"),
        ("side_channel: {messages: {reset: {35: U}, auction: {35: V}}}", "needs $price"),
    ],
)
def test_a_mistake_in_the_session_file_is_named_with_its_line(session_file, no_network, line, message):
    path = session_file(1)
    text = path.read_text()
    path.write_text(f"{text}{line}\n")
    name, number, found = only_problem(path)
    assert (name, number) == (str(path), text.count("\n") + 1)
    assert message in found
    assert "hunter2" not in found


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format_version: 1", "format_version: 2", "format_version: 1"),
        ("  mpl: {", "  mlp: {", "Nearest: mpl"),
        ("mpl: {40: 2, 18: M}", "mpl: {40: 2}", "same tags as `limit`"),
        ("alo: {9416: A}", "alo: {9303: N}", "nothing else has"),
        ("alo: {9416: A}", "alo: {}", "nothing else has"),
        ("alo: {9416: A}", "alo: {11: A}", "tag 11 is filled in"),
        ("alo: {9416: A}", "alo: {9416: $password}", "placeholders allowed here"),
        ("{111: $display_quantity}", "{111: 100}", "needs $display_quantity"),
        ("  lock_out: 100", "  lock_out: 3", "lock_out"),
        ("limits: {38: [5000000]", "limits: {38: [NaN]", "must be a number"),
        ("buy: {54: 1}", "buy: {54: 2}", "own value of tag 54"),
        ("except: [[primary_pegged]]", "except: [[mpl, aol]]", "`aol` is no feature"),
        ("  liquidity:\n    adds: [A]", "  liquidity:\n    adds: [R]", "two meanings"),
    ],
)
def test_a_mistake_in_the_profile_is_named_with_its_line(session_file, tmp_path, old, new, message):
    name, line, found = only_problem(session_file(1, profile=edited_profile(tmp_path, (old, new))))
    profile = tmp_path / "profile.yaml"
    assert name == str(profile)
    assert new.split("\n")[0] in profile.read_text().split("\n")[line - 1]
    assert message in found


@pytest.mark.parametrize("text", [None, "", "- a list", "[", "format_version: 2"])
def test_an_unreadable_session_file_is_bad_usage(tmp_path, text):
    path = tmp_path / "session.yaml"
    if text is not None:
        path.write_text(text)
    with pytest.raises(FileError, match=r"session\.yaml:\d: "):
        connect(path, 1)


def test_a_sequence_file_that_cannot_be_written_stops_the_run_before_logon(session_file, no_network):
    with pytest.raises(UsageError, match="cannot write the sequence file"):
        connect(session_file(1, sequence_file="absent/numbers.yaml"), 1).exchange(Hello())


def test_a_side_channel_that_cannot_start_gives_no_verdict(gateway, session_file):
    done = run("certify", "--fix", session_file(gateway.port, side_channel={"command": "./no-such-program"}))
    assert done.returncode == 2
    assert "on the side channel, cannot run ./no-such-program" in done.stderr
    assert not gateway.received


def test_without_the_extra_the_error_says_how_to_install_it(gateway, session_file):
    code = "import sys; sys.modules['simplefix'] = None; from rule731.cli import main; main()"
    words = [sys.executable, "-c", code]
    done = subprocess.run([*words, "certify", "--fix", session_file(gateway.port)], capture_output=True)
    assert done.returncode == 2
    assert b'pip install ".[fix]"' in done.stderr
    assert subprocess.run([*words, "fix-profile"], capture_output=True).returncode == 0


def test_the_examples_session_file_is_valid():
    assert "venue.py" in read_settings(ROOT / "examples/fix/session.yaml").side_channel.command
