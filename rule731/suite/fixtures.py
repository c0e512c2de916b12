"""Works out each rulebook of `fixtures/` from the one that it amends."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from rule731.errors import FileError, Problem
from rule731.safe_text import one_line
from rule731.suite.catalogue import Catalogue, Clause, Rulebook, Source, normal_citation, outline_order
from rule731.suite.drafts import decisions_of, guarantees_of, has_own_behaviour
from rule731.suite.fixture_entries import Located, RulebookEntry, Version
from rule731.suite.fixture_index import Index, other_source, source_parts
from rule731.suite.folder import Folder
from rule731.suite.problems import Problems


def load_catalogue(folders: Sequence[Folder]) -> Catalogue:
    """The catalogue of the bundled suite and of any added to it."""
    index = Index(folders)
    if all(entry.added for entry in index.rulebooks.values()):
        raise FileError(Problem("fixtures/rulebooks.yaml", 1, "holds no rulebook"))
    builder = _Builder(index)
    rulebooks = {name: builder.rulebook(entry) for name, entry in index.rulebooks.items()}
    builder.problems.raise_any()
    return Catalogue(
        filings={number: entry.value for number, entry in index.filings.items()},
        provisions={name: entry.value for name, entry in index.provisions.items()},
        readings={name: entry.value for name, entry in index.readings.items()},
        rulebooks=rulebooks,
        default=_default(index),
    )


def _default(index: Index) -> str:
    """Only the bundled suite has a say. A released suite that claims one still loads."""
    bundled = [entry.value for entry in index.rulebooks.values() if not entry.added]
    default = ([entry for entry in bundled if entry.default] or bundled)[-1].id
    for name, entry in index.rulebooks.items():
        if entry.added and entry.value.default:
            message = (
                f"warning: an added suite cannot change the default rulebook, which stays {default}; "
                f"delete `default`, and choose the draft with --rulebook {name}"
            )
            logging.getLogger(__name__).warning(one_line(str(entry.problem(message, "default"))))
    return default


class _Builder:
    def __init__(self, index: Index) -> None:
        self.index = index
        self.problems = Problems()

    def rulebook(self, entry: Located[RulebookEntry]) -> Rulebook:
        lineage = self._lineage(entry)
        exchange = lineage[0].exchange or ""
        provisions: set[str] = set()
        for step in lineage:
            provisions = provisions.union(step.adds).difference(step.drops)
        clauses, within = self._clauses(lineage, exchange)
        # An added provision must not excuse an engine from anything that a bundled rulebook asks for.
        withheld = [
            provision.value.offers
            for name, provision in self.index.provisions.items()
            if name not in provisions and (entry.added or not provision.added)
        ]
        barred = [step.barred for step in lineage]
        # A draft keeps the doubts of the rulebook that it amends.
        nearest_bundled = next(
            (s.id for s in reversed(lineage) if not self.index.rulebooks[s.id].added), None
        )
        filing = self.index.filings.get(entry.value.filing or "")
        superseded = frozenset(name for step in lineage for name in step.supersedes)
        supersedes = frozenset(name for name in superseded if "/" not in name)
        return Rulebook(
            id=entry.value.id,
            title=entry.value.title,
            exchange=exchange,
            amends=entry.value.amends,
            filing=filing.value if filing else None,
            provisions=frozenset(provisions),
            not_offered=tuple(frozenset(features) for group in withheld + barred for features in group),
            clauses=clauses,
            within=within,
            open_readings=frozenset(
                name
                for name, reading in self.index.readings.items()
                if reading.value.open_in is None
                or {entry.value.id, nearest_bundled} & {*reading.value.open_in}
            ),
            draft=entry.added,
            supersedes=supersedes,
            superseded_scenarios=superseded - supersedes,
            written_at=entry.place(),
            guarantees=guarantees_of(lineage, clauses.keys() | within.keys(), self.index),
            own_behaviour=any(has_own_behaviour(step, self.index) for step in lineage),
            decisions=decisions_of(lineage, self.index),
        )

    def _lineage(self, entry: Located[RulebookEntry]) -> list[RulebookEntry]:
        """The rulebook and those before it, oldest first."""
        lineage = [entry.value]
        while lineage[0].amends is not None:
            earlier = self.index.rulebooks[lineage[0].amends].value
            if earlier in lineage:
                self.problems.add(entry.problem(f"{earlier.id} ends up amending itself", "amends"))
                break
            lineage.insert(0, earlier)
        return lineage

    def _clauses(
        self, lineage: list[RulebookEntry], exchange: str
    ) -> tuple[dict[str, Clause], dict[str, str]]:
        clauses: dict[str, Clause] = {}
        within: dict[str, Located[Version]] = {}
        for step in lineage:
            for clause_id, version in self.index.versions[step.id].items():
                earlier, was_within = clauses.pop(clause_id, None), within.pop(clause_id, None)
                if version.value.within:
                    within[clause_id] = version
                elif version.value.removed:
                    if not (earlier or was_within):
                        self.problems.add(version.problem(f"{step.id} has no `{clause_id}` to remove"))
                elif clause := self._clause(clause_id, version, earlier):
                    clauses[clause_id] = clause
        name = lineage[-1].id
        for version in within.values():
            self.problems.add(
                *version.unknown([version.value.within], clauses, f"clause of {name}", "within")
            )
        by_citation: dict[str, Clause] = {}
        for clause in clauses.values():
            other = by_citation.setdefault(clause.citation, clause)
            if other is not clause:
                message = f"{clause.citation} names both `{other.id}` and `{clause.id}` in {name}"
                self.problems.add(Problem(clause.path, clause.line, message))
        ordered = sorted(clauses.values(), key=lambda clause: outline_order(clause.citation))
        return (
            {c.id: _for_exchange(c, exchange, self._marked_assumed(c.id, lineage)) for c in ordered},
            {clause_id: version.value.within or "" for clause_id, version in within.items()},
        )

    def _marked_assumed(self, clause_id: str, lineage: list[RulebookEntry]) -> bool:
        """Whether `assumed_in` names the rulebook. A draft inherits that, until it gives its own sources."""
        named: set[str] = set()
        assumed = False
        for step in lineage:
            version = self.index.versions[step.id].get(clause_id)
            named.update(version.value.assumed_in if version else ())
            inherits = self.index.rulebooks[step.id].added and not (version and version.value.sources)
            assumed = step.id in named or (assumed and inherits)
        return assumed

    def _clause(self, clause_id: str, located: Located[Version], earlier: Clause | None) -> Clause | None:
        version = located.value
        summary = _tidy(version.summary)
        given = {"citation": version.citation, "summary": summary, "sources": version.sources}
        if earlier is None and (missing := [f"`{key}`" for key, value in given.items() if not value]):
            message = f"the first version of `{clause_id}` needs {' and '.join(missing)}"
            self.problems.add(located.problem(message))
            return None
        title = self.index.clauses[clause_id].value.title or ""
        earlier = earlier or Clause(clause_id, title, "", "", (), False, None, None, "", 0)
        path, line = located.place()
        return replace(
            earlier,
            citation=normal_citation(version.citation or earlier.citation),
            summary=summary or earlier.summary,
            sources=tuple(map(self._source, version.sources)) or earlier.sources,
            untestable=earlier.untestable if version.untestable is None else _tidy(version.untestable),
            book_only=earlier.book_only if version.book_only is None else _tidy(version.book_only),
            path=path,
            line=line,
            summary_at=located.place("summary") if summary else earlier.summary_at,
        )

    def _source(self, text: str) -> Source:
        number, part = source_parts(text)
        return other_source(text) or Source(self.index.filings[number].value, part)


def _tidy(prose: str | None) -> str | None:
    return " ".join((prose or "").split()) or None


def _for_exchange(clause: Clause, exchange: str, marked_assumed: bool) -> Clause:
    """The clause with its own exchange's sources or, if there are none, marked as assumed."""
    own = tuple(s for s in clause.sources if s.filing is None or s.filing.exchange == exchange)
    # A federal rule or the gateway beside another exchange's filing does not state what that filing does.
    borrowed = own != clause.sources and all(source.document for source in own)
    return replace(clause, sources=clause.sources if borrowed else own, assumed=borrowed or marked_assumed)
