"""What a scenario's tags say: its clauses, its readings and the rulebooks in which it holds."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rule731.errors import UsageError, nearest
from rule731.suite.catalogue import Catalogue, Rulebook

_KINDS = ("reading", "with", "without", "exchange", "only")


class TagError(Exception):
    """A tag that names nothing. `tag` is None when the fault lies in the tags as a whole."""

    def __init__(self, tag: str | None, message: str) -> None:
        super().__init__(message)
        self.tag = tag


@dataclass(frozen=True)
class Tagging:
    """The sense of one scenario's tags."""

    clause_ids: tuple[str, ...]
    readings: tuple[str, ...]
    rulebooks: tuple[str, ...]
    one_sided: bool


def read_tags(tags: Sequence[str], catalogue: Catalogue, *, added: bool) -> Tagging:
    """Reads tags, given without their `@`. `added` says that the scenario is not a bundled one."""
    named: dict[str, list[str]] = {kind: [] for kind in _KINDS}
    valid: dict[str, Iterable[str]] = {
        "reading": catalogue.readings,
        "with": catalogue.provisions,
        "without": catalogue.provisions,
        "exchange": {rulebook.exchange for rulebook in catalogue.rulebooks.values()},
        "only": catalogue.rulebooks,
    }
    citations = []
    for tag in tags:
        kind, colon, name = tag.partition(":")
        if colon and kind not in _KINDS:
            raise TagError(tag, f"unknown kind of tag @{tag}. {nearest(kind, _KINDS)}")
        if colon and name not in valid[kind]:
            raise TagError(tag, f"@{tag} names nothing. {nearest(name, valid[kind])}")
        if colon:
            named[kind].append(name)
        elif tag != "one-sided":
            citations.append(tag)
    rulebooks = [rulebook for rulebook in catalogue.rulebooks.values() if _selected(rulebook, named)]
    if not rulebooks:
        raise TagError(None, "its tags leave no rulebook in which it holds")
    if not citations:
        raise TagError(None, "it cites no clause; tag it, as in @7.31(d)(3)")
    clause_ids = {tag: _clause_id(tag, rulebooks[0]) for tag in citations}
    if not added:
        rulebooks = [book for book in rulebooks if book.supersedes.isdisjoint(clause_ids.values())]
    for rulebook in rulebooks:
        for tag, clause_id in clause_ids.items():
            if rulebook.clause(clause_id) is None:
                raise TagError(tag, _lacks(rulebook, tag, clause_id, added))
    return Tagging(
        tuple(dict.fromkeys(clause_ids.values())),
        tuple(sorted(set(named["reading"]))),
        tuple(rulebook.id for rulebook in rulebooks),
        "one-sided" in tags,
    )


def _selected(rulebook: Rulebook, named: dict[str, list[str]]) -> bool:
    return (
        rulebook.provisions.issuperset(named["with"])
        and rulebook.provisions.isdisjoint(named["without"])
        and rulebook.exchange in (named["exchange"] or [rulebook.exchange])
        and rulebook.id in (named["only"] or [rulebook.id])
    )


def _clause_id(tag: str, numbering: Rulebook) -> str:
    try:
        return numbering.cited(tag).id
    except UsageError as error:
        raise TagError(tag, str(error)) from None


def _lacks(rulebook: Rulebook, tag: str, clause_id: str, added: bool) -> str:
    lacks = f"it would run under {rulebook.id}, which lacks the clause cited as {tag}"
    if rulebook.draft and not added:
        return f"{lacks}; list `{clause_id}` under that rulebook's `supersedes`"
    return f"{lacks}; narrow it with @with:, @without:, @exchange: or @only:"
