"""The whole suite: the bundled folder and any that a team adds."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from rule731.errors import Problem, nearest
from rule731.suite.catalogue import Catalogue, Rulebook
from rule731.suite.feature_file import FeatureFile, compile_feature
from rule731.suite.fixtures import load_catalogue
from rule731.suite.folder import Folder, added_folder, bundled_folder
from rule731.suite.mirror import SUFFIX, mirror
from rule731.suite.problems import Problems
from rule731.suite.scenario import Case, Scenario
from rule731.suite.text import read_text
from rule731.suite.vocabulary import Vocabulary, load_vocabulary


@dataclass(frozen=True)
class Suite:
    """A catalogue, a vocabulary and the scenarios written in them."""

    folders: tuple[Folder, ...]
    catalogue: Catalogue
    vocabulary: Vocabulary
    features: tuple[FeatureFile, ...]

    @cached_property
    def scenarios(self) -> tuple[Scenario, ...]:
        """Each written scenario, followed by its mirror image if it has one."""
        written = (scenario for feature in self.features for scenario in feature.scenarios)
        return tuple(one for scenario in written for one in (scenario, mirror(scenario)) if one)

    def cases(self, rulebook: Rulebook) -> list[Case]:
        """The scenarios that hold in a rulebook."""
        return [Case(scenario, rulebook) for scenario in self.scenarios if rulebook.id in scenario.rulebooks]

    def set_aside(self, rulebook: Rulebook) -> tuple[str, ...]:
        """Ids of the bundled scenarios that hold in the rulebook that a draft builds on, and not in it."""
        base = self.catalogue.base(rulebook)
        return tuple(
            scenario.id
            for scenario in self.scenarios
            if not scenario.added and base.id in scenario.rulebooks and rulebook.id not in scenario.rulebooks
        )

    def guarantees_set_aside(self, rulebook: Rulebook) -> tuple[str, ...]:
        """Ids of the guarantees that hold in the rulebook that a draft builds on, and not in it."""
        return tuple(
            name for name in self.catalogue.base(rulebook).guarantees if name not in rulebook.guarantees
        )

    def best(self, clause_id: str) -> tuple[Scenario, ...]:
        """The written scenarios tagged `@best` that cite the clause first."""
        return tuple(
            scenario
            for feature in self.features
            for scenario in feature.scenarios
            if feature.taggings[scenario.id].best and scenario.clause_ids[0] == clause_id
        )

    def present_ids(self, scenario_id: str) -> tuple[str, ...]:
        """What a scenario of an earlier release is called now: several if split, none if it is gone."""
        return self._successors.get(scenario_id, ())

    @cached_property
    def _successors(self) -> dict[str, tuple[str, ...]]:
        former = {
            name: tags.former_ids for feature in self.features for name, tags in feature.taggings.items()
        }
        successors: dict[str, tuple[str, ...]] = {}
        for scenario in self.scenarios:
            image = SUFFIX if scenario.mirrored else ""
            original = scenario.id.removesuffix(image)
            row = original.removeprefix(written_id(scenario))
            # A former id that names no row was a plain scenario, or an outline with the same rows.
            rowless = (old for old in former[original] if not old.rpartition("/")[2].isdecimal())
            earlier = [*former[original], *(old + row for old in rowless)]
            for name in dict.fromkeys([original, *earlier]):
                successors[name + image] = (*successors.get(name + image, ()), scenario.id)
        return successors

    @cached_property
    def digest(self) -> str:
        """A fingerprint of every file in the suite, the same on any machine and with any line ends."""
        digest = hashlib.sha256()
        for folder in self.folders:
            paths = folder.files("features", ".feature") + folder.files("steps", ".py")
            for path in paths + folder.files("fixtures", ".yaml", ".yml"):
                name = path.relative_to(folder.path).as_posix()
                digest.update(f"{name}\0{read_text(path, name)}\0".encode())
        for file, _ in filter(None, (book.decisions for book in self.catalogue.rulebooks.values())):
            digest.update(read_text(Path(file), file).encode())
        return f"sha256:{digest.hexdigest()}"


def load_suite(added: Iterable[Path] = ()) -> Suite:
    """The bundled suite, with the given folders added to it."""
    bundled = bundled_folder()
    folders = (added_folder(path) for path in added if path.resolve() != bundled.path)
    return load_folders([bundled, *{folder.path.resolve(): folder for folder in folders}.values()])


def load_folders(folders: Sequence[Folder]) -> Suite:
    """Compiles the folders as one suite, or raises `FileError` with every problem in them."""
    problems = Problems()
    catalogue = vocabulary = None
    features: list[FeatureFile] = []
    with problems.gathering():
        problems.add(*(stray for folder in folders for stray in folder.strays()))
    with problems.gathering():
        catalogue = load_catalogue(folders)
    with problems.gathering():
        vocabulary = load_vocabulary(folders)
    for folder in folders:
        for path in folder.files("features", ".feature") if vocabulary else ():
            assert vocabulary
            with problems.gathering():
                features.append(_compile(folder, path, catalogue, vocabulary))
    problems.add(*_clashing_ids(features))
    problems.raise_any()
    assert catalogue and vocabulary
    suite = Suite(tuple(folders), catalogue, vocabulary, tuple(features))
    problems.add(*_unknown_scenarios(suite))
    problems.raise_any()
    return suite


def _unknown_scenarios(suite: Suite) -> Iterator[Problem]:
    """Ids under `supersedes` that set nothing aside."""
    for book in suite.catalogue.rulebooks.values():
        inherited = suite.catalogue.rulebooks[book.amends].superseded_scenarios if book.amends else ()
        if names := book.superseded_scenarios.difference(inherited):
            known = {
                name
                for feature in suite.features
                for one in feature.scenarios
                if not one.added
                for name in (one.id, written_id(one), *feature.taggings[one.id].former_ids)
            }
            for name in names - known:
                written = name.removesuffix(SUFFIX)
                hint = (
                    "Name the scenario, and its mirror image goes too."
                    if written in known
                    else nearest(name, known)
                )
                yield Problem(*book.written_at, f"`supersedes` names no bundled scenario `{name}`. {hint}")


def written_id(scenario: Scenario) -> str:
    """The id of the scenario or the outline as it is written: without a row's number or `/mirrored`."""
    unmirrored = scenario.id.removesuffix(SUFFIX) if scenario.mirrored else scenario.id
    return unmirrored.rpartition("/")[0] if scenario.example else unmirrored


def _compile(folder: Folder, path: Path, catalogue: Catalogue | None, vocabulary: Vocabulary) -> FeatureFile:
    name = folder.name_of(path)
    stem = path.relative_to(folder.path).with_suffix("").as_posix().removeprefix("features/")
    prefix = f"added/{stem}" if folder.added else stem
    return compile_feature(read_text(path, name), name, prefix, catalogue, vocabulary, added=folder.added)


def _clashing_ids(features: Iterable[FeatureFile]) -> Iterator[Problem]:
    seen: dict[str, Scenario] = {}
    for scenario in (scenario for feature in features for scenario in feature.scenarios):
        first = seen.setdefault(scenario.id, scenario)
        if first is not scenario:
            message = f"has the same id as {first.path}:{first.line}; rename the file or the scenario"
            yield Problem(scenario.path, scenario.line, message)
