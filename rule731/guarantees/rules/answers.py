"""What the protocol asks in answer to each request."""

from rule731 import protocol as p
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Finding, on_request


@on_request("one-answer")
def an_order_is_accepted_or_rejected_once(ledger: Ledger, _: None) -> Finding:
    """A rejection changes nothing, and only a request that names an order can have one."""
    turn = ledger.turn
    if turn.request is None or not ledger.sight.whole_replies:
        return None
    if turn.rejected:
        alone = turn.size == 1 and turn.rejected[0] == getattr(turn.request, "id", None)
        return alone or Breach(
            f"the rejection of Order {turn.rejected[0]} is not the whole reply to its request"
        )
    order = p.order_in(turn.request)
    if turn.accepted == ([order.id] if order else []):
        return True
    return Breach(
        f"Order {order.id if order else turn.accepted[0]} was not accepted exactly once, on arrival"
    )


@on_request("cancel-removes-all", only=p.Cancel)
def a_cancel_removes_all_of_an_open_order(ledger: Ledger, _: None) -> Finding:
    """With shares only away, it may be granted or not."""
    request, order = ledger.turn.request, ledger.turn.subject
    if not isinstance(request, p.Cancel):
        return None
    if order and order.counted and not order.shares:
        return not ledger.turn.cancelled.get(order.id) or _answer(ledger, request.id, order, None)
    return _answer(ledger, request.id, order, order.shares if order else None)


@on_request("reduce-lowers-size", only=p.Reduce)
def a_reduction_lowers_the_resting_size(ledger: Ledger, _: None) -> Finding:
    """A reduction to nothing may be rejected, or taken for a cancel."""
    request, order = ledger.turn.request, ledger.turn.subject
    if not isinstance(request, p.Reduce):
        return None
    if ledger.turn.rejected and request.quantity == 0:
        return True
    lowers = order and 0 <= request.quantity < order.shares
    return _answer(ledger, request.id, order, order.shares - request.quantity if order and lowers else None)


@on_request("replace-cancels-the-old", only=p.Replace)
def a_replace_cancels_the_old_order(ledger: Ledger, _: None) -> Finding:
    """Whether a rejection is right depends on the new order, and on rules of the gateway's own."""
    request, order = ledger.turn.request, ledger.turn.subject
    if not isinstance(request, p.Replace) or ledger.turn.rejected or (order and not order.shares):
        return None
    return _answer(ledger, request.id, order, order.shares if order else None)


@on_request("route-answer-closes-route", only=p.RouteResult)
def an_answer_closes_the_oldest_route(ledger: Ledger, _: None) -> Finding:
    """It is rejected if there is no such route. What comes back to a cancelled order is cancelled."""
    turn, order = ledger.turn, ledger.turn.subject
    request = turn.request
    if not isinstance(request, p.RouteResult) or not _is_followed(ledger, request.id, order):
        return None
    if order and not order.routes_are_clear:
        return None
    if not (order and order.routes and 0 <= request.filled <= order.routes[0]):
        return bool(turn.rejected) or Breach(
            f"Order {request.id} has no such route, yet the answer was taken"
        )
    if turn.rejected:
        return Breach(f"the answer to the route of Order {order.id} was rejected", (order,))
    returned = order.routes[0] - request.filled
    if order.cancelled and ledger.sight.whole_replies and turn.cancelled.get(order.id, 0) != returned:
        return Breach(
            f"{returned} shares came back to cancelled Order {order.id}, and stayed", (order,), "cancel"
        )
    return True


def _answer(ledger: Ledger, order_id: str, order: OpenOrder | None, shares: int | None) -> Finding:
    """The request must cancel so many shares or, with `None`, be rejected."""
    turn = ledger.turn
    if not _is_followed(ledger, order_id, order) or (
        turn.rejected and not ledger.sight.only_the_rule_rejects
    ):
        return None
    named = (order or order_id,)
    if shares is None:
        return bool(turn.rejected) or Breach(f"the request for Order {order_id} had to be rejected", named)
    if turn.rejected:
        return Breach(f"the request for open Order {order_id} was rejected", named)
    cancelled = turn.cancelled.get(order_id, 0)
    # What a reduction leaves may be cancelled for another reason, and that is judged by itself.
    if cancelled == shares or (order and order.participant and shares < cancelled <= order.shares):
        return True
    return Breach(f"{cancelled} shares of Order {order_id} were cancelled, not {shares}", named)


def _is_followed(ledger: Ledger, order_id: str, order: OpenOrder | None) -> bool:
    return order.counted if order else ledger.whole_book and order_id not in ledger.written_off
