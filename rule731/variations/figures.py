"""Rules that change every price, size or id at once. The rule cannot tell the result from the scenario."""

from collections.abc import Callable
from decimal import ROUND_FLOOR, Decimal
from fractions import Fraction
from math import gcd

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.suite.phrasing import dollars
from rule731.variations.script import Note, Script, Turn, mapped, values
from rule731.variations.setting import Setting
from rule731.variations.terms import (
    CENT,
    MAX_PRICE,
    MAX_SHARES,
    SUB_DOLLAR_MPV,
    is_alo,
    is_displayed,
    mpv,
    reaches,
)

# Where a price gains a digit, or outgrows 15, 16, 23, 31 or 32 bits in cents or in some finer unit.
_PRICE_EDGES = tuple(map(Decimal, ("3.28", "6.55", "10", "100", "327.68", "655.36", "1000")))
_HIGH_PRICE_EDGES = tuple(map(Decimal, ("2147.48", "10000", "21474.84", "42949.67", "83886.08")))
# In each range one MPV has one size, with room to step back.
_RANGES = _BELOW_A_DOLLAR, _ABOVE_A_DOLLAR = (
    (Decimal("0.0002"), Decimal("0.9998")),
    (Decimal("1.02"), MAX_PRICE),
)
_ROUND_LOTS = (100, 40, 10, 1)
_Style = tuple[str, Callable[[int], str]]


def other_prices(script: Script, setting: Setting) -> Script | None:
    """Only differences between prices matter, so all move by the same number of MPVs."""
    anywhere = int(10 ** setting.dice.uniform(2.1, 5.3)) * CENT
    return _moved_to(script, setting, setting.dice.choice(_PRICE_EDGES) if setting.chance(0.5) else anywhere)


def high_prices(script: Script, setting: Setting) -> Script | None:
    """The same, up to the dearest stock that NYSE has a price scale for."""
    anywhere = setting.dice.randrange(4_300_000, 9_990_000) * CENT
    return _moved_to(
        script, setting, setting.dice.choice(_HIGH_PRICE_EDGES) if setting.chance(0.25) else anywhere
    )


def prices_below_a_dollar(script: Script, setting: Setting) -> Script | None:
    """The same, in the finer MPV. A midpoint there is open (reading F)."""
    if script.has_type("mpl") or not _is_on_the_grid(script):
        return None
    target = setting.dice.randrange(50, 9900) * SUB_DOLLAR_MPV
    words = f"at prices near {dollars(target)}"
    return _repriced(script, setting, lambda ticks: target + ticks * SUB_DOLLAR_MPV, words, _BELOW_A_DOLLAR)


def wide_gaps(script: Script, setting: Setting) -> Script | None:
    """Where nothing is priced one MPV from something else, gaps can grow. An odd factor keeps half cents."""
    if _counts_ticks(script):
        return None
    factor = setting.dice.choice((3, 7, 33, 101, 257, 1031, 4099))
    target = Decimal(setting.dice.randrange(2, 9) * factor * 20) * CENT
    words = f"with prices {factor} times as far apart"
    return _repriced(script, setting, lambda ticks: target + ticks * factor * CENT, words)


def prices_across_a_dollar(script: Script, setting: Setting) -> Script | None:
    """With no midpoint either, only the order of prices matters, so the MPV may change among them."""
    if _counts_ticks(script) or script.has_type("mpl") or not _is_on_the_grid(script):
        return None
    return _repriced(
        script,
        setting,
        lambda ticks: 1 + ticks * (CENT if ticks >= 0 else SUB_DOLLAR_MPV),
        "at prices on both sides of $1.00",
        (_BELOW_A_DOLLAR[0], MAX_PRICE),
    )


