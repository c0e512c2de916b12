"""Rules that add orders: longer queues, more price levels, and bystanders."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations.figures import minds_own_quote
from rule731.variations.histories import can_rest_larger
from rule731.variations.moments import Moment, named_by
from rule731.variations.script import Script, Turn, cancel_of, rests, without_books
from rule731.variations.setting import Setting
from rule731.variations.terms import is_displayed, reaches


def longer_queue(script: Script, setting: Setting) -> Script | None:
    """Copies of an order stand ahead of it, and the first thing that befalls it befalls them."""
    for index, order in setting.subjects(script):
        if not _can_be_copied(script, index, order):
            continue
        life = script.life(index, order)
        end = next((at for at in life[1:] if _fate(script.turns[at], order)), None)
        if end is None or not script.moments[end + 1].is_calm:
            continue
        copies = _copies(script, setting, order)
        turns = list(script.turns)
        turn = turns[end]
        fate = _fate(turn, order)
        exact, since = True, index
        if type(turn.request) is p.Cancel and type(fate) is p.Cancelled and turn.request.id == order.id:
            ending = [*map(cancel_of, setting.shuffled(copies)), turn]
        elif type(fate) is p.Cancelled and type(turn.request) is p.AwayQuote:
            ending = [
                turn._replace(expected=(*(p.Cancelled(c.id, c.quantity) for c in copies), *turn.expected))
            ]
        elif type(fate) is p.Trade:
            other = fate.maker if fate.taker == order.id else fate.taker
            entry = grow(script, turns, other, end, sum(copy.quantity for copy in copies))
            if entry is None:
                continue
            role = "taker" if fate.taker == order.id else "maker"
            trades = [replace(fate, **{role: copy.id}, quantity=copy.quantity) for copy in copies]
            at = turn.expected.index(fate)
            ending = [turns[end]._replace(expected=(*turn.expected[:at], *trades, *turn.expected[at:]))]
            # Orders that are repriced together may be put in any order (reading A).
            exact, since = (
                entry == end and _stays_put(order, script.moments[index + 1 : end + 1]),
                min(entry, index),
            )
            exact = exact and (role == "maker" or "non_display_remove" in order.modifiers)
        else:
            continue
        middle = [*turns[since:index], *map(rests, copies), *turns[index:end]]
        words = f"with {len(copies)} orders like Order {{}} ahead of it"
        return script.but(
            [*turns[:since], *without_books(middle), *ending, *turns[end + 1 :]], words, order.id, exact=exact
        )
    return None


def neighbours_cancelled(script: Script, setting: Setting) -> Script | None:
    """Copies stand ahead of an order and behind it, and leave in any order before anything befalls it."""
    for index, order in setting.subjects(script):
        if not _can_be_copied(script, index, order):
            continue
        life = script.life(index, order)
        last = next((at for at in life[1:] if _fate(script.turns[at], order)), life.stop)
        end = setting.dice.choice((index + 1, last))
        if not script.moments[end].is_calm or any(m.gathering for m in script.moments[index:end]):
            continue
        copies = _copies(script, setting, order)
        queue = [rests(copy) for copy in copies]
        queue.insert(setting.dice.randrange(len(queue) + 1), script.turns[index])
        turns = [
            *queue,
            *without_books(script.turns[index + 1 : end]),
            *map(cancel_of, setting.shuffled(copies)),
        ]
        words = f"with {len(copies)} orders like Order {{}} cancelled around it"
        return script.but(script.spliced(index, turns, end - index), words, order.id)
    return None


def larger_trade(script: Script, setting: Setting) -> Script | None:
    """Both parties to one trade have as many more shares. This needs no size to be in round lots."""
    trades = [(at, e) for at, turn in enumerate(script.turns) for e in turn.expected if type(e) is p.Trade]
    for end, trade in setting.shuffled(trades):
        edge = 2 ** setting.dice.choice((15, 16, 16, 17, 20, 22))
        extra = setting.dice.choice((edge, edge - trade.quantity, setting.dice.randrange(1, edge)))
        turns = list(script.turns)
        entries = [grow(script, turns, name, end, extra) for name in (trade.taker, trade.maker)]
        if extra < 1 or entries[0] is None or entries[1] is None:
            continue
        expected = list(turns[end].expected)
        expected[expected.index(trade)] = replace(trade, quantity=trade.quantity + extra)
        since = min(entries[0], entries[1])
        turns[since : end + 1] = [
            *without_books(turns[since:end]),
            turns[end]._replace(expected=tuple(expected)),
        ]
        return script.but(turns, f"with {extra} more shares in a trade of Order {{}}", trade.taker)
    return None


def grow(script: Script, turns: list[Turn], name: str, until: int, extra: int) -> int | None:
    """Adds shares to an order in `turns`, if they cannot show before `until`. Says which turn enters it."""
    index, order = next(((at, o) for at, o in script.arrivals if o.id == name), (None, None))
    if index is None or order is None or not all(m.is_calm for m in script.moments[index : until + 2]):
        return None
    if order.display_quantity and (index < until or any(_makes(e, name) for e in turns[until].expected)):
        return None
    if any(type(t.request) is p.Reduce and t.request.id == name for t in turns[index:until]):
        return None
    if is_displayed(order) and minds_own_quote(script):
        sizes = (moment.orders[name].quantity for moment in script.moments[index + 1 : until + 1])
        if any(size < script.round_lot for size in sizes):
            return None
    turns[index] = turns[index].with_order(replace(order, quantity=order.quantity + extra))
    return index


def _makes(event: object, name: str) -> bool:
    return type(event) is p.Trade and event.maker == name


def _fate(turn: Turn, order: p.Order) -> Any:
    """The first event of a turn that names an order."""
    events = () if type(turn.request) is p.Book else turn.expected
    return next((event for event in events if order.id in named_by(event)), None)


def _can_be_copied(script: Script, index: int, order: p.Order) -> bool:
    """Copies must leave the PBBO as one order does. Those of a Reserve Order would mingle."""
    is_odd_quote = is_displayed(order) and order.quantity < script.round_lot and minds_own_quote(script)
    if is_odd_quote or order.display_quantity or order.type == "primary_pegged":
        return False
    return script.turns[index].is_quiet and can_rest_larger(script, index, order)


def _copies(script: Script, setting: Setting, order: p.Order) -> list[p.Order]:
    ids, lot = script.new_ids(), script.round_lot
    sizes = (order.quantity + lot * int(3 * setting.dice.random()) for _ in range(setting.how_many()))
    return [replace(order, id=next(ids), quantity=size) for size in sizes]


def _stays_put(order: p.Order, moments: list[Moment]) -> bool:
    """Whether nothing that could price it changes over these moments."""
    return len({tuple(_bearings(order, moment)) for moment in moments}) == 1


def _bearings(order: p.Order, moment: Moment) -> Iterator[Decimal | p.Order | p.AwayQuote | p.Bands | None]:
    shown = [o for o in moment.orders.values() if is_displayed(o) and o.id != order.id]
    if moment.is_pegged_to_quote(order) or not moment.is_unbound(order):
        yield from (moment.quote, moment.bands, *shown)
    elif order.type not in ("limit", "inside_limit"):
        offer = moment.away_offer(order)
        met = [o for o in moment.contras(order) if is_displayed(o) and reaches(order, o.price)]
        yield from (moment.quote, moment.bands, *met) if met else (offer if reaches(order, offer) else None,)
