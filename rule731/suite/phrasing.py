"""Requests and expectations in the vocabulary's English: for mirror images, reports and found cases."""

from collections.abc import Iterable
from decimal import Decimal
from typing import assert_never

from rule731 import protocol as p
from rule731.suite.scenario import (
    AlsoRight,
    AnyRoute,
    BookIs,
    MayBeCancelled,
    Meaning,
    NothingTrades,
    PricedAt,
    Rests,
    RoundLot,
    Table,
)

# The rule's name for an order, and the features that the name implies. The most specific come first.
ORDER_NAMES: dict[str, tuple[str, ...]] = {
    "ALO Reserve Order": ("non_routable", "alo", "reserve"),
    "Reserve Order": ("limit", "reserve"),
    "Limit IOC Order": ("limit", "ioc"),
    "ALO Order": ("non_routable", "alo"),
    "non-displayed ALO Order": ("non_displayed", "alo"),
    "MPL-IOC Order": ("mpl", "ioc"),
    "MPL-ALO Order": ("mpl", "alo"),
    "IOC ISO": ("iso", "ioc"),
    "Day ISO ALO": ("iso", "alo"),
    "Limit Order": ("limit",),
    "Inside Limit Order": ("inside_limit",),
    "Primary Pegged Order": ("primary_pegged",),
    "Non-Routable Limit Order": ("non_routable",),
    "Non-Displayed Limit Order": ("non_displayed",),
    "MPL Order": ("mpl",),
    "Day ISO": ("iso",),
}
INSTRUCTIONS = {
    "designated IOC": "ioc",
    "designated ALO": "alo",
    "designated to cancel": "cancel_if_repriced",
    "with Non-Display Remove": "non_display_remove",
    "with Proactive if Locked/Crossed": "proactive",
    "with No Midpoint Execution": "no_midpoint",
}
SELF_TRADE_MODES = {
    "Cancel Newest": "cancel_newest",
    "Cancel Oldest": "cancel_oldest",
    "Cancel Both": "cancel_both",
    "Decrement and Cancel": "decrement",
}
BOOK_COLUMNS = ("order", "side", "shares", "working", "display", "priority")


def dollars(price: Decimal) -> str:
    """A price with its dollar sign, two decimals at least, and no other trailing zero."""
    whole, _, fraction = f"{price:f}".partition(".")
    return f"${whole}.{fraction.rstrip('0').ljust(2, '0')}"


def describe_order(order: p.Order) -> str:
    """For example "an MPL-ALO Order to buy 100 at $10.05"."""
    features = order.features
    name = next(name for name, implied in ORDER_NAMES.items() if features.issuperset(implied))
    article = "an" if name.startswith(("A", "I", "M")) else "a"
    parts = [f"{article} {name} to {order.side.replace('_', ' ')} {order.quantity} at {dollars(order.price)}"]
    if order.display_quantity is not None:
        parts.append(f"showing {order.display_quantity}")
    unsaid = features.difference(ORDER_NAMES[name])
    parts += [words for words, feature in INSTRUCTIONS.items() if feature in unsaid]
    if order.participant is not None:
        parts.append(f"for participant {order.participant}")
    parts += [f"with {words}" for words, mode in SELF_TRADE_MODES.items() if mode == order.self_trade]
    return ", ".join(parts)


def phrase(meaning: Meaning, after: Meaning | None = None) -> str:
    """The sentence for a request, an event or an expectation. `after` is the action that it answers."""
    match meaning:
        case Rests(order):
            return f"Order {order.id} rests as {describe_order(order)}"
        case p.Order():
            return f"Order {meaning.id} arrives as {describe_order(meaning)}"
        case p.Replace(order_id, order):
            return f"Order {order.id} replaces Order {order_id} as {describe_order(order)}"
        case p.AwayQuote():
            return _quote(meaning)
        case p.Cancel(order_id):
            return f"a request arrives to cancel Order {order_id}"
        case p.Reduce(order_id, quantity):
            return f"a request arrives to reduce Order {order_id} to {_shares(quantity)}"
        case p.RouteResult(order_id, filled):
            return f"the Away Market answers the route of Order {order_id} with {_shares(filled)} filled"
        case p.Bands(lower, upper):
            return f"the Price Bands are {dollars(lower)} and {dollars(upper)}"
        case p.ShortSalePeriod(active):
            return "a Short Sale Period begins" if active else "the Short Sale Period ends"
        case p.PreOpen():
            return "orders are gathering for an Auction"
        case p.Auction(price):
            return f"the Auction is held at {dollars(price)}"
        case p.Reset(rulebook):
            return f"the engine is reset to {rulebook}"
        case RoundLot(shares):
            return f"a round lot is {_shares(shares)}"
        case p.Accepted(order_id):
            return f"Order {order_id} is accepted"
        case p.Rejected(order_id):
            is_request = isinstance(after, p.Cancel | p.Reduce | p.Replace | p.RouteResult)
            return f"{'the request for ' if is_request else ''}Order {order_id} is rejected"
        case p.Trade(taker, maker, price, quantity):
            return f"Order {taker} takes {quantity} from Order {maker} at {dollars(price)}"
        case p.AuctionTrade(buy, sell, price, quantity):
            return f"Order {buy} buys {quantity} from Order {sell} in the Auction at {dollars(price)}"
        case p.Cancelled(order_id, quantity):
            return f"{_shares_are(quantity, order_id)} cancelled"
        case p.Routed(order_id, price, quantity):
            return f"{_shares_are(quantity, order_id)} routed at {dollars(price)}"
        case AnyRoute(order_id, quantity):
            return f"{_shares_are(quantity, order_id)} routed"
        case MayBeCancelled(order_id, quantity):
            return f"{_shares(quantity)} of Order {order_id} may be repriced or cancelled"
        case NothingTrades():
            return "nothing trades"
        case AlsoRight(events, ends):
            outcome = " and ".join(phrase(event, after) for event in events) or phrase(NothingTrades())
            return f"it is also right if {outcome}{', which ends the scenario' if ends else ''}"
        case PricedAt(order_id, which, price):
            verb = "works" if which == "working_price" else "is displayed"
            return f"Order {order_id} {verb} at {dollars(price)}"
        case BookIs(rows):
            return "the book is:" if rows else "the book is empty"
        case _:
            assert_never(meaning)


def book_table(rows: Iterable[p.BookRow]) -> Table:
    """The book as a scenario's table, header first; no table at all for an empty book."""
    cells = tuple(
        (
            row.id,
            "buy" if row.side == "buy" else "sell",
            str(row.quantity),
            "waiting" if row.working_price is None else dollars(row.working_price),
            "none" if row.display_price is None else dollars(row.display_price),
            str(row.priority),
        )
        for row in rows
    )
    return (BOOK_COLUMNS, *cells) if cells else ()


def table_lines(table: Table) -> list[str]:
    """A table in Gherkin's form, its columns aligned."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in table]


def _quote(quote: p.AwayQuote) -> str:
    bid = "no bid" if quote.bid is None else dollars(quote.bid)
    ask = "no offer" if quote.ask is None else dollars(quote.ask)
    usual = quote == p.AwayQuote(quote.bid, quote.ask)
    sizes = "" if usual else f" for {quote.bid_size} x {quote.ask_size} shares"
    return f"the Away Market quotes {bid} x {ask}{sizes}"


def _shares(quantity: int) -> str:
    return "1 share" if quantity == 1 else f"{quantity} shares"


def _shares_are(quantity: int, order_id: str) -> str:
    return f"{_shares(quantity)} of Order {order_id} {'is' if quantity == 1 else 'are'}"
