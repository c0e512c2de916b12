"""Turns the reports that one request set off into our events."""

from itertools import count

from rule731.engines.fix.deals import Deals, Fill
from rule731.engines.fix.execution_report import Report
from rule731.engines.fix.orders import FixOrder, Orders
from rule731.engines.fix.profile import ExecType
from rule731.errors import EngineError
from rule731.protocol import Accepted, Cancelled, Event, Rejected, Routed

_STILL_LIVE = tuple("0156E")
"""Values of OrdStatus (39) under which a cancel is partial."""


class Reply:
    """The events of one request, as its reports come in."""

    def __init__(self, orders: Orders) -> None:
        self._orders = orders
        self._deals = Deals()
        self._positions = count()
        self._events: list[tuple[int, Event]] = []
        self._unanswered: tuple[FixOrder, str] | None = None
        self._told_aside: FixOrder | None = None
        self._away_shares = 0

    def await_answer(self, order: FixOrder, cl_ord_id: str) -> None:
        """The reply is not complete until the message with this ClOrdID is answered."""
        self._unanswered = order, cl_ord_id
        # A ClOrdID that is sent again is due another rejection.
        order.reports_seen.discard(("rejected", f"ClOrdID {cl_ord_id}"))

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
        """In the order they were first reported."""
        return [event for _, event in sorted(self._events, key=lambda placed: placed[0])]

    def missing(self) -> str | None:
        """What is certain to be still on its way, if anything is."""
        if self._unanswered:
            return f"an answer to the request for order {self._unanswered[0].id}"
        if self._away_shares:
            return f"the report of {self._away_shares} shares filled at the Away Market"
        return self._deals.missing()

    def take(self, report: Report) -> None:
        """Reads one report."""
        kind = report.kind()
        if kind == "passed_over" or _is_from_reset(report, self._orders):
            return
        order = self._orders.find(report.text(11))
        if _is_repeat(order, report, kind):
            return
        answers = self._answers(order, report, kind)
        if kind == "rejected":
            self.add(Rejected(order.id, report.fields.get(58, "")))
            if not order.accepted:
                order.leaves = 0
            return
        acknowledged = kind == "new" and (answers or not _is_replenishment(order, report))
        # A gateway need not acknowledge an order that trades or is cancelled at once.
        if acknowledged or (not order.accepted and report.text(11) == order.first_id):
            order.accepted = True
            self._events.append((-1, Accepted(order.id)))
        order.order_ids.add(report.fields.get(37, ""))
        if kind == "fill":
            self._fill(order, report)
        elif kind != "new" and order is not self._told_aside:
            self._shrink(order, report, kind)

    def _answers(self, order: FixOrder, report: Report, kind: ExecType) -> bool:
        if self._unanswered is None or order is not self._unanswered[0]:
            return False
        # Some gateways confirm a cancel under the order's own ClOrdID.
        if report.text(11) != self._unanswered[1] and kind in ("new", "fill"):
            return False
        self._unanswered = None
        return True

    def _fill(self, order: FixOrder, report: Report) -> None:
        shares, price, liquidity = report.shares(32), report.price(), report.liquidity()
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
            if order.resting <= 0:
                raise EngineError(f"the gateway cancelled order {order.id}, which had no shares left")
            # FIX lets LeavesQty be either 0 or the cancelled shares here, so it says nothing.
            shares = order.resting
        else:
            shares = order.leaves - report.shares(151)
            order.quantity = order.filled + report.shares(151)
        if kind == "replaced":
            order.current_id = report.text(11)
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
    return report.kind() == "cancelled" and report.text(11) in orders.retired


def _is_repeat(order: FixOrder, report: Report, kind: ExecType) -> bool:
    """Whether the report was seen before and says so. Rejections often share one ExecID."""
    name = f"ClOrdID {report.text(11)}" if kind == "rejected" else f"ExecID {report.text(17)}"
    if (kind, name) not in order.reports_seen:
        order.reports_seen.add((kind, name))
        return False
    if "Y" in (report.fields.get(43), report.fields.get(97)):
        return True
    raise EngineError(f"the gateway sent a report for order {order.id} twice ({kind}, {name})")


def _is_replenishment(order: FixOrder, report: Report) -> bool:
    """A Reserve Order is acknowledged again, under a new OrderID, when it shows a new child order."""
    is_reserve = order.request.display_quantity is not None
    return order.accepted and is_reserve and report.fields.get(37, "") not in order.order_ids