def other_sizes(script: Script, setting: Setting) -> Script | None:
    """Sizes keep their proportions, and stay whole round lots wherever a round lot matters."""
    sizes = values(script.turns, "sizes")
    unit, is_free = gcd(*sizes), not minds_round_lots(script, setting)
    if unit > 1 and is_free and not script.has_routes and setting.chance(0.8):
        shares = setting.dice.choice((1, 1, 1, 3, 7, 7, 11, 33, 99, 101, 149))
        return (
            _resized(script, Fraction(shares, unit), f"with every {unit} shares made {shares}")
            if shares != unit
            else None
        )
    factor = setting.dice.choice((2, 3, 7, 13, 41, 101))
    fits = unit and (is_free or unit % script.round_lot == 0) and max(sizes) * factor <= MAX_SHARES
    return _resized(script, Fraction(factor), f"with sizes x{factor}") if fits else None


def large_sizes(script: Script, setting: Setting) -> Script | None:
    """The same, with the largest order near the most that NYSE takes."""
    sizes = values(script.turns, "sizes")
    unit = gcd(*sizes)
    if not unit or (unit % script.round_lot and minds_round_lots(script, setting)):
        return None
    if script.has_routes:
        sizes += [size for m in script.moments for size in (m.quote.bid_size, m.quote.ask_size)]
    factor = int(MAX_SHARES // max(map(abs, sizes)) * setting.dice.choice((1, setting.dice.uniform(0.2, 1))))
    return _resized(script, Fraction(factor), f"with sizes x{factor}") if factor > 1 else None


def other_round_lot(script: Script, setting: Setting) -> Script | None:
    """Sizes change in proportion with the round lot, unless it does not matter."""
    if not setting.offers(["round_lot"]):
        return None
    unit = gcd(*values(script.turns, "sizes"))
    for lot in setting.shuffled(lot for lot in _ROUND_LOTS if lot != script.round_lot):
        words, ratio = f"with a round lot of {lot}", Fraction(lot, script.round_lot)
        if unit % ratio.denominator == 0:
            return _resized(script, ratio, words, lot)
        if lot < script.round_lot and not minds_round_lots(script, setting):
            return script.but(script.turns, words, round_lot=lot)
    return None


def other_ids(script: Script, setting: Setting) -> Script | None:
    """An id is only a name. These sort against time, share a hash, or are equal to a careless eye."""
    count, stride = len(script.turns) + 1, setting.dice.choice((2**8, 2**10, 2**16))
    styles: list[_Style] = [
        ("ids that count down", lambda n: str(2 * count - n)),
        ("ids that are far apart", lambda n: str(7 + n * stride)),
    ]
    if count <= 8:
        styles += [
            ("ids that differ in case", lambda n: "".join("aA"[n >> bit & 1] for bit in range(4))),
            ("ids that differ in leading zeros", lambda n: "0" * n + "7"),
            ("ids that contain each other", lambda n: "1" * (n + 1)),
        ]
    return _renamed(script, setting.dice.choice(styles))


def long_ids(script: Script, setting: Setting) -> Script | None:
    """These are alike in all but a character or two, and as long as a ClOrdID or a UUID."""
    stem = f"{setting.dice.getrandbits(144):036x}"[: setting.dice.choice((16, 36, 36))]
    starts: _Style = ("long ids that start alike", lambda n: f"{stem}-{n}")
    ends: _Style = ("long ids that end alike", lambda n: f"{n}-{stem}")
    numbers: _Style = ("ids that outgrow 63 bits", lambda n: str(2**63 - 2 + n))
    return _renamed(script, setting.dice.choice((starts, starts, starts, ends, numbers)))


def minds_round_lots(script: Script, setting: Setting) -> bool:
    """Whether a reply could depend on some number of shares being a round lot."""
    is_in_lots = any(o.display_quantity is not None or has_a_minimum(o, setting) for o in script.orders)
    return is_in_lots or minds_own_quote(script)


def has_a_minimum(order: p.Order, setting: Setting) -> bool:
    """Whether a right engine might refuse it for being an odd lot."""
    if order.type == "mpl":
        return order.time_in_force == "ioc" and not setting.takes_odd_lot_mpl_ioc
    return is_alo(order) and not setting.has("odd-lot-alo")


def minds_own_quote(script: Script) -> bool:
    """Whether the Exchange's own displayed orders could price another order by being the PBBO."""
    shown = [order for turn in script.turns if may_show(turn) and (order := p.order_in(turn.request))]
    if script.has_type("mpl", "primary_pegged") or p.ShortSalePeriod in script.ops:
        return bool(shown)
    bid = max((order.price for order in shown if order.side == "buy"), default=None)
    offer = min((order.price for order in shown if order.side != "buy"), default=None)
    hidden = (order for order in script.orders if order.type == "non_displayed" or order.display_quantity)
    return any(reaches(order, offer if order.side == "buy" else bid) for order in hidden)


def may_show(turn: Turn) -> bool:
    """Whether it brings an order that may come to be displayed."""
    order = p.order_in(turn.request)
    if order is None or not is_displayed(order) or order.time_in_force == "ioc":
        return False
    fills = (event.quantity for event in turn.expected if type(event) is p.Trade and event.taker == order.id)
    return bool(turn.also_right) or sum(fills) < order.quantity


def _counts_ticks(script: Script) -> bool:
    """Whether an order may be priced one MPV from another price."""
    slides = p.AwayQuote in script.ops and script.has_type("non_routable", "iso", "primary_pegged")
    return slides or p.ShortSalePeriod in script.ops or any(map(is_alo, script.orders))


def _is_on_the_grid(script: Script) -> bool:
    return not any(price % mpv(price) for price in script.prices)


def _moved_to(script: Script, setting: Setting, target: Decimal) -> Script | None:
    return _repriced(
        script, setting, lambda ticks: target + ticks * CENT, f"at prices near {dollars(target)}"
    )


def _renamed(script: Script, style: _Style) -> Script | None:
    words, name = style
    new = {old: name(number) for number, old in enumerate(dict.fromkeys(values(script.turns, "ids")))}
    notes = tuple(Note(note.words, new.get(note.order, "")) for note in script.notes)
    renamed = Script(mapped(script.turns, "ids", new.__getitem__), script.round_lot, script.exact, notes)
    return renamed.but(renamed.turns, f"with {words}") if new else None


def _repriced(
    script: Script,
    setting: Setting,
    price_at: Callable[[Decimal], Decimal],
    words: str,
    within: tuple[Decimal, Decimal] = _ABOVE_A_DOLLAR,
) -> Script | None:
    """Each price becomes a function of its distance, in MPVs, from one of them."""
    prices = sorted(script.prices)
    if not prices or not any(low < prices[0] and prices[-1] < high for low, high in _RANGES):
        return None
    tick = mpv(prices[0])
    origin = setting.dice.choice(prices).quantize(tick, ROUND_FLOOR)
    new = {price: _trimmed(price_at((price - origin) / tick)) for price in prices}
    if new[prices[0]] <= within[0] or new[prices[-1]] >= within[1]:
        return None
    return script.but(mapped(script.turns, "prices", lambda price: new.get(price, price)), words)


def _trimmed(price: Decimal) -> Decimal:
    """Written as a trader would, with no more decimals than it needs."""
    usual = price.quantize(mpv(price))
    return usual if usual == price else price.normalize()


def _resized(script: Script, ratio: Fraction, words: str, round_lot: int = 0) -> Script | None:
    times, over = ratio.numerator, ratio.denominator
    turns = mapped(script.turns, "sizes", lambda shares: shares * times // over)
    for index, turn in enumerate(turns):
        quote = turn.request
        if type(quote) is p.AwayQuote and (script.has_routes or quote != p.AwayQuote(quote.bid, quote.ask)):
            bid_size, ask_size = quote.bid_size * ratio, quote.ask_size * ratio
            if any(size.denominator > 1 or size > MAX_SHARES for size in (bid_size, ask_size)):
                return None
            turns[index] = turn._replace(
                request=replace(quote, bid_size=int(bid_size), ask_size=int(ask_size))
            )
    return script.but(turns, words, round_lot=round_lot)
