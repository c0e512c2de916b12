"""Which rules make each variation of a scenario, and how many variations it gets."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import prod

from rule731 import protocol as p
from rule731.suite import needs
from rule731.suite.scenario import Case, MayBeCancelled
from rule731.variations.script import Script, Turn, without_books
from rule731.variations.setting import Setting
from rule731.variations.stages import BEFORE_STRAYING, ENLARGING, REFIGURING, RESHAPING, STRAYING, Stage
from rule731.variations.telling import as_case
from rule731.variations.terms import MAX_PRICE, MAX_SHARES

_REQUESTS_A_SCENARIO = {"written": 0, "standard": 9, "deep": 220}
"""A binding scenario gets variations until they have used this many. The last one overshoots."""
_ADVISORY_SHARE = 0.05
_SHARE_OF_STRAYS = 0.25
_MOST_MISSES = 20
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
    allowance = _REQUESTS_A_SCENARIO[depth] * _generosity(identity) * (1 if case.binding else _ADVISORY_SHARE)
    if not allowance or any(needs.gaps(identity, need) for need in needs.needs(case.scenario)):
        return
    setting = Setting(identity, case.rulebook, f"{seed} {case.scenario.id}")
    for number, (script, rules) in enumerate(_scripts(case, setting), 1):
        words = ", ".join(note.words.format(note.order) for note in script.notes)
        yield Variation(f"v{number}", words, as_case(script, case), script.exact, rules)
        allowance -= len(script.turns) + 1
        if allowance <= 0:
            return


def _scripts(case: Case, setting: Setting) -> Iterator[tuple[Script, tuple[str, ...]]]:
    """Variations for as long as rules fit, each with the names of its rules. The first is exact if any is."""
    # A user's scenario or draft may turn on any size or price, so nothing follows from it.
    follows = case.binding and not (case.scenario.added or case.rulebook.own_behaviour)
    written = Script.of(case.scenario, exact=follows)
    if not setting.offers(["book"]):
        written = Script(without_books(written.turns), written.round_lot, follows)
    may_differ = has_choices(case, written)
    reshaping = () if may_differ else RESHAPING
    is_first, misses = True, 0
    draws = _draws(setting, 1 + len(reshaping) + len(REFIGURING))
    while misses < _MOST_MISSES:
        if not follows or (not is_first and setting.chance(_SHARE_OF_STRAYS * (1 + may_differ))):
            loose = Script(written.turns, written.round_lot, exact=False)
            stages = (*BEFORE_STRAYING, *STRAYING, *(ENLARGING if setting.chance(0.25) else REFIGURING))
            script, rules = _rewritten(loose, setting, stages, iter(setting.dice.random, None))
        else:
            first, *others = next(draws)
            stages = (*reshaping, *(ENLARGING if first < 0.5 else REFIGURING))
            script, rules = _rewritten(written, setting, stages, others)
        is_fit = script.exact or not (_reuses_an_id(written) or (is_first and follows))
        if rules and is_fit and _is_within_limits(script):
            is_first, misses = False, 0
            yield (script if script.exact else _ending_with_the_book(script, setting)), rules
        else:
            misses += 1


def _draws(setting: Setting, count: int) -> Iterator[list[float]]:
    """Draws in opposite pairs, so that a stage which one variation skips is likely in the next."""
    while True:
        draws = [setting.dice.random() for _ in range(count)]
        yield draws
        yield [(draw + 0.5) % 1 for draw in draws]


def _rewritten(
    script: Script, setting: Setting, stages: tuple[Stage, ...], draws: Iterable[float]
) -> tuple[Script, tuple[str, ...]]:
    applied = []
    chance = setting.dice.random
    for (share, weights), draw in zip(stages, draws, strict=False):
        if draw >= share:
            continue
        for rule in sorted(weights, key=lambda rule: -(chance() ** (1 / weights[rule]))):
            if result := rule(script, setting):
                script = result
                applied.append(rule.__name__)
                break
    return script, tuple(applied)


def has_choices(case: Case, script: Script) -> bool:
    """Whether right engines may part ways in it. Then the book is not known, and only figures can change."""
    optional = any(type(event) is MayBeCancelled for turn in script.turns for event in turn.expected)
    return optional or bool(case.scenario.whichever) or any(turn.also_right for turn in script.turns)


def _is_within_limits(script: Script) -> bool:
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
