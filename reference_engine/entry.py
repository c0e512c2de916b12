"""Which orders are rejected on entry."""

from reference_engine import pbbo, reasons
from reference_engine.exchange import Exchange
from reference_engine.orders import ROUTABLE_TYPES, Order
from reference_engine.prices import is_valid


def refusal(exchange: Exchange, order: Order, quantity: int) -> str | None:
    """Why the order cannot be accepted, if it cannot."""
    if order.id in exchange.orders or quantity < 1:
        exchange.notes.cite("entry")
        return reasons.USED_ID_OR_NO_SHARES
    if not is_valid(order.limit):
        exchange.notes.cite("mpl.limit" if order.type == "mpl" else "mpv")
        return reasons.OFF_THE_MPV
    for modifier in order.modifiers:
        if not _MAY_CARRY[modifier](exchange, order):
            return reasons.MODIFIER_NOT_ALLOWED.format(modifier)
    if order.alo and order.type != "mpl" and quantity < exchange.round_lot:
        exchange.notes.cite("day-iso-alo" if order.type == "iso" else "alo")
        if not exchange.provisions.odd_lot_alo:
            return reasons.ODD_LOT
    if order.display_quantity is not None and (
        reason := _reserve_refusal(exchange, order, order.display_quantity)
    ):
        return reason
    if order.type == "primary_pegged" and not order.side.away.is_finite():
        return reasons.NOTHING_TO_PEG_TO
    return _ioc_refusal(exchange, order, quantity) if order.ioc else None


def _reserve_refusal(exchange: Exchange, order: Order, display_quantity: int) -> str | None:
    """7.31(d)(1)(A) and (C): a Day order of certain types, showing whole round lots."""
    is_mixed_lot = display_quantity % exchange.round_lot
    if display_quantity < exchange.round_lot or (is_mixed_lot and not exchange.provisions.mixed_lot_display):
        exchange.notes.cite("reserve.replenishment")
        return reasons.DISPLAY_NOT_IN_ROUND_LOTS
    exchange.notes.cite("reserve.combinations")
    if order.ioc or order.type not in (*ROUTABLE_TYPES, "non_routable", "primary_pegged"):
        return reasons.CANNOT_BE_RESERVE
    if order.alo and not exchange.provisions.alo_reserve:
        return reasons.CANNOT_BE_RESERVE
    return None


def _ioc_refusal(exchange: Exchange, order: Order, quantity: int) -> str | None:
    """7.31(d)(2) and (d)(3)(D): which orders can be IOC, and what an MPL-IOC Order needs."""
    if (
        order.alo
        or "non_display_remove" in order.modifiers
        or order.type in ("non_displayed", "primary_pegged")
    ):
        exchange.notes.cite("mpl.ioc" if order.type == "mpl" else "ioc")
        return reasons.MUST_BE_DAY
    if order.type == "mpl":
        exchange.notes.cite("mpl.ioc")
        if quantity < exchange.round_lot and not exchange.provisions.odd_lot_mpl_ioc:
            return reasons.ODD_LOT
        if pbbo.midpoint(exchange) is None:
            return reasons.NO_MIDPOINT
    return None


def _may_be_alo(exchange: Exchange, order: Order) -> bool:
    """7.31(e)(2), (d)(3)(E) and (e)(3)(D)."""
    if order.type == "non_displayed":
        exchange.notes.cite("alo")
        return exchange.provisions.non_displayed_alo
    return order.type in ("non_routable", "mpl", "iso")


def _may_cancel_if_repriced(exchange: Exchange, order: Order) -> bool:
    """7.31(e)(1)(A)(i), (e)(2) and (e)(3)(D): Non-Routable and displayed ALO Orders, and Day ISO ALOs."""
    has_it = order.type == "non_routable" or (order.type == "iso" and order.alo)
    return has_it and exchange.provisions.designation_to_cancel


def _may_remove(exchange: Exchange, order: Order) -> bool:
    """7.31(d)(2)(B), (d)(3)(F) and (e)(1)(C); on an MPL-ALO Order it is barred by (d)(3)(E)(iv)."""
    if order.is_mpl_alo():
        exchange.notes.cite("mpl-alo.no-remove")
        return exchange.provisions.mpl_alo_remove
    has_it = order.type in ("non_displayed", "mpl", "non_routable") and not order.alo
    return has_it and exchange.provisions.non_display_remove


def _may_be_proactive(exchange: Exchange, order: Order) -> bool:
    """7.31(i)(1): displayed orders that are eligible to route."""
    exchange.notes.cite("proactive")
    return exchange.provisions.proactive and order.type in ROUTABLE_TYPES and not order.ioc


def _may_avoid_midpoint(exchange: Exchange, order: Order) -> bool:
    """NYSE National's 7.31(d)(3)(C) before 2022: Limit Orders."""
    exchange.notes.cite("mpl.trading")
    return exchange.provisions.no_midpoint and order.type == "limit"


_MAY_CARRY = {
    "alo": _may_be_alo,
    "cancel_if_repriced": _may_cancel_if_repriced,
    "non_display_remove": _may_remove,
    "proactive": _may_be_proactive,
    "no_midpoint": _may_avoid_midpoint,
}
