"""What a scenario demands, apart from how it is worded, and how firmly."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import cache

from msgspec import Struct, structs

from rule731.changes.gate.lock_file import digest
from rule731.protocol import Accepted, Book, BookRow, Reset, Trade
from rule731.suite.needs import is_right_to_lack, needs
from rule731.suite.phrasing import book_table, phrase
from rule731.suite.scenario import Case, PricedAt, RoundLot, Scenario

ABSENT = "does not hold"
ADVISORY = "advisory"

_BASES = {"assumed": "assumed", "gateway": "from the gateway specification", "protocol": "a protocol duty"}
_NAMES = ("id", "taker", "maker", "buy", "sell", "participant")


def binding(basis: str, *, optional: bool = False) -> str:
    """The standing of what binds, with whatever makes a failure of it count for less."""
    return ", ".join(filter(None, ("binding", _BASES.get(basis), "only if offered" * optional)))


def standing(case: Case) -> str:
    """Whether a case binds, in words."""
    if not case.binding:
        return ADVISORY
    optional = any(is_right_to_lack(case.rulebook, need) for need in needs(case.scenario))
    moot = (f"whichever way reading {name} goes" for name in case.scenario.whichever)
    return ", ".join([binding(case.basis, optional=optional), *moot])


def is_weaker(now: str, before: str) -> bool:
    """Whether one standing lets an engine off with something that the other did not."""
    if before in (ABSENT, ADVISORY):
        return now == ABSENT != before
    return not set(now.split(", ")) <= set(before.split(", "))


def demand_in_words(scenario: Scenario) -> Iterator[str]:
    """A line for each request and its reply, and one for each row of a book."""
    if scenario.round_lot != Reset().round_lot:
        yield phrase(RoundLot(scenario.round_lot))
    for probe in scenario.probes:
        request = probe.request
        if isinstance(request, Book):
            rows = book_table(one for one in probe.expected if isinstance(one, BookRow))[1:]
            lines = [phrase(one) for one in probe.expected if isinstance(one, PricedAt)]
            yield from lines or [f"in the book, {' '.join(row)}" for row in rows] or ["the book is empty"]
        else:
            news = (phrase(one, request) for one in probe.expected if not isinstance(one, BookRow | Accepted))
            yield " => ".join(filter(None, (phrase(request), "; ".join(news))))
            yield from (phrase(other, request) for other in probe.also_right)


def demand_fingerprint(scenario: Scenario) -> str:
    """Of the requests and their right replies, whatever the orders are called."""
    names: dict[object, int] = {}
    lines = [str(scenario.round_lot)]
    for probe in scenario.probes:
        lines.append(_spelled(probe.request, names))
        lines.append(_reply(probe.expected, names))
        lines += sorted(f"or {other.ends} {_reply(other.events, names)}" for other in probe.also_right)
    return digest("\n".join(lines))


def _reply(items: Sequence[object], names: dict[object, int]) -> str:
    """Only trades and rows of the book must come in the order written."""
    ordered = [_spelled(one, names) for one in items if isinstance(one, Trade | BookRow)]
    others = sorted(_spelled(one, names) for one in items if not isinstance(one, Trade | BookRow))
    return " ".join(ordered + others)


def _spelled(value: object, names: dict[object, int]) -> str:
    """Defaults are left out, so a field that a later release adds changes no fingerprint."""
    if isinstance(value, tuple):
        return f"[{' '.join(_spelled(one, names) for one in value)}]"
    if not isinstance(value, Struct):
        return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)
    given = (
        (name, part) for name, usual in _defaults(type(value)) if (part := getattr(value, name)) != usual
    )
    parts = (
        f"{name}={names.setdefault(part, len(names)) if name in _NAMES else _spelled(part, names)}"
        for name, part in given
    )
    return f"{value.__struct_config__.tag}({' '.join(parts)})"


@cache
def _defaults(kind: type[Struct]) -> list[tuple[str, object]]:
    return sorted((field.name, field.default) for field in structs.fields(kind))
