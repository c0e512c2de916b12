"""Rules that fill the price levels around a scenario: some in an order's way, and some out of reach."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from itertools import cycle, islice

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations import setting as kinds
from rule731.variations.moments import Moment
from rule731.variations.script import Script, Turn, rests, without_books
from rule731.variations.setting import Setting
from rule731.variations.terms import is_alo, is_displayed, moved, mpv, other_side, reaches, sign

_SHOWN = kinds.DISPLAYED + kinds.DISPLAYED_ALO
_HIDDEN = kinds.HIDDEN + kinds.HIDDEN_ALO
_PAST_A_DEPTH_TABLE = 12
"""Engines often keep the best five or ten prices apart from the rest."""


def more_levels(script: Script, setting: Setting) -> Script | None:
    """An arriving order is larger, and first takes other orders, of any type, at better prices."""
    for index, order in setting.subjects(script):
        count = max(setting.how_many(), _PAST_A_DEPTH_TABLE if setting.chance(0.15) else 0)
        makers = _in_its_way(script, setting, index, order, count)
        if not makers:
            continue
        turn = script.turns[index]
        ranked = sorted(makers, key=lambda maker: (sign(order) * maker.price, not is_displayed(maker)))
        trades = [p.Trade(order.id, maker.id, maker.price, maker.quantity) for maker in ranked]
        larger = replace(order, quantity=order.quantity + sum(maker.quantity for maker in makers))
        sweep = Turn(larger, (turn.expected[0], *trades, *turn.expected[1:]), turn.line)
        words = f"with Order {{}} first taking {len(makers)} better priced orders"
        return script.but(script.spliced(index, [*map(rests, makers), sweep], 1), words, order.id)
    return None


def own_orders_in_the_way(script: Script, setting: Setting) -> Script | None:
    """An arriving order first meets its own participant's, which it cancels or is decremented by."""
    if not setting.offers(["self_trade"]) or any(order.participant for order in script.orders):
        return None
    for index, order in setting.subjects(script):
        turn = script.turns[index]
        # Two cancels of one order in one reply might be reported as one.
        is_cancelled = any(type(event) is p.Cancelled for event in turn.expected)
        decrements = not is_cancelled and setting.chance(0.5)
        makers = _in_its_way(script, setting, index, order, 1 if decrements else setting.how_often())
        makers = [replace(maker, participant="A", self_trade=setting.self_trade()) for maker in makers]
        events = [p.Cancelled(maker.id, maker.quantity) for maker in makers]
        own = replace(order, participant="A", self_trade="cancel_oldest")
        if decrements and makers:
            own = replace(own, self_trade="decrement", quantity=order.quantity + makers[0].quantity)
            events.append(p.Cancelled(order.id, makers[0].quantity))
        if makers and all(setting.takes(o) for o in (own, *makers)):
            arrival = Turn(own, (turn.expected[0], *events, *turn.expected[1:]), turn.line)
            words = "with Order {} first meeting its own participant"
            return script.but(script.spliced(index, [*map(rests, makers), arrival], 1), words, order.id)
    return None


def bystanders(script: Script, setting: Setting) -> Script | None:
    """Orders of any type rest on both sides, beyond every price that the scenario uses."""
    in_play = [order.price for order in script.orders if order.price > 0]
    in_play += [price for m in script.moments for price in (m.quote.bid, m.quote.ask) if price]
    if not in_play or p.PreOpen in script.ops or p.Auction in script.ops:
        return None
    index = setting.dice.randrange(len(script.turns))
    later = script.moments[index:]
    ids, added = script.new_ids(), []
    # With no Away price on its side, the farthest displayed order would make a PBBO.
    is_hidden_only = script.has_type("mpl", "primary_pegged") and (
        script.has_routes
        or not all(m.quote.bid and m.quote.ask and m.quote.bid_size and m.quote.ask_size for m in later)
    )
    among = _HIDDEN + kinds.MIDPOINT + (() if is_hidden_only else _SHOWN + kinds.RESERVE + kinds.RESERVE_ALO)
    low, high = min(in_play), max(in_play)
    low, high = low.quantize(mpv(low), ROUND_FLOOR), high.quantize(mpv(high), ROUND_CEILING)
    banded = {moment.bands: moment for moment in later}.values()
    count = setting.how_many()
    for _ in range(count):
        ticks = 3 + int(setting.dice.random() * 2 * count)
        side: p.Side = "buy" if setting.chance(0.5) else "sell"
        price = moved(low, -ticks) if side == "buy" else moved(high, ticks)
        if price and all(moment.is_in_bands(price) for moment in banded):
            plain = p.Order(next(ids), side, setting.some_shares(script.round_lot), price)
            if order := setting.recast(plain, among, script.round_lot):
                added.append(rests(order))
    if not added or not later[0].is_still:
        return None
    turns = [*script.turns[:index], *added, *without_books(script.turns[index:])]
    return script.but(turns, f"among {len(added)} orders out of reach")


def _in_its_way(script: Script, setting: Setting, index: int, order: p.Order, count: int) -> list[p.Order]:
    """Orders that would rest at their limits, move nothing, and be the first that this one takes."""
    before = script.moments[index]
    prices = _free_prices(order, before, script.round_lot, setting.dice.choice((1, count, 3 * count)))
    if not prices:
        return []
    is_hidden_only = order.type == "mpl" or before.has_followers() or (before.period and order.side != "buy")
    # A Non-Displayed Limit Order works no higher than the PBO, which these would lower.
    among = (
        _HIDDEN
        if is_hidden_only or order.type == "non_displayed"
        else setting.dice.choice((_SHOWN[:1], _SHOWN, _SHOWN + _HIDDEN))
    )
    ids, lot = script.new_ids(), script.round_lot
    plain = (
        p.Order(next(ids), other_side(order), setting.some_shares(lot), price)
        for price in islice(cycle(setting.dice.sample(prices, len(prices))), count)
    )
    return [maker for one in plain if (maker := setting.recast(one, among, lot))]


def _free_prices(order: p.Order, before: Moment, round_lot: int, most: int) -> list[Decimal]:
    """Prices below the order's working price and every sell, and above every buy."""
    if not (before.is_calm and before.is_unbound(order)):
        return []
    way = sign(order)
    ceilings = [before.away_offer(order), *(contra.price for contra in before.contras(order))]
    if order.type == "mpl":
        midpoint = before.midpoint(round_lot)
        if midpoint is None or not reaches(order, midpoint):
            return []
        ceilings.append(midpoint.quantize(mpv(midpoint), ROUND_FLOOR if way > 0 else ROUND_CEILING))
    ceilings.append(order.price if is_alo(order) else moved(order.price, way) or order.price)
    ceiling = way * min(way * price for price in ceilings if price)
    floors = [before.away_bid(order), *(fellow.price for fellow in before.fellows(order))]
    floor = max((way * price for price in floors if price), default=None)
    prices = []
    for ticks in range(1, most + 1):
        price = moved(ceiling, -way * ticks)
        if price is None or (floor is not None and way * price <= floor) or not before.is_in_bands(price):
            break
        prices.append(price)
    return prices
