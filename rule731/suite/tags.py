"""What a scenario's tags say: its clauses, its readings and the rulebooks in which it holds."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from rule731.errors import UsageError, nearest
from rule731.suite.catalogue import Catalogue, Rulebook, normal_citation
from rule731.suite.stray_tags import is_meant_as_citation, meant_instead, no_such_clause

MAX_TAGS = 100

_FLAGS = ("one-sided", "best")
_FORMER_ID = "was:"
_NARROW_IT = "narrow it with @with:, @without:, @exchange: or @only:"

Fault = tuple[str | None, str]
"""A tag, or None for the tags as a whole, and what is wrong."""


class TagError(Exception):
    """Everything that is wrong with one scenario's tags."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__("; ".join(message for _, message in faults))
        self.faults = faults


@dataclass(frozen=True)
class Tagging:
    """The sense of one scenario's tags."""

    clause_ids: tuple[str, ...]
    readings: tuple[str, ...]
    rulebooks: tuple[str, ...]
    one_sided: bool
    best: bool = False
    """It is among the best to show the first clause that it cites."""
    former_ids: tuple[str, ...] = ()
    whichever: tuple[str, ...] = ()


def read_tags(
    tags: Sequence[str], catalogue: Catalogue, *, added: bool, set_aside_in: Collection[str] = ()
) -> Tagging:
    """Reads tags, given without their `@`. `added` says that the scenario is not a bundled one.

    `set_aside_in` names the drafts that supersede this one scenario.
    """
    if len(tags) > MAX_TAGS:
        raise TagError((None, f"a scenario is limited to {MAX_TAGS} tags"))
    named, citations, faults = _sorted_out(tags, catalogue)
    if not citations:
        faults.append((None, "it cites no clause; tag it, as in @7.31(d)(3) or @term(Limit)"))
    rulebooks = [book for book in catalogue.rulebooks.values() if _selected(book, named, catalogue, added)]
    if not rulebooks:
        raise TagError(*faults, (None, "its tags leave no rulebook in which it holds"))
    # After a mistyped tag the numbering is in doubt, so a citation is faulted only if no rulebook has it.
    numbering_is_sure = not faults
    clause_ids = {}
    for tag in citations:
        try:
            clause_ids[tag] = rulebooks[0].cited(tag).id
        except UsageError:
            others = [book.id for book in catalogue.rulebooks.values() if _has(book, tag)]
            if not others:
                faults.append((tag, no_such_clause(tag, catalogue)))
            elif numbering_is_sure:
                lacks = f"{rulebooks[0].id} has no clause {normal_citation(tag)}"
                faults.append((tag, f"{lacks}; it is in {', '.join(others)}, so {_NARROW_IT}"))
    if not added:
        rulebooks = [book for book in rulebooks if book.supersedes.isdisjoint(clause_ids.values())]
        rulebooks = [book for book in rulebooks if book.id not in set_aside_in]
    for tag, clause_id in clause_ids.items() if numbering_is_sure else ():
        if lacking := [book for book in rulebooks if book.clause(clause_id) is None]:
            faults.append((tag, _lacks(lacking, tag, clause_id, added)))
    if faults:
        raise TagError(*faults)
    return Tagging(
        tuple(dict.fromkeys(clause_ids.values())),
        tuple(sorted(set(named["reading"]))),
        tuple(rulebook.id for rulebook in rulebooks),
        "one-sided" in tags,
        "best" in tags,
        tuple(tag.removeprefix(_FORMER_ID) for tag in tags if tag.startswith(_FORMER_ID)),
        tuple(sorted(set(named["whichever"]))),
    )


def _sorted_out(
    tags: Iterable[str], catalogue: Catalogue
) -> tuple[dict[str, list[str]], list[str], list[Fault]]:
    """The names in `kind:name` tags, by kind; the citations; and the slips. The rest are a team's own."""
    valid: dict[str, Iterable[str]] = {
        "reading": catalogue.readings,
        "whichever": catalogue.readings,
        "with": catalogue.provisions,
        "without": catalogue.provisions,
        "exchange": sorted({rulebook.exchange for rulebook in catalogue.rulebooks.values()}),
        "only": catalogue.rulebooks,
    }
    named: dict[str, list[str]] = {kind: [] for kind in valid}
    citations: list[str] = []
    faults: list[Fault] = []
    for tag in (tag for tag in tags if tag not in _FLAGS and not tag.startswith(_FORMER_ID)):
        kind, _, name = tag.partition(":")
        if kind in valid and name in valid[kind]:
            named[kind].append(name)
        elif kind in valid:
            faults.append((tag, f"@{tag} names nothing. {nearest(name, valid[kind])}"))
        elif is_meant_as_citation(tag, catalogue):
            citations.append(tag)
        elif meant := meant_instead(tag, valid, ["one-sided"]):
            faults.append((tag, f"unknown kind of tag @{tag}; write @{meant}"))
    return named, citations, faults


def _selected(rulebook: Rulebook, named: dict[str, list[str]], catalogue: Catalogue, added: bool) -> bool:
    known_as = {rulebook.id}
    if rulebook.draft and not added:
        # No bundled tag can name a draft, so it inherits the scenarios of the rulebook that it builds on.
        known_as.update([book.id for book in catalogue.lineage(rulebook) if not book.draft][-1:])
    return (
        rulebook.provisions.issuperset(named["with"])
        and rulebook.provisions.isdisjoint(named["without"])
        and rulebook.exchange in (named["exchange"] or [rulebook.exchange])
        and not known_as.isdisjoint(named["only"] or known_as)
    )


def _has(rulebook: Rulebook, tag: str) -> bool:
    citation = normal_citation(tag)
    return any(clause.citation == citation for clause in rulebook.clauses.values())


def _lacks(rulebooks: Sequence[Rulebook], tag: str, clause_id: str, added: bool) -> str:
    names = ", ".join(rulebook.id for rulebook in rulebooks)
    lacks = f"it would run under {names}, where there is no clause like {tag}"
    if not added and all(rulebook.draft for rulebook in rulebooks):
        return f"{lacks}; list `{clause_id}` under the draft's `supersedes`"
    return f"{lacks}; {_NARROW_IT}"
