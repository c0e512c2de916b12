"""One citation explained: its clause, how that clause fared in each rulebook, and its scenarios."""

from dataclasses import dataclass

from rule731.changes.clauses import clause_changes
from rule731.errors import UsageError
from rule731.suite.catalogue import Catalogue, Clause, Rulebook, normal_citation
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case
from rule731.suite.stray_tags import no_such_clause


@dataclass(frozen=True)
class Stage:
    """A clause in one rulebook."""

    rulebook: Rulebook
    change: str
    """`added`, `removed`, `renumbered`, `changed`, `unchanged` or `absent`; `first` where history starts."""
    clause: Clause | None
    within: Clause | None
    """The clause that holds its content, where it has no paragraph of its own."""


@dataclass(frozen=True)
class Explanation:
    """What a citation stands for in one rulebook."""

    rulebook: Rulebook
    citation: str
    clause: Clause | None
    """None for a heading such as 7.31(d), which has only parts."""
    parts: tuple[Clause, ...]
    history: tuple[Stage, ...]
    elsewhere: tuple[tuple[Rulebook, Clause], ...]
    """Other clauses that bear the same number in other rulebooks."""
    cases: tuple[Case, ...]
    """One for each written scenario that shows it."""


def explain(suite: Suite, citation: str, rulebook_id: str | None = None) -> Explanation:
    """With no rulebook named, it is the default one or, failing that, the first that has the citation."""
    catalogue, citation = suite.catalogue, normal_citation(citation)
    rulebook = catalogue.rulebook(rulebook_id)
    bearers = [
        (book, clause)
        for book in catalogue.rulebooks.values()
        for clause in book.clauses.values()
        if clause.citation == citation
    ]
    try:
        found = rulebook.under(citation)
    except UsageError as error:
        if not bearers:
            raise UsageError(no_such_clause(citation, catalogue)) from None
        if rulebook_id is not None:
            raise UsageError(f"{error} It is in {', '.join(book.id for book, _ in bearers)}.") from None
        rulebook = bearers[0][0]
        found = rulebook.under(citation)
    clause = next((one for one in found if one.citation == citation), None)
    cases: dict[tuple[str, int], Case] = {}
    for case in suite.cases(rulebook):
        if clause in case.clauses:
            cases.setdefault((case.scenario.path, case.scenario.line), case)
    return Explanation(
        rulebook,
        citation,
        clause,
        tuple(one for one in found if one is not clause),
        tuple(_stage(catalogue, book, clause.id) for book in catalogue.oldest_first()) if clause else (),
        tuple((book, other) for book, other in bearers if not clause or other.id != clause.id),
        tuple(cases.values()),
    )


def _stage(catalogue: Catalogue, rulebook: Rulebook, clause_id: str) -> Stage:
    clause = rulebook.clauses.get(clause_id)
    kind = "absent" if clause is None else "unchanged" if rulebook.amends else "first"
    if rulebook.amends:
        changes = clause_changes(catalogue.rulebook(rulebook.amends), rulebook)
        kind = next((change.kind for change in changes if change.clause.id == clause_id), kind)
    return Stage(rulebook, kind, clause, None if clause else rulebook.clause(clause_id))
