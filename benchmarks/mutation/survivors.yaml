# Each mutant that no scenario kills, as its function and the changed line, and why none can.
- kind: equivalent
  reason: Another false or unused value stands in for one that is only tested for truth, or is set before it is read.
  mutants:
    - "alo.is_held_back: return"
    - "auction.hold: exchange.pre_open = None"
    - "book.Side.__init__: self.away_size = None"
    - "book.Side.__init__: self.away_size = 1"
    - "book.Side.__init__: self.protected = None"
    - "book.Side.__init__: self.last_seen: tuple[Decimal, ...] = None"
    - "exchange.Exchange.__init__: self.short_sale_period = None"
    - "exchange.Exchange.__init__: self.pre_open = None"
    - "exchange.Exchange.__init__: self.events: list[Event] = None"
    - "exchange.Exchange.__init__: self.last_matched: list[Decimal] = None"
    - "exchange.Exchange.fill: self.depleted[interest.order] = \"\""
    - "ladder.Ladder.add: queue[item] = \"\""
    - "matching.match_resting: traded = None"
    - "orders.Order.__init__: self.cancelled = None"
    - "repricing._reprice: moved = None"
    - "book.Side.__init__: self.quotes_at_rest = None"
    - "ladder.Ladder.__init__: self._latest = +1"
    - "ladder.Ladder.__init__: self._latest = -2"
- kind: equivalent
  reason: The tuple is still empty, so adding to it and setting it agree.
  mutants:
    - "book.Side.watchlists_for: watchlists = (self.follow_protected_offer,)"
- kind: equivalent
  reason: No two working times are equal, so < and <= agree.
  mutants:
    - "alo.is_held_back: if any(sell.time <= resting_before for sell in sells.displayed.reaching(maker.working)):"
    - "alo.is_held_back: if sell.time <= resting_before:"
    - "ladder.Ladder.add: if item.time >= self._latest:"
    - "self_trade.trade_or_prevent: newest, oldest = (taker.order, maker.order) if taker.time >= maker.time else (maker.order, taker.order)"
- kind: equivalent
  reason: Only a short sale's price needs the Exchange here, and a restricted short sale never routes.
  mutants:
    - "arrival.arrive: shares = matching.sweep(exchange, order, shares, _reach(None, order))"
- kind: equivalent
  reason: It skips a shortcut, and does more work to the same end.
  mutants:
    - "engine.ReferenceEngine._catch_up: if order.watchlists or (self.exchange.pre_open or not self.exchange.watched):"
    - "exchange.Exchange.place: if order.watchlists or not order.interests:"
    - "matching.match_resting: traded = True"
    - "book.Side._displayed_and: if not other.queues and self.direction.above(down_to, other.best):"
    - "matching._next_match: for one in newer.order.side.ranked(None):"
    - "repricing.settle: exchange.last_matched = None"
- kind: equivalent
  reason: The three tuples are always of one length.
  mutants:
    - "repricing.observe: for watchlist, before, now in zip(watchlists, seen, followed, strict=None):"
    - "repricing.observe: for watchlist, before, now in zip(watchlists, seen, followed, ):"
    - "repricing.observe: for watchlist, before, now in zip(watchlists, seen, followed, strict=False):"
- kind: beyond the scenarios
  reason: It changes only the words of a rejection or an error, which are never compared.
  mutants:
    - "engine.ReferenceEngine.reset: raise UnreadableRequestError(None)"
    - "engine.ReferenceEngine.reset: raise UnreadableRequestError(reasons.UNKNOWN_RULEBOOK.format(None))"
    - "engine.ReferenceEngine.order: return [Rejected(order.id, )]"
    - "engine.ReferenceEngine.cancel: return [Rejected(request.id, )]"
    - "engine.ReferenceEngine.reduce: return [Rejected(request.id, )]"
    - "engine.ReferenceEngine.route_result: return [Rejected(request.id, )]"
    - "entry.refusal: return reasons.MODIFIER_NOT_ALLOWED.format(None)"
    - "engine.ReferenceEngine.replace: return [Rejected(request.id, )]"
    - "engine.ReferenceEngine.replace: return [Rejected(request.id, )]"
