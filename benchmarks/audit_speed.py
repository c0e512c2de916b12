"""The audit's speed and memory on a generated day: `python -m benchmarks.audit_speed [--records N]`."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.audit_days import Record, plain_round, session, write_day
from benchmarks.engine_speed import Step, run_pyorderbook
from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.flow import sessions_at
from rule731.suite.fixtures import load_catalogue
from rule731.suite.folder import bundled_folder

_RIVAL_ROUNDS = 10


@dataclass(frozen=True)
class Run:
    """One whole `rule731 audit --out`."""

    seconds: float
    cpu_seconds: float
    megabytes: float
    """The peak of its largest process."""
    result: dict[str, Any]


def audited(log: Path, jobs: int) -> Run:
    """With one job it is held to one core, where the system can do that."""
    out = log.with_name("out")
    command = [sys.executable, "-m", "rule731", "audit", str(log), "--jobs", str(jobs), "--out", str(out)]
    began = time.perf_counter()
    process = subprocess.Popen([*command, "--scratch", str(log.parent)], stdout=subprocess.DEVNULL)
    if jobs == 1 and hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(process.pid, {min(os.sched_getaffinity(0))})
    _, status, usage = os.wait4(process.pid, 0)
    seconds, process.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise SystemExit(f"the audit ended with {process.returncode}")
    result = json.loads((out / "audit.json").read_bytes()) | {"date": None}
    result["csv"] = (out / "findings.csv").read_bytes()
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, result)


def rival_rate(flow: list[Step]) -> float:
    """Requests a second that pyorderbook matches, from values in memory: its best of several rounds."""
    times = []
    for _ in range(_RIVAL_ROUNDS):
        began = time.process_time()
        run_pyorderbook(flow)
        times.append(time.process_time() - began)
    return len(flow) / min(times)


def with_a_fault(records: list[Record]) -> list[Record]:
    """The last cancel is reported a share short, so that there are findings to compare."""
    request, (cancelled,) = records[-1]
    assert isinstance(cancelled, p.Cancelled)
    return [*records[:-1], (request, [p.Cancelled(cancelled.id, cancelled.quantity - 1)])]


def main() -> None:
    """Prints the figures. The day needs about 400 bytes of disk a record, for a while."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=10_000_000)
    records = parser.parse_args().records
    flow, plain = plain_round()
    rulebook = load_catalogue([bundled_folder()]).rulebook()
    mixed = [session(ReferenceEngine(), rulebook, 731, number) for number in range(sessions_at("standard"))]
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "day.jsonl")
        write_day(log, [with_a_fault(plain)], records)
        rival, one, two = rival_rate(flow), audited(log, 1), audited(log, 2)
        write_day(log, [with_a_fault(plain)], records // 10)
        tenth = audited(log, 1)
        write_day(log, mixed, records // 10)
        every_kind = audited(log, 1)
    if one.result != two.result or one.result["counts"]["checked"] != records:
        raise SystemExit("--jobs 2 found something else, or not every record was checked")
    rate, findings = records / one.seconds, one.result["counts"]["violations"]
    print(f"a day of {records:,} records in 200 symbols, with {findings:,} planted violations")
    print(f"pyorderbook, matching only   {rival:9,.0f} a second")
    print(f"audit, plain flow, one core  {rate:9,.0f} a second: {rate / rival:.2f} times pyorderbook", end="")
    print(f" ({records / one.cpu_seconds / rival:.2f} by CPU time)")
    print(f"audit, mixed flow, one core  {records // 10 / every_kind.seconds:9,.0f} a second", end="")
    print(f" ({records // 10 / every_kind.cpu_seconds:,.0f} by CPU time), on a tenth as many records")
    print(
        f"--jobs 2                     {one.seconds / two.seconds:9.2f} times as fast, with the same findings"
    )
    print(
        f"peak of any process          {one.megabytes:9.0f} MB; {two.megabytes:.0f} MB with --jobs 2", end=""
    )
    print(f"; {tenth.megabytes:.0f} MB at a tenth of the size")


if __name__ == "__main__":
    main()
