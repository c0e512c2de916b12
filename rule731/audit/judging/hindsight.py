"""What a whole pass shows of a symbol whose log names orders that it never entered."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rule731 import protocol as p
from rule731.audit.recent import Recent
from rule731.audit.steps import MARKET, Step


@dataclass
class Hindsight:
    """With none of it filled in, the log is taken to be whole."""

    partial_from: set[int | None] = field(default_factory=set)
    """The marks of the resets after which some orders are not shown. None is the log's start."""
    last_heard: dict[tuple[int | None, str], int] = field(default_factory=dict)
    """By reset and id, each order that never finishes, and the number of the last step that names it."""
    is_one_sided: bool = False
    """Most fills lack their other side, as in one firm's own log."""
    has_fills_alone: bool = False
    """No order is entered at all, as in some drop copies."""
    market_kinds: set[type] = field(default_factory=set)
    """Which of quotes, bands and Short Sale Periods it ever states. Each may have stood before it began."""


def shares_taken(events: Iterable[p.Event]) -> Iterator[tuple[str, int]]:
    """Each order that loses shares, and how many."""
    for event in events:
        if isinstance(event, p.Trade):
            yield event.maker, event.quantity
            yield event.taker, event.quantity
        elif isinstance(event, p.Cancelled):
            yield event.id, event.quantity
        elif isinstance(event, p.AuctionTrade):
            yield event.buy, event.quantity
            yield event.sell, event.quantity


def look_back(steps: Iterable[Step], most_open: int) -> Hindsight:
    """Follows only each order's size."""
    found, entered = Hindsight(has_fills_alone=True), Recent[str]()
    open_orders: dict[str, tuple[int, int]] = {}
    start: int | None = None
    is_lost, has_gathered, trading, one_sided = False, False, 0, 0
    for number, step in enumerate(steps):
        if isinstance(step.request, p.Reset):
            found.last_heard |= {(start, name): last for name, (_, last) in open_orders.items()}
            open_orders, start, is_lost = {}, step.mark, False
        found.has_fills_alone &= p.order_in(step.request) is None
        if isinstance(step.request, MARKET):
            found.market_kinds.add(type(step.request))
        elif isinstance(step.request, p.PreOpen | p.Auction):
            if isinstance(step.request, p.Auction) and start is None and not has_gathered:
                found.partial_from.add(None)
            has_gathered = True
        is_lost |= bool(step.care and step.care.lost)
        if (order := p.order_in(step.request)) and p.Accepted(order.id) in step.events:
            open_orders[order.id] = order.quantity, number
            entered.is_new(order.id)
        taken = list(shares_taken(step.events))
        if isinstance(step.request, p.RouteResult) and step.request.filled:
            taken.append((step.request.id, step.request.filled))
        for name, shares in taken:
            if name in open_orders:
                if (left := open_orders.pop(name)[0] - shares) > 0:
                    open_orders[name] = left, number
            elif name not in entered and not is_lost:
                found.partial_from.add(start)
        trading += any(isinstance(event, p.Trade) for event in step.events)
        one_sided += bool(step.care and step.care.one_sided)
        if len(open_orders) > most_open:
            break
    found.last_heard |= {(start, name): last for name, (_, last) in open_orders.items()}
    found.is_one_sided = one_sided * 2 > trading
    return found
