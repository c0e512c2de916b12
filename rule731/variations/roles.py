"""Rules that give an order's part to another kind of order, where the two cannot act differently."""

from collections.abc import Sequence

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations import setting as kinds
from rule731.variations.script import Script, without_books
from rule731.variations.setting import Kind, Setting, kind_of
from rule731.variations.terms import describe_kind, is_alo, reaches, sign


def another_type_in_a_role(script: Script, setting: Setting) -> Script | None:
    """An order never meets what sets its type apart, so one of another type does the same."""
    for index, order in setting.subjects(script):
        kind = kind_of(order)
        life = script.life(index, order)
        if not all(m.is_calm and m.is_unbound(order) for m in script.moments[index : life.stop + 1]):
            continue
        alike = _alike_as_takers(script, index, order) or _alike_at_rest(script, life, order)
        if kind in alike and (
            other := setting.recast(order, [k for k in alike if k != kind], script.round_lot)
        ):
            turns = [script.turns[index].with_order(other), *script.turns[index + 1 : life.stop]]
            looks_alike = _looks(order) == _looks(other)
            words = f"with Order {{}} as {describe_kind(other)}"
            return script.but(
                script.spliced(index, turns if looks_alike else without_books(turns), len(life)),
                words,
                order.id,
            )
    return None


def sells_marked_short(script: Script, setting: Setting) -> Script | None:
    """Outside a Short Sale Period a short sale is a sell like any other."""
    if p.ShortSalePeriod in script.ops:
        return None
    # A replacement keeps its order's marking, so then all are marked.
    share = 1 if p.Replace in script.ops else setting.dice.choice((1, 1, 0.5))
    turns, marked = list(script.turns), []
    for index, turn in enumerate(turns):
        order = p.order_in(turn.request)
        if order and order.side == "sell" and setting.chance(share):
            turns[index] = turn.with_order(replace(order, side="sell_short"))
            marked.append(turns[index].request)
    if not marked or not all(map(setting.takes, marked)):
        return None
    return script.but(turns, "with sells marked short" if share == 1 else "with some sells marked short")


def other_participants(script: Script, setting: Setting) -> Script | None:
    """Self-trade prevention does nothing between two participants, or if one order has no instruction."""
    if not setting.offers(["self_trade"]) or any(order.participant for order in script.orders):
        return None
    sides: list[tuple[str, p.SelfTrade | None]]
    sides = [("FIRM-A", setting.self_trade()), ("FIRM-AB", setting.self_trade())]
    words = "with buyers and sellers under self-trade prevention, as two participants"
    if setting.chance(0.4):
        sides[1], words = ("FIRM-A", None), "with one participant, and self-trade prevention on one side only"
    buyers, sellers = setting.shuffled(sides)
    turns = list(script.turns)
    for index, turn in enumerate(turns):
        if order := p.order_in(turn.request):
            participant, instruction = buyers if order.side == "buy" else sellers
            turns[index] = turn.with_order(replace(order, participant=participant, self_trade=instruction))
            if not setting.takes(turns[index].request):
                return None
    return script.but(turns, words)


def _looks(order: p.Order) -> tuple[bool, int | None]:
    return order.type == "non_displayed", order.display_quantity


def _alike_as_takers(script: Script, index: int, order: p.Order) -> Sequence[Kind]:
    """The kinds that would be filled on arrival as this order is, short of the Away offer."""
    before = script.moments[index]
    fills = [e for e in script.turns[index].expected if type(e) is p.Trade and e.taker == order.id]
    if sum(fill.quantity for fill in fills) < order.quantity:
        return ()
    if order.type == "mpl":
        return kinds.kinds("mpl", "mpl+ioc")
    way, offer = sign(order), before.away_offer(order)
    worst = max(way * fill.price for fill in fills)
    if offer is not None and way * offer <= worst:
        return ()
    alike = kinds.DISPLAYED + kinds.RESERVE + kinds.IOC[:1]
    makers = [before.orders[fill.maker] for fill in fills]
    has_remover = any("non_display_remove" in contra.modifiers for contra in before.contras(order))
    gains = worst < way * order.price and not has_remover and all(maker.type != "mpl" for maker in makers)
    alike += kinds.DISPLAYED_ALO + kinds.RESERVE_ALO if gains else ()
    # A Non-Displayed Limit Order works no higher than the PBO, so it is sure of the best price only.
    if len({fill.price for fill in fills}) == 1 and not any(map(is_alo, before.contras(order))):
        alike += kinds.HIDDEN + (kinds.HIDDEN_ALO if gains else ())
    return alike


def _alike_at_rest(script: Script, life: range, order: p.Order) -> Sequence[Kind]:
    """The kinds that would arrive, rest and leave as this order does."""
    moments, turns = script.moments[life.start : life.stop + 1], script.turns[life.start : life.stop]
    arriving = [o for turn in turns if (o := p.order_in(turn.request)) and sign(o) != sign(order)]
    # It never takes, no resting order ever reaches it, and no ALO Order arrives to lock it.
    is_passive = turns[0].is_quiet and not any(moment.meets(order) for moment in moments[:-1])
    is_passive = is_passive and not any(is_alo(o) and reaches(order, o.price) for o in arriving)
    if any(type(turn.request) is p.Replace for turn in turns):
        return ()
    if order.type == "mpl":
        return kinds.MIDPOINT if is_passive else ()
    if any(reaches(order, moment.away_offer(order)) for moment in moments):
        return ()
    shown = kinds.DISPLAYED + (kinds.DISPLAYED_ALO if is_passive else ())
    reserve = kinds.RESERVE + (kinds.RESERVE_ALO if is_passive else ())
    hidden = kinds.HIDDEN + (kinds.HIDDEN_ALO + kinds.REMOVERS[:1] if is_passive else ())
    if is_passive and _is_alone(script, life, order):
        return shown + reserve + hidden + kinds.REMOVERS[1:2]
    return reserve if order.display_quantity else hidden if order.type == "non_displayed" else shown


def _is_alone(script: Script, life: range, order: p.Order) -> bool:
    """Whether no order shares its price or follows the PBBO, so that it does not matter what it shows."""
    if script.has_type("mpl", "primary_pegged") or p.ShortSalePeriod in script.ops or p.Bands in script.ops:
        return False
    for moment in script.moments[life.start : life.stop]:
        for fellow in moment.fellows(order):
            if fellow.price == order.price or not moment.is_clear(fellow):
                return False
    later = (p.order_in(turn.request) for turn in script.turns[life.start + 1 : life.stop])
    return not any(
        o and o.type == "non_displayed" and sign(o) != sign(order) and reaches(order, o.price) for o in later
    )
