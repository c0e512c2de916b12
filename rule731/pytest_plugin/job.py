"""What a pytest run was asked to judge."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Self

import pytest

from rule731.engines.choice import DEFAULT_TIMEOUT, EngineChoice
from rule731.errors import UsageError
from rule731.safe_text import printable
from rule731.suite.catalogue import Rulebook
from rule731.suite.feature_file import FeatureFile
from rule731.suite.loader import Suite, load_suite
from rule731.suite.scenario import Case

_CERTIFY_OPTION = re.compile(r"(?<!\S)--(engine|command|fix|suite|timeout)(?=[ ,]|$)")


@dataclass(frozen=True)
class Job:
    """An engine, a suite, and the rulebooks to run it under."""

    engine: EngineChoice
    suite: Suite
    rulebooks: tuple[Rulebook, ...]
    self_test: bool
    """The project is testing its own reference engine, which is held to its own readings as well."""

    @classmethod
    def of(cls, config: pytest.Config) -> Self:
        """Raises pytest's `UsageError` if an option is mistyped or a suite cannot be read."""
        option = config.option
        engines = option.rule731_engine, option.rule731_command, option.rule731_fix
        timeout = DEFAULT_TIMEOUT if option.rule731_timeout is None else option.rule731_timeout
        try:
            engine = EngineChoice(*engines, timeout)
            suite = load_suite(option.rule731_suite or ())
            rulebooks: tuple[Rulebook, ...] = (suite.catalogue.rulebook(option.rule731_rulebook),)
        except UsageError as error:
            message = _CERTIFY_OPTION.sub(r"--rule731-\1", str(error)) if option.rule731 else str(error)
            raise pytest.UsageError(printable(message)) from None
        self_test = not option.rule731 and engines == (None, None, None)
        if self_test and option.rule731_rulebook is None:
            rulebooks = tuple(suite.catalogue.rulebooks.values())
        return cls(engine, suite, rulebooks, self_test)

    @cached_property
    def features(self) -> dict[Path, FeatureFile]:
        """Each scenario file of the suite, by its resolved path."""
        paths = {
            (folder.added, folder.name_of(path)): path.resolve()
            for folder in self.suite.folders
            for path in folder.files("features", ".feature")
        }
        return {
            paths[feature.scenarios[0].added, feature.name]: feature
            for feature in self.suite.features
            if feature.scenarios
        }

    def cases(self, feature: FeatureFile) -> list[Case]:
        """A file's scenarios and their mirror images, under each rulebook in which they hold."""
        place = feature.scenarios[0].added, feature.name
        scenarios = [one for one in self.suite.scenarios if (one.added, one.path) == place]
        return [Case(one, book) for book in self.rulebooks for one in scenarios if book.id in one.rulebooks]


JOB = pytest.StashKey[Job]()
