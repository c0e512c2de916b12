"""What one session is made of. Each uses only a few kinds of order and request, so that those meet often."""

from dataclasses import dataclass
from decimal import Decimal
from random import Random

from rule731 import protocol as p
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import gaps

Kind = frozenset[str]
"""An order's type and instructions."""

LIMIT: Kind = frozenset(["limit"])
KINDS: tuple[Kind, ...] = tuple(
    frozenset(words.split())
    for words in (
        *("limit", "limit reserve", "mpl", "non_routable alo", "non_displayed", "mpl alo", "non_routable"),
        *(
            "mpl ioc",
            "iso",
            "iso alo",
            "non_displayed alo",
            "non_routable reserve",
            "non_routable alo reserve",
        ),
        *("non_displayed non_display_remove", "mpl non_display_remove", "non_routable non_display_remove"),
        *(
            "non_routable cancel_if_repriced",
            "non_routable alo cancel_if_repriced",
            "iso alo cancel_if_repriced",
        ),
        *("non_routable cancel_if_repriced reserve", "non_routable alo cancel_if_repriced reserve"),
        *("limit proactive", "inside_limit", "inside_limit reserve", "inside_limit proactive"),
        *("limit no_midpoint", "mpl alo non_display_remove", "primary_pegged reserve"),
    )
)
_ALO_KINDS = tuple(kind for kind in KINDS if "alo" in kind)
_CONDITIONS = ("", "reduce", "bands", "", "short_sale_period", "auction", "replace", "", "self_trade")

# Beside the usual price: below and across $1.00, and where 15, 16 or 31 bits of cents or of smaller units end.
_CENTRES = ("10.03",) * 5 + (
    "0.5003",
    "0.0412",
    "1.00",
    "1.06",
    "99.99",
    "327.68",
    "655.36",
    "1000.00",
    "2140.05",
)
_ID_PREFIXES = ("",) * 4 + ("A", "ORD20260302XNYS", "vendor00desk0007acct0042ord")
_LONG_EVERY = 16


@dataclass(frozen=True)
class Character:
    """The choices that hold for a whole session."""

    length: int
    depth: int
    """How many orders it tries to keep resting."""
    kinds: tuple[Kind, ...]
    conditions: frozenset[str]
    """The optional requests and features that it uses."""
    round_lot: int
    lots: int
    """Sizes are a few times this many round lots."""
    odd_lots: bool
    centre: Decimal
    levels: int
    gap: int
    """MPVs between the price levels."""
    unruly_quotes: bool
    """The Away quote is sometimes locked, crossed, one-sided or small."""
    id_prefix: str

    @property
    def words(self) -> str:
        """For reports."""
        kinds = sorted({"+".join(sorted(kind, key=p.FEATURES.index)) for kind in self.kinds})
        extras = f", with {', '.join(sorted(self.conditions))}" if self.conditions else ""
        return f"{self.length} requests near ${self.centre}, round lot {self.round_lot}: {', '.join(kinds)}{extras}"


def draw_character(identity: p.Identity, rulebook: Rulebook, number: int, random: Random) -> Character:
    """Sessions take the kinds of order in turn, so that a run misses none. The rest is chance."""

    def offers(*features: str) -> bool:
        need = frozenset(features)
        return not gaps(identity, need) and not any(withheld <= need for withheld in rulebook.not_offered)

    offered = [kind for kind in KINDS if offers(*kind)] or [LIMIT]
    common = [kind for kind in offered if "primary_pegged" not in kind]
    is_long = number % _LONG_EVERY == _LONG_EVERY - 1
    lead = offered[number % len(offered)]
    kinds = [lead, lead, *random.choices(common[:7] if is_long else common, k=random.choice((0, 1, 1, 2, 3)))]
    if "non_display_remove" in lead:
        kinds += random.choices([kind for kind in _ALO_KINDS if kind in offered] or [LIMIT], k=2)
    if "no_midpoint" in lead and offers("mpl"):
        kinds.append(frozenset(["mpl"]))
    kinds += [kind for kind in (LIMIT, LIMIT, LIMIT | {"ioc"}) if offers(*kind)]

    wanted = {_CONDITIONS[(number + number // len(offered)) % len(_CONDITIONS)], random.choice(_CONDITIONS)}
    wanted |= {"book", "route_result", random.choice(("reduce", "")), random.choice(("sell_short", "", ""))}
    if any("mpl" in kind for kind in kinds) or random.random() < 0.85:
        wanted.add("away_quote")
    if "short_sale_period" in wanted:
        wanted.add("sell_short")
    if not offers("pre_open"):
        wanted.discard("auction")
    centre = Decimal(random.choice(_CENTRES))
    return Character(
        length=900 if is_long else 150,
        depth=random.choice((150, 300, 400)) if is_long else random.choice((4, 8, 8, 16, 40)),
        kinds=tuple(kinds),
        conditions=frozenset(name for name in wanted if name and offers(name)),
        round_lot=random.choice((100, 100, 100, 100, 40, 10, 1)) if offers("round_lot") else 100,
        lots=random.choice((1, 1, 1, 1, 1, 7, 401, 4001)),
        odd_lots=random.random() < 0.45,
        centre=centre,
        levels=random.choice((3, 20, 70)) if is_long else random.choice((2, 3, 3, 4, 6)),
        gap=1 if is_long or 0.9 < centre < 2 else random.choice((1, 1, 1, 1, 1, 2, 3 if centre < 50 else 37)),
        unruly_quotes=random.random() < 0.4,
        id_prefix=random.choice(_ID_PREFIXES),
    )
