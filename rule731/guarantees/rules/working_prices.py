"""An order works, is displayed and provides liquidity only at prices that the rule gives its type."""

from decimal import Decimal

from rule731.guarantees import clauses
from rule731.guarantees.ledger.open_order import NOWHERE, ROUTABLE_TYPES, OpenOrder, Span
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import Breach, Fill, Finding, Listing, money, on_listing, on_trade, prices

Sighting = Fill | Listing
"""An order shows its prices when it provides liquidity, and in the book."""

_LIMIT_TYPES = (*ROUTABLE_TYPES, "primary_pegged")
_ALO_TYPES = ("non_routable", "non_displayed")


@on_trade("limit-order-price", only=_LIMIT_TYPES)
@on_listing("limit-order-price", only=_LIMIT_TYPES)
def a_limit_order_stays_at_its_limit(ledger: Ledger, sighting: Sighting) -> Finding:
    """Unless a band or the short sale price test holds it back."""
    return _is_at_its_prices(ledger, sighting)


@on_trade("non-displayed-price", only="non_displayed")
@on_listing("non-displayed-price", only="non_displayed")
def a_non_displayed_order_works_at_its_limit_or_the_pbo(ledger: Ledger, sighting: Sighting) -> Finding:
    """7.31(d)(2)(A)."""
    return None if _order(sighting).alo else _is_at_its_prices(ledger, sighting)


@on_trade("mpl-price", only="mpl")
@on_listing("mpl-price", only="mpl")
def an_mpl_order_works_at_the_midpoint_or_its_limit(ledger: Ledger, sighting: Sighting) -> Finding:
    """7.31(d)(3)."""
    return (
        _is_at_its_prices(ledger, sighting)
        if ledger.midpoint != NOWHERE or isinstance(sighting, Listing)
        else None
    )


@on_trade("non-routable-price", only="non_routable")
@on_listing("non-routable-price", only="non_routable")
def a_non_routable_order_is_displayed_behind_the_away_offer(ledger: Ledger, sighting: Sighting) -> Finding:
    """7.31(e)(1)(A)(ii)."""
    return None if _order(sighting).alo else _is_at_its_prices(ledger, sighting)


@on_trade("alo-price", only=_ALO_TYPES)
@on_listing("alo-price", only=_ALO_TYPES)
def an_alo_order_also_steps_back_from_a_displayed_order(ledger: Ledger, sighting: Sighting) -> Finding:
    """7.31(e)(2)(B), (C) and (E)."""
    return _is_at_its_prices(ledger, sighting) if _order(sighting).alo else None


@on_trade("day-iso-price", only="iso")
@on_listing("day-iso-price", only="iso")
def a_day_iso_rests_at_its_limit_whatever_the_away_quote(ledger: Ledger, sighting: Sighting) -> Finding:
    """7.31(e)(3)(C) and (D)."""
    return _is_at_its_prices(ledger, sighting)


def _order(sighting: Sighting) -> OpenOrder:
    order = sighting.maker if isinstance(sighting, Fill) else sighting.order
    assert order
    return order


def _is_at_its_prices(ledger: Ledger, sighting: Sighting) -> Finding:
    order = _order(sighting)
    if not order.covered or not (order.trusted or ledger.sight.quotes):
        return None
    breach = _trades_at(ledger, order, sighting) if isinstance(sighting, Fill) else _is_listed_at(sighting)
    return breach._replace(clause=breach.clause or clauses.pricing(order)) if breach else True


def _trades_at(ledger: Ledger, maker: OpenOrder, fill: Fill) -> Breach | None:
    """A trade is at the working price of the order that provides liquidity."""
    taker, price = fill.taker, fill.price_for(maker)
    if maker.working.holds(price) or maker.reserve.holds(price):
        return None
    # Non-Display Remove may act before the arriving order has been priced (readings E and Y).
    may_remove = taker and maker is ledger.turn.arriving and (taker.remover or not taker.trusted)
    if taker and may_remove and taker.working.holds(-price):
        return None
    working = prices(maker.working.joined(maker.reserve))
    message = f"Order {maker.id} provided liquidity at {money(price)} while it worked at {working}"
    return clauses.explained(ledger, fill, maker, Breach(message, fill.ids))


def _is_listed_at(listing: Listing) -> Breach | None:
    """How a waiting MPL Order is listed is left to the scenarios."""
    order, rows = listing.order, listing.rows
    # Of an order that is not trusted, only a short sale's prices are known: they are above the NBB.
    for row in (
        rows
        if order.trusted or (order.price_tested and order.counted and order.type == "non_displayed")
        else ()
    ):
        is_reserve = order.children and row.display_price is None
        working, display = (order.reserve, NOWHERE) if is_reserve else (order.working, order.display)
        for verb, price, span in (
            ("works", row.working_price, working),
            ("is displayed", row.display_price, display),
        ):
            if not _is_within(order, price, span) and not (order.may_wait and verb == "works"):
                listed = "no price" if price is None else money(price)
                message = f"Order {order.id} {verb} at {listed} instead of {prices(span)}"
                return Breach(message, (order,), "reserve" if is_reserve else None)
    return None


def _is_within(order: OpenOrder, price: Decimal | None, span: Span) -> bool:
    return span == NOWHERE if price is None else span.holds(order.side.sign * price)
