"""One scenario's orders as FIX knows them."""

import secrets
import string
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count

from rule731 import protocol
from rule731.errors import EngineError

_RUN = "".join(secrets.choice(string.ascii_uppercase + string.digits) for _ in range(11))
_serial = count(1)


def new_cl_ord_id() -> str:
    """A ClOrdID of at most 20 characters, which no other scenario or run uses."""
    return f"{_RUN}{next(_serial):X}"


@dataclass(eq=False)
class FixOrder:
    """An order, and what the gateway has reported of it."""

    request: protocol.Order
    symbol: str
    first_id: str
    """The ClOrdID of the message that entered it, which is also its id on the side channel."""
    current_id: str
    """The ClOrdID of its last accepted reduction. OrderID (37) is never used, as it can change."""
    quantity: int
    """OrderQty, which counts the filled shares too."""
    leaves: int = 0
    filled: int = 0
    accepted: bool = False
    is_replacement: bool = False
    participant: str | None = None
    """A short code, as a gateway's tag may hold only four characters."""
    routes: list[int] = field(default_factory=list)
    order_ids: set[str] = field(default_factory=set)
    reports_seen: set[tuple[str, str]] = field(default_factory=set)

    @property
    def id(self) -> str:
        """Its id in the scenario."""
        return self.request.id

    @property
    def resting(self) -> int:
        """LeavesQty counts the shares at an Away Market too, and this does not."""
        return self.leaves - sum(self.routes)


class Orders:
    """Finds an order by its id in the scenario, or by any ClOrdID sent for it."""

    def __init__(self, symbol: str, previous: "Orders | None" = None, round_lot: int = 100) -> None:
        self.symbol, self.round_lot = symbol, round_lot
        self._all: list[FixOrder] = []
        self._by_id: dict[str, FixOrder] = {}
        self._by_cl_ord_id: dict[str, FixOrder] = {}
        self._participants: dict[object, str] = {}
        self.refusals_seen: set[str] = set()
        """The ClOrdIDs of the messages that have been rejected."""
        self.retired: frozenset[str] = frozenset(previous._by_cl_ord_id if previous else ())
        """The ClOrdIDs of the scenario before."""

    def enter(self, request: protocol.Order) -> FixOrder:
        """A new order. If its id was used, so is that order's ClOrdID, and only `adopt` makes it known."""
        holder = self.holder(request.id)
        cl_ord_id = holder.first_id if holder else new_cl_ord_id()
        order = FixOrder(request, self.symbol, cl_ord_id, cl_ord_id, request.quantity, request.quantity)
        if "self_trade" in request.features:
            # An order of no participant is on its own.
            name = order if request.participant is None else request.participant
            order.participant = self._participants.setdefault(name, f"{len(self._participants) + 1:04X}")
        if not holder:
            self.adopt(order)
        return order

    def adopt(self, order: FixOrder) -> None:
        """From now on its id and its ClOrdID mean this order."""
        if self._by_id.get(order.id) is not order:
            self._all.append(order)
            self._by_id[order.id] = self._by_cl_ord_id[order.first_id] = order

    def holder(self, order_id: str) -> FixOrder | None:
        """The order that the gateway accepted under this id, if any."""
        order = self._by_id.get(order_id)
        return order if order and order.accepted else None

    def named(self, order_id: str) -> FixOrder:
        """The order with this id. One that was never sent gets a ClOrdID that the gateway has never seen."""
        if order_id not in self._by_id:
            self.enter(protocol.Order(order_id, "buy", 100, Decimal("1.00"))).leaves = 0
        return self._by_id[order_id]

    def another_id(self, order: FixOrder) -> str:
        """A ClOrdID for a cancel or a reduction of the order."""
        cl_ord_id = new_cl_ord_id()
        self._by_cl_ord_id[cl_ord_id] = order
        return cl_ord_id

    def find(self, cl_ord_id: str) -> FixOrder:
        """The order that the gateway or the side channel speaks of."""
        if cl_ord_id not in self._by_cl_ord_id:
            raise EngineError(f"the engine names ClOrdID {cl_ord_id}, which was not sent since the reset")
        return self._by_cl_ord_id[cl_ord_id]

    def still_open(self) -> list[FixOrder]:
        """Those that may have shares left."""
        return [order for order in self._all if order.leaves > 0]
