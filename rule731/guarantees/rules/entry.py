"""Which orders must be rejected, and which must be accepted."""

from rule731.guarantees import clauses
from rule731.guarantees.ledger import repricing
from rule731.guarantees.ledger.open_order import NOWHERE, ROUTABLE_TYPES
from rule731.guarantees.ledger.prices import SUB_DOLLAR_MPV, back, mpv
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.ledger.terms import is_described, terms_of
from rule731.guarantees.moments import Breach, Finding, on_acceptance, on_rejection
from rule731.protocol import Order


@on_acceptance("impossible-order-rejected")
def an_impossible_order_is_rejected(ledger: Ledger, order: Order) -> Finding:
    """An order needs shares, a price above zero, and an id that no open order has."""
    twin = ledger.orders.get(order.id)
    if twin and twin.counted and twin.shares and twin is not ledger.turn.subject:
        return Breach(f"Order {order.id} was accepted while another order with that id was open", (twin,))
    possible = order.quantity > 0 and order.price > 0
    return possible or Breach(f"Order {order.id} was accepted for {order.quantity} shares at {order.price}")


@on_acceptance("limit-in-mpv")
def a_limit_is_in_the_mpv(ledger: Ledger, order: Order) -> Finding:
    """7.31(d)(3)(A) says so of MPL Orders too."""
    if not order.price % mpv(order.price):
        return True
    message = f"Order {order.id} was accepted at ${order.price}, which is not in the MPV"
    return Breach(message, clause="mpl.limit" if order.type == "mpl" else None)


@on_acceptance("display-in-round-lots")
def a_reserve_order_shows_round_lots(ledger: Ledger, order: Order) -> Finding:
    """7.31(d)(1)(A). A display quantity of nothing may be taken to mean no Reserve Order at all."""
    if not order.display_quantity or order.display_quantity >= order.quantity:
        return None
    allowed = order.display_quantity > 0 and ledger.decisions.may_display(
        order.display_quantity, ledger.round_lot
    )
    return allowed or Breach(f"Order {order.id} was accepted showing {order.display_quantity} shares")


@on_acceptance("reserve-combinations")
def a_reserve_order_is_a_day_order_of_a_displayed_type(ledger: Ledger, order: Order) -> Finding:
    """7.31(d)(1)(C)."""
    if not order.display_quantity:
        return None
    barred = order.features & {"ioc", "non_displayed", "mpl", "iso"}
    if order.type == "non_routable" and "alo" in order.modifiers and "alo-reserve" not in ledger.provisions:
        barred |= {"alo"}
    if not barred:
        return True
    clause = "alo" if {"alo", "non_displayed"} <= order.features else None
    return Breach(f"Order {order.id} was accepted as a Reserve Order with {min(barred)}", clause=clause)


@on_acceptance("non-displayed-is-day", only="non_displayed")
def a_non_displayed_limit_order_is_a_day_order(ledger: Ledger, order: Order) -> Finding:
    """7.31(d)(2)."""
    return order.time_in_force == "day" or Breach(f"Order {order.id} was accepted although it is IOC")


@on_acceptance("mpl-combinations", only="mpl")
def an_mpl_order_carries_no_barred_pair(ledger: Ledger, order: Order) -> Finding:
    """7.31(d)(3)(D) and (E)(iv). Where Non-Display Remove does not exist, it may be ignored instead."""
    ioc, alo = order.time_in_force == "ioc", "alo" in order.modifiers
    removes = "non_display_remove" in order.modifiers and "remove-against-any-alo" in ledger.provisions
    if ioc + alo + removes < 2:
        return True
    message = f"Order {order.id} was accepted with two of IOC, ALO and Non-Display Remove"
    return Breach(message, clause=None if ioc else "mpl-alo.no-remove")


@on_acceptance("mpl-ioc-needs-midpoint", only="mpl")
def an_mpl_ioc_order_is_rejected_without_a_midpoint(ledger: Ledger, order: Order) -> Finding:
    """7.31(d)(3)(D)."""
    if order.time_in_force != "ioc" or not _is_continuous(ledger):
        return None
    _look_at_the_pbbo(ledger)
    message = f"Order {order.id} was accepted while the PBBO was missing, locked or crossed"
    return ledger.midpoint != NOWHERE or Breach(message)


@on_acceptance("round-lot-minimum", only=("mpl", "non_routable", "iso"))
def some_orders_once_needed_a_round_lot(ledger: Ledger, order: Order) -> Finding:
    """ALO Orders and Day ISO ALOs until 2022, and MPL-IOC Orders for a while after (reading K)."""
    if order.type == "mpl":
        barred = "odd-lot-mpl-ioc" not in ledger.provisions and "K" not in ledger.rulebook.open_readings
        applies, clause = barred and order.time_in_force == "ioc", "mpl.ioc"
    else:
        barred = "odd-lot-alo" not in ledger.provisions
        applies, clause = barred and "alo" in order.modifiers, "day-iso-alo" if order.type == "iso" else "alo"
    if not applies:
        return None
    message = f"Order {order.id} was accepted for less than a round lot"
    return order.quantity >= ledger.round_lot or Breach(message, clause=clause)


@on_rejection("valid-order-accepted")
def a_valid_order_is_accepted(ledger: Ledger, order: Order) -> Finding:
    """It is valid if accepting it would break no guarantee, and no reading allows a rejection."""
    if not ledger.sight.only_the_rule_rejects or _may_be_rejected(ledger, order):
        return True
    if any(isinstance(rule(ledger, order), Breach) for _, rule in on_acceptance.rules_for(order.type)):
        return True
    return Breach(f"Order {order.id} is valid, and was rejected", clause=clauses.admitting(order, ledger))


def _may_be_rejected(ledger: Ledger, order: Order) -> bool:
    terms = terms_of(ledger, order)
    side = ledger.buys if order.side == "buy" else ledger.sells
    limit, offer = side.sign * order.price, -side.contra.quoted
    _look_at_the_pbbo(ledger)
    return (
        order.id in ledger.used_ids  # Reading Z.
        or ledger.decisions.may_reject(order, ledger.round_lot)
        or not is_described(ledger, order)  # Reading W, to the next line.
        or not terms.issuperset(order.modifiers)
        or (order.display_quantity or 0) >= order.quantity
        or (order.participant is None) != (order.self_trade is None)
        or order.type == "primary_pegged"  # Reading L.
        or (ledger.gathering_since is not None and not terms.isdisjoint({"ioc", "iso"}))  # Reading J.
        or limit > side.band  # Reading H.
        or (
            order.side == "sell_short"
            and ledger.short_sale_period
            and (limit > back(side.protected_offer.low) or ledger.gathering_since is not None)
        )
        or (terms == {"mpl", "ioc"} and (ledger.may_lack_midpoint or not _is_continuous(ledger)))
        or (
            terms == {"mpl", "ioc"}
            and order.quantity < ledger.round_lot
            and "K" in ledger.rulebook.open_readings
        )
        or (
            limit >= offer
            and (offer == SUB_DOLLAR_MPV or (order.type in ROUTABLE_TYPES and not ledger.sight.routes))
        )
    )


def _is_continuous(ledger: Ledger) -> bool:
    """Whether the order meets the PBBO that stands now. A replacement may meet another."""
    return ledger.gathering_since is None and isinstance(ledger.turn.request, Order)


def _look_at_the_pbbo(ledger: Ledger) -> None:
    if not ledger.watched:
        repricing.observe(ledger, keep=False)
