"""Every module of release 6dfa882 still imports, and those that users call keep their names and arguments."""

import inspect
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from rule731.moved_modules import present_name

RELEASED = [line.split() for line in Path(__file__).with_name("released_names.txt").read_text().splitlines()]


@pytest.mark.parametrize(
    ("path", "names"),
    [(path, names) for path, *names in RELEASED],
    ids=lambda v: v[:40] if isinstance(v, str) else "",
)
def test_a_released_module_keeps_its_names(path, names):
    module = import_module(path)
    assert module is import_module(present_name(path))
    for entry in names:
        name, _, arguments = entry.removesuffix(")").partition("(")
        found = getattr(module, name)
        if arguments:
            released = arguments.split(",")
            parameters = inspect.signature(found).parameters.values()
            assert [p.name for p in parameters if p.name in released] == released, entry
            assert all(p.name in released or p.default is not p.empty for p in parameters), entry


def test_every_form_of_import_finds_a_moved_module():
    program = (
        "import rule731.report; rule731.report.Report; from rule731 import wire;"
        "from rule731.fix import report;"
        "from rule731.evidence.compare import __name__ as name; print(wire.__name__, report.__name__, name)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert done.stdout.split() == [
        "rule731.engines.wire",
        "rule731.engines.fix.execution_report",
        "rule731.reports.archive.two_runs",
    ]


def test_a_module_that_never_was_is_still_missing():
    with pytest.raises(ModuleNotFoundError):
        import_module("rule731.fix.no_such_module")
