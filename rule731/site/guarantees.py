"""The guarantees, as each rulebook words and cites them."""

from collections.abc import Sequence
from dataclasses import dataclass

from rule731.site.variants import Variant, variants
from rule731.suite.catalogue import Basis, Clause, Guarantee, Rulebook


@dataclass(frozen=True)
class Wording:
    """A guarantee, with as much of its clause as is shown beside it."""

    guarantee: Guarantee
    id: str
    """The clause's id; with `citation`, what a link to a clause needs."""
    citation: str
    title: str
    summary: str
    basis: Basis


def by_clause(rulebook: Rulebook) -> dict[Clause, list[Guarantee]]:
    """A rulebook's guarantees under the clauses that demand them, in the order of its outline."""
    found: dict[str, list[Guarantee]] = {name: [] for name in rulebook.clauses}
    for guarantee in rulebook.guarantees.values():
        found[_clause(guarantee, rulebook).id].append(guarantee)
    return {rulebook.clauses[name]: demanded for name, demanded in found.items() if demanded}


def wordings(rulebooks: Sequence[Rulebook]) -> dict[str, list[Variant[Wording]]]:
    """By id, each guarantee's wordings. The first is that of the first rulebook in which it holds."""
    names = dict.fromkeys(name for rulebook in rulebooks for name in rulebook.guarantees)
    return {
        name: variants(
            (book.id, _wording(book.guarantees[name], book)) for book in rulebooks if name in book.guarantees
        )
        for name in names
    }


def _wording(guarantee: Guarantee, rulebook: Rulebook) -> Wording:
    clause = _clause(guarantee, rulebook)
    return Wording(guarantee, clause.id, clause.citation, clause.title, clause.summary, clause.basis)


def _clause(guarantee: Guarantee, rulebook: Rulebook) -> Clause:
    clause = rulebook.clause(guarantee.clause)
    assert clause
    return clause
