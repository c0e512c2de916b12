"""The Non-Display Remove Modifier, which has a resting order take the ALO Order that locks it."""

from reference_engine import self_trade
from reference_engine.exchange import Exchange
from reference_engine.orders import Interest, Order


def removes(resting: Interest, locking: Interest) -> bool:
    """7.31(d)(2)(B), (d)(3)(F) and (e)(1)(C): non-displayed interest takes an ALO at its own working price.

    It does not while displayed interest stands ahead of it there (reading E).
    """
    return (
        "non_display_remove" in resting.order.modifiers
        and resting.working == locking.working
        and resting.working not in resting.order.side.displayed.queues
    )


def meet_arriving_alo(exchange: Exchange, arrived: Interest) -> None:
    """7.37(b)(10): the orders that take a newly arrived ALO do so in order of rank."""
    removers = list(arrived.order.side.contra.removers.at(arrived.working))
    if not removers or exchange.decisions.is_held_back(exchange, arrived, arrived.time):
        return
    for resting in removers:
        # On NYSE National before 2022, MPL Orders met only MPL-ALO Orders, and other types only ALO Orders.
        same_kind = (resting.order.type == "mpl") == (arrived.order.type == "mpl")
        meets = same_kind or exchange.provisions.remove_against_any_alo
        if meets and resting.shares and arrived.shares and removes(resting, arrived):
            self_trade.trade_or_prevent(exchange, resting, arrived)


def takes_at_midpoint(order: Order) -> bool:
    """NYSE National's 7.31(d)(3)(F) before 2022: with the modifier, an arriving MPL-ALO takes MPL Orders."""
    return order.is_mpl_alo() and "non_display_remove" in order.modifiers


def resting_mpl_takes(exchange: Exchange, arriving: Order, resting: Order) -> bool:
    """The same paragraph: a resting MPL Order with the modifier takes an arriving one without it."""
    return (
        not exchange.provisions.remove_against_any_alo
        and arriving.type == resting.type == "mpl"
        and "non_display_remove" in resting.modifiers
        and "non_display_remove" not in arriving.modifiers
    )
