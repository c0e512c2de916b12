"""A finding as a short scenario. None of the log's own text goes into it, but for prices and sizes."""

from collections.abc import Sequence
from decimal import Decimal
from string import ascii_uppercase

from msgspec.structs import astuple, replace

from rule731 import protocol as p
from rule731.audit.formats.quotes import UNKNOWN_SIZE
from rule731.audit.judging.job import Example
from rule731.engines.reference import Reference
from rule731.flow import feature_file
from rule731.suite.catalogue import Catalogue

_AMPLE_SIZE = 100_000


def feature_text(example: Example, requests: Sequence[p.Command], catalogue: Catalogue) -> str | None:
    """None if the finding had no request that a scenario can send."""
    if not requests or not all(map(_can_be_said, requests)):
        return None
    finding, round_lot = example.finding, example.snapshot.round_lot
    rulebook, names = catalogue.rulebook(finding.rulebook), _Names()
    *set_up, last = map(names.renamed, requests)
    # A reduction stands for a fill by an order that is left out, and is needless if it happens here too.
    reference = Reference(rulebook, round_lot, explain=False)
    kept = [
        each for each in set_up if not any(isinstance(event, p.Rejected) for event in reference.send(each))
    ]
    title = f"Line {finding.line} of the log, judged by {finding.guarantee}"
    return feature_file(rulebook, round_lot, [*kept, last], [finding.clause_id], title)


def _can_be_said(request: p.Command) -> bool:
    """The vocabulary has no sentence for a negative price, or for a number longer than any market has."""
    values = astuple(p.order_in(request) or request)
    numbers = (value for value in values if isinstance(value, int | Decimal))
    return all(0 <= number <= UNKNOWN_SIZE and number == round(number, 4) for number in numbers)


class _Names:
    """Orders become 1, 2, 3 and participants A, B, C."""

    def __init__(self) -> None:
        self._orders: dict[str, str] = {}
        self._participants: dict[str, str] = {}

    def renamed(self, request: p.Command) -> p.Command:
        if isinstance(request, p.Order):
            return self._order(request)
        if isinstance(request, p.Replace):
            return p.Replace(self._id(request.id), self._order(request.order))
        if isinstance(request, p.Cancel | p.Reduce | p.RouteResult):
            return replace(request, id=self._id(request.id))
        if isinstance(request, p.AwayQuote) and UNKNOWN_SIZE in (request.bid_size, request.ask_size):
            return p.AwayQuote(request.bid, request.ask, _AMPLE_SIZE, _AMPLE_SIZE)
        return request

    def _id(self, order_id: str) -> str:
        return self._orders.setdefault(order_id, str(len(self._orders) + 1))

    def _order(self, order: p.Order) -> p.Order:
        letter = ascii_uppercase[len(self._participants) % len(ascii_uppercase)]
        participant = (
            None if order.participant is None else self._participants.setdefault(order.participant, letter)
        )
        return replace(order, id=self._id(order.id), participant=participant)
