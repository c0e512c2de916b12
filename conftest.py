"""Runs `features/` under pytest, through pytest-bdd, against any engine.

pytest-bdd walks the steps. What each one means comes from the same compiled scenario that `certify` runs.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import pytest
import pytest_bdd
from pytest_bdd.feature import get_feature

from rule731.certify import command_line
from rule731.engines.choice import DEFAULT_TIMEOUT, EngineChoice
from rule731.engines.session import Session
from rule731.errors import EngineError, UsageError
from rule731.judging.runner import conclude
from rule731.judging.trial import Trial
from rule731.judging.verdict import EXIT_CODES
from rule731.reports.wording import failure_text
from rule731.suite.loader import Suite, load_suite
from rule731.suite.scenario import Case

SUITE = pytest.StashKey[Suite]()
ENGINE = pytest.StashKey[EngineChoice]()
UNSUPPORTED = "binding, but unsupported"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("rule731")
    group.addoption("--engine", metavar="MODULE:CLASS", help="A Python adapter, or an installed entry point.")
    group.addoption("--command", metavar="TEXT", help="A program; write --command=TEXT.")
    group.addoption("--fix", metavar="FILE", type=Path, help="A FIX 4.2 session file; write --fix=FILE.")
    group.addoption("--rulebook", metavar="ID", help="Default: all of them, or today's for another engine.")
    group.addoption("--engine-timeout", metavar="SECONDS", type=float, default=DEFAULT_TIMEOUT)


def pytest_configure(config: pytest.Config) -> None:
    config.pluginmanager.register(_Completeness())
    try:
        options = map(config.getoption, ("engine", "command", "fix", "engine_timeout"))
        config.stash[ENGINE] = EngineChoice(*options)
        config.stash[SUITE] = load_suite()
        config.stash[SUITE].catalogue.rulebook(config.getoption("rulebook"))
    except UsageError as error:
        raise pytest.UsageError(str(error)) from None


def _is_reference(config: pytest.Config) -> bool:
    return all(config.getoption(name) is None for name in ("engine", "command", "fix"))


def pytest_ignore_collect(collection_path: Path, config: pytest.Config) -> bool | None:
    """Whoever names an engine or a rulebook wants the scenarios, not the project's own tests."""
    wants_scenarios = not _is_reference(config) or config.getoption("rulebook")
    paths_given = config.args_source is pytest.Config.ArgsSource.ARGS
    return (wants_scenarios and not paths_given and collection_path.suffix == ".py") or None


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
    if file_path.suffix == ".feature" and file_path.is_relative_to(parent.config.rootpath / "features"):
        return FeatureModule.from_parent(parent, path=file_path)
    return None


class FeatureModule(pytest.Module):
    """A feature file as a module with one pytest-bdd test for each scenario."""

    def _getobj(self) -> ModuleType:
        config, suite = self.config, self.config.stash[SUITE]
        name = self.path.relative_to(config.rootpath).as_posix()
        rulebooks = [suite.catalogue.rulebook(config.getoption("rulebook"))]
        if _is_reference(config) and not config.getoption("rulebook"):
            rulebooks = list(suite.catalogue.rulebooks.values())
        cases = [
            case for rulebook in rulebooks for case in suite.cases(rulebook) if case.scenario.path == name
        ]
        module = ModuleType(self.path.stem)
        # pytest-bdd reads only clean UTF-8, so it gets the text as the harness decoded it.
        with tempfile.TemporaryDirectory() as folder:
            text = next(feature.text for feature in suite.features if feature.name == name)
            Path(folder, self.path.name).write_text(text, encoding="utf-8")
            for title, written in get_feature(folder, self.path.name).scenarios.items():
                if own := [case for case in cases if case.scenario.line == written.line_number]:
                    test = pytest_bdd.scenario(self.path.name, title, features_base_dir=folder)(_judge)
                    ids = ["-".join([*case.scenario.id.split("/")[2:], case.rulebook.id]) for case in own]
                    test = pytest.mark.parametrize("case", own, ids=ids)(test)
                    setattr(module, f"test_{own[0].scenario.id.split('/')[1].replace('-', '_')}", test)
        return module

    def collect(self) -> Iterator[pytest.Item | pytest.Collector]:
        """pytest-bdd pairs every case of an outline with every row, and each case has only one."""
        for item in super().collect():
            assert isinstance(item, pytest.Function)
            case = item.callspec.params["case"]
            assert isinstance(case, Case)
            if item.callspec.params.get("_pytest_bdd_example") == case.scenario.example:
                item.user_properties += [("scenario", case.scenario.id), ("rulebook", case.rulebook.id)]
                item.extra_keyword_matches.update(clause.citation for clause in case.clauses)
                yield item


def pytest_bdd_apply_tag(tag: str) -> bool:
    """Tags such as @7.31(d)(3) are the harness's, and are no marks."""
    return True


@pytest.fixture(scope="session")
def engine_session(pytestconfig: pytest.Config) -> Iterator[Session]:
    try:
        session = Session(pytestconfig.stash[ENGINE].connect)
    except UsageError as error:
        pytest.exit(str(error), returncode=2)
    with session:
        yield session
        try:
            session.check_no_extra_reply(last=True)
        except EngineError as error:
            pytest.fail(str(error), pytrace=False)


@pytest.fixture
def trial(case: Case, engine_session: Session) -> Trial:
    return Trial(case, engine_session.identity, engine_session.exchange)


@pytest.fixture
def step_numbers(case: Case) -> Iterator[int]:
    return iter(range(len(case.scenario.steps)))


@pytest_bdd.step(pytest_bdd.parsers.re(".*"))
def _take_step(trial: Trial, step_numbers: Iterator[int]) -> None:
    trial.run(through_step=next(step_numbers))


def _judge(trial: Trial, engine_session: Session, pytestconfig: pytest.Config) -> None:
    result = conclude(trial, engine_session)
    if result.missing:
        kind = UNSUPPORTED if result.binding and result.status == "unsupported" else "not needed"
        pytest.skip(f"{kind}: the engine lacks {', '.join(result.missing)}")
    if result.failure:
        arguments = pytestconfig.stash[ENGINE].arguments()
        text = failure_text(result, command_line(arguments, trial.case.rulebook.id, scenarios=[result.id]))
        # The reference engine is held to its own readings.
        if result.binding or _is_reference(pytestconfig):
            pytest.fail(text, pytrace=False)
        pytest.xfail(f"advisory: differs on reading {', '.join(result.readings)}")
    assert result.status == "passed", "pytest-bdd did not walk every step"


class _Completeness:
    """An engine that lacks what binding scenarios need is incomplete, here as under `certify`."""

    lacking = False

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.lacking |= report.skipped and UNSUPPORTED in str(report.longrepr)

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if session.exitstatus == 0 and self.lacking:
            session.exitstatus = EXIT_CODES["incomplete"]
            if reporter := session.config.pluginmanager.get_plugin("terminalreporter"):
                reporter.write_line("\nincomplete: the engine lacks features that binding scenarios need")
