"""Whole commands, timed from start to exit."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from rule731 import adapter
from rule731.certify import Certification, certify
from rule731.engines import wire
from rule731.engines.reference import find_reference
from rule731.judging.transcript import records_of
from rule731.reports.archive.recorded_trial import breaks_a_guarantee
from rule731.suite.loader import load_suite

ROOT = Path(__file__).resolve().parent.parent
BIN = Path(sys.executable).parent
RULEBOOK = "nyse-2024-41"

Row = tuple[str, str, str, str, bool]
"""The work, what was measured, the figure, the target, and whether it was met."""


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


def certify_rows(rounds: int = 3) -> Iterator[Row]:
    """`certify` at two depths against pytest-bdd over the written scenarios alone. The fastest run counts."""
    standard_run = (BIN / "rule731", "certify", "--rulebook", RULEBOOK)
    commands = (
        (*standard_run, "--depth", "written"),
        standard_run,
        (BIN / "pytest", "-q", "-p", "no:cacheprovider", "--rulebook", RULEBOOK),
    )
    runs = [[run(*command) for command in commands] for _ in range(rounds)]
    written, standard, bdd = (min(same, key=lambda one: one.seconds) for same in zip(*runs, strict=True))
    if not _passed(written) == _passed(standard) == _passed(bdd):
        raise SystemExit("the runners did not pass the same number of scenarios")
    requests = int(re.findall(r"([\d,]+) requests", standard.output)[0].replace(",", ""))
    for work, ours, target in (("`--depth written`", written, 5), (f"{requests:,} requests", standard, 1)):
        ratio, times = bdd.seconds / ours.seconds, f"{ours.seconds:.2f} s against {bdd.seconds:.2f} s"
        met = ratio >= target and requests >= 30_000
        yield f"`certify`, {work}, against pytest-bdd", times, f"{ratio:.1f}x", f"{target}x or more", met
    yield (
        "`certify`, memory",
        "peak",
        f"{standard.megabytes:.0f} MB",
        "under 200 MB",
        standard.megabytes < 200,
    )


def cost_of_a_request() -> dict[str, float]:
    """Microseconds of CPU time for each request of a standard run, by who spends them."""
    suite = load_suite()
    rulebook = suite.catalogue.rulebook(RULEBOOK)
    transcript = certify(Certification(rulebook=RULEBOOK), suite).transcript
    sent = [wire.read_request(turn[0]) for record in records_of(transcript) for turn in record.turns]

    start = time.process_time()
    certify(Certification(rulebook=RULEBOOK, keep_transcript=False), suite)
    whole = time.process_time() - start

    engine, start = find_reference()(), time.process_time()
    for request in sent:
        adapter.answer(engine, request)
    alone = time.process_time() - start

    flows = [record for record in records_of(transcript) if record.part == "flow"]
    start = time.process_time()
    if any(breaks_a_guarantee(record, rulebook, engine.hello()) for record in flows):
        raise SystemExit("the reference engine broke a guarantee")
    refereed = (time.process_time() - start) / sum(len(record.turns) for record in flows)
    return {
        "the reference engine": alone / len(sent) * 1e6,
        "the harness: generating, sending and judging": (whole - alone) / len(sent) * 1e6,
        "reading and refereeing one request of flow": refereed * 1e6,
    }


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
