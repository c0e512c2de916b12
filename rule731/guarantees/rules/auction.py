"""What holds in any Auction, however it is allocated (reading J)."""

from decimal import Decimal

from rule731.guarantees.ledger.open_order import ROUTABLE_TYPES, OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.moments import (
    Breach,
    Departure,
    Fill,
    Finding,
    after_auction_trades,
    money,
    on_auction_trade,
    on_route,
    on_trade,
)
from rule731.protocol import Auction


@on_trade("orders-only-gather")
@on_route("orders-only-gather")
def nothing_trades_while_orders_gather(ledger: Ledger, event: Fill | Departure) -> Finding:
    """Nor does anything route."""
    if ledger.gathering_since is None or isinstance(ledger.turn.request, Auction):
        return None
    named = event.ids if isinstance(event, Fill) else (event.order.id,)
    return Breach(f"Order {named[0]} traded or routed while orders were gathering for an Auction", named)


@on_auction_trade("auction-at-its-price")
def an_auction_trades_at_its_price(ledger: Ledger, fill: Fill) -> Finding:
    """And no other request has Auction trades."""
    request = ledger.turn.request
    if request is None or (isinstance(request, Auction) and request.price == fill.price):
        return True
    return Breach(f"there was no Auction at {money(fill.price)}", fill.ids)


@on_auction_trade("hidden-orders-sit-out")
def non_displayed_and_mpl_orders_sit_out(ledger: Ledger, fill: Fill) -> Finding:
    """7.31(d)(2) and (d)(3). A non-displayed ALO Order may take part."""
    for order in fill.parties:
        if order.type == "mpl" or (order.type == "non_displayed" and "alo" not in order.request.modifiers):
            clause = "mpl" if order.type == "mpl" else None
            return Breach(f"Order {order.id} traded in the Auction", (order,), clause)
    return True


@after_auction_trades("auction-matches-all")
def an_auction_leaves_no_buy_and_sell_that_reach_its_price(ledger: Ledger, price: Decimal) -> Finding:
    """7.31(e)(2)(G): ALO Orders take part like any other."""
    left = {order.side: order for order in ledger.orders.values() if _surely_takes_part(ledger, order, price)}
    if len(left) < 2 or not -ledger.sells.band <= price <= ledger.buys.band:
        return True
    buy, sell = left[ledger.buys], left[ledger.sells]
    message = f"Orders {buy.id} and {sell.id} both reach {money(price)}, and the Auction left them"
    return Breach(message, (buy, sell), "alo.auction" if buy.alo or sell.alo else None)


def _surely_takes_part(ledger: Ledger, order: OpenOrder, price: Decimal) -> bool:
    """Of a Reserve Order, only the first shares surely do."""
    turn = ledger.turn
    return (
        order.type in (*ROUTABLE_TYPES, "non_routable")
        and order.trusted
        and order.shares > 0
        and order.floor >= order.limit
        and not (
            order.ioc
            or order.may_be_ioc
            or order.participant
            or order.in_flux
            or (order.short and ledger.short_sale_period)
        )
        and not (order.children and order in turn.traded)
        and order.side.sign * price <= order.limit <= order.side.band
    )
