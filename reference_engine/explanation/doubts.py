"""Finds the moments at which another answer to an open reading could change a reply.

The gate uses them to keep such replies out of binding scenarios, and `fuzz` to tell an advisory difference
from an unexplained one. No engine is convicted because a doubt is missing here.
"""

from decimal import Decimal

from reference_engine.book import Side
from reference_engine.exchange import Exchange
from reference_engine.explanation import order_doubts
from reference_engine.explanation.movement import Movement, is_locked
from reference_engine.explanation.notes import Notes, Pricing
from reference_engine.explanation.working_times import WorkingTimes
from reference_engine.orders import Interest, Order
from rule731 import protocol


class Doubts(Notes):
    """Keeps the readings that any reply since the reset may rest on."""

    def __init__(self, exchange: Exchange) -> None:
        self.exchange = exchange
        self.readings: set[str] = set()
        self._dormant: set[str] = set()
        """Readings that have shaped the book, but no reply yet."""
        self._standing: list[tuple[Order, str]] = []
        """Readings behind an order's present prices. They lapse if it moves on before anything shows them."""
        self._times = WorkingTimes()
        self._swept: set[Side] = set()
        """Sides on which a Day ISO has locked or crossed the present Away quote."""
        self._unsure_of_rank: set[Order] = set()
        """Reserve Orders that traded while a child order and the reserve interest were tied (reading A)."""
        self._routed_proactively: set[Order] = set()
        self._returned: set[Order] = set()
        self._waiting_from: dict[Interest, Decimal] = {}
        """The working price that each waiting MPL Order last had."""
        self._start(protocol.Book())

    def _start(self, request: protocol.Command | protocol.Book) -> None:
        self._request = request
        self._new_id = new.id if (new := protocol.order_in(request)) else None
        self._movement = Movement(self.exchange, self._times)
        self._resumed: set[Interest] = set()
        """MPL Orders that have stopped waiting, at the price that they had before."""
        self._replenished: list[Interest] = []
        self._taken: list[Interest] = []
        """What the arriving order has traded with."""
        self._unspent = 0

    def _doubt(self, reading: str, condition: object = True) -> None:
        if condition:
            self.readings.add(reading)

    def _doubt_later(self, reading: str, condition: object = True) -> None:
        if condition:
            self._dormant.add(reading)

    def resting_orders(self) -> list[Order]:
        """Every order with shares on the book."""
        return list(
            dict.fromkeys(interest.order for side in self.exchange.sides for interest in side.ranked())
        )

    def begin(self, request: protocol.Command | protocol.Book) -> None:
        """What shaped the book earlier can now show."""
        self._start(request)
        exchange = self.exchange
        withdraws = isinstance(request, protocol.Cancel | protocol.Reduce)
        if not withdraws or len(self.resting_orders()) > 2:
            self.readings |= self._dormant
        for order, reading in self._standing:
            joins = isinstance(request, protocol.Order) and (request.side == "buy") == (
                order.side is exchange.buys
            )
            self._doubt(reading, not (withdraws or joins))
        if isinstance(request, protocol.Book):
            ladders = (ladder for side in exchange.sides for ladder in (side.displayed, side.non_displayed))
            self._doubt(
                "A", any(self._times.disagree(q) for ladder in ladders for q in ladder.queues.values())
            )
            self._doubt(
                "A", any(self._times.ties_with_reserve(i) for s in exchange.sides for i in s.ranked())
            )
            self._doubt("A", any(order.interests for order in self._unsure_of_rank))
        elif isinstance(request, protocol.AwayQuote):
            self._swept.clear()
        elif isinstance(request, protocol.Reduce | protocol.Replace):
            if (named := exchange.orders.get(request.id)) and named.is_open():
                self._doubt("W", isinstance(request, protocol.Reduce) and request.quantity == 0)
                self._doubt("G", isinstance(request, protocol.Replace) and named.routes)
        elif isinstance(request, protocol.PreOpen):
            self._doubt("J", self.resting_orders())
        elif isinstance(request, protocol.Auction):
            self._doubt("J", order_doubts.auction_is_open_to_doubt(exchange, self.resting_orders()))

    def finish(self) -> None:
        """Looks at the book as the request left it."""
        exchange, request = self.exchange, self._request
        if isinstance(request, protocol.Reduce):
            for interest in sorted(exchange.orders[request.id].interests, key=lambda interest: interest.time):
                self._times.touch(interest, reduced=True)
        if exchange.pre_open:
            return
        locked = is_locked(exchange)
        if isinstance(request, protocol.Auction):
            self._doubt("J", locked or not all(isinstance(e, protocol.AuctionTrade) for e in exchange.events))
        market_moved = isinstance(request, protocol.AwayQuote | protocol.Bands | protocol.ShortSalePeriod)
        self.readings.update(self._movement.doubts(market_moved))
        orders = self.resting_orders()
        self._standing = [(order, reading) for order in orders for reading in order_doubts.on_resting(order)]
        self._doubt_later("A", self._times.merged_out_of_rank(self._movement.moved_from))
        self._check_ranks(orders)
        for order in orders:
            side = order.side
            reaches_away = side.direction.at_or_above(order.limit, side.contra.away)
            if order.type == "iso" and reaches_away:
                if order.id == self._new_id:
                    self._swept.add(side)
                pulled_back = order.alo and self._movement.away_offer_rose(side)
                self._doubt("S", pulled_back and "cancel_if_repriced" in order.modifiers)
                self._doubt_later("S", pulled_back)
            self._doubt("H", order_doubts.may_be_cancelled_at_the_band(exchange, order))
            self._doubt("C", locked and order_doubts.is_left_with_a_gain(order))
            self._doubt_later("L", order.type == "primary_pegged" and order_doubts.peg_matters(order))
            self._doubt_later("V", locked and "no_midpoint" in order.modifiers)
        self._doubt("M", any(map(self._meets_swept_quote, orders)))

    def entering(self, order: Order, quantity: int) -> None:
        """Doubts about whether, and at what price, this kind of order is taken."""
        self.readings.update(order_doubts.on_entry(self.exchange, order, quantity))
        self._doubt("M", self._meets_swept_quote(order))
        self._check_pbbo([order])
        self._check_ranks([order])

    def arriving(self, order: Order, shares: int) -> None:
        """Each arrival is a new sweep."""
        self._taken, self._unspent = [], shares
        if order.id == self._new_id:
            # A replacement could also arrive before the cancel of its old order has moved anything.
            self._doubt("P", self._movement.moved_from)
            self._doubt("P", any(isinstance(event, protocol.Trade) for event in self.exchange.events))

    def returning(self, order: Order) -> None:
        """Only a cancelled order's returns, and a Proactive order's, are settled by the rule."""
        self._returned.add(order)
        settled = order in self._routed_proactively and not (order.interests or order.display_quantity)
        # An Away Market that leaves shares unfilled may be thought to have lost its quote.
        held = (
            o.type == "mpl" or o.side.direction.above(o.limit, o.side.contra.away)
            for o in self.exchange.watched
        )
        self._doubt("G", not (order.cancelled or settled) or any(held))
        self._doubt_later("G", order.cancelled)

    def priced(self, order: Order, how: Pricing, resting: Interest | None) -> None:
        """Doubts about which case of pricing applies."""
        side = order.side
        if how == "locks-displayed":
            was_locked = resting and resting.working == order.limit
            self._doubt_later("C", was_locked and not self._movement.away_offer_rose(side))
            self._doubt("E", side.contra.removers.at(order.limit))
        elif how == "hold":
            unmoved = self._movement.away_offer_stayed(side)
            self._doubt_later("U", self._movement.away_offer_rose(side) or (order.alo and unmoved))
        elif how == "cancel" and resting:
            self._doubt("F", not resting.display)
            self._doubt("L", order.type == "primary_pegged")

    def moving(self, interest: Interest, working: Decimal) -> None:
        """Doubts about what moves a short sale."""
        self._movement.moved_from.setdefault(interest, interest.working)
        if working.is_infinite():
            self._waiting_from[interest] = interest.working
        elif self._waiting_from.pop(interest, None) == working:
            self._resumed.add(interest)
        order = interest.order
        if order.short and isinstance(self._request, protocol.ShortSalePeriod):
            self._doubt("I")
        elif order.short and self.exchange.short_sale_period and order.type != "mpl":
            self._doubt_later("I", working > interest.working)
            self._doubt("I", order.type != "limit")

    def placed(self, interest: Interest) -> None:
        """Doubts about the prices that interest has been given."""
        order = interest.order
        if order in self._returned:
            self._times.first.setdefault(interest, order.time)
        self._times.touch(interest)
        if not interest.is_reserve and interest not in self._movement.moved_from and order.display_quantity:
            self._times.show_child(interest)
            # Orders that run low in one sweep could replenish in either order.
            self._doubt_later("P", any(child.working == interest.working for child in self._replenished))
            self._replenished.append(interest)
        if not self.exchange.pre_open:
            now, later = order_doubts.on_placement(interest)
            self.readings.update(now)
            self._dormant.update(later)

    def trading(self, order: Order, maker: Interest, resting_taker: Interest | None) -> None:
        """Doubts about whether these two trade, and ahead of whom."""
        self._meet(order, maker, resting_taker)

    def preventing(self, newest: Order, oldest: Order) -> None:
        """Prevention acts where a trade would have been, so it has that trade's doubts."""
        was_resting = newest.interests and newest.id != self._new_id
        for interest in oldest.interests:
            self._meet(newest, interest, newest.interests[-1] if was_resting else None)

    def _meet(self, order: Order, maker: Interest, resting_taker: Interest | None) -> None:
        self.readings |= self._dormant
        self.readings.update(order_doubts.on_trade(self.exchange, order, maker, resting_taker))
        self.readings.update(reading for owner, reading in self._standing if owner in (order, maker.order))
        if resting_taker:
            self.readings.update(order_doubts.on_resting(maker.order))
        self._doubt("G", isinstance(self._request, protocol.RouteResult))
        if self._times.ties_with_reserve(maker):
            self._unsure_of_rank.add(maker.order)
        self._check_ranks(self.resting_orders())
        for interest in filter(None, (maker, resting_taker)):
            side = interest.order.side
            self._doubt("A", self._times.disagree(side.filings(interest)[0][0].at(interest.working)))
        if resting_taker:
            self._doubt("C", not self._movement.is_plainly_the_taker(resting_taker, maker))
            # It may have kept its working time, and so be the one that is taken.
            self._doubt("C", resting_taker in self._resumed and maker.order.type != "mpl")
            self._doubt_later("P", order.display_quantity or maker.order.display_quantity)
            self._doubt("P", self._replenished and (order.is_mpl_alo() or maker.order.is_mpl_alo()))
        else:
            self._check_sweep(maker)

    def routing(self, order: Order, shares: int) -> None:
        """Only an order that fits inside the Away size routes beyond doubt."""
        self.readings |= self._dormant
        request = self._request
        self._doubt("G", shares >= order.side.contra.away_size)
        self._doubt("H", order.side.direction.above(order.limit, order.side.band))
        if isinstance(request, protocol.AwayQuote):
            # The same quote may move other orders, before or after this one goes.
            movable = (o for o in self.exchange.watched if o.type == "mpl" or o.side is not order.side)
            self._doubt("G", order in self._returned or any(movable))
            self._routed_proactively.add(order)
        elif order.id != self._new_id:
            self._doubt("G", shares > (order.display_quantity or 0))

    def published(self) -> None:
        """Doubts about the PBBO matter only to orders that are priced by it."""
        self._check_pbbo(self.resting_orders())

    def crossing(self, buys: list[int], sells: list[int]) -> None:
        """An Auction is beyond doubt only where there is no choice of allocation."""
        for one, other in ((buys, sells), (sells, buys)):
            self._doubt("J", len(one) > 1 and other and (len(other) > 1 or sum(one) > sum(other)))

    def _check_ranks(self, others: list[Order]) -> None:
        """An unsure rank shows to rivals on its side, and to orders that take prices from it."""
        for order in self._unsure_of_rank:
            onlookers = (o for o in others if o is not order and (o.side is order.side or o.watchlists))
            self._doubt("A", order.interests and any(onlookers))

    def _check_pbbo(self, orders: list[Order]) -> None:
        for order in orders:
            self.readings.update(order_doubts.on_pbbo(self.exchange, order))

    def _check_sweep(self, maker: Interest) -> None:
        """Reading P: would replenishing, or a new midpoint, in mid-sweep have changed this trade?"""
        children = [taken for taken in self._taken if taken.order.display_quantity and not taken.is_reserve]
        due = [child for child in children if any(i.is_reserve for i in child.order.interests)]
        if due and not (maker.is_priority_2() and all(child.working == maker.working for child in due)):
            only_its_own = all(child.order is maker.order and child.working == maker.working for child in due)
            moves_on = any(_next_child_differs(child) for child in due)
            self._doubt("P", moves_on or not only_its_own)
            # Shares taken straight from reserve leave other child orders behind than replenishing would.
            self._doubt_later("P", self._unspent < maker.shares)
        self._unspent -= maker.shares
        is_quote = maker.shares >= self.exchange.round_lot or maker.display == maker.order.side.protected
        takes_quote = maker.display and is_quote and self._unspent > 0
        self._doubt("P", takes_quote and maker.order.side.follow_midpoint.queues)
        self._taken.append(maker)

    def _meets_swept_quote(self, order: Order) -> bool:
        side = order.side
        if order.type in ("mpl", "primary_pegged") or order.short:
            return bool(self._swept)
        reaches = side.direction.above if order.type == "non_displayed" else side.direction.at_or_above
        return side in self._swept and order.type != "iso" and reaches(order.limit, side.contra.away)


def _next_child_differs(child: Interest) -> bool:
    """Whether a replenishment now would route, or be priced otherwise than this child order."""
    side = child.order.side
    return child.is_priority_2() and side.direction.at_or_above(child.order.limit, side.contra.away)
