"""The entries of `fixtures/` as they are written, each with its place in its file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

from msgspec import Meta, Struct, field

from rule731.errors import FileError, Problem, nearest
from rule731.suite.catalogue import Filing, Guarantee, Provision, Reading
from rule731.suite.folder import FIXTURE_KINDS, YAML_SUFFIXES, Folder
from rule731.suite.problems import Problems
from rule731.suite.yaml_file import YamlFile, read_yaml

T = TypeVar("T")


class GuaranteeTerms(Struct, frozen=True, forbid_unknown_fields=True):
    """How a draft changes the guarantees. It vouches for all that it does not set aside."""

    decisions: str | None = None
    restated: dict[str, str] = {}
    set_aside: tuple[str, ...] = ()


class RulebookEntry(Struct, frozen=True, forbid_unknown_fields=True):
    """One entry of `rulebooks.yaml`."""

    id: str
    title: str
    default: bool = False
    exchange: str | None = None
    amends: str | None = None
    filing: str | None = None
    adds: tuple[str, ...] = ()
    drops: tuple[str, ...] = ()
    barred: tuple[Annotated[tuple[str, ...], Meta(min_length=1)], ...] = ()
    supersedes: tuple[str, ...] = ()
    guarantees: GuaranteeTerms | None = None


class Version(Struct, frozen=True, forbid_unknown_fields=True):
    """What a clause becomes in the rulebooks named."""

    rulebooks: Annotated[tuple[str, ...], Meta(min_length=1)] = field(name="from")
    citation: str | None = None
    summary: str | None = None
    sources: tuple[str, ...] = ()
    assumed_in: tuple[str, ...] = ()
    within: str | None = None
    removed: bool = False
    untestable: str | None = None
    book_only: str | None = None


class ClauseEntry(Struct, frozen=True, forbid_unknown_fields=True):
    """One entry under `clauses`."""

    id: str
    versions: Annotated[tuple[Version, ...], Meta(min_length=1)]
    title: str | None = None


@dataclass(frozen=True)
class Located(Generic[T]):
    """A value and where it was written."""

    value: T
    file: YamlFile
    at: str
    folder: Folder

    @property
    def added(self) -> bool:
        """Whether it is in an added suite."""
        return self.folder.added

    def problem(self, message: str, key: str = "") -> Problem:
        """A problem with the value, or with one of its fields."""
        return self.file.problem(f"{self.at}.{key}" if key else self.at, message)

    def place(self, key: str = "") -> tuple[str, int]:
        """The file and line of the value, or of one of its fields."""
        problem = self.problem("", key)
        return problem.path, problem.line

    def unknown(
        self, names: Iterable[str | None], valid: Iterable[str], kind: str, key: str
    ) -> Iterable[Problem]:
        """A problem for each of the names in a field that is not a valid one."""
        valid = list(valid)
        for index, name in enumerate(names):
            if name is not None and name not in valid:
                yield self.problem(f"there is no {kind} `{name}`. {nearest(name, valid)}", f"{key}[{index}]")


_SHAPES: dict[str, Any] = dict(
    zip(FIXTURE_KINDS, (Filing, Provision, Reading, RulebookEntry, ClauseEntry, Guarantee), strict=True)
)


def read_entries(folders: Sequence[Folder]) -> dict[str, list[Located[Any]]]:
    """By kind, the entries of `fixtures/KIND.yaml` and of every file in `fixtures/KIND/`."""
    entries: dict[str, list[Located[Any]]] = {kind: [] for kind in FIXTURE_KINDS}
    problems = Problems()
    for folder in folders:
        for path in folder.files("fixtures", *YAML_SUFFIXES):
            name = folder.name_of(path)
            kind = path.relative_to(folder.path / "fixtures").parts[0].partition(".")[0].lower()
            if kind not in entries:
                problems.add(Problem(name, 1, f"is not a kind of fixture. {nearest(kind, entries)}"))
                continue
            with problems.gathering():
                entries[kind] += _read_list(read_yaml(path, name), _SHAPES[kind], folder)
    problems.raise_any()
    return entries


def _read_list(file: YamlFile, shape: type[T], folder: Folder) -> list[Located[T]]:
    problems = Problems()
    found = []
    if not isinstance(file.content, list | None):
        raise FileError(file.problem("$", 'must be a list, with "- " before each entry'))
    for index, value in enumerate(file.content or ()):
        at = f"$[{index}]"
        try:
            found.append(Located(file.converted(value, shape, at), file, at, folder))
        except FileError as error:
            problems.add(*error.problems)
    problems.raise_any()
    return found
