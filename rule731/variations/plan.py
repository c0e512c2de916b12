"""Which rules make each variation of a scenario, and how many variations it gets."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from math import prod

from rule731 import protocol as p
from rule731.suite import needs
from rule731.suite.scenario import Case, MayBeCancelled
from rule731.variations import crowds, figures, histories, levels, market, repeats, roles, strays
from rule731.variations.script import Script, Turn, without_books
from rule731.variations.setting import Setting
from rule731.variations.telling import as_case
from rule731.variations.terms import MAX_PRICE, MAX_SHARES

Rule = Callable[[Script, Setting], Script | None]
Stage = tuple[float, dict[Rule, float]]
"""How often a stage is played, and the weight of each rule in it. The first drawn that fits is applied."""

_HISTORY: dict[Rule, float] = {
    histories.reduced_to_its_size: 3,
    histories.filled_to_its_size: 4,
    histories.entered_by_replace: 2,
    histories.repriced_to_its_price: 3,
    histories.entered_before_an_auction: 1,
}
RESHAPING: tuple[Stage, ...] = (
    (0.5, {roles.another_type_in_a_role: 1}),
    (0.2, {roles.another_type_in_a_role: 1}),
    (0.5, _HISTORY),
    (0.15, _HISTORY),
    (
        0.55,
        {
            crowds.longer_queue: 6,
            levels.more_levels: 3,
            crowds.larger_trade: 2,
            crowds.neighbours_cancelled: 1.5,
            levels.bystanders: 1,
            levels.own_orders_in_the_way: 0.7,
        },
    ),
    (0.3, {roles.sells_marked_short: 4, roles.other_participants: 1}),
    (
        0.4,
        {
            market.said_again: 4,
            market.refused_requests: 1.5,
            market.in_a_short_sale_period: 1.5,
            market.after_short_sale_periods: 1,
            market.inside_far_bands: 1,
            market.inside_a_far_quote: 1,
            market.after_another_quote: 0.5,
        },
    ),
    (0.35, {repeats.cancelled_at_the_end: 3, repeats.played_again: 1.5}),
)
STRAYING: Stage = (
    1,
    {
        strays.any_type_in_a_role: 5,
        strays.odd_size_in_a_role: 3,
        strays.limit_nudged: 2,
        strays.mixed_queue: 2,
        strays.short_sales_under_the_price_test: 1,
        strays.band_among_the_prices: 1,
    },
)
REFIGURING: tuple[Stage, ...] = (
    (0.25, {figures.other_round_lot: 1}),
    (0.45, {figures.other_sizes: 1}),
    (
        0.85,
        {
            figures.other_prices: 10,
            figures.wide_gaps: 4,
            figures.prices_below_a_dollar: 1.2,
            figures.prices_across_a_dollar: 0.8,
        },
    ),
    (0.35, {figures.other_ids: 1}),
)
RULES = tuple(dict.fromkeys(rule for _, rules in (*RESHAPING, STRAYING, *REFIGURING) for rule in rules))

_REQUESTS_A_SCENARIO = {"written": 0, "standard": 17, "deep": 270}
"""A scenario gets variations until they have used this many. The last one overshoots."""
_SHARE_OF_STRAYS = 0.2
_SHARE_OF_SCENARIOS_THAT_NEED = {
    "away_quote": 0.4,
    "alo": 0.25,
    "mpl": 0.2,
    "non_routable": 0.2,
    "non_displayed": 0.2,
    "reserve": 0.15,
    "ioc": 0.1,
}


@dataclass(frozen=True)
class Variation:
    """A scenario as some rules rewrote it."""

    name: str
    """A slug that no other variation of the scenario has."""
    words: str
    case: Case
    exact: bool
    """Whether every right engine gives the case's replies. If not, only the guarantees judge it."""
    rules: tuple[str, ...] = ()
    """The names of the rules, in the order applied."""


