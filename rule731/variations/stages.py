"""Every rule, in the order in which rules are composed, with how often each is used."""

from collections.abc import Callable

from rule731.variations import crowds, figures, histories, levels, market, repeats, roles, strays
from rule731.variations.odd_lots import odd_lots
from rule731.variations.script import Script
from rule731.variations.setting import Setting

Rule = Callable[[Script, Setting], Script | None]
Stage = tuple[float, dict[Rule, float]]
"""How often a stage is played, and the weight of each rule in it. The first drawn that fits is applied."""

_HISTORY: dict[Rule, float] = {
    histories.reduced_to_its_size: 4,
    histories.filled_to_its_size: 4,
    histories.entered_by_replace: 2,
    histories.repriced_to_its_price: 3,
    histories.entered_before_an_auction: 1,
}
_CROWD: dict[Rule, float] = {
    crowds.longer_queue: 7,
    levels.more_levels: 3,
    crowds.neighbours_cancelled: 1.2,
    levels.bystanders: 0.8,
    levels.own_orders_in_the_way: 0.6,
}
_MARKET: dict[Rule, float] = {
    market.said_again: 4,
    market.in_a_short_sale_period: 2.5,
    market.inside_far_bands: 1.5,
    market.inside_a_far_quote: 1.5,
    market.refused_requests: 1.2,
    market.after_short_sale_periods: 0.7,
    market.after_another_quote: 0.4,
}
RESHAPING: tuple[Stage, ...] = (
    (0.55, {roles.another_type_in_a_role: 1}),
    (0.25, {roles.another_type_in_a_role: 1}),
    (0.25, {crowds.larger_trade: 1}),
    (0.65, _HISTORY),
    (0.3, _HISTORY),
    (0.45, _CROWD),
    (0.5, {roles.sells_marked_short: 1}),
    (0.12, {roles.other_participants: 1}),
    (0.5, _MARKET),
    (0.25, {repeats.cancelled_at_the_end: 1}),
    (0.08, {repeats.played_again: 1}),
)
_STRAY: dict[Rule, float] = {
    strays.any_type_in_a_role: 5,
    strays.odd_size_in_a_role: 3,
    strays.mixed_queue: 2.5,
    strays.short_sales_under_the_price_test: 2.5,
    strays.limit_nudged: 1.5,
    strays.band_among_the_prices: 1,
}
STRAYING: tuple[Stage, ...] = ((1, _STRAY), (0.4, _STRAY))

# An engine may refuse the largest figures, so they come together, and leave the other variations to run.
ENLARGING: tuple[Stage, ...] = (
    (0.25, {figures.other_round_lot: 1}),
    (0.9, {figures.large_sizes: 1}),
    (0.9, {figures.high_prices: 1}),
    (0.75, {figures.long_ids: 1}),
)
REFIGURING: tuple[Stage, ...] = (
    (0.45, {figures.other_round_lot: 1}),
    (0.7, {odd_lots: 3, figures.other_sizes: 1.5}),
    (
        0.95,
        {
            figures.other_prices: 4,
            figures.wide_gaps: 4,
            figures.prices_below_a_dollar: 2,
            figures.prices_across_a_dollar: 1,
        },
    ),
    (0.4, {figures.other_ids: 1}),
)
BEFORE_STRAYING = tuple((share / 3, rules) for share, rules in RESHAPING)
RULES = tuple(
    dict.fromkeys(rule for _, rules in (*RESHAPING, *STRAYING, *ENLARGING, *REFIGURING) for rule in rules)
)
