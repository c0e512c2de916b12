"""Turns the reports that one request set off into our events."""

from dataclasses import dataclass
from itertools import count
from typing import Any

from rule731.engines.fix.deals import Deals, Fill
from rule731.engines.fix.execution_report import Report
from rule731.engines.fix.orders import FixOrder, Orders
from rule731.engines.fix.profile import ExecType
from rule731.errors import EngineError
from rule731.protocol import Accepted, Cancelled, Event, Rejected, Routed

_STILL_LIVE = tuple("0156E")
"""Values of OrdStatus (39) under which a cancel is partial."""


@dataclass(frozen=True)
class Awaited:
    """A message that is still to be answered. A replacement has both an old and a new order."""

    cl_ord_id: str
    old: FixOrder | None = None
    new: FixOrder | None = None

    @property
    def id(self) -> str:
        """The id under which it would be rejected."""
        order = self.old or self.new
        assert order
        return order.id


class Reply:
    """The events of one request, as its reports come in."""

    def __init__(self, orders: Orders) -> None:
        self.orders = orders
        self._deals = Deals()
        self._positions = count()
        self._events: list[tuple[int, Event]] = []
        self._awaited: Awaited | None = None
        self._arriving: FixOrder | None = None
        self._told_aside: FixOrder | None = None
        self._away_shares = 0
        self._emptied: FixOrder | None = None
        """An order that a reduction has left with nothing. A report that it is cancelled may follow."""
        self._expired: dict[FixOrder, Report] = {}
        """Billable Cancels that no instruction or cancel report explains: Expired, in plain FIX."""

    def await_answer(self, awaited: Awaited) -> None:
        """The reply is not complete until this message is answered."""
        self._awaited, self._arriving = awaited, awaited.new
        # A ClOrdID that is sent again is due another rejection.
        self.orders.refusals_seen.discard(awaited.cl_ord_id)

    def refuse(self, reason: str) -> None:
        """Answers the awaited message with a rejection."""
        if awaited := self._awaited:
            self._awaited = None
            self.add(Rejected(awaited.id, reason))
            if awaited.new:
                awaited.new.leaves = 0

    def add_from_side_channel(self, order: FixOrder, events: list[Event], away_shares: int) -> None:
        """Takes an order's cancels and rejections from the side channel, in place of the gateway's."""
        self._told_aside, self._away_shares = order, away_shares
        order.leaves -= sum(event.quantity for event in events if isinstance(event, Cancelled))
        order.quantity = order.filled + order.leaves
        for event in events:
            self.add(event)

    def add(self, event: Event) -> None:
        """Puts an event after those so far."""
        self._events.append((next(self._positions), event))

    def events(self) -> list[Event]:
        """In the order they were first reported. Ask once all reports are in."""
        while self._expired:
            order, report = self._expired.popitem()
            if order.resting > 0:
                self._shrink(order, report, "cancelled")
        return [event for _, event in sorted(self._events, key=lambda placed: placed[0])]

    def missing(self) -> str | None:
        """What is certain to be still on its way, if anything is."""
        if self._awaited:
            return f"an answer to the request for order {self._awaited.id}"
        if self._away_shares:
            return f"the report of {self._away_shares} shares filled at the Away Market"
        return self._deals.missing()

    def take(self, report: Report) -> None:
        """Reads one report."""
        kind = report.kind()
        if kind == "passed_over" or _is_from_reset(report, self.orders):
            return
        if kind == "rejected":
            self._take_rejection(report)
            return
        awaited = self._awaited
        arrives = awaited is not None and awaited.new is not None and report.text(11) == awaited.cl_ord_id
        if arrives:
            self._accept(report, kind)
        order = self.orders.find(report.text(11))
        if _is_repeat(order.reports_seen, (kind, report.text(17)), order, report):
            return
        # Some gateways confirm a cancel under the order's own ClOrdID.
        confirms = kind not in ("new", "fill") or (awaited and report.text(11) == awaited.cl_ord_id)
        if awaited and awaited.new is None and order is awaited.old and confirms:
            self._awaited = None
        if kind == "new" and not (arrives or _is_acknowledged_again(order, report)):
            self._events.append((-1, Accepted(order.id)))
        order.order_ids.add(report.fields.get(37, ""))
        if kind == "fill":
            self._fill(order, report)
        elif kind == "billable_cancel":
            if not order.request.self_trade:
                self._expired[order] = report
        elif kind != "new" and order is not self._told_aside:
            self._expired.pop(order, None)
            self._shrink(order, report, kind)

    def _take_rejection(self, report: Report) -> None:
        cl_ord_id, awaited = report.text(11), self._awaited
        order = self.orders.find(cl_ord_id)
        if _is_repeat(self.orders.refusals_seen, cl_ord_id, order, report):
            return
        if awaited and (cl_ord_id == awaited.cl_ord_id or order is awaited.old):
            self.refuse(report.fields.get(58, ""))
        else:
            self.add(Rejected(order.id, report.fields.get(58, "")))

    def _accept(self, report: Report, kind: ExecType) -> None:
        """Any first report will do: a gateway need not acknowledge an order that trades at once."""
        assert self._awaited and self._awaited.new
        old, new, self._awaited = self._awaited.old, self._awaited.new, None
        self.orders.adopt(new)
        new.accepted, new.is_replacement = True, old is not None
        if old is None:
            self._events.append((-1, Accepted(new.id)))
            return
        if old.resting > 0:
            self._events.append((-1, Cancelled(old.id, old.resting)))
            old.leaves -= old.resting
        # CumQty goes on from the old order's in standard FIX, but some gateways start it again.
        if 14 in report.fields:
            new.filled = report.shares(14) - (report.shares(32) if kind == "fill" else 0)
        new.quantity += new.filled
        self.add(Accepted(new.id))

    def _fill(self, order: FixOrder, report: Report) -> None:
        shares, price = report.shares(32), report.price()
        liquidity = report.liquidity(untold="removes" if order is self._arriving else "adds")
        order.filled += shares
        order.leaves -= shares
        if not shares or report.shares(14) != order.filled:
            told = f"a fill of {shares} with CumQty (14) {report.shares(14)}"
            raise EngineError(f"order {order.id} had {order.filled - shares} shares filled, and then {told}")
        if liquidity != "away":
            fill = Fill(order.request, report.deal(), price, shares, liquidity, next(self._positions))
            self._events += self._deals.add(fill)
        elif order is self._told_aside and shares <= self._away_shares:
            self._away_shares -= shares
        else:
            # No `route_result` asked for this fill, so it shows a route of the engine's own making.
            self.add(Routed(order.id, price, shares))

    def _shrink(self, order: FixOrder, report: Report, kind: ExecType) -> None:
        if kind == "cancelled" and report.fields.get(39) not in _STILL_LIVE:
            if order.resting <= 0 and order is not self._emptied:
                raise EngineError(f"the gateway cancelled order {order.id}, which had no shares left")
            # FIX lets LeavesQty be either 0 or the cancelled shares here, so it says nothing.
            shares = order.resting
        else:
            shares = order.leaves - report.shares(151)
            order.quantity = order.filled + report.shares(151)
        if kind == "replaced":
            order.current_id = report.text(11)
            self._emptied = order if shares == order.leaves else None
        order.leaves -= shares
        if shares > 0:
            self.add(Cancelled(order.id, shares))


