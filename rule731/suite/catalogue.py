"""Filings, rulebooks, clauses and readings, as the rest of the harness sees them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from msgspec import Struct

from rule731.errors import UsageError, nearest
from rule731.suite.folder import ready_draft_folders
from rule731.suite.text import plain

Basis = Literal["rule_text", "assumed", "gateway", "protocol"]
"""What a clause rests on."""

GATEWAY_SPECIFICATION = "NYSE's Pillar Gateway FIX Protocol Specification 5.15"


class Filing(Struct, frozen=True, forbid_unknown_fields=True):
    """A rule filing, known by its public file number."""

    number: str
    exchange: str
    subject: str
    filed: date | None = None
    release: str | None = None
    go_live: str | None = None


class Provision(Struct, frozen=True, forbid_unknown_fields=True):
    """A named difference between rulebooks."""

    name: str
    summary: str
    offers: tuple[tuple[str, ...], ...] = ()


class Reading(Struct, frozen=True, forbid_unknown_fields=True):
    """A question that the filings leave open, and the reference engine's answer."""

    id: str
    question: str
    answer: str
    open_in: tuple[str, ...] | None = None


class Guarantee(Struct, frozen=True, forbid_unknown_fields=True):
    """Something that every right engine does, whichever way the open readings go."""

    id: str
    clause: str
    """The id of the clause that demands it. It holds in each rulebook that has that clause."""
    sentence: str
    federal: str | None = None
    """A federal rule that demands it too."""
    unamendable: bool = False
    """No amendment of the rule could change it, so it holds under any draft."""


@dataclass(frozen=True)
class Source:
    """Where a clause's content is found: a filing and its part, or a document that is no filing."""

    filing: Filing | None
    part: str
    document: Literal["gateway", "federal"] | None = None
    """What `part` is a part of. With neither this nor a filing, the source is the engine protocol."""

    def __str__(self) -> str:
        if self.filing:
            return f"{self.filing.number}, {self.part}"
        if self.document == "gateway":
            return f"{GATEWAY_SPECIFICATION}, section {self.part}" if self.part else GATEWAY_SPECIFICATION
        return self.part if self.document else "the engine protocol"


@dataclass(frozen=True)
class Clause:
    """One clause as it stands in one rulebook. Its `id` is the same in all of them."""

    id: str
    title: str
    citation: str
    summary: str
    sources: tuple[Source, ...]
    assumed: bool
    """No filing states it for this rulebook, which is taken to match another exchange's or a later one."""
    untestable: str | None
    """Why no scenario can show it."""
    book_only: str | None
    """The part of it that no event can show."""
    path: str
    line: int
    """Where its latest version is written."""
    summary_at: tuple[str, int] = ("", 0)
    """The file and line of its summary, which that version may have inherited."""

    @property
    def basis(self) -> Basis:
        """What it rests on: the firmest of its sources."""
        if self.assumed:
            return "assumed"
        if any(source.filing or source.document == "federal" for source in self.sources):
            return "rule_text"
        return "gateway" if any(source.document for source in self.sources) else "protocol"