- kind: beyond the scenarios
  reason: It changes only the explanation, which no reply to a scenario holds.
  mutants:
    - "engine.ReferenceEngine.reset: self.exchange.notes = None"
    - "engine.ReferenceEngine.reset: self.exchange.notes = Explainer(None)"
    - "engine.ReferenceEngine.order: exchange = self._begin(None)"
    - "engine.ReferenceEngine.cancel: exchange = self._begin(None)"
    - "engine.ReferenceEngine.reduce: exchange = self._begin(None)"
    - "engine.ReferenceEngine.route_result: exchange = self._begin(None)"
    - "engine.ReferenceEngine.away_quote: exchange = self._begin(None)"
    - "engine.ReferenceEngine.bands: exchange = self._begin(None)"
    - "engine.ReferenceEngine.short_sale_period: self._begin(None).short_sale_period = request.active"
    - "engine.ReferenceEngine.pre_open: self._begin(None).pre_open = True"
    - "engine.ReferenceEngine.auction: auction.hold(self._begin(None), request.price)"
    - "engine.ReferenceEngine.book: exchange = self._begin(None)"
    - "engine.ReferenceEngine.replace: exchange = self._begin(None)"
- kind: beyond the scenarios
  reason: Only a draft rulebook's reset lists provisions, and no bundled scenario runs under a draft.
  mutants:
    - "engine.ReferenceEngine.reset: names = RULEBOOKS.get(request.rulebook) if (request.provisions is None) or True else request.provisions"
    - "decisions.Decisions.__init__: self.provisions = None"
    - "engine.ReferenceEngine.reset: self.exchange.decisions = self.decisions(None)"
- kind: beyond the scenarios
  reason: It changes only what a subclass claims in `hello`, which tests/engines/test_gateway_features.py holds.
  mutants:
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) or {\"order\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"XXoffers_gateway_featuresXX\" not in vars(cls) and {\"order\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"OFFERS_GATEWAY_FEATURES\" not in vars(cls) and {\"order\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" in vars(cls) and {\"order\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(None) and {\"order\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) and {\"order\", \"replace\"} | vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) and {\"XXorderXX\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) and {\"ORDER\", \"replace\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) and {\"order\", \"XXreplaceXX\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) and {\"order\", \"REPLACE\"} & vars(cls).keys():"
    - "engine.ReferenceEngine.__init_subclass__: if \"offers_gateway_features\" not in vars(cls) and {\"order\", \"replace\"} & vars(None).keys():"
    - "engine.ReferenceEngine.__init_subclass__: cls.offers_gateway_features = None"
    - "engine.ReferenceEngine.__init_subclass__: cls.offers_gateway_features = \"XXreplaceXX\" in vars(cls)"
    - "engine.ReferenceEngine.__init_subclass__: cls.offers_gateway_features = \"REPLACE\" in vars(cls)"
    - "engine.ReferenceEngine.__init_subclass__: cls.offers_gateway_features = \"replace\" not in vars(cls)"
    - "engine.ReferenceEngine.__init_subclass__: cls.offers_gateway_features = \"replace\" in vars(None)"
    - "engine.ReferenceEngine.hello: return _WITH_GATEWAY_FEATURES if (self.offers_gateway_features) or True else IDENTITY"
- kind: beyond the scenarios
  reason: It gives another reply that the scenario allows.
  mutants:
    - "engine.ReferenceEngine.reduce: if order is None or not 0 <= request.quantity < order.resting_shares():"
- kind: beyond the scenarios
  reason: It differs only where an order moves or is replenished and the best prices stay as they were. No scenario turns on that.
  mutants:
    - "repricing.settle: changed = moved and bool(depleted) or best_prices != exchange.last_matched"
    - "repricing.settle: changed = moved or bool(None) or best_prices != exchange.last_matched"
- kind: beyond the scenarios
  reason: >-
    A resting Primary Pegged Order to buy misses a move of the offer alone. That matters only to a reserve, a short sale
    or a crossed quote, and no written scenario turns on it.
  mutants:
    - "book.Side.watchlists_for: watchlists = (self.follow_away_bid,)"
