"""The command line as a whole."""

import pytest

from rule731.cli import JOBS, main
from tests.support import run


def test_help_lists_every_command_once_under_its_job():
    listed = [name for names in JOBS.values() for name in names]
    assert sorted(listed) == main.list_commands(None)
    certifying, _, rest = run("--help").stdout.partition("Audit a day:")
    assert "Certify an engine:" in certifying and "  doctor " in certifying
    assert "  audit " in rest and "  what-if " in rest


@pytest.mark.parametrize("mistake", [["certfy"], ["--timeout", "5", "certify"]])
def test_a_mistake_before_the_options_leaves_no_earlier_report(tmp_path, mistake):
    assert run("certify", "--clause", "term(IOC)", "--depth", "written", "--out", tmp_path).returncode == 0
    assert run(*mistake, "--out", tmp_path).returncode == 2
    assert not (tmp_path / "report.json").exists()
