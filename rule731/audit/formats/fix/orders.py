"""One symbol's open orders and unanswered requests, found by the ids that FIX gives them."""

from collections import OrderedDict
from dataclasses import dataclass

from rule731.engines.fix.tags import Fields
from rule731.protocol import Order

_MOST_UNANSWERED = 50_000
_NO_ORDER_ID = ("", "0", "NONE")


@dataclass(slots=True, eq=False)
class OpenOrder:
    """An order whose acknowledgement was seen."""

    id: str
    """The ClOrdID that it was entered with, and its firm's name if another open order has that too."""
    terms: Order | None
    buys: bool
    leaves: int
    filled: int
    firm: str
    cl_ord_id: str = ""
    order_id: str = ""


class OpenOrders:
    """A ClOrdID is unique only within a firm, and a Reserve Order's OrderID changes, so both are used."""

    def __init__(self) -> None:
        self.by_id: dict[str, OpenOrder] = {}
        self._by_cl_ord_id: dict[str, list[OpenOrder]] = {}
        self._by_order_id: dict[str, OpenOrder] = {}

    def free_id(self, report: Fields) -> str:
        """A name for a new order."""
        wanted = report.get(11) or report.get(37, "")
        names = (wanted, f"{wanted}@{firm_of(report)}", f"{wanted}@{report.get(37)}")
        return next((name for name in names if name not in self.by_id), f"{wanted}@{report.get(17)}")

    def find(self, report: Fields, buys: bool) -> OpenOrder | None:
        """The order that a report is about."""
        named = [
            order
            for tag in (41, 11)
            for order in self._by_cl_ord_id.get(report.get(tag, ""), ())
            if order.buys == buys or 54 not in report
        ]
        numbered = self._by_order_id.get(report.get(37, ""))
        if numbered and (numbered in named or (not named and numbered.buys == buys)):
            return numbered
        firm = firm_of(report)
        return next((order for order in named if order.firm == firm), None)

    def enter(self, order: OpenOrder, report: Fields) -> None:
        """Files an order under the ids in its latest report."""
        self.remove(order)
        order.cl_ord_id, order.order_id = report.get(11, order.cl_ord_id), report.get(37, order.order_id)
        self.by_id[order.id] = order
        if order.cl_ord_id:
            self._by_cl_ord_id.setdefault(order.cl_ord_id, []).append(order)
        if order.order_id not in _NO_ORDER_ID:
            self._by_order_id[order.order_id] = order

    def remove(self, order: OpenOrder) -> None:
        """Forgets an order, if it is open."""
        if self.by_id.get(order.id) is not order:
            return
        del self.by_id[order.id]
        if self._by_order_id.get(order.order_id) is order:
            del self._by_order_id[order.order_id]
        if namesakes := self._by_cl_ord_id.get(order.cl_ord_id):
            namesakes.remove(order)
            if not namesakes:
                del self._by_cl_ord_id[order.cl_ord_id]


def firm_of(report: Fields) -> str:
    """The session that a report went to and, in a drop copy, the firm that it is about."""
    return "/".join(filter(None, (report.get(56), report.get(128) or report.get(115))))


class Requests:
    """New orders, cancels and replacements that wait for their answers."""

    def __init__(self) -> None:
        self._waiting: OrderedDict[tuple[str, str], list[tuple[int, Fields]]] = OrderedDict()

    def add(self, mark: int, request: Fields) -> None:
        """The one that has waited longest may be given up."""
        self._waiting.setdefault((request.get(49, ""), request.get(11, "")), []).append((mark, request))
        if len(self._waiting) > _MOST_UNANSWERED:
            self._waiting.popitem(last=False)

    def take(self, report: Fields, kind: str) -> tuple[int, Fields] | None:
        """The request of this MsgType that a report answers."""
        key = report.get(56, ""), report.get(11, "")
        waiting = self._waiting.get(key, [])
        found = next((entry for entry in waiting if entry[1][35] == kind), None)
        if found:
            waiting.remove(found)
            if not waiting:
                del self._waiting[key]
        return found
