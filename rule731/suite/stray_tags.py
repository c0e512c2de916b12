"""Tells a team's own tag, which is passed over, from a mistyped one of ours, which must not be."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from rule731.errors import nearest
from rule731.suite.catalogue import Catalogue, normal_citation

# A rule's number, or a paragraph in brackets. `@v2.1`, `@2026-Q1` and `@JIRA-123` are neither.
_LIKE_A_CITATION = re.compile(r"^\d+[.,]\d+(?![\d.]*\.\d)|7\.31|^731|\(\w{1,4}\)\(|^[\W\d]*\(|^\w?\)")
_RULE_7_31 = re.compile(r"7\.31(\([a-z]\)(\(\d+\)(\(\w+\))*)?)")


def is_meant_as_citation(tag: str, catalogue: Catalogue) -> bool:
    """Whether a tag is a citation, or so like one that it must be a slip."""
    citation, known = normal_citation(tag), _citations(catalogue)
    if citation in known or _LIKE_A_CITATION.search(citation):
        return True
    stem, bracket, _ = citation.replace(":", "(").partition("(")
    stems = {one.partition("(")[0] for one in known}
    return bool(bracket and _like(stem, stems)) or bool(_like(citation, known))


def meant_instead(tag: str, kinds: Mapping[str, Iterable[str]], flags: Iterable[str]) -> str | None:
    """The tag of ours that an unknown one was surely meant to be. `kinds` holds each kind's valid names."""
    typed_kind, colon, name = tag.partition(":")
    if colon and (kind := _like(typed_kind, kinds, 0.75)):
        return f"{kind}:{name}"
    squeezed = _squeezed(tag)
    for kind, names in kinds.items():
        for one in names:
            # A provision or a rulebook after any other word was meant to narrow the scenario.
            is_telling = "-" in one and one == (name if colon else tag if kind == "only" else None)
            if is_telling or squeezed == _squeezed(kind + one):
                return f"{kind}:{one}"
    return _like(tag, flags, 0.85)


def no_such_clause(typed: str, catalogue: Catalogue) -> str:
    """Why no rulebook has a citation."""
    citation, known = normal_citation(typed), _citations(catalogue)
    if twin := next((one for one in known if _squeezed(one) == _squeezed(citation)), None):
        return f"no clause is written {citation}; write {twin}"
    if parts := [one for one in known if one.startswith(f"{citation}(")]:
        return f"{citation} is only a heading; cite one of its paragraphs, such as {', '.join(parts[:3])}"
    if _RULE_7_31.fullmatch(citation):
        return (
            f"the filings do not cover {citation}, so the suite has no clause for it; cite another, "
            f"or add it to your own fixtures/clauses.yaml. {nearest(citation, known)}"
        )
    return f"the suite has no clause {citation}. {nearest(citation, known)}"


def _citations(catalogue: Catalogue) -> dict[str, None]:
    return {
        clause.citation: None for book in catalogue.rulebooks.values() for clause in book.clauses.values()
    }


def _squeezed(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def _like(typed: str, valid: Iterable[str], cutoff: float = 0.8) -> str | None:
    by_lower_case = {one.lower(): one for one in valid}
    return next(
        (by_lower_case[one] for one in get_close_matches(typed[:100].lower(), by_lower_case, 1, cutoff)), None
    )
