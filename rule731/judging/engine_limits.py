"""Works out an engine's own limits from what it took and what it turned down."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal

from rule731 import protocol
from rule731.judging.dialogue import Turn
from rule731.judging.verdict import EngineLimit
from rule731.judging.written_range import Excess, LimitKind


class Limits:
    """An order may be both large and dear, so a refusal is put down to what the engine never took."""

    def __init__(self) -> None:
        self._taken: dict[LimitKind, Decimal | int] = {"quantity": 0, "price": 0, "id_length": 0, "value": 0}
        self._refused: list[tuple[Turn, str]] = []

    def note(self, turns: Iterable[Turn], name: str) -> None:
        """Takes in the turns of a variation or a flow."""
        taken = []
        for turn in turns:
            if turn.excess:
                self._refused.append((turn, name))
            elif (
                turn.items
                and isinstance(turn.request, protocol.Order)
                and isinstance(turn.items[0], protocol.Accepted)
            ):
                taken.append(turn.request)
        most = self._taken
        most["quantity"] = max([most["quantity"], *(order.quantity for order in taken)])
        most["price"] = max([most["price"], *(order.price for order in taken)])
        most["value"] = max([most["value"], *(order.quantity * order.price for order in taken)])
        most["id_length"] = max([most["id_length"], *(len(order.id) for order in taken)])

    def found(self) -> tuple[EngineLimit, ...]:
        """For each kind of limit, the least that was refused."""
        suspects = [(self._suspects(turn), name) for turn, name in self._refused]
        certain = Counter(kinds[0].kind for kinds, _ in suspects if len(kinds) == 1)
        by_kind: dict[LimitKind, list[tuple[Decimal | int, str]]] = {}
        for kinds, name in suspects:
            kind, amount = max(kinds, key=lambda one: certain[one.kind])
            by_kind.setdefault(kind, []).append((amount, name))
        return tuple(
            EngineLimit(kind, str(min(refused)[0]), len(refused), min(refused)[1])
            for kind, refused in by_kind.items()
        )

    def _suspects(self, turn: Turn) -> list[Excess]:
        """Size and price come first. A limit may vary, so each amount may have been taken elsewhere."""
        never_taken = [one for one in turn.excess if one.amount > self._taken.get(one.kind, 0)] or turn.excess
        return [one for one in never_taken if one.kind in ("quantity", "price")] or [never_taken[0]]
