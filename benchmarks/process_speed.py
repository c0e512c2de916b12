"""Whole commands, timed from start to exit."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BIN = Path(sys.executable).parent
RULEBOOK = "nyse-2024-41"


@dataclass(frozen=True)
class Run:
    """What one process took, and what it printed."""

    seconds: float
    megabytes: float
    output: str


def run(*command: object) -> Run:
    """Runs a command that must succeed."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), cwd=ROOT, stdout=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        if process.returncode:
            raise SystemExit(f"{command} failed:\n{output.read()}")
        return Run(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), output.read())


def certify_and_pytest(rounds: int = 5) -> tuple[Run, Run]:
    """The fastest `certify`, and the fastest pytest-bdd run of the same scenarios."""
    pairs = [
        (
            run(BIN / "rule731", "certify", "--rulebook", RULEBOOK),
            run(BIN / "pytest", "-q", "-p", "no:cacheprovider", "--rulebook", RULEBOOK),
        )
        for _ in range(rounds)
    ]
    direct, under_pytest = (min(runs, key=lambda one: one.seconds) for runs in zip(*pairs, strict=True))
    if _passed(direct) != _passed(under_pytest):
        raise SystemExit("the two runners did not pass the same number of scenarios")
    return direct, under_pytest


def fuzz_and_tracebook(rounds: int = 3) -> tuple[float, float]:
    """Compared requests a second, each tool driving its own reference engine in a second process."""
    rates = [(_fuzz_rate(), _tracebook_rate()) for _ in range(rounds)]
    ours, theirs = map(max, zip(*rates, strict=True))
    return ours, theirs


def _fuzz_rate() -> float:
    serve = shlex.join([str(BIN / "rule731"), "serve"])
    done = run(BIN / "rule731", "fuzz", "--command", serve, "--seed", 42, "--seconds", 12)
    return int(re.findall(r"Compared (\d+) requests", done.output)[0]) / done.seconds


def _tracebook_rate(traces: int = 25, events: int = 200) -> float:
    candidate = shlex.join([sys.executable, str(Path(__file__).with_name("tracebook_candidate.py"))])
    with tempfile.TemporaryDirectory() as folder:
        done = run(
            *(BIN / "tracebook-conformance", "qualify", "--profile", "fifo-limit-v1", "--seed", 42),
            *("--traces", traces, "--events-per-trace", events),
            *("--candidate-cmd", candidate, "--output-dir", Path(folder, "out")),
        )
    return traces * events / done.seconds


def _passed(done: Run) -> int:
    return sum(map(int, re.findall(r"(\d+) passed", done.output)))
