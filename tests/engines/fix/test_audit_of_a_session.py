"""An audit of the log that QuickFIX itself wrote, of a session with the example venue."""

import subprocess
import sys
from decimal import Decimal

import pytest
import yaml

from rule731 import protocol as p
from rule731.engines.fix import connect
from rule731.engines.fix.profile import DEFAULT_PROFILE, read_profile
from tests.audit.support import audited
from tests.engines.fix.support import MESSAGES
from tests.engines.fix.test_quickfix import port  # noqa: F401
from tests.support import ROOT

ALO = {"type": "non_routable", "modifiers": ("alo",)}
SESSION = [
    p.Hello(),
    p.Reset(),
    p.AwayQuote(Decimal("10.00"), Decimal("10.10")),
    p.Order("1", "sell", 500, Decimal("10.06"), display_quantity=100),
    p.Order("2", "sell", 200, Decimal("10.06")),
    p.Order("3", "sell", 100, Decimal("10.01"), "mpl"),
    p.Order("4", "buy", 300, Decimal("10.06"), time_in_force="ioc"),
    p.Order("5", "buy", 300, Decimal("10.01")),
    p.Reduce("5", 200),
    p.Replace("5", p.Order("6", "buy", 100, Decimal("10.02"))),
    p.Order("7", "buy", 100, Decimal("10.06"), **ALO),
    p.Cancel("6"),
    p.Reset(),
    p.Order("1", "buy", 100, Decimal("10.20")),
    p.Cancel("1"),
]


@pytest.mark.parametrize(
    ("engine", "broken"),
    [
        ("reference", []),
        ("tests.faults.by_name:alo_takes_the_displayed_order_that_it_locks", ["alo-takes-for-improvement"]),
    ],
)
def test_quickfixs_own_log(acceptor, port, session_file, tmp_path, engine, broken):  # noqa: F811
    profile = tmp_path / "profile.yaml"
    profile.write_text(DEFAULT_PROFILE.read_text() + yaml.safe_dump({"side_channel": MESSAGES}))
    command = [sys.executable, "examples/fix/venue.py", acceptor, str(port), "--engine", engine]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "cwd": ROOT}
    with subprocess.Popen([*command, "--log", tmp_path / "log"], **pipes) as venue:
        venue.stdin.write(b'{"op": "hello"}\n')
        venue.stdin.flush()
        venue.stdout.readline()
        connection = connect(session_file(port, profile=str(profile), offers={"replace": True}), 60)
        try:
            for request in SESSION:
                connection.exchange(request)
        finally:
            connection.close()
    [log] = (tmp_path / "log").glob("FIX*.messages.*")
    result = audited(log, profile=read_profile(profile))
    assert ([each.guarantee for each in result.findings], result.damaged_lines) == (broken, ())
    assert (result.counts.violations, result.counts.records) == (
        len(broken),
        len(log.read_bytes().splitlines()),
    )
    assert [reason for reason in result.not_checkable if "session message" not in reason] == []
    assert {clause.clause for clause in result.clauses if clause.in_play} >= {
        "7.36(c)",
        "7.31(d)(3)",
        "gateway(replace)",
    }
