import json
import re
import shlex
import sys
from pathlib import Path

import pytest

from rule731.engines.starter import write_adapter
from rule731.errors import UsageError
from rule731.judging.verdict import EXIT_CODES
from tests.support import ROOT, run


def follow_commands(block, folder):
    """Runs each command, and looks in its output for the lines that the page shows."""
    for command, shown in re.findall(r"\$ rule731 (.*)\n((?:[^$].*\n)*)", block):
        done = run(*shlex.split(command.replace("python3", Path(sys.executable).as_posix())), cwd=folder)
        verdict = re.search(r"Verdict: +(\w+)", shown)
        assert done.returncode == (EXIT_CODES[verdict[1]] if verdict else 0), done.stdout + done.stderr
        for line in shown.splitlines():
            assert line in done.stdout


def apply_diff(block, path):
    old, new = ("".join(line[1:] for line in block.splitlines(True) if line[0] != drop) for drop in "+-")
    text = path.read_text()
    assert text.count(old) == 1
    path.write_text(text.replace(old, new))


def test_the_tutorial_goes_from_nothing_to_a_report(tmp_path):
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    for kind, block in re.findall(r"(?s)```(\w*)\n(.*?)```", page):
        assert kind in ("console", "diff")
        if kind == "diff":
            apply_diff(block, tmp_path / "my_adapter.py")
        else:
            follow_commands(block, tmp_path)
    report = json.loads((tmp_path / "report/report.json").read_bytes())
    assert {clause["citation"]: clause["binding"]["passed"] for clause in report["clauses"]}["term(IOC)"] > 0
    assert (tmp_path / "report/report.html").stat().st_size


def test_an_adapter_is_never_written_over_a_file(tmp_path):
    (tmp_path / "my_adapter.py").write_text("mine")
    done = run("new-adapter", cwd=tmp_path)
    assert (done.returncode, "exists already" in done.stderr) == (2, True)
    assert (tmp_path / "my_adapter.py").read_text() == "mine"


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("my-adapter.py", "could not import"),
        ("json.py", "json_adapter.py"),
        ("a.js", r"\.py"),
        ("f/ours.py", "cannot"),
    ],
)
def test_a_name_that_would_not_work_is_refused(tmp_path, name, said):
    (tmp_path / "f").touch()
    with pytest.raises(UsageError, match=said):
        write_adapter(tmp_path / name, json_lines=False)
    assert [path.name for path in tmp_path.iterdir()] == ["f"]
