"""Gathers reports into replies. FIX marks no reply's end, and reports the two sides of a trade apart."""

from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

import msgspec

from rule731 import protocol as p
from rule731.audit.steps import Care, Reason, Step, place_of
from rule731.audit.times import SECOND
from rule731.engines.fix.profile import Liquidity

ONE_MOMENT = SECOND // 100
"""Reports this close may have one cause."""
_LONGEST_WAIT = SECOND
_MOST_WAITING = 2000
_TIED = "Reports in two files carry this same time, so their order is not known."


@dataclass(slots=True, eq=False)
class Fill:
    """One side of a trade, and the trades that it has been paired into."""

    order_id: str
    buys: bool
    price: Decimal
    unpaired: int
    liquidity: Liquidity | None
    key: tuple[str | None, Decimal]
    mark: int
    reply: "Reply"
    trades: list[p.Event] = field(default_factory=list)


@dataclass(slots=True, eq=False)
class Reply:
    """A step that more reports may yet join."""

    mark: int
    time: int
    request: p.Command | None
    tied_files: Counter[int]
    """The files of all replies that begin at this time."""
    events: list[p.Event | Fill] = field(default_factory=list)
    marks: list[int] = field(default_factory=list)
    strangers: dict[str, p.Order] = field(default_factory=dict)
    care: Care = field(default_factory=Care)

    @property
    def arriving(self) -> p.Order | None:
        """The order that it brings."""
        return p.order_in(self.request)


class Replies:
    """Holds each reply for a second, in case the other side of one of its fills is still to come."""

    def __init__(self) -> None:
        self._waiting: deque[Reply] = deque()
        self._unpaired: dict[tuple[str | None, Decimal], list[Fill]] = {}

    @property
    def latest(self) -> Reply | None:
        """The one that reports are joining."""
        return self._waiting[-1] if self._waiting else None

    def begin(self, mark: int, time: int, request: p.Command | None, *events: p.Event) -> Reply:
        """Starts the next reply."""
        latest = self.latest
        files = latest.tied_files if latest and latest.time == time else Counter[int]()
        files[place_of(mark)[0]] += 1
        reply = Reply(mark, time, request, files, [*events])
        if request is None:
            reply.care.whole = False
            # What comes unasked may be the late end of the reply before.
            if latest and time - latest.time < _LONGEST_WAIT:
                latest.care.whole = False
        self._waiting.append(reply)
        return reply

    def going_on(self, mark: int, time: int, order_id: str = "") -> Reply:
        """The reply that a report about an order belongs to, if nothing in it asks for one of its own."""
        if latest := self.latest:
            is_arriving = latest.arriving and latest.arriving.id == order_id
            if time - latest.time <= (_LONGEST_WAIT if is_arriving else ONE_MOMENT):
                return latest
        return self.begin(mark, time, None)

    def add_fill(self, fill: Fill) -> None:
        """Pairs it as far as it goes. One fill may stand against several."""
        fill.reply.events.append(fill)
        fill.reply.marks.append(fill.mark)
        waiting = self._unpaired.setdefault(fill.key, [])
        for other in [other for other in waiting if _may_pair(fill, other)]:
            if shares := min(fill.unpaired, other.unpaired):
                _pair(fill, other, shares)
        waiting[:] = [each for each in (*waiting, fill) if each.unpaired]
        if not waiting:
            del self._unpaired[fill.key]

    def ready(self, time: int | None) -> Iterator[Step]:
        """The steps that nothing can join any more; with no time, all."""
        waiting = self._waiting
        while waiting and (
            time is None or time - waiting[0].time > _LONGEST_WAIT or len(waiting) > _MOST_WAITING
        ):
            yield self._step(waiting.popleft())

    def _step(self, reply: Reply) -> Step:
        care, events = reply.care, list[p.Event]()
        for entry in reply.events:
            events += self._close(entry) if isinstance(entry, Fill) else [entry]
        care.marks, care.records = tuple(sorted(reply.marks)), len(reply.marks)
        care.adopted = tuple(reply.strangers.values())
        if len(+reply.tied_files) > 1:
            care.doubt, care.whole = _TIED, False
            care.unranked += (reply.arriving.id,) if reply.arriving else ()
        return Step(reply.mark, reply.time or None, reply.request, tuple(events), care)

    def _close(self, fill: Fill) -> list[p.Event]:
        """What stays unpaired traded with an order that the log does not show."""
        if not fill.unpaired:
            return fill.trades
        self._unpaired[fill.key].remove(fill)
        if not self._unpaired[fill.key]:
            del self._unpaired[fill.key]
        fill.reply.care.one_sided = True
        unseen = f"(other side of line {place_of(fill.mark)[1]})"
        if fill.liquidity in ("adds", "removes"):
            taker, maker = (unseen, fill.order_id) if fill.liquidity == "adds" else (fill.order_id, unseen)
            return [*fill.trades, p.Trade(taker, maker, fill.price, fill.unpaired)]
        return [*fill.trades, *_unjudged([fill], fill.unpaired)]


