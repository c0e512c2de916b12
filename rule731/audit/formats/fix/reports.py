"""What each kind of Execution Report does to its order, and to the reply that it belongs to."""

import msgspec

from rule731 import protocol as p
from rule731.audit.formats.fix.dialect import Dialect
from rule731.audit.formats.fix.foresight import Foresight
from rule731.audit.formats.fix.orders import OpenOrder, OpenOrders, Requests, firm_of
from rule731.audit.formats.fix.replies import ONE_MOMENT, Fill, Replies, Reply, note_stranger
from rule731.audit.steps import Reason
from rule731.engines.fix.execution_report import Report
from rule731.engines.fix.tags import Fields
from rule731.errors import EngineError

_STILL_LIVE = tuple("0156E")
"""Values of OrdStatus (39) under which a cancel is partial."""
_STANDARD = {
    "0": "new",
    "1": "fill",
    "2": "fill",
    "F": "fill",
    "4": "cancelled",
    "5": "replaced",
    "8": "rejected",
}
_STANDARD |= {"3": "cancelled", "C": "cancelled", "D": "restated"} | dict.fromkeys("6AEI", "passed_over")
"""ExecType (150) in FIX 4.2 and 4.4, for a value that the profile does not list."""


class ReportReader:
    """Follows one symbol's orders."""

    def __init__(self, dialect: Dialect, foresight: Foresight) -> None:
        self._dialect, self._foresight = dialect, foresight
        listed = dialect.profile.reports.exec_types
        self._kinds = _STANDARD | {code: str(kind) for kind, codes in listed.items() for code in codes}
        self._orders, self.requests, self.replies = OpenOrders(), Requests(), Replies()
        self._before_an_auction = -1 in foresight.before_auctions

    def forget_orders(self) -> None:
        """At a reset."""
        self._orders = OpenOrders()

    def read(self, mark: int, time: int, fields: Fields) -> Reason | None:
        """Returns a reason if the report joins no reply. Raises `EngineError` if it cannot be read."""
        report = Report(fields, self._dialect.profile.reports)
        order = self._orders.find(fields, self._dialect.buys(fields))
        if fields.get(20) in ("1", "2") or fields.get(150) in ("G", "H"):
            return self._bust(mark, time, report, order)
        kind = "passed_over" if fields.get(20) == "3" else self._kinds.get(fields.get(150) or report.text(39))
        if kind in ("passed_over", "billable_cancel"):
            return Reason.SESSION
        if kind is None:
            self._give_up(mark, time, order)
            return Reason.UNKNOWN_REPORT
        if kind == "rejected":
            return self._rejected(mark, time, fields)
        if kind == "new" and not (order and _is_acknowledged_again(order, fields)):
            self._arrive(mark, time, report, self.requests.take(fields, "D")).marks.append(mark)
            return None
        # A gateway need not acknowledge an order that trades or is cancelled at once.
        if (
            order is None
            and self._is_first_report(report, kind)
            and (sent := self.requests.take(fields, "D"))
        ):
            self._arrive(mark, time, report, sent)
            order = self._orders.find(fields, self._dialect.buys(fields))
        if kind == "fill":
            return self._fill(mark, time, report, order)
        if order is None:
            reply = self.replies.begin(mark, time, None, p.Cancelled(self._orders.free_id(fields), 1))
        elif kind == "replaced":
            reply = self._replaced(mark, time, report, order)
        else:
            reply = self._shrunk(mark, time, report, order, kind)
        reply.marks.append(mark)
        return None

    def _is_first_report(self, report: Report, kind: str) -> bool:
        if kind == "fill":
            took = self._dialect.liquidity(report) in ("removes", None)
            return took and 14 in report.fields and report.shares(14) == report.shares(32)
        return kind == "cancelled" and 41 not in report.fields and not report.fields.get(14, "").strip("0.")

    def _arrive(self, mark: int, time: int, report: Report, sent: tuple[int, Fields] | None) -> Reply:
        stated = Report(report.fields | sent[1] if sent else report.fields, self._dialect.profile.reports)
        name, shares = self._orders.free_id(report.fields), stated.shares(38 if 38 in stated.fields else 151)
        buys, terms = self._dialect.buys(stated.fields), self._dialect.terms(stated.fields, name)
        self._orders.enter(OpenOrder(name, terms, buys, shares, 0, firm_of(report.fields)), report.fields)
        request = terms or self._dialect.stand_in(stated.fields, name, shares)
        reply = self._begin(mark, time, request, sent, p.Accepted(name))
        self._note_arrival(reply, name, terms, report.fields)
        return reply

    def _begin(
        self,
        mark: int,
        time: int,
        request: p.Command | None,
        sent: tuple[int, Fields] | None,
        *events: p.Event,
    ) -> Reply:
        reply = self.replies.begin(mark, time, request, *events)
        reply.marks += sent[:1] if sent else ()
        reply.care.whole &= not self._before_an_auction
        return reply

    def _note_arrival(self, reply: Reply, name: str, terms: p.Order | None, fields: Fields) -> None:
        if terms is None:
            reply.care.covered, reply.care.unchecked = False, Reason.UNCOVERED_ORDER
        # A Proactive order may be routed at any moment, and only a fill away would show it.
        is_proactive = terms is not None and "proactive" in terms.modifiers
        if is_proactive or not self._foresight.routed.isdisjoint((fields.get(11), fields.get(37))):
            reply.care.whole, reply.care.distrusted = False, (name,)

    def _rejected(self, mark: int, time: int, fields: Fields) -> Reason | None:
        sent, name = self.requests.take(fields, "D"), self._orders.free_id(fields)
        terms = self._dialect.terms(fields | sent[1] if sent else fields, name)
        reply = self.replies.begin(
            mark, time, terms, *([p.Rejected(name, fields.get(58, ""))] if terms else [])
        )
        reply.marks += [*sent[:1], mark] if sent else [mark]
        reply.care.unchecked = None if terms else Reason.UNCOVERED_ORDER
        return None

    def _fill(self, mark: int, time: int, report: Report, order: OpenOrder | None) -> Reason | None:
        fields, liquidity = report.fields, self._dialect.liquidity(report)
        if not (shares := report.shares(32)):
            raise EngineError("a fill is for no shares")
        price, name = report.price(), order.id if order else self._orders.free_id(fields)
        if order and 14 in fields and report.shares(14) != order.filled + shares:
            self._give_up(mark, time, order)
            order = None
        reply = self.replies.going_on(mark, time, name)
        if order:
            order.filled += shares
            self._take(order, shares, fields)
        elif terms := self._dialect.terms(fields, name):
            note_stranger(reply, terms, shares)
        if liquidity == "away":
            self.replies.begin(mark, time, None, p.Cancelled(name, shares)).care.distrusted = (name,)
            return Reason.AWAY_FILL
        if liquidity == "auction" and not isinstance(reply.request, p.Auction):
            reply = self._in_an_auction(mark, time, reply)
        self._before_an_auction = mark in self._foresight.before_auctions
        key = self._dialect.deal(fields), price
        self.replies.add_fill(
            Fill(name, self._dialect.buys(fields), price, shares, liquidity, key, mark, reply)
        )
        return None

    def _in_an_auction(self, mark: int, time: int, reply: Reply) -> Reply:
        """What is left afterwards is priced and ranked afresh, in ways that the log does not show."""
        if reply.care.unchecked == Reason.AUCTION:
            return reply
        reply = self.replies.begin(mark, time, None)
        reply.care.unchecked = Reason.AUCTION
        orders = self._orders.by_id.values()
        reply.care.distrusted = tuple(each.id for each in orders if each.terms and each.terms.type != "limit")
        reply.care.unranked = tuple(self._orders.by_id)
        return reply

    def _shrunk(self, mark: int, time: int, report: Report, order: OpenOrder, kind: str) -> Reply:
        fields = report.fields
        is_whole = kind == "cancelled" and fields.get(39) not in _STILL_LIVE
        if 14 in fields and report.shares(14) != order.filled:
            return self._give_up(mark, time, order)
        shares = order.leaves if is_whole else order.leaves - report.shares(151) if 151 in fields else 0
        if shares < 0 or (order.terms and not is_whole and _has_another_price(report, order.terms)):
            return self._give_up(mark, time, order)
        events = [p.Cancelled(order.id, shares)] if shares else []
        self._take(order, shares, fields)
        sent = self.requests.take(fields, "F") if is_whole else None
        if sent or (is_whole and fields.get(41) not in (None, fields.get(11))):
            return self._begin(mark, time, p.Cancel(order.id), sent, *events)
        latest = self.replies.latest
        if not events or (latest and _explains_a_cancel(latest, order, time)):
            reply = self.replies.going_on(mark, time, order.id)
            reply.events += events
            return reply
        reply = self.replies.begin(mark, time, None, *events)
        reply.care.unchecked = Reason.UNASKED
        return reply

    def _replaced(self, mark: int, time: int, report: Report, order: OpenOrder) -> Reply:
        fields, sent = report.fields, self.requests.take(report.fields, "G")
        if 14 in fields and report.shares(14) != order.filled:
            return self._give_up(mark, time, order)
        stated = Report(fields | sent[1] if sent else fields, self._dialect.profile.reports)
        leaves = report.shares(151) if 151 in fields else max(0, stated.shares(38) - order.filled)
        old, terms = order.terms, self._dialect.terms(stated.fields, order.id)
        if not leaves or (old and terms and leaves <= order.leaves and _same_but_for_size(old, terms)):
            gone = order.leaves - leaves
            self._take(order, gone, fields)
            if not gone:
                return self._begin(mark, time, None, sent)
            request = p.Reduce(order.id, leaves) if leaves else p.Cancel(order.id)
            return self._begin(mark, time, request, sent, p.Cancelled(order.id, gone))
        name = self._orders.free_id(fields)
        terms = terms and msgspec.structs.replace(terms, id=name, quantity=leaves)
        self._orders.remove(order)
        self._orders.enter(OpenOrder(name, terms, order.buys, leaves, order.filled, order.firm), fields)
        # What fills have left of a Reserve Order, or sell turned to sell short, is no order to judge afresh.
        keeps_rank = (
            old and terms and leaves <= order.leaves and _same_but_for_size(old, terms, side=old.side)
        )
        terms = None if keeps_rank or (terms and leaves < (terms.display_quantity or 0)) else terms
        replacement = p.Replace(order.id, terms or self._dialect.stand_in(stated.fields, name, leaves))
        reply = self._begin(
            mark, time, replacement, sent, p.Cancelled(order.id, order.leaves), p.Accepted(name)
        )
        self._note_arrival(reply, name, terms, fields)
        return reply

    def _bust(self, mark: int, time: int, report: Report, order: OpenOrder | None) -> Reason:
        """It may or may not put the shares back."""
        if order and 151 in report.fields and 14 in report.fields and report.shares(151) == order.leaves:
            order.filled = report.shares(14)
        elif order or report.fields.get(151, "").strip("0."):
            self._give_up(mark, time, order)
        return Reason.BUST

    def _take(self, order: OpenOrder, shares: int, fields: Fields) -> None:
        order.leaves -= shares
        if order.leaves > 0:
            self._orders.enter(order, fields)
        else:
            self._orders.remove(order)

    def _give_up(self, mark: int, time: int, order: OpenOrder | None) -> Reply:
        """The order is not as the log has shown it, so it goes on as one that was never seen."""
        reply = self.replies.begin(mark, time, None, p.Cancelled(f"(order of line {mark})", 1))
        if order:
            self._orders.remove(order)
            reply.events.append(p.Cancelled(order.id, order.leaves))
        return reply


