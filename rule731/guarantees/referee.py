"""Follows one security from a reset, and judges each reply by the guarantees."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TypeVar

import rule731.guarantees.rules  # noqa: F401  (It enters the guarantees under their moments.)
from rule731 import protocol as p
from rule731.guarantees import moments
from rule731.guarantees.ledger import blind_spots, events, repricing, requests, shortcuts
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger, Turn
from rule731.guarantees.moments import Breach, Departure, Fill, Listing, Moment
from rule731.guarantees.sight import Sight
from rule731.guarantees.violation import Violation, violation_of, write_off
from rule731.suite.catalogue import Rulebook

T = TypeVar("T")

_rules_for = cache(Moment.rules_for)


class Referee:
    """It follows what the engine really did, so it can go on after a violation.

    A reply gives one violation at most, and the orders named in it are not held against the engine again.
    """

    def __init__(self, rulebook: Rulebook, round_lot: int = 100, sight: Sight | None = None) -> None:
        self._ledger = Ledger(rulebook, round_lot, sight or Sight())
        self._ledger.set_away_quote()
        self._breaches: list[tuple[str, Breach]] = []
        self._judged = 0
        self._exercised: Counter[str] = Counter()
        self._in_play: dict[str, int] = dict.fromkeys(rulebook.guarantees, 0)
        """Not yet in that count, as a `Counter` is slow to add to."""
        self._kept: dict[tuple[str, ...], int] = defaultdict(int)
        """The same for shortcuts, by the guarantees that they kept together."""

    @property
    def exercised(self) -> Counter[str]:
        """How often each guarantee came into play."""
        self._exercised += Counter(self._in_play)
        self._in_play = dict.fromkeys(self._in_play, 0)
        while self._kept:
            guarantees, times = self._kept.popitem()
            for guarantee in guarantees:
                self._exercised[guarantee] += times
        return self._exercised

    def judge(
        self,
        request: p.Command | None,
        reply: Sequence[p.Event],
        mark: int | None = None,
        *,
        covered: bool = True,
    ) -> tuple[Violation, ...]:
        """Judges a request and its events, or with `None` events that came unasked.

        `mark` names the request in proofs, and is its index by default. An order that is not `covered` is
        of a kind that the filings do not describe, so only its shares are followed.
        """
        ledger = self._ledger
        mark = self._judged if mark is None else mark
        self._judged += 1
        ledger.now += 1
        if not ledger.turn.is_settled:
            events.come_to_rest(ledger, narrow=request is not None)
        unsettled = ledger.turn.touched if request is None else {}
        if covered and (kept := shortcuts.follow(ledger, request, reply, mark)):
            self._kept[kept] += 1
            return ()
        turn = ledger.turn = Turn(request, len(reply))
        turn.touched.update(unsettled)
        trades, crosses = events.gather(ledger, reply)
        if not isinstance(request, p.Order):
            turn.subject = ledger.orders.get(getattr(request, "id", ""))
        self._check(moments.on_request, None, type(request))
        if covered and (order := p.order_in(request)):
            if not turn.rejected:
                self._check(moments.on_acceptance, order, order.type)
            elif order is request:
                self._check(moments.on_rejection, order)
        requests.enter(ledger, mark, covered=covered)
        if crosses or ledger.gathering_since is not None:
            self._judge_auction(crosses)
        for trade in trades:
            fill = self._fill(trade.taker, trade.maker, trade)
            events.before_trade(ledger, fill.taker, fill.maker, fill.quantity, fill.price)
            self._check(moments.on_trade, fill, fill.maker and fill.maker.type)
            events.trade(ledger, fill.taker, fill.maker, fill.quantity)
        self._judge_departures()
        if ledger.sight.whole_replies:
            events.come_to_rest(ledger)
            if turn.touched and ledger.gathering_since is None:
                self._check(moments.at_rest, None)
                events.stand_at_limit(ledger)
        return self._verdict(mark)

    def judge_book(self, rows: Sequence[p.BookRow], mark: int | None = None) -> tuple[Violation, ...]:
        """Judges the reply to `book`."""
        ledger = self._ledger
        mark = self._judged if mark is None else mark
        self._judged += 1
        if ledger.gathering_since is not None:
            return ()
        listed = defaultdict(list)
        for row in rows:
            listed[row.id].append(row)
        for order_id in listed:
            self._find(order_id)
        for order in ledger.orders.values():
            if order.covered:
                self._check(moments.on_listing, Listing(order, listed[order.id]), order.type)
        known = [(ledger.orders[row.id], row) for row in rows if row.id in ledger.orders]
        for side in ledger.sides:
            self._check(moments.on_book_side, [(order, row) for order, row in known if order.side is side])
        return self._verdict(mark)

    def _judge_auction(self, crosses: list[p.AuctionTrade]) -> None:
        ledger, request = self._ledger, self._ledger.turn.request
        for cross in crosses:
            fill = self._fill(cross.buy, cross.sell, cross)
            self._check(moments.on_auction_trade, fill, fill.maker and fill.maker.type)
            for order in filter(None, (fill.taker, fill.maker)):
                ledger.take(order, cross.quantity)
                ledger.turn.traded[order] = None
        if isinstance(request, p.Auction) and ledger.gathering_since is not None:
            if ledger.sight.whole_replies:
                self._check(moments.after_auction_trades, request.price)
            events.end_gathering(ledger)

    def _judge_departures(self) -> None:
        ledger, turn = self._ledger, self._ledger.turn
        events.rest(ledger)
        routes = self._departures(turn.routed) if turn.routed else ()
        cancels = self._departures(turn.cancelled) if turn.cancelled else ()
        for route in routes:
            self._check(moments.on_route, route)
        for cancel in cancels:
            self._check(moments.on_cancel, cancel)
        if ledger.sight.whole_replies:
            self._check(moments.after_trades, None, type(turn.request))
        for route in routes:
            events.route(ledger, route.order, route.quantity)
        for cancel in cancels:
            if cancel.quantity > cancel.order.shares and cancel.order.id in turn.routed:
                self._check(moments.on_cancel, cancel)
            events.cancel(ledger, cancel.order, cancel.quantity)
        if (routes or cancels) and turn.needs_pbbo and ledger.gathering_since is None:
            repricing.widen(ledger)

    def _departures(self, shares: dict[str, int]) -> list[Departure]:
        return [Departure(order, n) for name, n in shares.items() if (order := self._find(name))]

    def _fill(self, first: str, second: str, trade: p.Trade | p.AuctionTrade) -> Fill:
        return Fill(self._find(first), self._find(second), trade.price, trade.quantity, (first, second))

    def _find(self, order_id: str) -> OpenOrder | None:
        order = self._ledger.orders.get(order_id)
        if order is None:
            self._check(moments.on_strange_id, order_id)
        return order

    def _check(self, moment: Moment[T], subject: T, kind: object = None) -> None:
        ledger, in_play = self._ledger, self._in_play
        for guarantee, rule in _rules_for(moment, kind):
            if (finding := rule(ledger, subject)) and guarantee in in_play:
                in_play[guarantee] += 1
                if finding is not True:
                    self._breaches.append((guarantee, finding))

    def _verdict(self, mark: int) -> tuple[Violation, ...]:
        if not self._breaches:
            return ()
        breaches, self._breaches = self._breaches, []
        violation = violation_of(self._ledger, *breaches[0], mark)
        for _, breach in breaches:
            write_off(self._ledger, breach)
        return (violation,)

    # What follows is for logs, which show less than an engine under test does.

    @property
    def sight(self) -> Sight:
        """It may be changed between any two requests."""
        return self._ledger.sight

    @sight.setter
    def sight(self, sight: Sight) -> None:
        blind_spots.change_sight(self._ledger, sight)

    def allow_quotes(self, quotes: Iterable[p.AwayQuote]) -> None:
        """Until the next call, these Away quotes count as well as the last one sent."""
        blind_spots.allow_quotes(self._ledger, tuple(quotes))

    def adopt(self, request: p.Order, mark: int) -> None:
        """Takes in an order that rested before the log began. Only its own terms are held against it."""
        blind_spots.adopt(self._ledger, request, mark)

    def distrust(self, order_id: str, *, rank_only: bool = False) -> None:
        """The order may not be there, or with `rank_only` its time is unknown."""
        if order := self._ledger.orders.get(order_id):
            blind_spots.distrust(self._ledger, order, rank_only=rank_only)

    def lose_track(self) -> None:
        """Records are missing, so any order may have changed, and unseen ones may rest."""
        blind_spots.lose_track(self._ledger)

    def knows(self, order_id: str) -> bool:
        """Whether the order is open."""
        return order_id in self._ledger.orders

    def order(self, order_id: str) -> p.Order | None:
        """An open order, as it was sent."""
        order = self._ledger.orders.get(order_id)
        return order.request if order else None

    @property
    def open_orders(self) -> int:
        """How many orders are held."""
        return len(self._ledger.orders)

    def book(self) -> list[p.BookRow]:
        """The resting orders as best known, each at the most aggressive prices that it can have."""
        resting = (order for order in self._ledger.orders.values() if order.shares)
        ranked = sorted(
            resting, key=lambda o: (-o.side.sign, -o.top_price, o.display.high < o.top_price, o.earliest)
        )
        return [order.as_row() for order in ranked]
