"""Clauses added, removed, renumbered and changed, matched by their ids and never by their numbers."""

from dataclasses import dataclass
from typing import Literal

from rule731.suite.catalogue import Clause, Rulebook, outline_order

Kind = Literal["added", "removed", "renumbered", "changed"]


@dataclass(frozen=True)
class ClauseChange:
    """One clause that differs. A `changed` clause has a new summary, and may have a new number too."""

    kind: Kind
    old: Clause | None
    new: Clause | None
    within: Clause | None = None
    """For an added or removed clause: the one that holds its content in the other rulebook, if any."""

    @property
    def clause(self) -> Clause:
        """The clause as it last stood."""
        clause = self.new or self.old
        assert clause
        return clause

    @property
    def renumbered(self) -> bool:
        """Whether both rulebooks have it, under different citations."""
        return bool(self.old and self.new and self.old.citation != self.new.citation)


def clause_changes(old: Rulebook, new: Rulebook) -> tuple[ClauseChange, ...]:
    """Every clause that differs, in the order of the rule's outline."""
    changes = []
    for clause_id in {**old.clauses, **new.clauses}:
        before, after = old.clauses.get(clause_id), new.clauses.get(clause_id)
        if before is None:
            changes.append(ClauseChange("added", None, after, old.clause(clause_id)))
        elif after is None:
            changes.append(ClauseChange("removed", before, None, new.clause(clause_id)))
        elif before.summary != after.summary:
            changes.append(ClauseChange("changed", before, after))
        elif before.citation != after.citation:
            changes.append(ClauseChange("renumbered", before, after))
    return tuple(sorted(changes, key=lambda change: outline_order(change.clause.citation)))
