"""What a day's findings share. One fault breaks many guarantees, and this points past them to its place."""

from collections import Counter

from rule731.audit.result import Finding, Kind, Shared
from rule731.suite.catalogue import Catalogue

_MOST_NAMED = 3
# Among clauses that bear on equally many findings, the rarer circumstance says more.
_RAREST_FIRST = (
    *("replace", "short-sale.proactive", "self-trade", "reserve", "proactive", "non-routable.cancel"),
    *("mpl.ioc", "day-iso", "day-iso-alo", "mpl-alo", "non-routable", "non-displayed.remove", "mpl.remove"),
    *("non-routable.remove", "bands", "short-sale", "alo", "non-displayed", "mpl", "aggressing", "pbbo"),
    *("mpv", "ioc"),
)


class InCommon:
    """Counts findings that are alike, so that it holds little however many there are."""

    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._alike: Counter[tuple[Kind, str, str, tuple[str, ...]]] = Counter()

    def add(self, finding: Finding) -> None:
        """One more."""
        self._alike[finding.kind, finding.rulebook, finding.clause, finding.involves] += 1

    def shared(self) -> tuple[Shared, ...]:
        """The clauses that bear on over half of the violations or, with none, of the unexplained findings."""
        wanted = "violation" if any(kind == "violation" for kind, *_ in self._alike) else "unexplained"
        total, bearing, cited, clauses = 0, Counter[str](), Counter[str](), {}
        for (kind, rulebook, broken, involves), count in sorted(self._alike.items()):
            total += count * (kind == wanted)
            for citation in involves if kind == wanted else ():
                bearing[citation] += count
                cited[citation] += count * (broken == citation)
                clauses[citation] = self._catalogue.rulebook(rulebook).cited(citation)

        def rank(citation: str) -> tuple[int, bool, int, str]:
            """A clause that every finding cites already is no news."""
            name = clauses[citation].id
            rarity = _RAREST_FIRST.index(name) if name in _RAREST_FIRST else 0
            return -bearing[citation], cited[citation] == bearing[citation], rarity, citation

        most = sorted((citation for citation, count in bearing.items() if 2 * count > total), key=rank)
        return tuple(Shared(each, clauses[each].title, bearing[each]) for each in most[:_MOST_NAMED])