class Clearing:
    """Passes over the reports that emptying the book sets off, trades between leftovers included."""

    def __init__(self, cancels: dict[str, FixOrder]) -> None:
        self._cancels = cancels

    def missing(self) -> str | None:
        """A cancel that has not been answered, if there is one."""
        return "an answer to the cancel of a leftover order" if self._cancels else None

    def take(self, report: Report) -> None:
        """Notes which cancel a report answers."""
        if self._cancels and report.kind() in ("cancelled", "rejected"):
            named = report.text(11)
            for cl_ord_id, order in list(self._cancels.items()):
                if named in (cl_ord_id, order.current_id):
                    del self._cancels[cl_ord_id]


class Silence:
    """Between scenarios no report is due. One that comes shows that the last reply was cut short."""

    def __init__(self, orders: Orders) -> None:
        self._reply = Reply(orders)

    def missing(self) -> None:
        """Nothing is awaited."""

    def take(self, report: Report) -> None:
        """Fails if the report is part of an event."""
        self._reply.take(report)
        if self._reply.events() or self._reply.missing():
            raise EngineError(
                "a report came after the barrier that ended its reply; if the gateway answers a "
                "Test Request ahead of its engine, set `quiet_time` in the session file"
            )


def _is_from_reset(report: Report, orders: Orders) -> bool:
    """Whether it is the late cancel of an order that the reset removed."""
    return report.kind() in ("cancelled", "billable_cancel") and report.text(11) in orders.retired


def _is_repeat(seen: set[Any], name: object, order: FixOrder, report: Report) -> bool:
    """Whether the report was seen before and says so. Rejections often share one ExecID."""
    if name not in seen:
        seen.add(name)
        return False
    if "Y" in (report.fields.get(43), report.fields.get(97)):
        return True
    raise EngineError(f"the gateway sent a report for order {order.id} twice ({report.kind()})")


def _is_acknowledged_again(order: FixOrder, report: Report) -> bool:
    """A replacement may be; and a Reserve Order is, under a new OrderID, when it shows a new child order."""
    is_reserve = order.request.display_quantity is not None
    replenishes = is_reserve and report.fields.get(37, "") not in order.order_ids
    return order.is_replacement or (order.accepted and replenishes)
