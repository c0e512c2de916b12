"""pytest-bdd and `certify` run the same scenarios, to the same verdicts."""

import subprocess
import sys
from xml.etree import ElementTree

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from tests.sample_engines import Lacking, StillOn2023
from tests.support import ROOT, SERVE


class WrongAndLacking(StillOn2023, Lacking):
    lacks = ("iso",)


def pytest_run(*arguments):
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        "-p",
        "no:hypothesispytest",
        *map(str, arguments),
    ]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=300)


def test_both_runners_agree_on_every_scenario(suite, tmp_path):
    engine = f"{__name__}:WrongAndLacking"
    done = pytest_run("--engine", engine, f"--junitxml={tmp_path / 'junit.xml'}", "-o", "junit_family=xunit1")
    under_pytest = []
    for case in ElementTree.parse(tmp_path / "junit.xml").iter("testcase"):
        [outcome] = [child.get("type") or child.tag for child in case if child.tag != "properties"] or [
            "passed"
        ]
        under_pytest.append((case.find("properties/property[@name='scenario']").get("value"), outcome))

    def outcome_of(result):
        if result.went_wrong:
            return "failure" if result.binding else "pytest.xfail"
        return "pytest.skip" if result.missing else result.status

    report = certify(Certification(EngineChoice(engine), depth="written"), suite)
    direct = [(result.id, outcome_of(result)) for result in report.results]
    assert done.returncode == 1
    assert sorted(under_pytest) == sorted(direct)
    assert {outcome for _, outcome in direct} == {"passed", "failure", "pytest.xfail", "pytest.skip"}


def test_with_no_options_every_rulebook_runs(suite):
    listed = pytest_run("features/mpl.feature", "--collect-only").stdout
    for rulebook in suite.catalogue.rulebooks.values():
        cases = [case for case in suite.cases(rulebook) if case.scenario.path == "features/mpl.feature"]
        assert listed.count(f"{rulebook.id}]") == len(cases) > 0


def test_a_program_and_a_rulebook_can_be_named():
    done = pytest_run(
        "features/mpl_alo_2024_examples.feature", "--command", SERVE, "--rulebook", "nyse-2022-25"
    )
    assert done.returncode == 0, done.stdout


def test_skipped_binding_scenarios_are_not_exit_0():
    done = pytest_run("features/mpl.feature", "--engine", "tests.sample_engines:NoMidpointOrders")
    assert done.returncode == 3
    assert "incomplete" in done.stdout


def test_that_does_not_depend_on_the_terminal_reporter():
    options = "features/mpl.feature", "-p", "no:terminal", "--engine", "tests.sample_engines:NoMidpointOrders"
    assert subprocess.run([sys.executable, "-m", "pytest", *options], cwd=ROOT, timeout=300).returncode == 3


def test_a_mistyped_rulebook_gets_the_nearest():
    done = pytest_run("--rulebook", "nyse-2024")
    assert done.returncode == 4
    assert "Nearest: nyse-2024-41" in done.stderr
