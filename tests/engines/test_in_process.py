import itertools
import os
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import msgspec
import pytest

from rule731.engines.allowances import MAX_ERRORS_IN_A_ROW, STDERR_BYTES
from rule731.engines.choice import EngineChoice
from rule731.engines.in_process import InProcess
from rule731.engines.session import Session
from rule731.errors import UsageError
from rule731.judging import runner
from rule731.protocol import Accepted, Rejected, Trade
from tests.engines import bad_adapters as bad
from tests.engines.support import case_of, results_of, statuses

TOO_SLOW = "did not finish `order` within 0.2 seconds"
ERRORS = {
    "crash": (lambda: 1 / 0, "raised ZeroDivisionError"),
    "recursion": (bad.recursing, "raised RecursionError"),
    "unprintable": (lambda: bad.raising(bad.UnprintableError()), "UnprintableError"),
    "base exception": (lambda: bad.raising(GeneratorExit()), "GeneratorExit"),
    "sys.exit": (lambda: sys.exit(0), "called sys.exit(0)"),
    "os._exit": (lambda: os._exit(0), "called os._exit(0)"),
    "os._exit swallowed": (lambda: bad.swallowing(lambda: os._exit(0)), "called os._exit(0)"),
    "sleep": (lambda: time.sleep(120), TOO_SLOW),
    "deadlock": (lambda: threading.Event().wait(), TOO_SLOW),
    "spin catching Exception": (lambda: bad.retrying(Exception, int), TOO_SLOW),
    "sleep catching everything": (lambda: bad.retrying(BaseException, lambda: time.sleep(120)), TOO_SLOW),
    "timeout swallowed": (lambda: bad.swallowing(lambda: time.sleep(120)), TOO_SLOW),
    "flood": (bad.flooding, TOO_SLOW),
    "endless": (lambda: itertools.repeat(Accepted("bad")), "more than 50,000 events"),
    "long": (lambda: [Rejected("bad", "x" * 5_000_000)], "longer than 4,000,000 bytes"),
    "nothing": (lambda: None, "Expected `array`, got `null`"),
    "no JSON": (lambda: [object()], "cannot be written as JSON"),
    "not UTF-8": (lambda: [Rejected("bad", "\udcff")], "cannot be written as JSON"),
    "NaN": (lambda: [Trade("bad", "bad", float("nan"), 1)], "cannot be written as JSON"),
    "decimal NaN": (lambda: [Trade("bad", "bad", Decimal("NaN"), 1)], "must be a decimal string"),
    "float price": (lambda: [Trade("bad", "bad", 10.0, 1)], "must be a decimal string"),
    "deep": (lambda: msgspec.json.decode("[" * 100 + "]" * 100), "nested more than 64 deep"),
    "invented": (lambda: [Accepted("ghost")], "'ghost', which was not sent"),
}


def adapter(misbehave, timeout=20):
    return lambda: InProcess(bad.doing(misbehave), timeout)


@pytest.mark.parametrize("how", ERRORS)
def test_misbehaviour_is_an_error_on_that_scenario_alone(suite, how, capsys):
    misbehave, expected = ERRORS[how]
    connect = adapter(misbehave, 0.2 if expected == TOO_SLOW else 20)
    results = results_of(connect, case_of(suite, "1"), case_of(suite, "bad"), case_of(suite, "1"))
    assert statuses(results) == ["passed", "error", "passed"]
    failure = results[1].failure
    assert expected in failure.message
    assert "last words" in failure.stderr or how == "flood"
    assert 0 < len(failure.stderr) <= STDERR_BYTES
    assert capsys.readouterr() == ("", "")


def test_a_crash_shows_where_it_happened(suite):
    (result,) = results_of(adapter(lambda: bad.raising(KeyError("lost"))), case_of(suite, "bad"))
    assert "in raising" in result.failure.stderr
    assert "contained_call.py" not in result.failure.stderr


def test_a_hang_is_ended_without_signals_too(suite):
    connect = adapter(lambda: bad.retrying(Exception, int), 0.2)
    with ThreadPoolExecutor() as pool:
        results = pool.submit(results_of, connect, case_of(suite, "bad"), case_of(suite, "1")).result()
    assert statuses(results) == ["error", "passed"]


def test_each_instance_is_closed_and_only_an_error_brings_a_new_one(suite):
    log = []

    class Logged(bad.doing(lambda: 1 / 0)):
        def __init__(self):
            log.append("built")

        def close(self):
            log.append("closed")
            raise OSError

    results_of(lambda: InProcess(Logged, 20), *(case_of(suite, name) for name in ("1", "bad", "1", "1")))
    assert log == ["built", "closed", "built", "closed"]


def test_the_evidence_of_a_whole_run_is_bounded(suite, monkeypatch):
    monkeypatch.setattr(runner, "MAX_EVIDENCE_BYTES", 100_000)
    results = results_of(adapter(lambda: [Accepted("bad")] * 1000), *[case_of(suite, "bad")] * 20)
    assert statuses(results)[: 4 + MAX_ERRORS_IN_A_ROW] == [*["failed"] * 3, *["error"] * 5, "not_run"]
    assert len(msgspec.json.encode([result.exchanges for result in results])) < 110_000


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("import os; os._exit(0)", r"os._exit\(0\) in its import"),
        ("class Adapter(:", "SyntaxError"),
        ("class Adapter:\n def __init__(self): print('no licence'); 1 / 0", "(?s)constructor.*no licence"),
        ("class Adapter: pass", "no `hello` method"),
    ],
)
def test_an_adapter_that_never_starts_is_bad_usage(source, expected, tmp_path, monkeypatch):
    (tmp_path / f"{tmp_path.name}.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(UsageError, match=expected):
        Session(EngineChoice(engine=f"{tmp_path.name}:Adapter").connect)
