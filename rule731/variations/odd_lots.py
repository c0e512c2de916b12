"""A rule that makes odd lots of some orders, while those whose round lots matter stay as they are."""

from math import gcd
from typing import Any

from rule731 import protocol as p
from rule731.variations.figures import has_a_minimum, may_show, minds_own_quote
from rule731.variations.moments import named_by
from rule731.variations.script import Script, Turn, mapped, values
from rule731.variations.setting import Setting

_MOST_PARTIES = 6


def odd_lots(script: Script, setting: Setting) -> Script | None:
    """Orders that trade with each other shrink together. Any other order sees only that they are there."""
    if script.has_routes or p.Replace in script.ops or any(turn.also_right for turn in script.turns):
        return None
    if any(order.participant for order in script.orders):
        return None
    fixed = {
        order.id
        for order in script.orders
        if order.display_quantity is not None or has_a_minimum(order, setting)
    }
    if minds_own_quote(script):
        fixed.update(
            order.id for turn in script.turns if may_show(turn) and (order := p.order_in(turn.request))
        )
    turns, changed = list(script.turns), False
    for party in _parties(script):
        sizes = values(
            (Turn(item) for turn in turns for item in _items(turn) if _is_of(item, party)), "sizes"
        )
        unit = gcd(*sizes)
        most = unit and (script.round_lot - 1) // (max(map(abs, sizes)) // unit)
        if most and fixed.isdisjoint(party):
            turns, changed = _shrunk(turns, party, unit, setting.dice.randint(1, most)), True
    return script.but(turns, "with odd lots") if changed else None


def _parties(script: Script) -> list[set[str]]:
    """The ids of orders, grouped by the trades that link them."""
    parties = {order.id: {order.id} for order in script.orders}
    for turn in script.turns:
        for event in turn.expected:
            if type(event) in (p.Trade, p.AuctionTrade):
                one, other = (parties[name] for name in named_by(event))
                if one is not other:
                    one |= other
                    parties.update(dict.fromkeys(other, one))
    return list({id(party): party for party in parties.values()}.values())[:_MOST_PARTIES]


def _items(turn: Turn) -> tuple[Any, ...]:
    return turn.request, *turn.expected


def _is_of(item: Any, party: set[str]) -> bool:
    return hasattr(item, "quantity") and named_by(item)[0] in party


def _shrunk(turns: list[Turn], party: set[str], unit: int, shares: int) -> list[Turn]:
    def shrunk(item: Any) -> Any:
        return (
            mapped([Turn(item)], "sizes", lambda size: size // unit * shares)[0].request
            if _is_of(item, party)
            else item
        )

    return [Turn(shrunk(turn.request), tuple(map(shrunk, turn.expected)), turn.line) for turn in turns]
