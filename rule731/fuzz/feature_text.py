"""A finding as a scenario in the suite's vocabulary."""

import hashlib

from rule731 import flow
from rule731 import protocol as p
from rule731.fuzz.duel import Difference
from rule731.suite.catalogue import Clause, outline_order


def clauses_of(difference: Difference) -> list[Clause]:
    """The clause that is broken, or those that the reference applied to the reply or to the book."""
    rulebook, grounds = difference.rulebook, difference.grounds
    if difference.violation:
        return [rulebook.clauses[difference.violation.clause]]
    if grounds and grounds[-1].clauses and not isinstance(difference.requests[-1], p.Book):
        grounds = grounds[-1:]
    clauses = {clause for step in grounds for clause in step.clauses}
    fallback = [rulebook.clause("entry") or next(iter(rulebook.clauses.values()))]
    return sorted(clauses, key=lambda clause: outline_order(clause.citation)) or fallback


def feature_file(difference: Difference) -> tuple[str, str]:
    """A file name that follows from the content, and the content."""
    rulebook, requests = difference.rulebook, difference.requests
    mark = hashlib.sha256(f"{rulebook.id}\n{requests}".encode()).hexdigest()[:8]
    clause_ids = [clause.id for clause in clauses_of(difference)]
    title = f"Difference {mark}, at the last step"
    text = flow.feature_file(rulebook, p.Reset().round_lot, requests, clause_ids, title)
    return f"{'binding' if difference.kind == 'violation' else difference.kind}_{mark}.feature", text
