"""Sentences about the world outside the book: quotes, bands, periods and Auctions."""

from rule731.protocol import Auction, AwayQuote, Bands, PreOpen, RouteResult, ShortSalePeriod
from rule731.suite.scenario import RoundLot
from rule731.suite.vocabulary import SentenceError, read_price, read_shares, sentence


@sentence(
    r"the Away Market quotes (?:{bid:price}|no bid) x (?:{ask:price}|no offer)"
    r"(?: for {bid_size:shares} x {ask_size:shares} shares)?",
    "the Away Market quotes $10.00 x $10.05",
)
def away_quote(bid: str | None, ask: str | None, bid_size: str | None, ask_size: str | None) -> AwayQuote:
    """Sets the best protected quote of all Away Markets."""
    sizes = [read_shares(size) for size in (bid_size, ask_size) if size]
    return AwayQuote(read_price(bid) if bid else None, read_price(ask) if ask else None, *sizes)


@sentence(
    r"the Away Market answers the route of Order {order:id} with {filled:shares} shares? filled",
    "the Away Market answers the route of Order 1 with 40 shares filled",
)
def route_result(order: str, filled: str) -> RouteResult:
    """Answers the order's oldest open route; the unfilled shares come back."""
    return RouteResult(order, read_shares(filled))


@sentence(r"the Price Bands are {lower:price} and {upper:price}", "the Price Bands are $9.50 and $10.50")
def bands(lower: str, upper: str) -> Bands:
    """Sets the Lower and Upper Price Bands."""
    if read_price(lower) > read_price(upper):
        raise SentenceError("the Lower Price Band comes first")
    return Bands(read_price(lower), read_price(upper))


@sentence(r"(?:a|the) Short Sale Period (?P<change>begins|ends)", "a Short Sale Period begins")
def short_sale_period(change: str) -> ShortSalePeriod:
    """Turns the short sale price test on or off."""
    return ShortSalePeriod(change.lower() == "begins")


@sentence(r"orders are gathering for an Auction", "orders are gathering for an Auction")
def pre_open() -> PreOpen:
    """Stops trading until the Auction."""
    return PreOpen()


@sentence(r"the Auction is held at {price:price}", "the Auction is held at $10.02")
def auction(price: str) -> Auction:
    """Crosses the eligible orders at the given price."""
    return Auction(read_price(price))


@sentence(r"a round lot is {shares:shares} shares?", "a round lot is 10 shares")
def round_lot(shares: str) -> RoundLot:
    """Replaces the usual round lot of 100 shares."""
    if read_shares(shares) < 1:
        raise SentenceError("a round lot is one share or more")
    return RoundLot(read_shares(shares))
