"""The checks that a venue's gateway makes before an order reaches its engine, ready-made for an adapter.

These four alone may be made in the engine's place. The reply to `hello` names those in use, and the
certificate says so.
"""

from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import wraps
from itertools import islice
from typing import Any, TypeVar, get_args

import msgspec

from rule731 import protocol as p

CHECKS = {
    "price": "an order's price is above 0 and on the tick",
    "size": "an order is for one share or more",
    "id": "a new order's id is unused, and any other request names an order that was accepted",
    "reduction": "a reduction leaves fewer shares than are open, and at least one",
}

AdapterClass = TypeVar("AdapterClass", bound=type)


def is_on_the_tick(price: Decimal) -> bool:
    """Whether a price is in whole cents or, below $1.00, in hundredths of a cent."""
    return not price % Decimal("0.01" if price >= 1 else "0.0001")


class GatewayChecks:
    """The checks for one engine. It learns which orders are open from the engine's own events."""

    def __init__(self, names: Iterable[str] = CHECKS) -> None:
        self.names = tuple(dict.fromkeys(names))
        if unknown := [name for name in self.names if name not in CHECKS]:
            raise ValueError(f"there is no gateway check {unknown[0]!r}; there are {', '.join(CHECKS)}")
        self._open_shares: dict[str, int] = {}

    def refusal(self, request: p.Request) -> p.Rejected | None:
        """The rejection to give in the engine's place, if there is one."""
        if not isinstance(request, p.Order | p.Replace | p.Cancel | p.Reduce):
            return None
        failed = next((name for name in self.names if self._fails(name, request)), None)
        return p.Rejected(request.id, f"the adapter checks that {CHECKS[failed]}") if failed else None

    def observe(self, request: p.Request, events: Iterable[object]) -> None:
        """Takes the engine's reply. What is no event is left for the harness to complain of."""
        if isinstance(request, p.Reset):
            self._open_shares.clear()
        new, away = p.order_in(request), request if isinstance(request, p.RouteResult) else None
        for event in map(_as_event, events):
            match event:
                case p.Accepted() if new:
                    self._open_shares[event.id] = new.quantity
                case p.Trade(one, other, _, shares) | p.AuctionTrade(one, other, _, shares):
                    self._take(one, shares)
                    self._take(other, shares)
                case p.Cancelled():
                    self._take(event.id, event.quantity)
                case p.Rejected():
                    away = None
        if away:
            self._take(away.id, away.filled)

    def declared_in(self, hello: object) -> object:
        """A reply to `hello`, with these checks added to it."""
        if isinstance(hello, p.Identity):
            names = dict.fromkeys([*hello.checked_by_adapter, *self.names])
            return msgspec.structs.replace(hello, checked_by_adapter=tuple(names))
        if isinstance(hello, dict) and isinstance(own := hello.get("checked_by_adapter", ()), list | tuple):
            return hello | {"checked_by_adapter": [*own, *(name for name in self.names if name not in own)]}
        return hello

    def _fails(self, name: str, request: p.Order | p.Replace | p.Cancel | p.Reduce) -> bool:
        new, known = p.order_in(request), self._open_shares
        if name == "id":
            return bool(new and new.id in known) or (request is not new and request.id not in known)
        if name == "reduction":
            return isinstance(request, p.Reduce) and not 0 < request.quantity < known.get(request.id, 0)
        if new is None:
            return False
        return new.quantity < 1 if name == "size" else new.price <= 0 or not is_on_the_tick(new.price)

    def _take(self, order_id: str, shares: int) -> None:
        if order_id in self._open_shares:
            self._open_shares[order_id] -= shares


def gateway_checks(*names: str) -> Callable[[AdapterClass], AdapterClass]:
    """Decorates an adapter's class: `@gateway_checks("price", "id")`. With no names, it makes all four."""
    if not all(isinstance(name, str) for name in names):
        raise TypeError("write @gateway_checks(), with its brackets")
    chosen = GatewayChecks(names or CHECKS).names

    def decorate(adapter: AdapterClass) -> AdapterClass:
        ops = (str(kind.__struct_config__.tag) for kind in get_args(p.Command))
        for op in filter(lambda op: hasattr(adapter, op), ops):
            setattr(adapter, op, _checked(getattr(adapter, op), chosen))
        if hello := getattr(adapter, "hello", None):
            declared = wraps(hello)(lambda self: GatewayChecks(chosen).declared_in(hello(self)))
            setattr(adapter, "hello", declared)  # noqa: B010
        return adapter

    return decorate


def _checked(method: Callable[[Any, p.Command], Any], names: tuple[str, ...]) -> Callable[..., Any]:
    @wraps(method)
    def checked(adapter: Any, request: p.Command) -> Any:
        state = vars(adapter)
        # One method of an adapter may call another, and only the harness's request is checked.
        if state.get("_is_being_checked"):
            return method(adapter, request)
        checks = state.get("_gateway_checks") or state.setdefault("_gateway_checks", GatewayChecks(names))
        if refusal := checks.refusal(request):
            return [refusal]
        state["_is_being_checked"] = True
        try:
            events = method(adapter, request)
            if isinstance(events, Iterable) and not isinstance(events, str | Mapping):
                events = list(islice(events, p.MAX_ITEMS + 1))
                checks.observe(request, events)
        finally:
            state["_is_being_checked"] = False
        return events

    return checked


def _as_event(event: object) -> object:
    try:
        return msgspec.convert(event, p.Event) if isinstance(event, Mapping) else event
    except msgspec.ValidationError:
        return None
