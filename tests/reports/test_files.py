import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from rule731.errors import UsageError
from rule731.reports.files import NAMES
from tests.judging.support import certified, invoke
from tests.reports.support import ENGINES, MPL_ALO, written
from tests.support import ROOT, RULE731, require, run

CERTIFY = ("certify", "--depth", "written", "--clause", MPL_ALO)


@pytest.fixture
def out(tmp_path):
    """A folder with the passing report of an earlier run, and a file of the user's own."""
    (tmp_path / "notes.txt").write_text("mine")
    return written(certified(None, clauses=(MPL_ALO,)), tmp_path)


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def test_a_run_leaves_the_six_files_and_nothing_else(out):
    assert run(*CERTIFY, "--out", out).returncode == 0
    assert names(out) == sorted([*NAMES, "notes.txt"])
    assert {(out / name).stat().st_mode for name in NAMES} == {(out / "notes.txt").stat().st_mode}


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (("--engine", f"{ENGINES}:Interrupted"), 130),
        (("--engine", f"{ENGINES}:Absent"), 2),
        (("--rulebook", "mistyped"), 2),
        (("--timeout", "10s"), 2),
        (("--timeout", "0"), 2),
        (("--command", "./engine", "-h", "localhost"), 2),
        (("--command",), 2),
        (("--dept", "deep"), 2),
    ],
)
def test_a_run_without_a_verdict_leaves_no_earlier_report(out, arguments, code):
    done = (run if code == 130 else invoke)(*CERTIFY, *arguments, "--out", out)
    assert done.returncode == code
    assert "Verdict" not in done.stdout
    assert names(out) == ["notes.txt"]


def test_a_disk_that_fills_up_is_exit_2_and_leaves_nothing(out):
    resource = pytest.importorskip("resource")
    room = (out / "report.json").stat().st_size // 2
    done = run(
        *CERTIFY, "--out", out, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    assert done.returncode == 2
    assert "cannot write the report" in done.stderr
    assert "Binding:" in done.stdout
    assert names(out) == ["notes.txt"]


def test_a_full_disk_under_standard_output_is_not_exit_0(out):
    require(Path("/dev/full").exists(), "needs /dev/full")
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(
            [*RULE731, *CERTIFY, "--out", out], cwd=ROOT, stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert done.returncode not in (0, 1, 3)
    assert "cannot write to standard output" in done.stderr
    assert "Traceback" not in done.stderr
    assert names(out) == ["notes.txt"]


@pytest.mark.parametrize("call", ["fsync", "replace"])
@pytest.mark.parametrize("survived", [0, len(NAMES) - 1])
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")], ids=repr)
def test_a_fault_at_any_point_of_the_writing_leaves_nothing(out, monkeypatch, call, survived, fault):
    real, calls = getattr(os, call), []

    def faulty(*arguments):
        assert not (out / "report.json").exists()
        if len(calls) == survived:
            raise fault
        calls.append(real(*arguments))

    monkeypatch.setattr(os, call, faulty)
    with pytest.raises(UsageError if isinstance(fault, OSError) else KeyboardInterrupt):
        written(certified(None, clauses=(MPL_ALO,)), out)
    assert names(out) == ["notes.txt"]


@pytest.mark.parametrize("place", ["notes.txt", "notes.txt/below", "."])
def test_an_unwritable_folder_is_found_before_the_engine_starts(out, place):
    (out / "junit.xml").unlink()
    (out / "junit.xml").mkdir()
    done = invoke(*CERTIFY, "--engine", f"{ENGINES}:Absent", "--out", out / place)
    assert done.returncode == 2
    assert "cannot write the report" in done.stderr
    assert (out / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize("writes", [False, True])
def test_the_template_engine_is_loaded_only_for_out(tmp_path, writes):
    arguments = [*CERTIFY, *(["--out", str(tmp_path)] if writes else [])]
    done = subprocess.run(
        [sys.executable, "-v", "-m", "rule731", *arguments], cwd=ROOT, capture_output=True, text=True
    )
    assert ("import 'jinja2'" in done.stderr) == writes
