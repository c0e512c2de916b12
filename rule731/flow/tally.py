"""What a session knows of its own orders, from the engine's replies."""

from collections.abc import Sequence

from rule731 import protocol as p


class Tally:
    """It takes the engine at its word. Judging is the guarantees' job."""

    def __init__(self) -> None:
        self.orders: dict[str, p.Order] = {}
        self.resting: dict[str, int] = {}
        self.routes: dict[str, list[int]] = {}
        """Only orders with open routes. A route reported in parts could be several, so it stands as 0."""

    def observe(self, request: p.Command, reply: Sequence[p.Event]) -> None:
        """Takes note of a reply."""
        if p.Rejected in map(type, reply):
            return
        if order := p.order_in(request):
            self.orders[order.id], self.resting[order.id] = order, order.quantity
        elif isinstance(request, p.RouteResult) and request.id in self.routes:
            self._change(request.id, self.routes[request.id].pop(0) - request.filled)
            if not self.routes[request.id]:
                del self.routes[request.id]
        if len(reply) == 1 and isinstance(reply[0], p.Accepted):
            return
        routed = [event.id for event in reply if isinstance(event, p.Routed)]
        for event in reply:
            match event:
                case p.Trade(one, other, _, shares) | p.AuctionTrade(one, other, _, shares):
                    self._change(one, -shares)
                    self._change(other, -shares)
                case p.Cancelled(order_id, shares):
                    self._change(order_id, -shares)
                case p.Routed(order_id, _, shares):
                    self._change(order_id, -shares)
                    self.routes.setdefault(order_id, []).append(shares if routed.count(order_id) == 1 else 0)

    def shares_on(self, is_buy: bool) -> int:
        """All that rests on one side."""
        return sum(n for name, n in self.resting.items() if (self.orders[name].side == "buy") == is_buy)

    def _change(self, order_id: str, shares: int) -> None:
        self.resting[order_id] = self.resting.get(order_id, 0) + shares
        if self.resting[order_id] <= 0 or order_id not in self.orders:
            del self.resting[order_id]
