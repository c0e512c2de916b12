"""A scenario file as a module of pytest-bdd tests.

Three things here have no public API, so pyproject.toml bounds both packages: `Module._getobj`, pytest-bdd's
`get_feature`, and the name of the parameter that holds an outline's row.
"""

import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import pytest
import pytest_bdd
from pytest_bdd.feature import get_feature

from rule731.pytest_plugin import steps
from rule731.pytest_plugin.job import JOB
from rule731.suite.loader import written_id
from rule731.suite.scenario import Case

_ROW = "_pytest_bdd_example"
_TAG_LINE = re.compile(r"^[ \t]*@.*", re.MULTILINE)


class FeatureModule(pytest.Module):
    """One test for each case of the file."""

    def collect(self) -> Iterator[pytest.Item | pytest.Collector]:
        """pytest-bdd pairs every case of an outline with every row, and each case has only one."""
        job = self.config.stash[JOB]
        self._feature = job.features[self.path.resolve()]
        self._cases = job.cases(self._feature)
        unbound = {id(case): case for case in self._cases}
        for item in super().collect():
            assert isinstance(item, pytest.Function)
            case = item.callspec.params["rule731_case"]
            assert isinstance(case, Case)
            if item.callspec.params.get(_ROW) == case.scenario.example and id(case) in unbound:
                del unbound[id(case)]
                item.add_marker("rule731")
                item.user_properties += [("scenario", case.scenario.id), ("rulebook", case.rulebook.id)]
                item.extra_keyword_matches.update(clause.citation for clause in case.clauses)
                yield item
        if lost := sorted({case.scenario.id for case in unbound.values()}):
            raise self.CollectError(f"pytest-bdd does not find {', '.join(lost)}")

    def _getobj(self) -> ModuleType:
        module = ModuleType(self.path.stem)
        # The one step matches every sentence, so it must stay out of sight of a project's own scenarios.
        vars(module).update(steps.DEFINITIONS)
        # pytest-bdd reads only clean UTF-8, and would take a tag such as @7.31(d)(3) for an unknown mark.
        with tempfile.TemporaryDirectory() as temporary:
            copy = Path(temporary, self.path.parent.name, self.path.name)
            copy.parent.mkdir(exist_ok=True)
            copy.write_text(_TAG_LINE.sub("", self._feature.text), encoding="utf-8")
            folder = str(copy.parent)
            for title, written in get_feature(folder, copy.name).scenarios.items():
                if own := [case for case in self._cases if case.scenario.line == written.line_number]:
                    test = pytest_bdd.scenario(copy.name, title, features_base_dir=folder)(steps.judge)
                    test = pytest.mark.parametrize("rule731_case", own, ids=map(_parameters, own))(test)
                    name = written_id(own[0].scenario).rpartition("/")[2].replace("-", "_")
                    # A project's `python_functions` setting may not match the name.
                    test.__test__ = True
                    setattr(module, f"test_{name}", test)
        return module


def _parameters(case: Case) -> str:
    """What tells a case from the others of its scenario: its row, its side and its rulebook."""
    row_and_side = case.scenario.id.removeprefix(written_id(case.scenario)).split("/")[1:]
    return "-".join([*row_and_side, case.rulebook.id])
