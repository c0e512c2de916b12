"""What every format is read into: a request with its events, and what the log leaves in doubt about it."""

from collections.abc import Iterable
from enum import StrEnum

from msgspec import Struct

from rule731.protocol import (
    AuctionTrade,
    AwayQuote,
    Bands,
    Cancelled,
    Command,
    Event,
    Order,
    ShortSalePeriod,
    Trade,
)

MARKET = (AwayQuote, Bands, ShortSalePeriod)
AS_CHOSEN = ""
"""The rulebook of a reset that names none: the one chosen for the audit."""
_LINE_BITS = 40


def mark_of(file: int, line: int) -> int:
    """One number for a line of one of the inputs."""
    return file << _LINE_BITS | line


def place_of(mark: int) -> tuple[int, int]:
    """The input's index, and the line."""
    return divmod(mark, 1 << _LINE_BITS)


class Reason(StrEnum):
    """Why a record could not be checked in full."""

    DAMAGED = "The line is damaged."
    REPEAT = "It repeats an earlier record."
    UNSEEN_ORDER = "It names an order whose entry is not in the log. Whatever else it shows was judged."
    UNCOVERED_ORDER = "It names a kind of order that the filings do not cover. The other side was judged."
    UNKNOWN_REQUEST = "Its request is not one of the protocol's."
    UNKNOWN_EVENT = "It has an event that is not one of the protocol's. The others were judged."
    UNASKED = "The venue cancelled or changed an order unasked, which the rule leaves to other rules."
    BOUNDS_CHANGED = "The Price Bands or the Short Sale Period changed within the tolerance of it."
    HALT = "It halts or resumes trading."
    AUCTION = "It is a fill in an Auction whose orders and price the log does not show."
    HIDDEN = "It is an execution of a hidden order."
    OUT_OF_VIEW = "Its order had changed while it was out of the file's view."
    SESSION = "It is a session message, or another that says nothing of an order's state."
    NO_SYMBOL = "It names no symbol."
    UNANSWERED = "It is a request that got a Cancel Reject, or whose answer is not in the log."
    BUST = "It busts or corrects a trade. The trade was judged as first reported."
    AWAY_FILL = "It is a fill at an Away Market."
    NO_TAKER = "It is a fill that does not say which side took liquidity."
    UNKNOWN_REPORT = "The profile does not list its ExecType (150)."


class Care(Struct, kw_only=True, gc=False):
    """All that sets a step apart from one whole, readable line."""

    records: int = 1
    marks: tuple[int, ...] = ()
    """Its lines, if it has several."""
    unchecked: Reason | None = None
    damage: str | None = None
    lost: bool = False
    """Records may be missing just before it."""
    halted: bool | None = None
    """Trading may stop here, until it is said or seen to start again."""
    covered: bool = True
    whole: bool = True
    """Its events are all that the request set off."""
    one_sided: bool = False
    """It has a fill whose other side is not reported."""
    adopted: tuple[Order, ...] = ()
    """Orders that it names, whose terms are known although their entry is not."""
    distrusted: tuple[str, ...] = ()
    """Orders that from now on may or may not be on the book."""
    unranked: tuple[str, ...] = ()
    """Orders whose place in time is not known."""
    other_quotes: tuple[AwayQuote, ...] = ()
    bounds_changed: bool = False
    """The Price Bands or the Short Sale Period changed within the tolerance of it."""
    doubt: str | None = None
    """Why what would be a violation here is only unexplained."""


class Step(Struct, gc=False):
    """One thing that the venue did."""

    mark: int
    time: int | None
    """Nanoseconds since 1970, in UTC."""
    request: Command | None
    events: tuple[Event, ...]
    care: Care | None = None

    def cared_for(self) -> Care:
        """Its care, made if it had none."""
        if self.care is None:
            self.care = Care()
        return self.care


def passed_over(mark: int, time: int | None, reason: Reason, records: int = 1) -> Step:
    """Records that are only counted."""
    return Step(mark, time, None, (), Care(unchecked=reason, records=records))


def lost_before(mark: int, time: int | None) -> Step:
    """Stands where records are missing."""
    return Step(mark, time, None, (), Care(records=0, lost=True))


def damaged(mark: int, time: int | None, damage: str) -> Step:
    """A line that cannot be read, which may have held anything."""
    return Step(mark, time, None, (), Care(unchecked=Reason.DAMAGED, damage=damage, lost=True))


def unjudged(events: Iterable[Event]) -> tuple[Cancelled, ...]:
    """Events that take the same shares off the book, and claim nothing about why."""
    gone: list[Cancelled] = []
    for event in events:
        if isinstance(event, Trade):
            gone += (Cancelled(name, event.quantity) for name in (event.taker, event.maker))
        elif isinstance(event, AuctionTrade):
            gone += (Cancelled(name, event.quantity) for name in (event.buy, event.sell))
        elif isinstance(event, Cancelled):
            gone.append(event)
    return tuple(gone)
