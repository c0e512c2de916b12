"""Rulebooks in the order in which they followed one another, and a clause's path through them."""

from dataclasses import dataclass

from rule731.changes.clauses import ClauseChange, clause_changes
from rule731.suite.catalogue import Catalogue, Clause, Rulebook

EXCHANGE_NAMES = {"nyse": "NYSE", "national": "NYSE National"}


@dataclass(frozen=True)
class Stage:
    """A clause in one rulebook."""

    rulebook: Rulebook
    clause: Clause | None
    within: Clause | None
    """The clause that holds its content, where it has no paragraph of its own."""
    change: ClauseChange | None


def lineages(catalogue: Catalogue) -> dict[str, list[Rulebook]]:
    """Each exchange's rulebooks, oldest first, under its name."""
    found: dict[str, list[Rulebook]] = {}
    for rulebook in catalogue.oldest_first():
        found.setdefault(EXCHANGE_NAMES.get(rulebook.exchange, rulebook.exchange), []).append(rulebook)
    return found


def label(catalogue: Catalogue, rulebook_id: str) -> str:
    """A rulebook's id as a reader sees it, so that a draft is never taken for the rule."""
    return f"{rulebook_id} (draft)" if catalogue.rulebooks[rulebook_id].draft else rulebook_id


def draft_filings(catalogue: Catalogue) -> set[str]:
    """The numbers of the filings that have made only drafts."""
    made = [(book.filing.number, book.draft) for book in catalogue.rulebooks.values() if book.filing]
    return {number for number, _ in made if (number, False) not in made}


class Histories:
    """The history of any clause."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._lineages = lineages(catalogue)
        self._changes = {
            (new.id, change.clause.id): change
            for new in catalogue.rulebooks.values()
            if new.amends
            for change in clause_changes(catalogue.rulebooks[new.amends], new)
        }

    def of(self, clause_id: str) -> dict[str, list[Stage]]:
        """Its stages on each exchange, oldest first."""
        return {
            exchange: [self.stage(clause_id, rulebook) for rulebook in rulebooks]
            for exchange, rulebooks in self._lineages.items()
        }

    def stage(self, clause_id: str, rulebook: Rulebook) -> Stage:
        """How it stands in one rulebook."""
        own = rulebook.clauses.get(clause_id)
        within = None if own else rulebook.clause(clause_id)
        return Stage(rulebook, own, within, self._changes.get((rulebook.id, clause_id)))
