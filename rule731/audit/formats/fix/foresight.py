"""What FIX reveals only later: that an order had been routed, and that trading had stopped."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from rule731.audit.formats.fix.dialect import Dialect
from rule731.audit.formats.fix.framing import fields_of
from rule731.audit.splitting.shards import Row
from rule731.engines.fix.execution_report import Report


@dataclass
class Foresight:
    """From a first pass over one symbol's fills."""

    routed: set[str] = field(default_factory=set)
    """ClOrdIDs and OrderIDs with a fill at an Away Market."""
    before_auctions: set[int] = field(default_factory=set)
    """The mark of the last continuous fill before each Auction, or -1 if there was none."""


def foresee(rows: Iterable[Row], dialect: Dialect) -> Foresight:
    """Only messages with a LastShares (32) are read."""
    found, last_continuous = Foresight(), -1
    for mark, _, _, text in rows:
        if b"\x0132=" not in text or b"\x0132=0\x01" in text:
            continue
        fields = fields_of(text)
        liquidity = dialect.liquidity(Report(fields, dialect.profile.reports))
        if liquidity == "away":
            found.routed.update(fields[tag] for tag in (11, 37) if tag in fields)
        elif liquidity == "auction":
            found.before_auctions.add(last_continuous)
        else:
            last_continuous = mark
    return found
