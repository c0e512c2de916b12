import sys
import tracemalloc
from decimal import Decimal

import pytest

from rule731.engines import command, pipes
from rule731.engines.allowances import MAX_ERRORS_IN_A_ROW, STDERR_BYTES
from rule731.engines.choice import EngineChoice, split_command
from rule731.engines.session import Session
from rule731.errors import EngineError, UsageError
from rule731.judging.trial import Trial
from rule731.protocol import Order
from tests.engines.support import case_of, program, results_of, statuses

WAITED_OUT = ("hang", "drip", "endless-stderr")
ERRORS = {
    "crash": "exited with status 1",
    "exit": "exited with status 0",
    "segfault": "killed by SIGSEGV",
    "half-line": "no line end",
    "close-output": "closed its standard output",
    "hang": "within 0.5 seconds",
    "drip": "within 0.5 seconds",
    "endless-stderr": "within 0.5 seconds",
    "endless": "longer than 4,000,000 bytes",
    "text": "Welcome to the venue",
    "blank": "the line is empty",
    "not-utf8": "UTF-8",
    "not-object": "not a JSON object",
    "nan": "cannot be read as JSON",
    "nan-string": "must be a decimal string",
    "infinite": "out of range",
    "huge-quantity": "breaks the protocol",
    "deep": "nested more than 64 deep",
    "very-deep": "nested more than 64 deep",
    "invented": "'ghost', which was not sent",
    "refusal": "with an error: no",
    "twice": "more than one reply",
    "twice-late": "more than one reply",
}
ON_WINDOWS_PIPES = ("crash", "drip", "endless", "twice", "twice-late")


@pytest.fixture(params=[pipes.open_pipes, pipes.ThreadedPipes], ids=["native", "threaded"])
def either_pipes(request, monkeypatch):
    monkeypatch.setattr(command, "open_pipes", request.param)


def assert_an_error_and_a_fresh_engine(suite, how):
    connect = program(how, timeout=0.5 if how in WAITED_OUT else 20)
    results = results_of(connect, case_of(suite, "1"), case_of(suite, "bad"), case_of(suite, "1"))
    assert statuses(results) == ["passed", "error", "passed"]
    failure = results[1].failure
    assert ERRORS[how] in failure.message
    assert "last words" in failure.stderr or how == "endless-stderr"
    assert 0 < len(failure.stderr) <= STDERR_BYTES


@pytest.mark.parametrize("how", ERRORS)
def test_misbehaviour_is_an_error_on_that_scenario_alone(suite, how):
    assert_an_error_and_a_fresh_engine(suite, how)


@pytest.mark.parametrize("how", ON_WINDOWS_PIPES)
def test_the_same_through_the_pipes_that_windows_uses(suite, how, monkeypatch):
    monkeypatch.setattr(command, "open_pipes", pipes.ThreadedPipes)
    assert_an_error_and_a_fresh_engine(suite, how)


@pytest.mark.parametrize("how", ["noisy", "padded", "windows"])
def test_what_the_protocol_allows_passes(suite, how):
    assert statuses(results_of(program(how), case_of(suite, "bad", "1"))) == ["passed"]


def test_a_late_reply_taken_for_the_next_one_is_an_error_and_not_a_failure(suite):
    case = case_of(suite, "bad", "1")
    with Session(program("twice-late")) as session:
        identity = session.identity
    result, after = results_of(program("twice-late"), case, case_of(suite, "1"))
    assert (result.status, after.status) == ("error", "passed")
    replies = iter(exchange.reply for exchange in result.exchanges)
    assert Trial(case, identity, lambda request: next(replies)).run() == "error"


def test_a_reply_after_the_last_binding_request_reaches_the_verdict(suite, either_pipes):
    results = results_of(
        program("twice-at-exit"), case_of(suite, "1", readings=("A",)), case_of(suite, "bad")
    )
    assert [(result.binding, result.status) for result in results] == [(True, "error"), (False, "passed")]


def test_an_engine_that_never_reads_cannot_block_a_long_request(either_pipes):
    with Session(program("deaf", timeout=0.2)) as session, pytest.raises(EngineError, match="within"):
        session.exchange(Order("x" * 1_000_000, "buy", 1, Decimal(1)))


def test_a_slow_start_is_not_held_to_the_timeout():
    with Session(program("slow-start", timeout=0.01)) as session:
        assert session.identity.name == "bad"


def test_the_run_stops_after_several_errors_in_a_row(suite):
    bad, good = case_of(suite, "bad"), case_of(suite, "1")
    results = results_of(program("crash"), bad, good, *[bad] * MAX_ERRORS_IN_A_ROW, good, good)
    assert statuses(results) == ["error", "passed", *["error"] * MAX_ERRORS_IN_A_ROW, "not_run", "not_run"]


@pytest.mark.parametrize("how", ["padded", "endless", "noisy"])
def test_memory_does_not_grow_with_what_an_engine_sends(suite, how):
    tracemalloc.start()
    results = results_of(program(how), *[case_of(suite, "bad")] * (40 if how == "padded" else 2))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert results[-1].status == ("error" if how == "endless" else "passed")
    assert peak < 15_000_000


def test_no_shell_sees_the_command(tmp_path):
    made = tmp_path / "made"
    choice = EngineChoice(
        command=f"{sys.executable} -c 'import sys; sys.exit(sys.argv)' $HOME ; touch {made}"
    )
    with pytest.raises(UsageError, match=r"'\$HOME', ';', 'touch'"):
        Session(choice.connect)
    assert not made.exists()


def test_a_program_that_cannot_run_is_bad_usage(tmp_path):
    for name, reason in (("no-such-program", "No such file"), (tmp_path, "Permission denied")):
        with pytest.raises(UsageError, match=f"cannot run {name}: {reason}"):
            Session(EngineChoice(command=str(name)).connect)


def test_backslashes_are_kept_on_windows(monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    words = split_command(r'"C:\Program Files\java.exe" -jar build\venue#1.jar')
    assert words == [r"C:\Program Files\java.exe", "-jar", r"build\venue#1.jar"]
