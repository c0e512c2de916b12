"""What must hold after any request, stated from the rule. It sees only requests, events and the book."""

from collections import Counter, defaultdict
from decimal import Decimal
from itertools import product

from rule731 import protocol as p

ROUND_LOT = 100
HIDDEN = ("non_displayed", "mpl")
FAR = Decimal("Infinity")


def sign(order):
    """Multiplying by this lets one comparison serve buys and sells."""
    return 1 if order.side == "buy" else -1


def is_alo(order):
    return "alo" in order.modifiers


def is_mpl_alo(order):
    return is_alo(order) and order.type == "mpl"


class Auditor:
    def __init__(self, provisions):
        self.provisions = provisions
        self.orders = {}
        self.gone = Counter()
        self.routes = defaultdict(list)
        self.away = {1: -FAR, -1: FAR}
        self.away_size = {}
        self.band = {1: FAR, -1: -FAR}
        self.short_sale_period = self.gathering = False
        self.rows = ()

    def record(self, request, events, rows):
        midpoint_before = self.midpoint()
        if not any(isinstance(event, p.Rejected) for event in events):
            self.apply(request)
        for event in events:
            if isinstance(event, p.Trade):
                self.no_trade_through_on_arrival_except_by_an_iso(request, event)
                self.an_alo_takes_only_for_improvement(request, event, midpoint_before)
            if isinstance(event, p.Trade | p.AuctionTrade):
                self.no_trade_beyond_a_limit_or_a_band(event)
            elif isinstance(event, p.Cancelled):
                self.gone[event.id] += event.quantity
            elif isinstance(event, p.Routed):
                self.only_routable_orders_route(event)
        self.rows = rows
        self.shares_are_conserved()
        self.hidden_orders_are_never_displayed()
        if not self.gathering:
            self.our_displayed_quote_is_never_locked_or_crossed()
            self.nothing_marketable_is_left_unless_a_clause_says_so()
            self.resting_orders_have_the_prices_that_the_rule_gives_them()

    def apply(self, request):
        match request:
            case p.Order():
                self.orders[request.id] = request
            case p.AwayQuote(bid, ask, bid_size, ask_size):
                self.away = {1: bid or -FAR, -1: ask or FAR}
                self.away_size = {1: bid_size, -1: ask_size}
            case p.Bands(lower, upper):
                self.band = {1: upper, -1: lower}
            case p.RouteResult(order_id, filled):
                self.routes[order_id].pop(0)
                self.gone[order_id] += filled
            case p.ShortSalePeriod(active):
                self.short_sale_period = active
            case p.PreOpen() | p.Auction():
                self.gathering = isinstance(request, p.PreOpen)

    def protected(self, side):
        shares = 0
        shown = [row for row in self.rows if sign(row) == side and row.display_price is not None]
        for row in sorted(shown, key=lambda row: -side * row.display_price):
            shares += row.quantity
            if shares >= ROUND_LOT:
                return side * max(side * row.display_price, side * self.away[side])
        return self.away[side]

    def midpoint(self):
        bid, offer = self.protected(1), self.protected(-1)
        return (bid + offer) / 2 if -FAR < bid < offer < FAR else None

    def no_trade_beyond_a_limit_or_a_band(self, trade):
        ids = (trade.taker, trade.maker) if isinstance(trade, p.Trade) else (trade.buy, trade.sell)
        orders = [self.orders[order_id] for order_id in ids]
        assert sum(map(sign, orders)) == 0
        assert self.band[-1] <= trade.price <= self.band[1]
        assert not self.gathering
        for order in orders:
            assert sign(order) * trade.price <= sign(order) * order.price
            assert isinstance(trade, p.Trade) or order.type not in HIDDEN
            if order.side == "sell_short" and self.short_sale_period:
                assert trade.price > self.away[1]
            self.gone[order.id] += trade.quantity

    def no_trade_through_on_arrival_except_by_an_iso(self, request, trade):
        if isinstance(request, p.Order) and request.id == trade.taker and request.type != "iso":
            assert sign(request) * trade.price <= sign(request) * self.away[-sign(request)]

    def an_alo_takes_only_for_improvement(self, request, trade, midpoint_before):
        taker = self.orders[trade.taker]
        if not is_alo(taker) or "non_display_remove" in taker.modifiers:
            return
        gain = sign(taker) * (taker.price - trade.price)
        if taker is request and is_mpl_alo(taker) and trade.maker in self.first_sweep(trade, midpoint_before):
            gain = min(gain, sign(taker) * (midpoint_before - trade.price))
        assert gain > 0
        if is_mpl_alo(taker) and "mpl-alo-one-mpv" in self.provisions:
            assert gain >= (Decimal("0.01") if trade.price > 1 else Decimal("0.0001"))

    def first_sweep(self, trade, midpoint):
        """The orders within reach of the midpoint that stood when the taker arrived."""
        side = sign(self.orders[trade.taker])
        unmoved = (row for row in self.rows if row.working_price == trade.price and row.priority == 2)
        return [row.id for row in unmoved if midpoint and side * trade.price <= side * midpoint]

    def only_routable_orders_route(self, route):
        order = self.orders[route.id]
        assert order.type in ("limit", "inside_limit") and order.time_in_force == "day"
        assert not (order.side == "sell_short" and self.short_sale_period)
        other = -sign(order)
        assert route.price == self.away[other] and sign(order) * route.price <= sign(order) * order.price
        self.routes[route.id].append(route.quantity)
        self.away_size[other] -= route.quantity
        assert self.away_size[other] >= 0
        if not self.away_size[other]:
            self.away[other] = -other * FAR

    def shares_are_conserved(self):
        resting = Counter()
        for row in self.rows:
            assert row.quantity > 0 and self.orders[row.id].time_in_force == "day"
            resting[row.id] += row.quantity
        for order in self.orders.values():
            assert order.quantity == resting[order.id] + self.gone[order.id] + sum(self.routes[order.id])

    def hidden_orders_are_never_displayed(self):
        shown = Counter()
        for row in self.rows:
            assert (row.priority == 2) == (
                row.display_price is not None and row.display_price == row.working_price
            )
            if row.display_price is not None:
                assert self.orders[row.id].type not in HIDDEN
                shown[row.id] += row.quantity
        for order_id, shares in shown.items():
            showing = self.orders[order_id].display_quantity
            assert showing is None or shares < showing + ROUND_LOT

    def our_displayed_quote_is_never_locked_or_crossed(self):
        bids = [row.display_price for row in self.rows if row.side == "buy" and row.display_price]
        offers = [row.display_price for row in self.rows if row.side == "sell" and row.display_price]
        assert max(bids, default=-FAR) < min(offers, default=FAR)

    def nothing_marketable_is_left_unless_a_clause_says_so(self):
        working = [row for row in self.rows if row.working_price is not None]
        buys, sells = ([row for row in working if row.side == side] for side in ("buy", "sell"))
        for buy, sell in product(buys, sells):
            if buy.working_price >= sell.working_price:
                assert self.may_stand(buy, sell) or self.may_stand(sell, buy), (buy, sell)

    def may_stand(self, row, other_row):
        order, other = self.orders[row.id], self.orders[other_row.id]
        if "no_midpoint" in order.modifiers and other.type == "mpl":
            return True
        overlap = abs(row.working_price - other_row.working_price)
        if overlap:
            # 7.31(d)(3)(E)(ii): only an MPL-ALO Order rests across another, and by less than one MPV.
            return is_mpl_alo(order) and "mpl-alo-one-mpv" in self.provisions and overlap < Decimal("0.01")
        # 7.31(e)(2)(C): an ALO may lock, unless Non-Display Remove takes it.
        removes = "non_display_remove" in other.modifiers and "remove-against-any-alo" in self.provisions
        return is_alo(order) and (not removes or self.is_shielded(row))

    def is_shielded(self, alo):
        """Whether a displayed or better priced order keeps Non-Display Remove from acting."""
        return any(
            row.side != alo.side
            and row.working_price is not None
            and (sign(alo) * row.working_price, row.priority) < (sign(alo) * alo.working_price, 3)
            for row in self.rows
        )

    def resting_orders_have_the_prices_that_the_rule_gives_them(self):
        midpoint = self.midpoint()
        for row in self.rows:
            order = self.orders[row.id]
            side = sign(order)
            limit = min(side * order.price, side * self.band[side])
            restricted = order.side == "sell_short" and self.short_sale_period
            if order.type == "mpl":
                price = midpoint and side * min(limit, side * midpoint)
                waits = price != midpoint and "mpl-at-limit" not in self.provisions
                assert row.working_price == (None if waits else price)
                continue
            assert side * row.working_price <= limit
            assert row.display_price is None or side * row.display_price <= side * row.working_price
            if "cancel_if_repriced" in order.modifiers:
                assert row.display_price in (None, order.price)
            if restricted:
                assert row.working_price > self.protected(1)
            elif order.type != "primary_pegged":
                self.is_as_near_its_limit_as_allowed(order, row, limit)

    def is_as_near_its_limit_as_allowed(self, order, row, limit):
        side = sign(order)
        if row.display_price is None and not (order.type == "non_displayed" and is_alo(order)):
            assert side * row.working_price == min(limit, side * self.protected(-side))
        elif order.type in ("limit", "inside_limit"):
            assert side * row.working_price == limit
        elif not (
            is_alo(order)
            and any(
                r.priority == 2 and r.working_price == order.price for r in self.rows if r.side != row.side
            )
        ):
            assert side * row.working_price >= min(limit, side * self.away[-side])