def variations_of(case: Case, identity: p.Identity, depth: str, seed: int) -> Iterator[Variation]:
    """The same variations for the same arguments. Those at `deep` begin with those at `standard`."""
    allowance = _REQUESTS_A_SCENARIO[depth] * _generosity(identity) * (1 if case.binding else 0.3)
    if not allowance or any(needs.gaps(identity, need) for need in needs.needs(case.scenario)):
        return
    setting = Setting(identity, case.rulebook, f"{seed} {case.scenario.id}")
    # A user's scenario or draft may turn on any size or price, so nothing follows from it.
    follows = case.binding and not (case.scenario.added or case.rulebook.own_behaviour)
    written = Script.of(case.scenario, exact=follows)
    if not setting.offers(["book"]):
        written = Script(without_books(written.turns), written.round_lot, follows)
    has_choices = bool(case.scenario.whichever) or any(map(_offers_a_choice, written.turns))
    numbers = count(1)
    for attempt in count():
        if allowance <= 0:
            return
        strays = not follows or (
            attempt > 0 and setting.chance(0.5 if has_choices else 1.5 * _SHARE_OF_STRAYS)
        )
        script, rules = _rewritten(written, setting, _stages(written, setting, strays, has_choices))
        if has_choices and strays:
            script = Script(script.turns, script.round_lot, False, script.notes)
        if (
            not rules
            or not _is_within_limits(script, written)
            or (not script.exact and _reuses_an_id(written))
        ):
            allowance -= 1
            continue
        if not script.exact:
            script = _ending_with_the_book(script, setting)
        allowance -= len(script.turns) + 1
        words = ", ".join(note.words.format(note.order) for note in script.notes)
        yield Variation(f"v{next(numbers)}", words, as_case(script, case), script.exact, rules)


def _stages(written: Script, setting: Setting, strays: bool, has_choices: bool) -> tuple[Stage, ...]:
    """Where right engines may part ways, the book is not known, and only the figures can change."""
    if strays:
        return (
            *((share / 3, rules) for share, rules in RESHAPING),
            STRAYING,
            (0.4, STRAYING[1]),
            *REFIGURING,
        )
    return REFIGURING if has_choices else (*RESHAPING, *REFIGURING)


def _rewritten(script: Script, setting: Setting, stages: tuple[Stage, ...]) -> tuple[Script, tuple[str, ...]]:
    applied = []
    chance = setting.dice.random
    for share, weights in stages:
        if chance() >= share:
            continue
        for rule in sorted(weights, key=lambda rule: -(chance() ** (1 / weights[rule]))):
            if result := rule(script, setting):
                script = result
                applied.append(rule.__name__)
                break
    return script, tuple(applied)


def _offers_a_choice(turn: Turn) -> bool:
    return bool(turn.also_right) or any(type(event) is MayBeCancelled for event in turn.expected)


def _is_within_limits(script: Script, written: Script) -> bool:
    return all(order.quantity <= MAX_SHARES and order.price < MAX_PRICE for order in script.orders)


def _reuses_an_id(script: Script) -> bool:
    """A second order under an id is refused only while the first is open, which straying may undo."""
    return len({order.id for order in script.orders}) < len(script.orders)


def _ending_with_the_book(script: Script, setting: Setting) -> Script:
    """So that the guarantees can judge prices that no trade has shown."""
    turns = without_books(script.turns)
    calls = [type(turn.request) for turn in turns if type(turn.request) in (p.PreOpen, p.Auction)]
    if setting.offers(["book"]) and calls[-1:] != [p.PreOpen]:
        turns.append(Turn(p.Book()))
    return Script(turns, script.round_lot, False, script.notes)


@lru_cache(maxsize=16)
def _generosity(identity: p.Identity) -> float:
    """An engine that can run few scenarios gets more variations of each."""
    lacking = (
        share for name, share in _SHARE_OF_SCENARIOS_THAT_NEED.items() if name not in identity.features
    )
    return 1 / prod(1 - share for share in lacking)
