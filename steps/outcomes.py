"""Sentences that say what an action sets off. An event that no step names must not happen."""

from rule731.protocol import Accepted, AuctionTrade, BookRow, Cancelled, Rejected, Routed, Trade
from rule731.suite.phrasing import BOOK_COLUMNS
from rule731.suite.scenario import (
    AlsoRight,
    AnyRoute,
    BookIs,
    ExpectedEvent,
    MayBeCancelled,
    NothingTrades,
    PricedAt,
    Table,
)
from rule731.suite.vocabulary import SentenceError, Vocabulary, read_price, read_shares, sentence

SHARES_OF_ORDER = r"{shares:shares} shares? of Order {order:id} (?:are|is)"


@sentence(
    r"Order {taker:id} takes {shares:shares}(?: shares?)? from Order {maker:id} at {price:price}",
    "Order 5 takes 100 from Order 3 at $10.025",
)
def trade(taker: str, shares: str, maker: str, price: str) -> Trade:
    """A trade, with the first order removing liquidity. Trades must happen in the order written."""
    return Trade(taker, maker, read_price(price), read_shares(shares))


@sentence(
    r"Order {buy:id} buys {shares:shares}(?: shares?)? from Order {sell:id} in the Auction at {price:price}",
    "Order 1 buys 100 from Order 2 in the Auction at $10.02",
)
def auction_trade(buy: str, shares: str, sell: str, price: str) -> AuctionTrade:
    """A trade in an Auction."""
    return AuctionTrade(buy, sell, read_price(price), read_shares(shares))


@sentence(r"nothing trades", "nothing trades")
def nothing_trades() -> NothingTrades:
    """No trade, and no other event that is not named."""
    return NothingTrades()


@sentence(SHARES_OF_ORDER + r" cancell?ed", "100 shares of Order 4 are cancelled")
def cancelled(shares: str, order: str) -> Cancelled:
    """Shares leave the order untraded."""
    return Cancelled(order, read_shares(shares))


@sentence(
    r"{shares:shares} shares? of Order {order:id} may be repriced or cancelled",
    "200 shares of Order 2 may be repriced or cancelled",
)
def may_be_cancelled(shares: str, order: str) -> MayBeCancelled:
    """The rule allows either, so later steps must hold whichever the engine chose."""
    return MayBeCancelled(order, read_shares(shares))


@sentence(SHARES_OF_ORDER + r" routed(?: at {price:price})?", "100 shares of Order 1 are routed")
def routed(shares: str, order: str, price: str | None) -> Routed | AnyRoute:
    """Shares go to an Away Market. The price is compared only if the step gives one."""
    if price is None:
        return AnyRoute(order, read_shares(shares))
    return Routed(order, read_price(price), read_shares(shares))


@sentence(r"Order {order:id} is accepted", "Order 1 is accepted")
def accepted(order: str) -> Accepted:
    """Says aloud what is otherwise implied, where acceptance is the point."""
    return Accepted(order)


@sentence(r"(?:the request for )?Order {order:id} is rejected", "Order 1 is rejected")
def rejected(order: str) -> Rejected:
    """The order, or the request about it, is refused and changes nothing."""
    return Rejected(order)


_READERS = (trade, auction_trade, nothing_trades, cancelled, routed, accepted, rejected)
_OUTCOMES = Vocabulary(tuple(known for read in _READERS for known in vars(read)["sentences"]))


@sentence(
    r"it is also right if (?P<outcomes>.+?)(?P<ends>,? which ends the scenario)?",
    "it is also right if Order 1 is rejected",
)
def also_right(outcomes: str, ends: str | None) -> AlsoRight:
    """Another whole reply to the action, where the filings allow more than one."""
    meanings = (meaning for text in outcomes.split(" and ") for meaning in _OUTCOMES.read(text))
    return AlsoRight(tuple(one for one in meanings if isinstance(one, ExpectedEvent)), bool(ends))


@sentence(
    r"Order {order:id} (?:is (?:displayed|shown)|(?P<works>works|is working)) at {price:price}",
    "Order 2 is displayed at $20.04",
)
def priced(order: str, works: str | None, price: str) -> PricedAt:
    """One price of a resting order, where the whole book would be beside the point."""
    return PricedAt(order, "working_price" if works else "display_price", read_price(price))


@sentence(r"the book is empty", "the book is empty")
def empty_book() -> BookIs:
    """No order rests."""
    return BookIs(())


@sentence(r"the book is:?", "the book is:", takes_table=True)
def book(table: Table) -> BookIs:
    """Every resting order: buys, then sells, each best ranked first."""
    header, *rows = table
    if tuple(cell.lower() for cell in header) != BOOK_COLUMNS:
        raise SentenceError(f"the book's columns are: {', '.join(BOOK_COLUMNS)}", row=0)
    if not rows:
        raise SentenceError('the table has no rows; write "the book is empty"')
    read = []
    for number, row in enumerate(rows, 1):
        try:
            read.append(_book_row(*row))
        except SentenceError as error:
            raise SentenceError(str(error), row=number) from None
    return BookIs(tuple(read))


def _book_row(order: str, side: str, shares: str, working: str, display: str, priority: str) -> BookRow:
    if side.lower() not in ("buy", "sell"):
        raise SentenceError(f"a side in the book is `buy` or `sell`, not `{side}`")
    if priority not in ("2", "3"):
        raise SentenceError(f"a priority category is 2 or 3, not `{priority}`")
    return BookRow(
        order,
        "buy" if side.lower() == "buy" else "sell",
        read_shares(shares),
        None if working.lower() == "waiting" else read_price(working),
        None if display.lower() in ("none", "", "-") else read_price(display),
        2 if priority == "2" else 3,
    )
