"""TLS, and keeping the password out of sight."""

import shlex
import shutil
import ssl
import subprocess
import sys

import pytest

from rule731.engines.fix.secret import hide
from rule731.errors import EngineError
from tests.engines.fix.mock_gateway import MockGateway, frame
from tests.engines.fix.support import events, order
from tests.support import require, run

PASSWORD = "Zq7-vv81-Kx0w"
TALKATIVE_SIDE_CHANNEL = """
import json, os, sys
secret = os.environ["FIX_PASSWORD"]
for line in sys.stdin:
    print("554=" + secret, file=sys.stderr, flush=True)
    print(json.dumps({"protocol": 1, "name": secret, "version": secret, "features": [secret], "events": []}))
    sys.stdout.flush()
"""


@pytest.fixture(scope="module")
def certificates(tmp_path_factory):
    """Self-signed ones for `localhost`."""
    openssl = require(shutil.which("openssl"), "needs openssl")
    folder = tmp_path_factory.mktemp("tls")
    for name in ("server", "client", "stranger"):
        words = f"req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN={name}"
        words += f" -addext subjectAltName=DNS:localhost -keyout {name}.key -out {name}.pem"
        subprocess.run([openssl, *words.split()], cwd=folder, check=True, capture_output=True)
    return lambda name: str(folder / name)


@pytest.fixture
def server_context(certificates):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificates("server.pem"), certificates("server.key"))
    return context


@pytest.mark.parametrize(("host", "more"), [("localhost", {}), ("127.0.0.1", {"server_name": "localhost"})])
def test_orders_go_over_tls(log_on, certificates, server_context, host, more):
    with MockGateway(server_context) as gateway:
        connection = log_on(gateway.port, host=host, tls={"ca_file": certificates("server.pem")} | more)
        assert events(connection, order("1", "buy")) == [("accepted", "1")]


@pytest.mark.parametrize(
    ("host", "authority"),
    [("localhost", None), ("localhost", "stranger.pem"), ("127.0.0.1", "server.pem")],
    ids=["the system's authorities", "another authority", "another name"],
)
def test_nothing_is_sent_to_an_unverified_gateway(log_on, certificates, server_context, host, authority):
    tls = {"ca_file": certificates(authority)} if authority else True
    with (
        MockGateway(server_context) as gateway,
        pytest.raises(EngineError, match="certificate is not trusted"),
    ):
        log_on(gateway.port, host=host, tls=tls)
    assert not gateway.received


def test_a_client_certificate_is_shown(log_on, certificates, server_context):
    server_context.verify_mode = ssl.CERT_REQUIRED
    server_context.load_verify_locations(certificates("client.pem"))
    tls = {"ca_file": certificates("server.pem")}
    ours = {"certificate_file": certificates("client.pem"), "key_file": certificates("client.key")}
    with MockGateway(server_context) as gateway:
        with pytest.raises(EngineError, match=r"Logon failed|closed the connection"):
            log_on(gateway.port, host="localhost", tls=tls)
        connection = log_on(gateway.port, host="localhost", tls=tls | ours)
        assert events(connection, order("1", "buy")) == [("accepted", "1")]


@pytest.mark.parametrize("echo", ["logon refused", "logout", "reject", "rejection", "garbled", "order id"])
def test_a_password_that_is_echoed_reaches_no_output(gateway, session_file, tmp_path, monkeypatch, echo):
    answers = {
        "logout": lambda order: {35: "5", 58: PASSWORD},
        "reject": lambda order: {35: "3", 58: PASSWORD},
        "rejection": lambda order: {35: "8", 11: order[11], 150: 8, 58: f"not with {PASSWORD}"},
        "garbled": lambda order: frame({35: "A", 554: PASSWORD}, checksum_error=1),
        "order id": lambda order: {35: "8", 11: PASSWORD, 150: 0},
    }
    kind, answer = ("D", answers[echo]) if echo in answers else ("A", answers["logout"])
    gateway.intercept = lambda message: message[35] == kind and not gateway.send(answer(message))
    monkeypatch.setenv("FIX_PASSWORD", PASSWORD)
    command = shlex.join([sys.executable, "-c", TALKATIVE_SIDE_CHANNEL])
    path = session_file(gateway.port, password_env="FIX_PASSWORD", side_channel={"command": command})
    done = run(
        "certify",
        "--fix",
        path,
        "--clause",
        "protocol(cancel)",
        "--depth",
        "written",
        "--out",
        tmp_path / "out",
    )
    written = done.stdout + done.stderr + "".join(file.read_text() for file in tmp_path.glob("out/*"))
    assert done.returncode == (1 if echo in answers else 2)
    assert gateway.sent_by_rule731("A")[0][554] == PASSWORD
    assert ("not with ***" if echo == "rejection" else "554=***") in written
    assert PASSWORD[:6] not in written and PASSWORD[-6:] not in written


@pytest.mark.parametrize(
    ("password", "text", "hidden"),
    [
        (PASSWORD, f"a {PASSWORD} b {PASSWORD}", "a *** b ***"),
        (PASSWORD, f"{PASSWORD[4:]} was cut, and so is {PASSWORD[:7]}", "*** was cut, and so is ***"),
        ("p\\ä'1", repr("p\\ä'1".encode()), 'b"***"'),
        ("abc", "xabcx", "x***x"),
        (None, "text", "text"),
    ],
)
def test_pieces_and_escapes_of_the_password_are_hidden_too(password, text, hidden):
    assert hide(password, text) == hidden
