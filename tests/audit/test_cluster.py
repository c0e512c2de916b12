"""A real Dask scheduler and two workers, which the test starts on loopback with no dashboard."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import pytest
from distributed import LocalCluster

from rule731.audit.run import audit
from rule731.audit.settings import Settings
from tests.audit.support import CATALOGUE, audited, out_of_turn, stamped, write_log

LOOPBACK = "127.0.0.1"

# The doomed worker stops for ever in its first symbol, so it is surely killed with work in hand.
HANGS = """
import pathlib, time
from rule731.audit.judging import symbol
symbol.Day = lambda *_: (pathlib.Path("hung").touch(), time.sleep(3600))
"""


@pytest.fixture
def cluster(tmp_path):
    quiet = {"dashboard": False, "dashboard_address": f"{LOOPBACK}:0"}
    with ExitStack() as stack:
        address = stack.enter_context(
            cluster := LocalCluster(
                n_workers=0, host=LOOPBACK, scheduler_port=0, protocol="tcp://", scheduler_kwargs=quiet
            )
        ).scheduler_address
        command = [
            sys.executable,
            "-m",
            "distributed.cli.dask_worker",
            address,
            "--host",
            LOOPBACK,
            "--nthreads",
            "1",
        ]
        command += [
            "--no-nanny",
            "--no-dashboard",
            "--dashboard-address",
            f"{LOOPBACK}:0",
            "--local-directory",
            tmp_path,
        ]
        workers = []
        for more in (["--preload", HANGS], []):
            workers.append(
                stack.enter_context(
                    subprocess.Popen([*command, *more], cwd=tmp_path, stderr=subprocess.DEVNULL)
                )
            )
            stack.callback(workers[-1].kill)
        wait_until(lambda: len(cluster.scheduler.workers) == 2)
        yield address, workers[0]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_the_findings_are_the_same_although_a_worker_is_killed(cluster, tmp_path):
    address, doomed = cluster
    records = [record | {"symbol": f"S{n % 8}"} for n in range(40) for record in out_of_turn(f"{n}-")]
    log = write_log(tmp_path / "day", stamped(records))
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(
            audit, [str(log)], Settings(catalogue=CATALOGUE), out=tmp_path / "far", scheduler=address
        )
        try:
            wait_until(lambda: (tmp_path / "hung").exists() or running.done())
            assert not running.done(), running.result()
        finally:
            doomed.kill()
        far = running.result()
    near = audited(log, out=tmp_path / "near")
    far.date = near.date
    assert (far, far.counts.violations) == (near, 40)
    assert (tmp_path / "far/findings.csv").read_bytes() == (tmp_path / "near/findings.csv").read_bytes()
