"""Rules that change the world outside the book in ways that touch no order."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations.histories import times
from rule731.variations.moments import NO_QUOTE, Moment
from rule731.variations.script import Script, Turn
from rule731.variations.setting import Setting
from rule731.variations.terms import is_alo, moved, mpv, reaches


def inside_a_far_quote(script: Script, setting: Setting) -> Script | None:
    """A scenario with no Away quote gets one that no order reaches or follows."""
    if (
        p.AwayQuote in script.ops
        or script.has_type("mpl", "primary_pegged")
        or not setting.offers(["away_quote"])
    ):
        return None
    bounds = _beyond_all_prices(script, setting)
    return (
        script.but(script.spliced(0, [Turn(p.AwayQuote(*bounds))]), "inside a wide Away quote")
        if bounds
        else None
    )


def inside_far_bands(script: Script, setting: Setting) -> Script | None:
    """A scenario with no Price Bands gets some that no order reaches, perhaps after narrow ones."""
    if p.Bands in script.ops or p.Auction in script.ops or not setting.offers(["bands"]):
        return None
    if (bounds := _beyond_all_prices(script, setting)) is None:
        return None
    turns = [Turn(p.Bands(*bounds))]
    if setting.chance(0.5):
        edge = setting.dice.choice(bounds)
        turns.insert(0, Turn(p.Bands(edge - mpv(edge), edge + mpv(edge))))
    return script.but(script.spliced(0, turns), "inside wide Price Bands")


def in_a_short_sale_period(script: Script, setting: Setting) -> Script | None:
    """The price test leaves alone buys, long sales, and short sales that rest above every bid."""
    if script.ops & {p.ShortSalePeriod, p.Auction} or not setting.offers(["short_sale_period"]):
        return None
    if any(order.side == "sell_short" for order in script.orders):
        return None
    turns = list(script.turns)
    if not (p.Replace in script.ops or script.has_type("mpl") or any(map(is_alo, script.orders))):
        for index, order in script.arrivals:
            short = replace(order, side="sell_short")
            if _rests_above_every_bid(script, index, order) and setting.takes(short):
                turns[index] = turns[index].with_order(short)
    return script.but([Turn(p.ShortSalePeriod(True)), *turns], "in a Short Sale Period")


def after_short_sale_periods(script: Script, setting: Setting) -> Script | None:
    """A period that begins and ends while no short sale rests leaves nothing behind."""
    if not setting.offers(["short_sale_period"]):
        return None
    free = [
        index
        for index, moment in enumerate(script.moments[:-1])
        if not moment.period
        and moment.is_still
        and all(o.side != "sell_short" for o in moment.orders.values())
    ]
    count = setting.how_often()
    turns = [Turn(p.ShortSalePeriod(active)) for active in (True, False) * count]
    return script.but(
        script.spliced(setting.dice.choice(free), turns),
        f"with a Short Sale Period begun and ended {times(count)}",
    )


def after_another_quote(script: Script, setting: Setting) -> Script | None:
    """An Away quote that is replaced before any order arrives leaves nothing behind, however it stood."""
    if not script.prices or not setting.offers(["away_quote"]):
        return None
    some = setting.dice.choice(sorted(script.prices))
    bid, ask = (moved(some.quantize(mpv(some)), setting.dice.randrange(-4, 5)) for _ in range(2))
    turns = [Turn(p.AwayQuote(bid if setting.chance(0.9) else None, ask if setting.chance(0.9) else None))]
    if type(script.turns[0].request) is not p.AwayQuote:
        turns.append(Turn(NO_QUOTE))
    return script.but(script.spliced(0, turns), "after another Away quote")


def said_again(script: Script, setting: Setting) -> Script | None:
    """The Away quote, the Price Bands or the Short Sale Period is announced again, unchanged."""
    for index in setting.shuffled(range(1, len(script.turns))):
        moment = script.moments[index]
        news = (
            moment.quote != NO_QUOTE and moment.quote,
            moment.bands,
            moment.period and p.ShortSalePeriod(True),
        )
        said = [request for request in news if not isinstance(request, bool | None)]
        if said and moment.is_still and not _awaits_a_quote(moment):
            request, count = setting.dice.choice(said), setting.how_often()
            words = f"with {_NEWS[type(request)]} repeated {times(count)}"
            return script.but(script.spliced(index, [Turn(request)] * count), words)
    return None


def refused_requests(script: Script, setting: Setting) -> Script | None:
    """A cancel of an unknown or finished order changes nothing, nor does a reduction that is none."""
    index = setting.dice.randrange(len(script.turns) + 1)
    moment = script.moments[index]
    if not moment.is_calm:
        return None
    finished = [order.id for at, order in script.arrivals if at < index and order.id not in moment.orders]
    requests: list[p.Cancel | p.Reduce] = [p.Cancel(name) for name in finished or [next(script.new_ids())]]
    if setting.offers(["reduce"]):
        requests += [p.Reduce(name, 1) for name in finished]
        requests += [
            p.Reduce(o.id, o.quantity + setting.dice.choice((0, 1, 100))) for o in moment.orders.values()
        ]
    request = setting.dice.choice(requests)
    turns = script.spliced(index, [Turn(request, (p.Rejected(request.id),))])
    return script.but(turns, f"with a refused request to {p.op_of(request)} Order {{}}", request.id)


_NEWS = {
    p.AwayQuote: "the Away quote",
    p.Bands: "the Price Bands",
    p.ShortSalePeriod: "the Short Sale Period",
}


def _rests_above_every_bid(script: Script, index: int, order: p.Order) -> bool:
    if order.side != "sell" or order.type in ("primary_pegged", "iso") or order.display_quantity:
        return False
    moments = script.moments[index : script.life(index, order).stop + 1]
    is_met = any(m.meets(order) for m in moments[:-1]) or any(reaches(order, m.quote.bid) for m in moments)
    return script.turns[index].is_quiet and not is_met


def _awaits_a_quote(moment: Moment) -> bool:
    """Whether an order could route or move at any new quote, even the same one (readings G, M and S)."""
    orders = moment.orders.values()
    return any(
        reaches(o, moment.away_offer(o)) and (o.type == "iso" or "proactive" in o.modifiers) for o in orders
    )


def _beyond_all_prices(script: Script, setting: Setting) -> tuple[Decimal, Decimal] | None:
    if not script.prices:
        return None
    low, high = min(script.prices), max(script.prices)
    lower = moved(low.quantize(mpv(low), ROUND_FLOOR), -setting.dice.choice((2, 3, 20)))
    upper = moved(high.quantize(mpv(high), ROUND_CEILING), setting.dice.choice((2, 3, 20)))
    return (lower, upper) if lower and upper else None
