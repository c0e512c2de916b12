"""The glossary, whose text is in `glossary.yaml`."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from msgspec import Struct

from rule731.protocol import Command, Order, op_of
from rule731.suite.phrasing import ORDER_NAMES
from rule731.suite.yaml_file import read_yaml

_OF_REQUEST = {
    "away_quote": "PBBO",
    "bands": "Price Bands",
    "short_sale_period": "Short Sale Period",
    "pre_open": "Auction",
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


def term_for(request: Command) -> Term | None:
    """The entry for an order's type, or for what another request sets."""
    name = _OF_REQUEST.get(op_of(request))
    if isinstance(request, Order):
        name = next(name for name, implied in ORDER_NAMES.items() if request.features.issuperset(implied))
    return next((term for term in terms() if name in (term.name, *term.also)), None)
