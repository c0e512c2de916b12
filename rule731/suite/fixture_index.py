"""The entries of `fixtures/` by name, once it is sure that each name in them stands for something."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TypeVar

from rule731.errors import Problem, nearest
from rule731.protocol import ALL_FEATURES
from rule731.suite.catalogue import Filing, Guarantee, Provision, Reading, Source, normal_citation
from rule731.suite.fixture_entries import (
    ClauseEntry,
    GuaranteeTerms,
    Located,
    RulebookEntry,
    Version,
    read_entries,
)
from rule731.suite.folder import Folder
from rule731.suite.problems import Problems

T = TypeVar("T")

MAX_RULEBOOKS = 100
PROTOCOL = "protocol"
_GATEWAY = re.compile(r"gateway(?:,? (?:section )?(\d+(?:\.\d+)*))?")
_FEDERAL = re.compile(r"17 CFR \d+\.\d+(\(\w+\))*")

_PARTS = ("Exhibit 5", "description")
# Names end up in tags, commands and file names.
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,99}")
_CITATION = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,29}(\([A-Za-z0-9._-]{1,30}\)){0,10}")


def source_parts(text: str) -> tuple[str, str]:
    """The file number and the part in `SR-NYSE-2024-41 Exhibit 5`, with or without a comma between."""
    number, _, part = " ".join(text.replace(",", " ").split()).partition(" ")
    return number, part


def other_source(text: str) -> Source | None:
    """The source that `protocol`, `gateway 8.3` or `17 CFR 242.201(b)` names."""
    if section := _GATEWAY.fullmatch(text):
        return Source(None, section[1] or "", "gateway")
    if _FEDERAL.fullmatch(text):
        return Source(None, text, "federal")
    return Source(None, text) if text == PROTOCOL else None


class Index:
    """Raises `FileError` with every name that is malformed, repeated or unknown."""

    def __init__(self, folders: Sequence[Folder]) -> None:
        entries = read_entries(folders)
        self._problems = Problems()
        self.filings: dict[str, Located[Filing]] = self._by_key(entries["filings"], "number")
        self.provisions: dict[str, Located[Provision]] = self._by_key(entries["provisions"], "name")
        self.readings: dict[str, Located[Reading]] = self._by_key(entries["readings"], "id")
        self.rulebooks: dict[str, Located[RulebookEntry]] = self._by_key(entries["rulebooks"], "id")
        self.guarantees: dict[str, Located[Guarantee]] = self._by_key(entries["guarantees"], "id")
        self.clauses: dict[str, Located[ClauseEntry]] = {}
        """The entry that first names each clause, and gives its title."""
        self.versions: dict[str, dict[str, Located[Version]]] = {name: {} for name in self.rulebooks}
        """By rulebook, then by clause."""
        for problem in chain(*map(self._add_clause, entries["clauses"]), self._unknown_names()):
            self._problems.add(problem)
        self._problems.add(*_lookalikes(self.clauses, "id"))
        self._problems.raise_any()

    def _by_key(self, entries: Iterable[Located[T]], key: str) -> dict[str, Located[T]]:
        found: dict[str, Located[T]] = {}
        for entry in entries:
            name = getattr(entry.value, key)
            self._problems.add(*_malformed(entry, name, key))
            if (first := found.setdefault(name, entry)) is not entry:
                self._problems.add(entry.problem(f"`{name}` is already defined at {_place(first)}", key))
        self._problems.add(*_lookalikes(found, key))
        return found

    def _add_clause(self, entry: Located[ClauseEntry]) -> Iterator[Problem]:
        clause = entry.value
        yield from _malformed(entry, clause.id, "id")
        if clause.id not in self.clauses and not clause.title:
            hint = nearest(clause.id, self.clauses)
            yield entry.problem(f"`{clause.id}` is a new clause and needs a title. {hint}", "id")
        first = self.clauses.setdefault(clause.id, entry)
        if clause.title not in (None, first.value.title):
            yield entry.problem(f"`{clause.id}` already has a title at {_place(first)}", "title")
        for index, value in enumerate(clause.versions):
            version = Located(value, entry.file, f"{entry.at}.versions[{index}]", entry.folder)
            yield from self._check_version(version)
            for rulebook in filter(self.rulebooks.__contains__, value.rulebooks):
                if entry.added and not (first.added or self.rulebooks[rulebook].added):
                    message = f"an added suite cannot rewrite {rulebook}; add a draft that `amends` it"
                    yield version.problem(message, "from")
                elif self.versions[rulebook].setdefault(clause.id, version) is not version:
                    yield version.problem(f"`{clause.id}` already has a version from {rulebook}", "from")

    def _check_version(self, located: Located[Version]) -> Iterator[Problem]:
        version = located.value
        yield from located.unknown(version.rulebooks, self.rulebooks, "rulebook", "from")
        yield from located.unknown(version.assumed_in, self.rulebooks, "rulebook", "assumed_in")
        sources = [(None, None) if other_source(text) else source_parts(text) for text in version.sources]
        yield from located.unknown((number for number, _ in sources), self.filings, "filing", "sources")
        yield from located.unknown((part for _, part in sources), _PARTS, "part of a filing", "sources")
        if version.citation is not None and not _CITATION.fullmatch(normal_citation(version.citation)):
            yield located.problem(f"`{version.citation}` is not a citation such as 7.31(d)(3)", "citation")
        if (version.removed or version.within) and (version.citation or version.summary):
            yield located.problem(
                "a version that is `removed` or `within` another has no citation or summary"
            )

    def _unknown_names(self) -> Iterator[Problem]:
        exchanges = sorted(
            {entry.value.exchange for entry in self.rulebooks.values() if entry.value.exchange}
        )
        for filing in self.filings.values():
            yield from filing.unknown([filing.value.exchange], exchanges, "exchange", "exchange")
        for provision in self.provisions.values():
            yield from provision.unknown(chain(*provision.value.offers), ALL_FEATURES, "feature", "offers")
            if () in provision.value.offers:
                yield provision.problem("an entry of `offers` is empty", "offers")
        for reading in self.readings.values():
            yield from reading.unknown(reading.value.open_in or (), self.rulebooks, "rulebook", "open_in")
        for guarantee in self.guarantees.values():
            yield from guarantee.unknown([guarantee.value.clause], self.clauses, "clause id", "clause")
            if guarantee.added:
                yield guarantee.problem("an added suite changes guarantees under its draft's `guarantees`")
        for number, entry in enumerate(self.rulebooks.values(), 1):
            if number > MAX_RULEBOOKS:
                yield entry.problem(f"a suite is limited to {MAX_RULEBOOKS} rulebooks")
                break
            yield from self._check_rulebook(entry)

    def _check_rulebook(self, entry: Located[RulebookEntry]) -> Iterator[Problem]:
        rulebook = entry.value
        yield from entry.unknown([rulebook.amends], self.rulebooks, "rulebook", "amends")
        yield from entry.unknown([rulebook.filing], self.filings, "filing", "filing")
        yield from entry.unknown(rulebook.adds, self.provisions, "provision", "adds")
        yield from entry.unknown(rulebook.drops, self.provisions, "provision", "drops")
        yield from entry.unknown(chain(*rulebook.barred), ALL_FEATURES, "feature", "barred")
        # The loader checks the ids of scenarios, once it has them.
        clause_ids = [None if "/" in name else name for name in rulebook.supersedes]
        for index, name in enumerate(rulebook.supersedes):
            if name and name not in self.clauses and (meant := self._clauses_cited_as(name)):
                clause_ids[index] = None
                message = f"`supersedes` takes ids, which outlast a renumbering. For {name}, write {meant}"
                yield entry.problem(message, f"supersedes[{index}]")
        yield from entry.unknown(clause_ids, self.clauses, "clause id", "supersedes")
        if (rulebook.amends is None) == (rulebook.exchange is None):
            yield entry.problem("a rulebook needs either `amends` or `exchange`")
        if rulebook.supersedes and not entry.added:
            message = "`supersedes` is for drafts; narrow the bundled scenarios with @without: instead"
            yield entry.problem(message, "supersedes")
        if rulebook.guarantees:
            yield from self._check_terms(entry, rulebook.guarantees)

    def _clauses_cited_as(self, name: str) -> str:
        citation = normal_citation(name)
        return " or ".join(
            f"`{clause_id}`"
            for clause_id, clause in self.clauses.items()
            if any(normal_citation(one.citation or "") == citation for one in clause.value.versions)
        )

    def _check_terms(self, entry: Located[RulebookEntry], terms: GuaranteeTerms) -> Iterator[Problem]:
        if not entry.added:
            yield entry.problem("`guarantees` is for drafts", "guarantees")
        yield from entry.unknown(terms.restated, self.guarantees, "guarantee", "guarantees.restated")
        yield from entry.unknown(terms.set_aside, self.guarantees, "guarantee", "guarantees.set_aside")
        if terms.decisions is not None:
            file, _, name = terms.decisions.rpartition(":")
            if not (file.endswith(".py") and name.isidentifier()):
                message = "`decisions` names a file and a class in it, as in decisions.py:TwoMpvs"
                yield entry.problem(message, "guarantees.decisions")
            elif entry.folder.path / file not in entry.folder.files("features", ".py"):
                yield entry.problem(f"there is no {file} in {entry.folder.path}", "guarantees.decisions")


def _lookalikes(entries: Mapping[str, Located[T]], key: str) -> Iterator[Problem]:
    """Added ids that a reader would take for bundled ones."""
    bundled = {_letters_and_digits(name): name for name, entry in entries.items() if not entry.added}
    for name, entry in entries.items():
        if entry.added and (twin := bundled.get(_letters_and_digits(name))):
            message = f"`{name}` differs from the bundled `{twin}` only in case or punctuation"
            yield entry.problem(f"{message}; give it a name of its own, such as `{name}-draft`", key)


def _letters_and_digits(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower()))


def _malformed(entry: Located[T], name: str, key: str) -> Iterator[Problem]:
    if not _NAME.fullmatch(name):
        yield entry.problem(f"`{name[:100]}` must be up to 100 letters, digits, dots and hyphens", key)


def _place(entry: Located[T]) -> str:
    path, line = entry.place()
    return f"{path}:{line}"