@dataclass(frozen=True)
class Rulebook:
    """The rule as it stood on one exchange between two filings."""

    id: str
    title: str
    exchange: str
    amends: str | None
    filing: Filing | None
    provisions: frozenset[str]
    not_offered: tuple[frozenset[str], ...]
    """Features, and combinations of them, that an engine is right to lack."""
    clauses: Mapping[str, Clause]
    """By id, in the order of the rule's outline."""
    within: Mapping[str, str]
    """Clauses that have no paragraph of their own here, and the clause that holds their content."""
    open_readings: frozenset[str]
    draft: bool
    """It comes from an added suite."""
    supersedes: frozenset[str]
    """Clauses whose bundled scenarios no longer hold in this draft."""
    written_at: tuple[str, int] = ("", 0)
    """The file and line of its entry."""
    guarantees: Mapping[str, Guarantee] = field(default_factory=dict)
    """By id, those that hold in it."""
    superseded_scenarios: frozenset[str] = frozenset()
    """Ids of single bundled scenarios that no longer hold in this draft."""
    own_behaviour: bool = False
    """It is a draft that changes more than bundled provisions, so the reference engine does not know it."""
    decisions: tuple[str, str] | None = None
    """The file and the name of the class by which a draft replaces decisions of the guarantees."""

    def clause(self, clause_id: str) -> Clause | None:
        """The clause with this id, or the one that holds its content in this rulebook."""
        return self.clauses.get(self.within.get(clause_id, clause_id))

    def cited(self, citation: str) -> Clause:
        """The clause that a typed citation names."""
        wanted = normal_citation(citation)
        for clause in self.clauses.values():
            if clause.citation == wanted:
                return clause
        raise self._unknown(wanted)

    def under(self, citation: str) -> list[Clause]:
        """The clause that a typed citation names, and all its subparagraphs."""
        wanted = normal_citation(citation)
        found = [
            clause
            for clause in self.clauses.values()
            if clause.citation == wanted or clause.citation.startswith(f"{wanted}(")
        ]
        if not found:
            raise self._unknown(wanted)
        return found

    def _unknown(self, citation: str) -> UsageError:
        citations = (clause.citation for clause in self.clauses.values())
        return UsageError(f"{self.id} has no clause {citation}. {nearest(citation, citations)}")


@dataclass(frozen=True)
class Catalogue:
    """Everything in `fixtures/`."""

    filings: Mapping[str, Filing]
    provisions: Mapping[str, Provision]
    readings: Mapping[str, Reading]
    rulebooks: Mapping[str, Rulebook]
    """In the order that decides whose numbering a scenario's tags use."""
    default: str

    def rulebook(self, rulebook_id: str | None = None) -> Rulebook:
        """The rulebook with this id, or the default one."""
        wanted = self.default if rulebook_id is None else plain(rulebook_id).strip()
        if wanted not in self.rulebooks and wanted in ready_draft_folders():
            raise UsageError(f"{wanted} is a draft that is loaded only on request; add --suite {wanted}")
        if wanted not in self.rulebooks:
            raise UsageError(f"there is no rulebook {wanted}. {nearest(wanted, self.rulebooks)}")
        return self.rulebooks[wanted]

    def lineage(self, rulebook: Rulebook) -> list[Rulebook]:
        """The rulebook and those that it descends from, oldest first."""
        earlier = self.lineage(self.rulebooks[rulebook.amends]) if rulebook.amends else []
        return [*earlier, rulebook]

    def base(self, rulebook: Rulebook) -> Rulebook:
        """The bundled rulebook that a draft builds on, or the default one if it builds on none."""
        return next((book for book in reversed(self.lineage(rulebook)) if not book.draft), self.rulebook())

    def oldest_first(self) -> list[Rulebook]:
        """Every rulebook, exchange by exchange, each after the one that it amends."""
        exchanges = [rulebook.exchange for rulebook in self.rulebooks.values()]
        return sorted(
            self.rulebooks.values(),
            key=lambda book: (exchanges.index(book.exchange), len(self.lineage(book))),
        )


def normal_citation(typed: str) -> str:
    """`Rule 7.31 (d)(3)` and `(d)(3)` both become `7.31(d)(3)`."""
    bare = re.sub(r"\s+", "", plain(typed)).removeprefix("@").removesuffix(".")
    citation = re.sub(r"(?i)^(nyse)?(national)?(rule)?\u00a7?(?=[\d(])", "", bare)
    return f"7.31{citation}" if citation.startswith("(") else citation


_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5, "vi": 6, "vii": 7, "viii": 8, "ix": 9, "x": 10}


def outline_order(citation: str) -> tuple[object, ...]:
    """A sort key that follows the rule's outline; terms without a number come last."""
    rule, *paragraphs = re.findall(r"[^()]+", citation) or [""]
    numbers = [
        _ROMAN.get(part, 0) if depth == 3 else int(part[:9]) if part.isdecimal() else 0
        for depth, part in enumerate(paragraphs)
    ]
    return not rule[:1].isdecimal(), rule == "protocol", rule, list(zip(numbers, paragraphs, strict=True))
