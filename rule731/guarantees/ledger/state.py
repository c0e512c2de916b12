"""All that is known of one security, and of the request being judged."""

from decimal import Decimal

from msgspec import Struct, field

from rule731.guarantees.decisions import decisions_for
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, NOWHERE, OpenOrder, Span
from rule731.guarantees.ledger.prices import ANY, NONE
from rule731.guarantees.ledger.side import Side
from rule731.guarantees.sight import Sight
from rule731.protocol import AwayQuote, Command
from rule731.suite.catalogue import Rulebook


class Turn(Struct, eq=False):
    """One request and its reply. Events other than trades may stand anywhere, so they are gathered first."""

    request: Command | None
    size: int = 0
    """The number of events in the reply."""
    subject: OpenOrder | None = None
    """The open order that a cancel, a reduction, a replace or the answer to a route names."""
    arriving: OpenOrder | None = None
    has_rested: bool = False
    """The arriving order may be on the book by now."""
    removers: tuple[OpenOrder, ...] = ()
    """Orders with Non-Display Remove that the arriving ALO Order surely locked."""
    newly_locked: tuple[OpenOrder, ...] = ()
    """Proactive orders that the new Away quote surely locks."""
    offer_rose: tuple[Side, ...] = ()
    """The sides from which the Away quote has moved off."""
    returned: int = 0
    needs_pbbo: bool = False
    is_settled: bool = False
    lacked_midpoint: bool = False

    accepted: list[str] = field(default_factory=list)
    rejected: list[str] = field(default_factory=list)
    cancelled: dict[str, int] = field(default_factory=dict)
    routed: dict[str, int] = field(default_factory=dict)
    routed_in_parts: list[str] = field(default_factory=list)
    replenishing: dict[OpenOrder, None] = field(default_factory=dict)
    """The orders that may be displaying shares anew."""
    renewed: set[OpenOrder] = field(default_factory=set)
    """Those of them that surely display nothing from before."""
    traded: dict[OpenOrder, None] = field(default_factory=dict)
    touched: dict[OpenOrder, tuple[Decimal, int]] = field(default_factory=dict)
    """The orders whose prices may have changed, each with its top price and latest time before."""


class Ledger:
    """The open orders and the market around them."""

    def __init__(self, rulebook: Rulebook, round_lot: int, sight: Sight) -> None:
        self.rulebook, self.round_lot, self.sight = rulebook, round_lot, sight
        self.provisions, self.decisions = rulebook.provisions, decisions_for(rulebook)
        self.buys, self.sells = self.sides = Side(1), Side(-1)
        self.buys.contra, self.sells.contra = self.sells, self.buys
        self.whole_book = sight.whole_book
        self.quote = AwayQuote(None, None)
        self.other_quotes: tuple[AwayQuote, ...] = ()
        """Quotes so near in time that they count too."""
        self.short_sale_period = False
        self.gathering_since: int | None = None
        self.midpoint = NOWHERE
        """As a buy's price. During a request it spans all that it has been."""
        self.may_lack_midpoint = True
        self.pbbo_is_widened = False
        self.orders: dict[str, OpenOrder] = {}
        self.used_ids: set[str] = set()
        self.written_off: set[str] = set()
        """Finished orders that a violation has named already."""
        self.watched = 0
        """How many orders the market can move. With none, the PBBO is not kept up."""
        self.last_seen = {side: (side.protected, side.away) for side in self.sides}
        """The PBB and the Away bid by which the other side was last priced."""
        self.now = self.quoted_at = 0
        self.market_marks: dict[str, int] = {}
        """The last request of each kind that changed the market."""
        self.turn = Turn(None)

    def set_away_quote(self) -> None:
        """Takes the Away quote as standing in full."""
        for side in self.sides:
            bids = [_bid(side, quote) for quote in (self.quote, *self.other_quotes)]
            side.quoted, side.has_changed = max(bids), True
            side.away = Span(min(bids), max(bids)) if self.sight.quotes else Span(NONE, ANY)

    def watch(self, order: OpenOrder) -> None:
        """Enters an order under whatever can move it."""
        self.unwatch(order)
        side = order.side
        if order.type == "mpl":
            lists = [side.follow_midpoint]
        else:
            follows = order.type in ("non_displayed", "non_routable", "iso") or order.children
            lists = [side.follow_offer] if follows or (order.short and self.short_sale_period) else []
            lists += [side.follow_displayed] if order.alo else []
            lists += [side.proactive] if order.proactive else []
        for watchlist in lists:
            watchlist.add(order.limit, order)
        order.watchlists = tuple(lists)
        if lists and not self.watched:
            self.buys.has_changed = self.sells.has_changed = True
        self.watched += bool(lists)

    def unwatch(self, order: OpenOrder) -> None:
        """Takes an order off its watchlists."""
        if order.watchlists:
            for watchlist in order.watchlists:
                watchlist.remove(order.limit, order)
            order.watchlists = ()
            self.watched -= 1

    def take(self, order: OpenOrder, shares: int) -> None:
        """Shares leave the book. An order with none left here or away is forgotten."""
        order.shares -= shares
        order.side.note_change(order)
        if order.shares <= 0:
            order.shares = 0
            order.side.unfile(order)
            self.unwatch(order)
            if not order.routes and self.orders.get(order.id) is order:
                del self.orders[order.id]

    def blur(self, order: OpenOrder) -> None:
        """From now on the order could be at any price up to its limit."""
        self.turn.touched.setdefault(order, (ANY, self.now))
        order.working = Span(NONE, order.limit)
        order.display = NOWHERE if order.type in HIDDEN_TYPES and order.covered else order.working
        order.latest, order.side.has_changed = self.now, True
        if order.shares:
            order.side.file(order)

    def distrust(self, order: OpenOrder) -> None:
        """Asks nothing more of an order, nor of others on its account."""
        order.trusted = False
        self.blur(order)


def _bid(side: Side, quote: AwayQuote) -> Decimal:
    price, size = (quote.bid, quote.bid_size) if side.sign > 0 else (quote.ask, quote.ask_size)
    return side.sign * price if price and size > 0 else NONE
