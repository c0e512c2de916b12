"""The glossary, whose text is in `glossary.yaml`."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct

from rule731.protocol import Command, op_of, order_in
from rule731.suite.catalogue import Basis
from rule731.suite.phrasing import ORDER_NAMES
from rule731.suite.yaml_file import read_yaml

_OF_REQUEST = {
    "away_quote": "PBBO",
    "bands": "Price Bands",
    "short_sale_period": "Short Sale Period",
    "pre_open": "Auction",
    "replace": "Replace",
}


class BasisWords(NamedTuple):
    """How the site speaks of a basis."""

    term: str
    """Its entry in the glossary."""
    tag: str
    words: str
    caveat: str = ""


BASES: dict[Basis, BasisWords] = {
    "rule_text": BasisWords("Basis", "Rule text", "the rule's text"),
    "assumed": BasisWords(
        "Assumed clause", "Assumed", "assumed rule text", ": no filing states it for this rulebook"
    ),
    "gateway": BasisWords(
        "Gateway specification",
        "Gateway specification",
        "NYSE's gateway specification",
        ", and not on the rule's text",
    ),
    "protocol": BasisWords(
        "Engine protocol", "Protocol", "the engine protocol", ", and not on the rule's text"
    ),
}


class Term(Struct, frozen=True, forbid_unknown_fields=True):
    """A term in plain words."""

    name: str
    meaning: str
    also: tuple[str, ...] = ()
    """Other names that the entry covers."""
    clause: str | None = None
    """The id of the clause that says more."""


@cache
def terms() -> tuple[Term, ...]:
    """Every entry, in alphabetical order."""
    path = Path(__file__).with_name("glossary.yaml")
    entries: Iterable[Term] = read_yaml(path, path.name).validated(list[Term])
    return tuple(sorted(entries, key=lambda term: term.name.lower()))


def terms_for(request: Command) -> list[Term]:
    """The entries for what a request does, and for its order's type and instruction."""
    names = [_OF_REQUEST.get(op_of(request))]
    if order := order_in(request):
        names.append(
            next(name for name, implied in ORDER_NAMES.items() if order.features.issuperset(implied))
        )
        names.append("Self-trade prevention" if order.self_trade else None)
    return [term for name in names for term in terms() if name in (term.name, *term.also)]
