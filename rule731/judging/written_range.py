"""How large, dear and long-named the written orders get. Beyond that an engine may have limits of its own."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple, Self

from rule731 import protocol
from rule731.suite.scenario import Case

LimitKind = Literal["quantity", "price", "value", "id_length", "round_lot"]


class Excess(NamedTuple):
    """The way in which a request goes beyond all that is written."""

    kind: LimitKind
    amount: Decimal | int


@dataclass(frozen=True)
class WrittenRange:
    """The most that the written scenarios ask an engine to take."""

    most: dict[LimitKind, Decimal | int]
    round_lots: frozenset[int]

    @classmethod
    def of(cls, cases: Iterable[Case]) -> Self:
        """An order that must be rejected asks nothing of an engine's range."""
        most: dict[LimitKind, Decimal | int] = {}
        round_lots = {protocol.Reset().round_lot}
        for case in cases:
            round_lots.add(case.scenario.round_lot)
            for probe in case.scenario.probes:
                if not any(isinstance(event, protocol.Rejected) for event in probe.expected):
                    for kind, amount in _measures(probe.request):
                        most[kind] = max(amount, most.get(kind, amount))
        return cls(most, frozenset(round_lots))

    def excess(self, request: protocol.Request) -> tuple[Excess, ...]:
        """Each reason that an engine may have to turn a request down."""
        if isinstance(request, protocol.Reset):
            return () if request.round_lot in self.round_lots else (Excess("round_lot", request.round_lot),)
        return tuple(one for one in _measures(request) if one.amount > self.most.get(one.kind, 0))


def _measures(request: protocol.Request) -> list[Excess]:
    if order := protocol.order_in(request):
        return [
            Excess("quantity", order.quantity),
            Excess("price", order.price),
            Excess("id_length", len(order.id)),
            Excess("value", order.quantity * order.price),
        ]
    match request:
        case protocol.AwayQuote(bid, ask):
            return [Excess("price", price) for price in (bid, ask) if price is not None]
        case protocol.Bands(upper=price) | protocol.Auction(price):
            return [Excess("price", price)]
    return []
