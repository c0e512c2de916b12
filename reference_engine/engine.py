"""The protocol's requests, each handed to the part of the rule that deals with it."""

from collections.abc import Sequence

from msgspec import structs

from reference_engine import arrival, auction, proactive, reasons, repricing, reserve
from reference_engine.decisions import Decisions
from reference_engine.exchange import Exchange
from reference_engine.explanation.explainer import Explainer
from reference_engine.orders import Order
from reference_engine.rulebooks import RULEBOOKS, provisions_named
from rule731 import __version__, protocol
from rule731.protocol import Accepted, BookRow, Cancelled, Event, Rejected, UnreadableRequestError

IDENTITY = protocol.Identity(
    name="rule731 reference engine", version=__version__, features=(*protocol.FEATURES, "explain")
)
_WITH_GATEWAY_FEATURES = structs.replace(IDENTITY, features=(*protocol.ALL_FEATURES, "explain"))


class ReferenceEngine:
    """An engine that offers every feature, under every rulebook."""

    decisions: type[Decisions] = Decisions
    offers_gateway_features = True

    def __init_subclass__(cls) -> None:
        """A subclass with its own `order` offers the gateway features only if it has `replace` or says so."""
        super().__init_subclass__()
        if "offers_gateway_features" not in vars(cls) and {"order", "replace"} & vars(cls).keys():
            cls.offers_gateway_features = "replace" in vars(cls)

    def __init__(self) -> None:
        self.reset(protocol.Reset())

    def hello(self) -> protocol.Identity:
        """Names the engine and its features."""
        return _WITH_GATEWAY_FEATURES if self.offers_gateway_features else IDENTITY

    def reset(self, request: protocol.Reset) -> Sequence[Event]:
        """Starts again under the given rulebook."""
        request.check()
        names = RULEBOOKS.get(request.rulebook) if request.provisions is None else request.provisions
        if names is None:
            raise UnreadableRequestError(reasons.UNKNOWN_RULEBOOK.format(request.rulebook))
        self.exchange = Exchange(provisions_named(names), request.round_lot)
        self.exchange.decisions = self.decisions(frozenset(names))
        if request.explain:
            self.exchange.notes = Explainer(self.exchange)
        return ()

    def order(self, request: protocol.Order) -> Sequence[Event]:
        """Accepts an order and handles its arrival, or rejects it."""
        exchange = self._begin(request)
        order = self._new_order(request)
        if reason := exchange.decisions.refusal(exchange, order, request.quantity):
            return [Rejected(order.id, reason)]
        return self._accept(order, request.quantity)

    def replace(self, request: protocol.Replace) -> Sequence[Event]:
        """Cancels an open order, lets the book come to rest (reading P), and lets the new order arrive."""
        exchange = self._begin(request)
        old = exchange.orders.get(request.id)
        if old is None or not old.is_open():
            return [Rejected(request.id, reasons.NOT_OPEN)]
        order = self._new_order(request.order)
        if reason := exchange.decisions.refusal(exchange, order, request.order.quantity):
            return [Rejected(request.id, reason)]
        exchange.cancel(old)
        repricing.settle(exchange)
        self._catch_up(order)
        return self._accept(order, request.order.quantity)

    def cancel(self, request: protocol.Cancel) -> Sequence[Event]:
        """Cancels an order that still has shares here or away."""
        exchange = self._begin(request)
        order = exchange.orders.get(request.id)
        if order is None or not order.is_open():
            return [Rejected(request.id, reasons.NOT_OPEN)]
        exchange.cancel(order)
        return self._finish()

    def reduce(self, request: protocol.Reduce) -> Sequence[Event]:
        """Lowers an order's resting size."""
        exchange = self._begin(request)
        order = exchange.orders.get(request.id)
        if order is None or not 0 < request.quantity < order.resting_shares():
            return [Rejected(request.id, reasons.NOT_A_REDUCTION)]
        shares = order.resting_shares() - request.quantity
        reserve.reduce_by(exchange, order, shares)
        exchange.events.append(Cancelled(order.id, shares))
        return self._finish()

    def route_result(self, request: protocol.RouteResult) -> Sequence[Event]:
        """Closes an order's oldest open route."""
        exchange = self._begin(request)
        order = exchange.orders.get(request.id)
        if order is None or not order.routes or not 0 <= request.filled <= order.routes[0]:
            return [Rejected(request.id, reasons.NO_SUCH_ROUTE)]
        returned, order.routes = order.routes[0] - request.filled, order.routes[1:]
        if returned:
            self._catch_up(order)
            arrival.come_back(exchange, order, returned)
        return self._finish()

    def away_quote(self, request: protocol.AwayQuote) -> Sequence[Event]:
        """Replaces the Away Market's quote."""
        request.check()
        exchange = self._begin(request)
        exchange.buys.quote_away(request.bid, request.bid_size)
        exchange.sells.quote_away(request.ask, request.ask_size)
        if not exchange.pre_open:
            proactive.route_locked_orders(exchange)
        return self._finish()

    def bands(self, request: protocol.Bands) -> Sequence[Event]:
        """Sets the Price Bands."""
        request.check()
        exchange = self._begin(request)
        exchange.buys.band, exchange.sells.band = request.upper, request.lower
        return self._reprice_everything()

    def short_sale_period(self, request: protocol.ShortSalePeriod) -> Sequence[Event]:
        """Begins or ends a Short Sale Period."""
        self._begin(request).short_sale_period = request.active
        return self._reprice_everything()

    def pre_open(self, request: protocol.PreOpen) -> Sequence[Event]:
        """Stops trading until the Auction."""
        self._begin(request).pre_open = True
        return self._finish()

    def auction(self, request: protocol.Auction) -> Sequence[Event]:
        """Holds the Auction, and resumes trading."""
        request.check()
        auction.hold(self._begin(request), request.price)
        return self._finish()

    def book(self) -> Sequence[BookRow]:
        """The resting interest: buys, then sells, each in order of rank."""
        exchange = self._begin(protocol.Book())
        return [
            BookRow(
                interest.order.id,
                side.direction.name,
                interest.shares,
                interest.working if interest.working.is_finite() else None,
                interest.display,
                2 if interest.is_priority_2() else 3,
            )
            for side in exchange.sides
            for interest in side.ranked()
        ]

    def explain(self) -> protocol.Explanation:
        """The clauses and readings behind the last reply, if the reset asked for them."""
        return self.exchange.notes.explanation()

    def _begin(self, request: protocol.Command | protocol.Book) -> Exchange:
        exchange = self.exchange
        exchange.events = []
        exchange.notes.begin(request)
        return exchange

    def _new_order(self, request: protocol.Order) -> Order:
        exchange = self.exchange
        side = exchange.buys if request.side == "buy" else exchange.sells
        order = Order(request, side, next(exchange.clock))
        self._catch_up(order)
        exchange.notes.entering(order, request.quantity)
        return order

    def _accept(self, order: Order, shares: int) -> Sequence[Event]:
        exchange = self.exchange
        exchange.orders[order.id] = order
        exchange.events.append(Accepted(order.id))
        arrival.arrive(exchange, order, shares)
        return self._finish()

    def _finish(self) -> Sequence[Event]:
        exchange = self.exchange
        repricing.settle(exchange)
        exchange.notes.finish()
        return exchange.events

    def _catch_up(self, order: Order) -> None:
        """The PBBO is not kept up before an Auction, or while no resting order depends on it."""
        if order.watchlists and (self.exchange.pre_open or not self.exchange.watched):
            repricing.observe(self.exchange)

    def _reprice_everything(self) -> Sequence[Event]:
        exchange = self.exchange
        resting = (interest.order for side in exchange.sides for interest in side.ranked())
        exchange.stale.update(dict.fromkeys(resting))
        return self._finish()
