"""Reads and validates `fixtures/`, and works out each rulebook from the one that it amends."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from msgspec import Struct, field

from rule731.errors import FileError, Problem, nearest
from rule731.protocol import FEATURES
from rule731.suite.catalogue import (
    Catalogue,
    Clause,
    Filing,
    Provision,
    Reading,
    Rulebook,
    Source,
    normal_citation,
    outline_order,
)
from rule731.suite.folder import Folder
from rule731.suite.yaml_file import YamlFile, read_yaml

T = TypeVar("T")
_PARTS = ("Exhibit 5", "description")


class _RulebookEntry(Struct, frozen=True, forbid_unknown_fields=True):
    id: str
    title: str
    default: bool = False
    exchange: str | None = None
    amends: str | None = None
    filing: str | None = None
    adds: tuple[str, ...] = ()
    drops: tuple[str, ...] = ()
    barred: tuple[tuple[str, ...], ...] = ()
    supersedes: tuple[str, ...] = ()


class _Version(Struct, frozen=True, forbid_unknown_fields=True):
    rulebooks: tuple[str, ...] = field(name="from")
    citation: str | None = None
    summary: str | None = None
    sources: tuple[str, ...] = ()
    within: str | None = None
    removed: bool = False
    untestable: str | None = None
    book_only: str | None = None


class _ClauseEntry(Struct, frozen=True, forbid_unknown_fields=True):
    id: str
    versions: tuple[_Version, ...]
    title: str | None = None


@dataclass(frozen=True)
class _Located(Generic[T]):
    """A value and where it was written."""

    value: T
    file: YamlFile
    at: str
    added: bool

    def error(self, message: str, key: str = "") -> FileError:
        return FileError(self.file.problem(f"{self.at}.{key}", message))

    def require(self, names: Iterable[str | None], valid: Iterable[str], kind: str, key: str) -> None:
        valid = list(valid)
        for name in names:
            if name is not None and name not in valid:
                raise self.error(f"there is no {kind} `{name}`. {nearest(name, valid)}", key)


def load_catalogue(folders: Sequence[Folder]) -> Catalogue:
    """The catalogue of the bundled suite and of any added to it."""
    return _Builder(folders).catalogue()


def _entries(folders: Sequence[Folder], name: str, shape: Any) -> Iterator[_Located[Any]]:
    """The entries of `fixtures/NAME.yaml` and of every file in `fixtures/NAME/`."""
    for folder in folders:
        for path in folder.files("fixtures", ".yaml", ".yml"):
            kind = path.relative_to(folder.path / "fixtures").parts[0].partition(".")[0]
            if kind not in _KINDS:
                message = f"is not a kind of fixture. {nearest(kind, _KINDS)}"
                raise FileError(Problem(folder.name_of(path), 1, message))
            if kind == name:
                file = read_yaml(path, folder.name_of(path))
                values = file.validated(list[shape]) if file.content is not None else []
                for index, value in enumerate(values):
                    yield _Located(value, file, f"$[{index}]", folder.added)


def _by_key(entries: Iterable[_Located[T]], key: str) -> dict[str, _Located[T]]:
    found: dict[str, _Located[T]] = {}
    for entry in entries:
        name = getattr(entry.value, key)
        if name in found:
            raise entry.error(f"`{name}` is already defined in {found[name].file.name}", key)
        found[name] = entry
    return found


_KINDS = ("filings", "provisions", "readings", "rulebooks", "clauses")


class _Builder:
    def __init__(self, folders: Sequence[Folder]) -> None:
        filings = _by_key(_entries(folders, "filings", Filing), "number")
        self.filings: dict[str, Filing] = {number: entry.value for number, entry in filings.items()}
        self.provisions = _by_key(_entries(folders, "provisions", Provision), "name")
        self.readings = _by_key(_entries(folders, "readings", Reading), "id")
        self.entries = _by_key(_entries(folders, "rulebooks", _RulebookEntry), "id")
        self.titles: dict[str, str] = {}
        self.versions: dict[str, dict[str, _Located[_Version]]] = {name: {} for name in self.entries}
        for clause in _entries(folders, "clauses", _ClauseEntry):
            self._add_clause(clause)

    def catalogue(self) -> Catalogue:
        for provision in self.provisions.values():
            provision.require(sum(provision.value.offers, ()), FEATURES, "feature", "offers")
        for reading in self.readings.values():
            reading.require(reading.value.open_in or (), self.entries, "rulebook", "open_in")
        for entry in self.entries.values():
            self._check_rulebook(entry)
        defaults = [name for name, entry in self.entries.items() if entry.value.default]
        return Catalogue(
            filings=self.filings,
            provisions={name: entry.value for name, entry in self.provisions.items()},
            readings={name: entry.value for name, entry in self.readings.items()},
            rulebooks={name: self._rulebook(entry) for name, entry in self.entries.items()},
            default=(defaults or list(self.entries))[-1],
        )

    def _add_clause(self, located: _Located[_ClauseEntry]) -> None:
        clause = located.value
        if clause.id not in self.titles and not clause.title:
            hint = nearest(clause.id, self.titles)
            raise located.error(f"`{clause.id}` is a new clause and needs a title. {hint}", "id")
        self.titles.setdefault(clause.id, clause.title or "")
        for index, value in enumerate(clause.versions):
            version = _Located(value, located.file, f"{located.at}.versions[{index}]", located.added)
            version.require(value.rulebooks, self.entries, "rulebook", "from")
            for rulebook in value.rulebooks:
                if clause.id in self.versions[rulebook]:
                    raise version.error(f"`{clause.id}` already has a version from {rulebook}", "from")
                self.versions[rulebook][clause.id] = version

    def _check_rulebook(self, entry: _Located[_RulebookEntry]) -> None:
        rulebook = entry.value
        entry.require([rulebook.amends], self.entries, "rulebook", "amends")
        entry.require([rulebook.filing], self.filings, "filing", "filing")
        entry.require(rulebook.adds, self.provisions, "provision", "adds")
        entry.require(rulebook.drops, self.provisions, "provision", "drops")
        entry.require(sum(rulebook.barred, ()), FEATURES, "feature", "barred")
        entry.require(rulebook.supersedes, self.titles, "clause id", "supersedes")
        if (rulebook.amends is None) == (rulebook.exchange is None):
            raise entry.error("a rulebook needs either `amends` or `exchange`")

    def _lineage(self, entry: _Located[_RulebookEntry]) -> list[_RulebookEntry]:
        """The rulebook and those before it, oldest first."""
        lineage = [entry.value]
        while lineage[0].amends is not None:
            earlier = self.entries[lineage[0].amends].value
            if earlier in lineage:
                raise entry.error(f"{earlier.id} ends up amending itself", "amends")
            lineage.insert(0, earlier)
        return lineage

    def _rulebook(self, entry: _Located[_RulebookEntry]) -> Rulebook:
        lineage = self._lineage(entry)
        exchange = lineage[0].exchange or ""
        provisions: set[str] = set()
        for step in lineage:
            provisions = provisions.union(step.adds).difference(step.drops)
        clauses, within = self._clauses(lineage, exchange)
        withheld = [p.value.offers for name, p in self.provisions.items() if name not in provisions]
        barred = [step.barred for step in lineage]
        # A draft keeps the doubts of the rulebook that it amends.
        nearest_bundled = next((s.id for s in reversed(lineage) if not self.entries[s.id].added), None)
        return Rulebook(
            id=entry.value.id,
            title=entry.value.title,
            exchange=exchange,
            amends=entry.value.amends,
            filing=self.filings.get(entry.value.filing or ""),
            provisions=frozenset(provisions),
            not_offered=tuple(frozenset(features) for group in withheld + barred for features in group),
            clauses=clauses,
            within=within,
            open_readings=frozenset(
                name
                for name, reading in self.readings.items()
                if reading.value.open_in is None
                or {entry.value.id, nearest_bundled} & {*reading.value.open_in}
            ),
            draft=entry.added,
            supersedes=frozenset(clause for step in lineage for clause in step.supersedes),
        )

    def _clauses(
        self, lineage: list[_RulebookEntry], exchange: str
    ) -> tuple[dict[str, Clause], dict[str, str]]:
        clauses: dict[str, Clause] = {}
        within: dict[str, _Located[_Version]] = {}
        for step in lineage:
            for clause_id, version in self.versions[step.id].items():
                earlier = clauses.pop(clause_id, None)
                within.pop(clause_id, None)
                if version.value.within:
                    within[clause_id] = version
                elif not version.value.removed:
                    clauses[clause_id] = self._clause(clause_id, version, earlier)
        for version in within.values():
            version.require([version.value.within], clauses, f"clause in {lineage[-1].id} with id", "within")
        by_citation: dict[str, Clause] = {}
        for clause in clauses.values():
            other = by_citation.setdefault(clause.citation, clause)
            if other is not clause:
                message = f"{clause.citation} names both `{other.id}` and `{clause.id}` in {lineage[-1].id}"
                raise FileError(Problem(clause.path, clause.line, message))
        ordered = sorted(clauses.values(), key=lambda clause: outline_order(clause.citation))
        return (
            {clause.id: _for_exchange(clause, exchange) for clause in ordered},
            {clause_id: version.value.within or "" for clause_id, version in within.items()},
        )

    def _clause(self, clause_id: str, located: _Located[_Version], earlier: Clause | None) -> Clause:
        version = located.value
        for key in ("citation", "summary", "sources"):
            if earlier is None and not getattr(version, key):
                raise located.error(f"the first version of `{clause_id}` needs `{key}`")
        place = located.file.problem(located.at, "")
        blank = Clause(clause_id, self.titles[clause_id], "", "", (), False, None, None, "", 0)
        earlier = earlier or blank
        return replace(
            earlier,
            citation=normal_citation(version.citation or earlier.citation),
            summary=" ".join((version.summary or earlier.summary).split()),
            sources=tuple(self._source(located, text) for text in version.sources) or earlier.sources,
            untestable=version.untestable or earlier.untestable,
            book_only=version.book_only or earlier.book_only,
            path=place.path,
            line=place.line,
        )

    def _source(self, version: _Located[_Version], text: str) -> Source:
        if text == "protocol":
            return Source(None, text)
        number, _, part = " ".join(text.split()).partition(" ")
        version.require([number], self.filings, "filing", "sources")
        version.require([part], _PARTS, "part of a filing called", "sources")
        return Source(self.filings[number], part)


def _for_exchange(clause: Clause, exchange: str) -> Clause:
    """The clause with its own exchange's sources or, if there are none, marked as assumed."""
    own = tuple(s for s in clause.sources if s.filing is None or s.filing.exchange == exchange)
    return replace(clause, sources=own or clause.sources, assumed=not own)
