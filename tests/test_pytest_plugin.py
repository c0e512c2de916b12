"""`pytest --rule731` in a vendor's own project."""

import os
import subprocess
import sys
import textwrap
import tomllib

import pytest

from rule731.certify import Certification, certify
from rule731.engines.allowances import MAX_ERRORS_IN_A_ROW
from rule731.engines.choice import EngineChoice
from rule731.judging.verdict import exit_code
from tests.support import ROOT

ENGINES = """
from msgspec.structs import replace
from reference_engine import ReferenceEngine
from rule731.protocol import Trade

class Overcharges(ReferenceEngine):
    def order(self, request):
        return [replace(e, price=e.price + 1) if isinstance(e, Trade) else e for e in super().order(request)]

class Crashes(ReferenceEngine):
    def order(self, request):
        raise KeyError("lost")
"""
FEATURE = """
Feature: Ours

  @wip {tags}
  Scenario Outline: Two orders meet
    Given Order 1 rests as a Limit Order to sell 100 at $10.10
    When Order 2 arrives as a Limit Order to buy <size> at $10.10
    Then {outcome}

    Examples:
      | size |
      | 100  |
      | 200  |
"""
TRADE = "Order 2 takes 100 from Order 1 at $10.10"
OURS = ["--rule731", "--rule731-suite=team", "team/features"]


class Project:
    def __init__(self, root):
        self.root = root
        self.write("pytest.ini", "[pytest]\naddopts = --strict-markers\nfilterwarnings = error")
        self.write("engines.py", ENGINES)
        self.scenario()

    def write(self, name, text):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(textwrap.dedent(text))

    def scenario(self, tags="@term(Limit)", outcome=TRADE):
        self.write("team/features/ours.feature", FEATURE.format(tags=tags, outcome=outcome))

    def pytest(self, *arguments):
        """The plugin is named, so that this needs no installed entry point."""
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "-q", "-p", "rule731.pytest_plugin", *arguments],
            cwd=self.root,
            env={**os.environ, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert "INTERNALERROR" not in done.stdout + done.stderr, done.stdout
        return done.returncode, done.stdout + done.stderr


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_the_package_declares_the_plugin():
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["entry-points"]["pytest11"]
    assert declared == {"rule731": "rule731.pytest_plugin"}


def test_without_the_flag_it_collects_nothing_and_imports_nothing(project):
    project.write(
        "test_own.py",
        """
        import sys

        def test_light():
            ours = {name for name in sys.modules if name.startswith(("rule731.", "reference_engine"))}
            assert ours == {"rule731.moved_modules", "rule731.pytest_plugin"}
            assert not {"msgspec", "yaml", "gherkin", "click", "jinja2"} & set(sys.modules)
        """,
    )
    code, said = project.pytest("--rule731-suite=team")
    assert code == 0, said
    assert "1 passed" in said
    assert "no scenario was run, because --rule731 was not given" in said


def test_the_flag_adds_every_scenario_to_the_tests_that_are_named(project, suite):
    project.write("tests/test_own.py", "def test_own(): pass")
    code, said = project.pytest(
        "tests", "--rule731", "--rule731-suite=team", "--rule731-rulebook=nyse-2022-25", "--collect-only"
    )
    files = [line.partition("::")[0] for line in said.splitlines() if "::" in line]
    assert code == 0, said
    assert files.count("tests/test_own.py") == 1
    assert files.count("team/features/ours.feature") == 4
    bundled = suite.cases(suite.catalogue.rulebook("nyse-2022-25"))
    assert sorted(name for name in files if name.startswith("rule731/")) == sorted(
        f"rule731/{case.scenario.path}" for case in bundled
    )


def test_it_lives_beside_a_projects_own_scenarios_and_fixtures(project):
    project.write("own.feature", "Feature: Own\n Scenario: Own\n  Given a step that nobody wrote")
    project.write("test_own.py", "from pytest_bdd import scenarios\nscenarios('own.feature')")
    project.write(
        "conftest.py",
        """
        import pytest, pytest_bdd

        @pytest.fixture(scope="session", autouse=True)
        def gateway():
            print("the gateway is up")

        @pytest_bdd.given(pytest_bdd.parsers.re("Order.*"))
        def theirs():
            raise AssertionError
        """,
    )
    code, said = project.pytest(*OURS, "test_own.py", "-s")
    assert code == 1
    assert "1 failed, 4 passed" in said
    assert "Step definition is not found" in said
    assert said.startswith("the gateway is up")
    assert "Verdict: conformant (narrowed run) (shallow run)" in said
    assert "pytest runs the written scenarios only" in said


@pytest.mark.parametrize(
    ("tags", "outcome", "engine", "expected", "words"),
    [
        ("@term(Limit)", "nothing trades", None, 1, "--suite team --scenario added/ours/two-orders-meet/1"),
        ("@term(Limit) @reading:A", "nothing trades", None, 3, "4 xfailed"),
        ("@term(Limit) @reading:A", TRADE, "engines:Overcharges", 1, "No order trades beyond its limit."),
        ("@gateway(replace)", "nothing trades", None, 3, "rest only on assumed clauses or on NYSE's gateway"),
    ],
    ids=["failure", "advisory", "violation in an advisory scenario", "failure of gateway basis"],
)
def test_the_exit_code_is_that_of_certify(project, monkeypatch, tags, outcome, engine, expected, words):
    project.scenario(tags, outcome)
    code, said = project.pytest(*OURS, *([f"--rule731-engine={engine}"] if engine else []))
    monkeypatch.syspath_prepend(project.root)
    job = Certification(
        EngineChoice(engine),
        scenarios=["added/ours/two-orders-meet/1"],
        suites=[project.root / "team"],
        depth="written",
    )
    assert code == exit_code(certify(job)) == expected, said
    assert words in said


def test_the_verdict_comes_back_from_other_processes(project):
    project.scenario("@gateway(replace)", "nothing trades")
    code, said = project.pytest(*OURS, "-p", "xdist", "-n", "1")
    assert code == 3
    assert "Verdict: incomplete" in said


def test_a_projects_own_failure_is_not_turned_into_incomplete(project):
    project.scenario("@gateway(replace)", "nothing trades")
    project.write("test_own.py", "def test_own(): assert False")
    assert project.pytest(*OURS, "test_own.py")[0] == 1


def test_the_run_stops_after_errors_in_a_row(project):
    project.write("team/features/more.feature", FEATURE.format(tags="@term(Limit)", outcome=TRADE))
    code, said = project.pytest(*OURS, "--rule731-engine=engines:Crashes")
    assert code == 1
    assert f"{MAX_ERRORS_IN_A_ROW} failed, {8 - MAX_ERRORS_IN_A_ROW} skipped" in said


@pytest.mark.parametrize(
    ("options", "expected", "words"),
    [
        (["--rule731-engine=a:B", "--rule731-command=c"], 4, "only one of --rule731-engine,"),
        (["--rule731-command=no-such-program"], 2, "cannot run no-such-program"),
    ],
)
def test_bad_usage_names_its_cause(project, options, expected, words):
    code, said = project.pytest(*OURS, *options)
    assert code == expected
    assert words in said
