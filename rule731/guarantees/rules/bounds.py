"""Prices beyond which nothing trades."""

from rule731.guarantees import clauses
from rule731.guarantees.ledger import possible_prices
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, NOWHERE, ROUTABLE_TYPES
from rule731.guarantees.ledger.prices import ANY, NONE
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Fill, Finding, money, on_auction_trade, on_trade


@on_trade("within-limit")
@on_auction_trade("within-limit")
def no_order_trades_beyond_its_limit(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(e)(2)(D) says so of ALO Orders, and (d)(3)(A) of MPL Orders."""
    for order in fill.parties:
        if fill.price_for(order) > order.limit:
            message = (
                f"Order {order.id} traded at {money(fill.price)}, beyond its limit of {money(order.limit)}"
            )
            clause = clauses.limiting(order, ledger.turn)
            return clauses.explained(ledger, fill, order, Breach(message, (order,), clause))
    return True


@on_trade("within-bands")
def nothing_trades_beyond_a_price_band(ledger: Ledger, fill: Fill) -> Finding:
    """7.11(a)(5)."""
    if ledger.buys.band == ANY:
        return None
    for side in ledger.sides:
        if side.sign * fill.price > side.band:
            return Breach(
                f"a trade at {money(fill.price)} is beyond the band of {money(side.band)}", fill.ids
            )
    return True


@on_trade("short-sale-above-bid")
def a_short_sale_trades_only_above_the_nbb(ledger: Ledger, fill: Fill) -> Finding:
    """7.16(f)(5)(A). One that was displayed above the NBB may trade after the NBB has risen to it."""
    if not ledger.short_sale_period:
        return None
    for order in fill.parties:
        if order.short and (order is ledger.turn.arriving or order.type in HIDDEN_TYPES):
            bid = ledger.buys.protected.low
            message = f"short sale {order.id} traded at {money(fill.price)} with the NBB at {money(bid)}"
            return fill.price > bid or Breach(message, fill.ids)
    return None


@on_trade("no-trade-through")
def only_an_iso_trades_through_the_away_quote(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(e)(1)(A). A displayed order may go as far as its own price, and a routable one if crossed."""
    taker = fill.taker
    if not taker or not taker.covered or taker.type == "iso" or (offer := taker.side.away_offer.high) == ANY:
        return None
    if fill.price_for(taker) <= max(offer, NONE if taker is ledger.turn.arriving else taker.display.high):
        return True
    side = taker.side
    if (
        taker.type in (*ROUTABLE_TYPES, "primary_pegged")
        and max(side.protected.high, side.away.high) > side.protected_offer.low
    ):
        return None
    message = f"Order {taker.id} traded at {money(fill.price)}, through the Away quote of {money(offer)}"
    return Breach(message, fill.ids, clauses.taking(taker))


@on_trade("mpl-needs-midpoint")
def an_mpl_order_waits_for_a_midpoint(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(3)(B)."""
    for order in fill.parties:
        if order.type == "mpl" and ledger.gathering_since is None:
            message = f"MPL Order {order.id} traded while the PBBO was missing, locked or crossed"
            return ledger.midpoint != NOWHERE or Breach(message, (order,))
    return None


@on_trade("mpl-takes-within-its-price")
def an_mpl_order_takes_no_further_than_its_working_price(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(3)(C), which (D) applies to MPL-IOC Orders."""
    taker = fill.taker
    if not taker or taker.type != "mpl" or not taker.covered or ledger.midpoint == NOWHERE:
        return None
    if ledger.gathering_since is not None:
        return None
    working = max(possible_prices.reach(ledger, taker).high, taker.working.high)
    message = f"MPL Order {taker.id} took at {money(fill.price)} while it worked at {money(working)}"
    return fill.price_for(taker) <= working or Breach(message, fill.ids, "mpl.ioc" if taker.ioc else None)
