import contextlib
import shutil
import subprocess

import pytest
import yaml

from rule731 import protocol
from rule731.engines.fix import connect
from tests.engines.fix.mock_gateway import MockGateway
from tests.support import ROOT, require


@pytest.fixture(scope="session")
def acceptor(tmp_path_factory):
    """The QuickFIX acceptor of examples/fix, built once."""
    compiler = require(shutil.which("g++"), "needs g++")
    probe = [compiler, "-E", "-x", "c++", "-include", "quickfix/Responder.h", "-"]
    require(subprocess.run(probe, input=b"", capture_output=True).returncode == 0, "needs libquickfix-dev")
    program = tmp_path_factory.mktemp("quickfix") / "acceptor"
    source = ROOT / "examples/fix/acceptor.cpp"
    flags = ["-std=c++14", "-Wno-deprecated", "-lquickfix", "-pthread"]
    subprocess.run([compiler, source, "-o", program, *flags], check=True)
    return program


@pytest.fixture
def session_file(tmp_path):
    """Writes a session file for a port on loopback."""

    def write(port, **keys):
        base = {"format_version": 1, "host": "127.0.0.1", "port": port, "symbol": "TEST"}
        base |= {"sender_comp_id": "RULE731", "target_comp_id": "VENUE"}
        path = tmp_path / "session.yaml"
        path.write_text(yaml.safe_dump(base | keys, sort_keys=False))
        return path

    return write


@pytest.fixture
def gateway():
    with MockGateway() as gateway:
        yield gateway


@pytest.fixture
def log_on(gateway, session_file):
    """Connects to the mock gateway, or to another port, and starts a scenario."""
    with contextlib.ExitStack() as stack:

        def log_on(port=gateway.port, timeout=20, **keys):
            connection = connect(session_file(port, **keys), timeout)
            stack.callback(connection.close)
            connection.exchange(protocol.Hello())
            connection.exchange(protocol.Reset())
            return connection

        yield log_on
