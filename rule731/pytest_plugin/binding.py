"""Brings the suite's files into a pytest run, wherever they lie."""

from collections.abc import Generator
from pathlib import Path

import pytest

from rule731.pytest_plugin import engine_fixture
from rule731.pytest_plugin.feature_module import FeatureModule
from rule731.pytest_plugin.job import JOB, Job
from rule731.pytest_plugin.verdict import Verdict
from rule731.suite.loader import written_id


def bind(config: pytest.Config) -> None:
    """With `--rule731` every scenario runs, unless some are named. Without, those that pytest meets."""
    if config.pluginmanager.is_blocked("pytest-bdd"):
        raise pytest.UsageError("rule731's scenarios run through pytest-bdd, which is switched off")
    if not config.pluginmanager.has_plugin("pytest-bdd"):
        config.pluginmanager.import_plugin("pytest_bdd.plugin")
    job = config.stash[JOB] = Job.of(config)
    whole = config.getoption("rule731") and not _names_scenarios(config, job)
    config.pluginmanager.register(_WholeSuite(job) if whole else _FilesMet(job))
    config.pluginmanager.register(engine_fixture)
    if not job.self_test:
        config.pluginmanager.register(Verdict(job))


def _names_scenarios(config: pytest.Config, job: Job) -> bool:
    """Whether the command line has a scenario file, or a folder of them within a suite."""
    if config.args_source is not pytest.Config.ArgsSource.ARGS:
        return False
    given = ((config.invocation_params.dir / word.partition("::")[0]).resolve() for word in config.args)
    suites = {folder.path.resolve() for folder in job.suite.folders}
    return any(
        not suites.isdisjoint(path.parents) and any(file.is_relative_to(path) for file in job.features)
        for path in given
    )


class _WholeSuite:
    """Adds every file to the session. An installed suite lies under no path that pytest searches."""

    def __init__(self, job: Job) -> None:
        self._job = job

    @pytest.hookimpl(wrapper=True)
    def pytest_make_collect_report(
        self, collector: pytest.Collector
    ) -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
        report = yield
        if isinstance(collector, pytest.Session):
            report.result += [
                FeatureModule.from_parent(collector, path=path, nodeid=self._node_id(collector.config, path))
                for path in self._job.features
            ]
        return report

    def _node_id(self, config: pytest.Config, path: Path) -> str:
        """A file of the project goes by its path. Any other has an id that is the same on every machine."""
        feature, root = self._job.features[path], config.rootpath.resolve()
        shipped = self._job.suite.folders[0].path
        if root != shipped and any(path.is_relative_to(shipped / part) for part in ("features", "drafts")):
            return f"rule731/{feature.name}"
        if path.is_relative_to(root):
            return path.relative_to(root).as_posix()
        return f"rule731/{written_id(feature.scenarios[0]).rpartition('/')[0]}.feature"


class _FilesMet:
    """Collects the suite's files as pytest comes to them."""

    def __init__(self, job: Job) -> None:
        self._job = job

    def pytest_collect_file(self, file_path: Path, parent: pytest.Collector) -> pytest.Collector | None:
        if file_path.suffix.lower() == ".feature" and file_path.resolve() in self._job.features:
            return FeatureModule.from_parent(parent, path=file_path)
        return None
