"""Rules that go on after a scenario ends: they empty the book, and play it again."""

from rule731 import protocol as p
from rule731.variations.histories import times
from rule731.variations.moments import NO_QUOTE
from rule731.variations.script import Script, Turn, cancel_of, mapped, values
from rule731.variations.setting import Setting

_MOST_TURNS = 400


def cancelled_at_the_end(script: Script, setting: Setting) -> Script | None:
    """Every order that is left is cancelled, which shows that it has the shares that it should."""
    cancels = _cancels(script, setting)
    return script.but([*script.turns, *cancels], "with what is left cancelled") if cancels else None


def played_again(script: Script, setting: Setting) -> Script | None:
    """Once the book is empty and the market as it was, the same requests get the same replies."""
    cancels, end = _cancels(script, setting), script.moments[-1]
    first = next(
        (m for m, turn in zip(script.moments, script.turns, strict=False) if p.order_in(turn.request)), None
    )
    # Price Bands cannot be taken away, so the scenario must set its own before its first order.
    if cancels is None or first is None or (end.bands and not first.bands):
        return None
    if end.quote != NO_QUOTE and type(script.turns[0].request) is not p.AwayQuote:
        cancels.append(Turn(NO_QUOTE))
    if end.period:
        cancels.append(Turn(p.ShortSalePeriod(False)))
    once = [*script.turns, *cancels]
    again = min(setting.how_often(), _MOST_TURNS // len(once))
    names, ids = dict.fromkeys(values(once, "ids")), script.new_ids()
    turns = list(once)
    for _ in range(again):
        turns += mapped(once, "ids", {name: next(ids) for name in names}.__getitem__)
    return script.but(turns[: len(turns) - len(cancels)], f"played {times(again + 1)}") if again else None


def _cancels(script: Script, setting: Setting) -> list[Turn] | None:
    """Cancels for the whole book, in an order in which none can set off a trade, if there is one."""
    end = script.moments[-1]
    crossing = end.crossing()
    sides = [[order for order in crossing if (order.side == "buy") == buys] for buys in (True, False)]
    first = min(sides, key=len)
    if end.gathering or len(first) > 1:
        return None
    others = setting.shuffled(order for order in end.orders.values() if order not in first)
    return [cancel_of(order) for order in (*first, *others)]
