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
# What an order with some feature is most likely to go wrong against.
_MEETS = {
    "non_display_remove": {"alo"},
    "no_midpoint": {"mpl"},
    "mpl": {"mpl", "non_displayed"},
    "alo": {"non_displayed", "non_display_remove", "mpl"},
}
_CONDITIONS = ("", "reduce", "bands", "", "short_sale_period", "auction", "replace", "", "self_trade")

# Beside the usual price: below and across $1.00, where digits are added, and where 15 or 16 bits end.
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
_CASTS = 5


@dataclass(frozen=True)
class Character:
    """The choices that hold for a whole session."""

    length: int
    depth: int
    """How many orders it tries to keep resting."""
    casts: tuple[tuple[Kind, ...], ...]
    """The kinds of order that take the stage together, for a while each."""
    plain: tuple[Kind, ...]
    """Limit Orders, and IOC ones if the engine has them."""
    is_dark: bool
    """Few orders are displayed inside the Away quote, which leaves room around the midpoint."""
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
        kinds = sorted(
            {"+".join(sorted(kind, key=p.FEATURES.index)) for cast in self.casts for kind in cast[:1]}
        )
        extras = f", with {', '.join(sorted(self.conditions))}" if self.conditions else ""

        market = f"near ${self.centre}, round lot {self.round_lot}"
        return f"{self.length} requests {market}: {', '.join(kinds)}{extras}"


def draw_character(
    identity: p.Identity, rulebook: Rulebook, number: int, random: Random, short: int | None
) -> Character:
    """Sessions take the kinds of order in turn, so that a run misses none. The rest is chance."""

    def offers(*features: str) -> bool:
        need = frozenset(features)
        return not gaps(identity, need) and not any(withheld <= need for withheld in rulebook.not_offered)

    offered = [kind for kind in KINDS if offers(*kind)] or [LIMIT]
    common = [kind for kind in offered if "primary_pegged" not in kind]
    is_long = not short and number % _LONG_EVERY == _LONG_EVERY - 1
    lead = offered[number % len(offered)]
    casts = tuple(_cast(lead, common or [LIMIT], random) for _ in range(1 if short else _CASTS))
    is_dark = not is_long and offers("away_quote") and random.random() < (0.7 if "mpl" in lead else 0.2)

    wanted = {_CONDITIONS[(number + number // len(offered)) % len(_CONDITIONS)], random.choice(_CONDITIONS)}
    wanted |= {"book", "route_result", random.choice(("reduce", "")), random.choice(("sell_short", "", ""))}
    if is_dark or random.random() < 0.85:
        wanted.add("away_quote")
    if "short_sale_period" in wanted:
        wanted.add("sell_short")
    if not offers("pre_open"):
        wanted.discard("auction")
    centre = Decimal(random.choice(_CENTRES))
    return Character(
        length=short or (900 if is_long else 150),
        depth=random.choice((150, 300, 400)) if is_long else random.choice((4, 8, 8, 16, 40)),
        casts=casts,
        plain=tuple(kind for kind in (LIMIT, LIMIT | {"ioc"}) if offers(*kind)) or (lead,),
        is_dark=is_dark,
        conditions=frozenset(name for name in wanted if name and offers(name)),
        round_lot=random.choice((100, 100, 100, 100, 40, 10, 1))
        if offers("round_lot") and not short
        else 100,
        lots=random.choice((1, 1, 1, 1, 1, 7, 401, 4001)),
        odd_lots=random.random() < 0.45,
        centre=centre,
        levels=random.choice((3, 20, 70)) if is_long else random.choice((2, 3, 3, 4, 6)),
        gap=1 if is_long or 0.9 < centre < 2 else random.choice((1, 1, 1, 1, 1, 2, 3 if centre < 50 else 37)),
        unruly_quotes=random.random() < 0.4,
        id_prefix=random.choice(_ID_PREFIXES),
    )


def _cast(lead: Kind, offered: list[Kind], random: Random) -> tuple[Kind, ...]:
    """The lead, a kind that it has to do with, and perhaps any other."""
    wanted = next((features for feature, features in _MEETS.items() if feature in lead), set())
    partner = random.choice([kind for kind in offered if kind & wanted] or offered)
    return (lead, lead, partner, partner, *random.choices(offered, k=random.choice((0, 1, 1, 2))))
