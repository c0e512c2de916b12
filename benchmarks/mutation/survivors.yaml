# Each mutant that no scenario kills, as its function and the changed line, and why none can.
- kind: equivalent
  reason: Another false or unused value stands in for one that is only tested for truth, or is set before it is read.
  mutants:
    - "alo.is_held_back: return"
    - "auction.hold: exchange.pre_open = None"
    - "book.Side.__init__: self.away_size = None"
    - "book.Side.__init__: self.away_size = 1"
    - "book.Side.__init__: self.protected = None"
    - "exchange.Exchange.__init__: self.short_sale_period = None"
    - "exchange.Exchange.__init__: self.pre_open = None"
    - "exchange.Exchange.__init__: self.events: list[Event] = None"
    - "exchange.Exchange.__init__: self.last_matched: list[Decimal] = None"
    - "exchange.Exchange.fill: self.depleted[interest.order] = \"\""
    - "ladder.Ladder.add: queue[item] = \"\""
    - "matching.match_resting: traded = None"
    - "orders.Order.__init__: self.cancelled = None"
    - "repricing._reprice: moved = None"
- kind: equivalent
  reason: No two working times are equal, so < and <= agree.
  mutants:
    - "alo.is_held_back: if any(sell.time <= resting_before for sell in sells.displayed.reaching(maker.working)):"
    - "alo.is_held_back: if sell.time <= resting_before:"
    - "ladder.Ladder.add: if queued.time <= item.time:"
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
    - "matching._next_match: for one in newer.order.side.ranked(None):"
    - "repricing.settle: exchange.last_matched = None"
    - "repricing.settle: traded = changed or matching.match_resting(exchange, repriced_from)"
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
- kind: beyond the scenarios
  reason: Only a draft rulebook's reset lists provisions, and no bundled scenario runs under a draft.
  mutants:
    - "engine.ReferenceEngine.reset: names = RULEBOOKS.get(request.rulebook) if (request.provisions is None) or True else request.provisions"
