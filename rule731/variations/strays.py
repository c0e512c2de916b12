"""Rules that stray from a scenario, so that its replies no longer hold and the guarantees alone judge.

Generated flow seldom finds the rare states that scenarios set up. These look all around each of them.
"""

from collections.abc import Callable

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.variations.script import Script, Turn
from rule731.variations.setting import EVERY_KIND, Setting, kind_of
from rule731.variations.terms import describe_kind, moved, other_side, sign


def any_type_in_a_role(script: Script, setting: Setting) -> Script | None:
    """One order becomes any other kind that the rulebook offers."""

    def recast(order: p.Order) -> tuple[p.Order, str] | None:
        other = setting.recast(
            order, [kind for kind in EVERY_KIND if kind != kind_of(order)], script.round_lot
        )
        return (other, f"with Order {{}} as {describe_kind(other)}") if other else None

    return _with_one_order(script, setting, recast)


def odd_size_in_a_role(script: Script, setting: Setting) -> Script | None:
    """One order's size is put at or beside a round lot, or beside what it was."""

    def resized(order: p.Order) -> tuple[p.Order, str] | None:
        lot, shares = script.round_lot, order.quantity
        size = setting.dice.choice(
            (1, lot // 2, lot - 1, lot, lot + 1, shares - 1, shares + 1, 3 * shares + 1)
        )
        other = setting.recast(replace(order, quantity=size), [kind_of(order)], lot)
        return (other, "with Order {} of another size") if other and 0 < size != shares else None

    return _with_one_order(script, setting, resized)


def limit_nudged(script: Script, setting: Setting) -> Script | None:
    """One order's limit moves by an MPV or two, across whatever line the scenario drew."""

    def nudged(order: p.Order) -> tuple[p.Order, str] | None:
        price = moved(order.price, setting.dice.choice((-2, -1, -1, 1, 1, 2)))
        return (replace(order, price=price), "with Order {} at another limit") if price else None

    return _with_one_order(script, setting, nudged)


def short_sales_under_the_price_test(script: Script, setting: Setting) -> Script | None:
    """Every sell is a short sale, and a period begins at some point."""
    if (
        p.ShortSalePeriod in script.ops
        or p.Replace in script.ops
        or not setting.offers(["short_sale_period"])
    ):
        return None
    turns = list(script.turns)
    for index, order in script.arrivals:
        if order.side == "sell" and setting.offers(order.features | {"sell_short"}):
            turns[index] = turns[index].with_order(replace(order, side="sell_short"))
    if turns == script.turns:
        return None
    turns.insert(int(setting.dice.random() ** 2 * len(turns)), Turn(p.ShortSalePeriod(True)))
    return script.but(turns, "with short sales in a Short Sale Period", exact=False)


def band_among_the_prices(script: Script, setting: Setting) -> Script | None:
    """A Price Band comes to stand at or beside one order's limit."""
    if p.Bands in script.ops or not script.arrivals or not setting.offers(["bands"]):
        return None
    _, order = setting.dice.choice(script.arrivals)
    near = moved(order.price, -sign(order) * setting.dice.randrange(4))
    far = near and moved(near, -sign(order) * 40)
    if not (near and far):
        return None
    index = int(setting.dice.random() ** 2 * len(script.turns))
    turns = script.spliced(index, [Turn(p.Bands(min(near, far), max(near, far)))])
    return script.but(turns, "with a Price Band near Order {}", order.id, exact=False)


def mixed_queue(script: Script, setting: Setting) -> Script | None:
    """Orders of any kind join one at its limit, and at the end a large order sweeps their side."""
    resting = [
        (index, order) for index, order in script.arrivals if order.id in script.moments[index + 1].orders
    ]
    if not resting or script.moments[-1].gathering:
        return None
    index, order = setting.dice.choice(resting)
    ids, lot = script.new_ids(), script.round_lot
    among = [kind_of(order)] if setting.chance(0.5) else EVERY_KIND
    sizes = (order.quantity + setting.some_shares(lot) for _ in range(min(setting.how_many(), 12)))
    joined = [
        o for size in sizes if (o := setting.recast(replace(order, id=next(ids), quantity=size), among, lot))
    ]
    shares = sum(o.quantity for o in (order, *joined))
    sweep = p.Order(next(ids), other_side(order), shares, moved(order.price, -3 * sign(order)) or order.price)
    sweep = setting.recast(sweep, [frozenset(["non_routable"])], lot) or sweep
    turns = [*script.spliced(index + 1, map(Turn, joined)), Turn(sweep)]
    return script.but(turns, f"with {len(joined)} orders behind Order {{}}, all swept", order.id, exact=False)


def _with_one_order(
    script: Script, setting: Setting, change: Callable[[p.Order], tuple[p.Order, str] | None]
) -> Script | None:
    # A gateway may refuse a replacement of another type, or take one at the same price for a reduction.
    replaced = {turn.request.id for turn in script.turns if type(turn.request) is p.Replace}
    for index, order in setting.shuffled(script.arrivals):
        if order.id not in replaced and kind_of(order) in EVERY_KIND and (changed := change(order)):
            turns = script.spliced(index, [script.turns[index].with_order(changed[0])], 1)
            return script.but(turns, changed[1], order.id, exact=False)
    return None
