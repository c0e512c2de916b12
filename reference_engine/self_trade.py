"""Self-trade prevention, as section 5.1 of NYSE's gateway specification has it. It is no rule text."""

from reference_engine import reserve
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order
from rule731.protocol import Cancelled


def is_prevented(one: Order, other: Order) -> bool:
    """Two orders of one participant do not trade if both carry an instruction."""
    return (
        bool(one.self_trade and other.self_trade and one.participant) and one.participant == other.participant
    )


def meet_arriving(exchange: Exchange, arriving: Order, shares: int, resting: Order) -> int:
    """Applies an arriving order's instruction in place of a trade. Returns the shares that it has left."""
    lost, resting_lost = _losses(exchange, arriving, shares, resting)
    _take_off(exchange, resting, resting_lost)
    if lost:
        exchange.events.append(Cancelled(arriving.id, lost))
    return shares - lost


def trade_or_prevent(exchange: Exchange, taker: Interest, maker: Interest) -> None:
    """Trades two resting interests, or applies the instruction of the one that arrived or moved last."""
    if not is_prevented(taker.order, maker.order):
        exchange.trade(taker, maker)
        return
    newest, oldest = (taker.order, maker.order) if taker.time > maker.time else (maker.order, taker.order)
    newest_lost, oldest_lost = _losses(exchange, newest, newest.resting_shares(), oldest)
    _take_off(exchange, oldest, oldest_lost)
    _take_off(exchange, newest, newest_lost)


def _losses(exchange: Exchange, newest: Order, shares: int, oldest: Order) -> tuple[int, int]:
    """The shares that the newest order and the oldest each lose."""
    exchange.notes.preventing(newest, oldest)
    resting = oldest.resting_shares()
    match newest.self_trade:
        case "cancel_newest":
            return shares, 0
        case "cancel_oldest":
            return 0, resting
        case "cancel_both":
            return shares, resting
        case _:
            return min(shares, resting), min(shares, resting)


def _take_off(exchange: Exchange, order: Order, shares: int) -> None:
    if shares == order.resting_shares():
        exchange.cancel(order)
    elif shares:
        reserve.reduce_by(exchange, order, shares)
        exchange.events.append(Cancelled(order.id, shares))