def note_stranger(reply: Reply, terms: p.Order, shares: int) -> None:
    """An order from before the log is taken to be as large as its fills in this reply, and no larger."""
    earlier = reply.strangers.get(terms.id)
    size = shares + (earlier.quantity if earlier else 0)
    reply.strangers[terms.id] = msgspec.structs.replace(terms, quantity=size)


def _may_pair(one: Fill, other: Fill) -> bool:
    """Without a deal id, only the moment says that two fills at one price are one trade."""
    parts = {one.liquidity, other.liquidity}
    close = one.key[0] is not None or one.reply is other.reply or one.reply.time == other.reply.time
    return one.buys != other.buys and close and parts not in ({"adds"}, {"removes"})


def _pair(new: Fill, old: Fill, shares: int) -> None:
    new.unpaired -= shares
    old.unpaired -= shares
    if "auction" in (new.liquidity, old.liquidity):
        buy, sell = (new, old) if new.buys else (old, new)
        is_shown = isinstance(old.reply.request, p.Auction)
        auction_trade = p.AuctionTrade(buy.order_id, sell.order_id, new.price, shares)
        old.trades += [auction_trade] if is_shown else _unjudged([old, new], shares)
        return
    taker = next((fill for fill, other in ((new, old), (old, new)) if _takes(fill, other)), None)
    if taker is None:
        old.trades += _unjudged([old, new], shares)
        return
    maker = old if taker is new else new
    if maker.reply is not taker.reply:
        _move(maker, taker.reply, shares)
    # Each order's own reports are in order, but only the taker's show the order of its trades.
    taker.trades.append(p.Trade(taker.order_id, maker.order_id, new.price, shares))


def _takes(fill: Fill, other: Fill) -> bool:
    if fill.liquidity or other.liquidity:
        return fill.liquidity == "removes" or (not fill.liquidity and other.liquidity == "adds")
    return fill.reply.arriving is not None and fill.reply.arriving.id == fill.order_id


def _move(maker: Fill, reply: Reply, shares: int) -> None:
    if maker.mark in maker.reply.marks:
        maker.reply.marks.remove(maker.mark)
        reply.marks.append(maker.mark)
        if not (maker.reply.marks or maker.reply.request):
            maker.reply.tied_files[place_of(maker.reply.mark)[0]] -= 1
    if terms := maker.reply.strangers.pop(maker.order_id, None):
        note_stranger(reply, terms, shares)


def _unjudged(fills: list[Fill], shares: int) -> list[p.Event]:
    for fill in fills:
        fill.reply.care.unchecked = Reason.AUCTION if fill.liquidity == "auction" else Reason.NO_TAKER
    return [p.Cancelled(fill.order_id, shares) for fill in fills]
