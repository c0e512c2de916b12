"""What holds for every command: an exit status that means what it says, and no traceback."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from reference_engine import ReferenceEngine
from tests.sample_engines import StillOn2023
from tests.support import ROOT, RULE731, require, run

EXAMPLE = ["certify", "--scenario", "mpl_alo_2024_examples/first-example-orders-1-to-5"]
WRONG = ["--engine", "tests.sample_engines:StillOn2023"]
posix = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX descriptors")


class Exits(ReferenceEngine):
    def order(self, request):
        sys.exit(0)


class Wanders(StillOn2023):
    def hello(self):
        os.chdir(ROOT / "docs")
        return super().hello()


def run_with(*arguments, **options):
    options = {"cwd": ROOT, "stdout": subprocess.DEVNULL, "input": '{"op":"book"}\n', **options}
    done = subprocess.run([*RULE731, *arguments], stderr=subprocess.PIPE, text=True, timeout=300, **options)
    assert "Traceback" not in done.stderr, done.stderr
    return done


@pytest.fixture
def unread_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@posix
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (EXAMPLE, 0),
        ([*EXAMPLE, *WRONG], 1),
        ([*EXAMPLE, "--engine", "tests.sample_engines:NoMidpointOrders"], 3),
        (["fix-profile"], 0),
    ],
)
def test_a_reader_that_leaves_early_does_not_change_the_exit_status(unread_pipe, arguments, status):
    done = run_with(*arguments, stdout=unread_pipe)
    assert (done.returncode, done.stderr) == (status, "")


@posix
def test_a_finding_reaches_its_folder_with_no_reader_and_from_another_directory(unread_pipe, tmp_path):
    fuzz = "fuzz", "--engine", f"{__name__}:Wanders", "--seed", "1", "--sequences", "20"
    done = run_with(*fuzz, stdout=unread_pipe, cwd=tmp_path, env={**os.environ, "PYTHONPATH": str(ROOT)})
    assert done.returncode == 1
    assert list(tmp_path.glob("fuzz-findings/binding_*.feature"))


@pytest.mark.parametrize("command", ["--help", "fix-profile", "vectors", "serve"])
def test_a_full_disk_under_standard_output_is_named(command):
    require(Path("/dev/full").exists(), "needs /dev/full")
    with Path("/dev/full").open("w") as full:
        done = run_with(command, stdout=full)
    assert done.returncode == 2
    assert done.stderr == "error: cannot write to standard output: No space left on device\n"


@posix
@pytest.mark.parametrize(("arguments", "closed"), [(["serve"], 0), (["serve"], 1), (EXAMPLE, 2)])
def test_a_closed_stream_is_no_failure(arguments, closed):
    assert run_with(*arguments, preexec_fn=lambda: os.close(closed)).returncode == 0


@posix
def test_a_deleted_working_directory_is_named(tmp_path):
    done = run_with("certify", "--out", "report", cwd=tmp_path, preexec_fn=lambda: shutil.rmtree(tmp_path))
    assert (done.returncode, "cannot find the current folder" in done.stderr) == (2, True)


def test_a_model_that_exits_with_0_is_no_success():
    done = run("diff", "nyse-2023-40", "nyse-2024-41", "--engine", f"{__name__}:Exits")
    assert (done.returncode, "SystemExit(0) in `order`" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        ("sys.exit(0)", 2, 'a.feature:4: the code behind "boom" failed'),
        ("return Late()", 2, "called sys.exit(0)"),
        ("os._exit(0)", 1, "no result"),
    ],
)
def test_a_step_that_exits_with_0_is_no_success(tmp_path, body, status, said):
    (tmp_path / "a.feature").write_text("Feature: X\n@7.36(c)\nScenario: Y\nWhen boom\nThen nothing trades\n")
    (tmp_path / "steps").mkdir()
    (tmp_path / "steps/a.py").write_text(
        "import os, sys\nfrom rule731.suite.vocabulary import sentence\n"
        "class Late(list):\n    def __iter__(self): sys.exit(0)\n"
        f"@sentence('boom', 'boom')\ndef boom(): {body}\n"
    )
    done = run("certify", "--suite", tmp_path)
    assert (done.returncode, said in done.stderr) == (status, True), done.stderr


@pytest.mark.parametrize("command", ["fuzz", "docs"])
def test_an_unwritable_folder_is_found_before_any_work(tmp_path, command):
    (tmp_path / "file").touch()
    done = run(command, "--engine", "absent:Engine", "--out", tmp_path / "file/below")
    assert (done.returncode, "is a file, not a folder" in done.stderr) == (2, True)


@pytest.mark.parametrize("words", ["certify --out", "docs --out", "fuzz --out", "check --suite"])
def test_an_empty_path_is_not_the_current_folder(tmp_path, words):
    (tmp_path / "summary.md").write_text("mine")
    done = run(*words.split(), "", cwd=tmp_path)
    assert (done.returncode, "the path is empty" in done.stderr) == (2, True)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("./my:Adapter", "name a module and a class"),
        ("my.py:Adapter", "name a module and a class"),
        ("absent:Adapter", "No module named 'absent'"),
        ("json:Adapter", "has no attribute 'Adapter'"),
    ],
)
def test_a_mistyped_engine_gets_one_line(name, said):
    done = run("serve", "--engine", name)
    assert (done.returncode, done.stderr.count("\n"), said in done.stderr) == (2, 1, True), done.stderr


def test_a_mistyped_command_gets_the_nearest():
    done = run("certfy")
    assert (done.returncode, "Nearest: certify" in done.stderr) == (2, True)