def _is_acknowledged_again(order: OpenOrder, fields: Fields) -> bool:
    """A Reserve Order is, under a new OrderID, when it shows a new child order."""
    is_reserve = order.terms is None or order.terms.display_quantity is not None
    return fields.get(11) == order.cl_ord_id and (fields.get(37) == order.order_id or is_reserve)


def _has_another_price(report: Report, terms: p.Order) -> bool:
    return report.fields.get(44, f"{terms.price:f}").strip("0.") != f"{terms.price:f}".strip("0.")


def _same_but_for_size(old: p.Order, new: p.Order, **alike: str) -> bool:
    return msgspec.structs.replace(new, id=old.id, quantity=old.quantity, **alike) == old


def _explains_a_cancel(reply: Reply, order: OpenOrder, time: int) -> bool:
    """Whether the rule or self-trade prevention would cancel the order in this reply."""
    if (
        reply.arriving
        and reply.arriving.id == order.id
        and (not order.terms or order.terms.time_in_force == "ioc")
    ):
        return True
    if not order.terms or not reply.arriving or time - reply.time > ONE_MOMENT:
        return False
    is_designated = reply.arriving.id == order.id and "cancel_if_repriced" in order.terms.modifiers
    return is_designated or bool(order.terms.self_trade and reply.arriving.self_trade)
