"""What only a real run can show: its exit status, and that it leaves no process behind."""

import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.engines.support import BAD_PROGRAM, case_of, program, results_of, statuses
from tests.support import ROOT, RULE731, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")


def alive(pid_file):
    pids = pid_file.read_text().split()
    assert pids
    return [pid for pid in pids if state(pid) not in ("gone", "Z")]


def state(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]
    except OSError:
        return "gone"


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(("how", "status"), [("well", "passed"), ("crash", "error")])
def test_children_and_daemons_end_with_the_engine(suite, tmp_path, how, status):
    results = results_of(program(how, tmp_path / "pids"), case_of(suite, "bad"))
    assert statuses(results) == [status]
    assert how == "well" or "exited with status 1" in results[0].failure.message
    assert alive(tmp_path / "pids") == []


@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_a_stopped_run_leaves_no_process_and_no_report(tmp_path, name, status):
    pids = tmp_path / "pids"
    pids.touch()
    engine = shlex.join([*BAD_PROGRAM, "hang", str(pids)])
    harness = subprocess.Popen(
        [*RULE731, "certify", "--command", engine, "--timeout", "100", "--out", tmp_path / "out"],
    )
    wait_until(lambda: len(pids.read_text().split()) == 3)
    harness.send_signal(getattr(signal, name))
    assert harness.wait(60) == status
    if name == "SIGKILL":
        wait_until(lambda: not alive(pids))
    assert alive(pids) == []
    assert not list(tmp_path.glob("out/*"))


@pytest.mark.parametrize(
    ("name", "said"),
    [("ExitsOutright", "nonconformant"), ("ExitsNatively", "no result"), ("ExitsFromAThread", "no result")],
)
def test_an_adapter_cannot_make_the_run_exit_0(name, said):
    done = run("certify", "--depth", "written", "--engine", f"tests.engines.bad_adapters:{name}", afresh=True)
    assert done.returncode == 1
    assert said in done.stdout + done.stderr


def test_an_adapter_leaves_no_thread_or_process(tmp_path):
    environment = {**os.environ, "PIDS": str(tmp_path / "pids")}
    done = run(
        "certify",
        "--depth",
        "written",
        "--engine",
        "tests.engines.bad_adapters:LeavesThings",
        env=environment,
    )
    assert done.returncode == 1
    assert "nonconformant" in done.stdout
    assert alive(tmp_path / "pids") == []


def test_what_an_adapter_wrote_and_left_open_reaches_its_file(tmp_path):
    engine = "tests.engines.bad_adapters:KeepsALog"
    done = run("certify", "--engine", engine, "--clause", "term(IOC)", cwd=tmp_path, afresh=True)
    assert (done.returncode, (tmp_path / "engine.log").read_text()) == (0, "started")


def test_a_hang_in_native_code_ends_the_run():
    script = """
from rule731.cli import main
from rule731.engines import contained_call
from rule731.engines import in_process
from rule731.engines import call_timeout
in_process.guarded = lambda function, doing, seconds, tail: contained_call.guarded(function, doing, 2, tail)
call_timeout.LAST_RESORT_SECONDS = 0.1
main(["certify", "--engine", "tests.engines.bad_adapters:HangsNatively"])
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, timeout=100
    )
    assert done.returncode == 1
    assert "in misbehave" in done.stderr
