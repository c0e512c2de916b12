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
_ID_PREFIXES = ("",) * 4 + ("A", "ORD20260302XNYS", "vendor00desk0007acct0042order0000000000")
_FOCI = (
    *("routes", "short_sale_period", "bands", "auction", "routes bands", "short_sale_period away_quote"),
    *(
        "routes short_sale_period",
        "auction reduce",
        "bands away_quote",
        "auction bands short_sale_period routes",
    ),
)
_ROUTABLE = ("limit", "limit reserve", "limit proactive", "inside_limit reserve")
_EVERYDAY = (frozenset(["non_displayed"]), frozenset(["mpl"]), frozenset(["non_routable"]))
_LENGTHS = {"mixed": 80, "focused": 110, "crowd": 16, "deep": 1100, "marathon": 560}
_CASTS = 3
ENOUGH_TO_OVERFLOW = 440
"""So many of the largest orders hold more shares than 31 bits do."""


@dataclass(frozen=True)
class Character:
    """The choices that hold for a whole session."""

    theme: str
    """`mixed`; `focused` on some market conditions; a `crowd` of like orders; a `deep` book; a `marathon`."""
    length: int
    crowd: int
    focus: frozenset[str]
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
        return f"{self.theme}, {market}: {', '.join(kinds)}{extras}"


def draw_character(
    identity: p.Identity, rulebook: Rulebook, number: int, random: Random, short: int | None
) -> Character:
    """Sessions take the kinds of order in turn, so that a run misses none. The rest is chance."""

    def offers(*features: str) -> bool:
        need = frozenset(features)
        return not gaps(identity, need) and not any(withheld <= need for withheld in rulebook.not_offered)

    offered = [kind for kind in KINDS if offers(*kind)] or [LIMIT]
    common = [kind for kind in offered if "primary_pegged" not in kind]
    theme, turn = _theme(number, short)
    lead = offered[turn % len(offered)]
    focus = set(_FOCI[turn % len(_FOCI)].split()) if theme == "focused" else set()
    if theme == "marathon" or (theme == "focused" and ("routes" in focus or random.random() < 0.5)):
        names = ["limit reserve", "non_routable reserve"] if theme == "marathon" else _ROUTABLE
        lead = random.choice(
            [kind for name in names if (kind := frozenset(name.split())) in offered] or [lead]
        )
    if theme == "crowd" and turn and (turn == 1 or random.random() < 0.1):
        focus.add("auction")
    is_dark = theme == "mixed" and offers("away_quote") and random.random() < (0.7 if "mpl" in lead else 0.2)

    wanted = {
        *focus,
        "book",
        "route_result",
        random.choice(("reduce", "")),
        random.choice(("sell_short", "", "")),
    }
    wanted |= {_CONDITIONS[(turn + turn // len(offered)) % len(_CONDITIONS)], random.choice(_CONDITIONS)}
    if is_dark or theme != "mixed" or random.random() < 0.85:
        wanted.add("away_quote")
    if theme == "crowd":
        wanted.add(random.choice(("bands", "bands", "short_sale_period")))
    if "short_sale_period" in wanted:
        wanted.add("sell_short")
    if not offers("pre_open", "auction"):
        wanted.discard("auction")
        focus.discard("auction")
    others = (
        tuple(kind for kind in _EVERYDAY if kind in offered)
        if focus - {"routes"} and theme == "focused"
        else ()
    )
    centre, is_deep = Decimal(random.choice(_CENTRES)), theme == "deep"
    return Character(
        theme=theme,
        length=short or _LENGTHS[theme],
        crowd=_crowd(lead, bool(focus), random) if theme == "crowd" else 0,
        focus=frozenset(focus),
        depth=random.choice((300, 400))
        if is_deep
        else random.choice((4, 8, 8, 16, 30 if theme == "mixed" else 6)),
        casts=tuple(_cast(lead, common or [LIMIT], random) + others for _ in range(1 if short else _CASTS)),
        plain=tuple(kind for kind in (LIMIT, LIMIT | {"ioc"}) if offers(*kind)) or (lead,),
        is_dark=is_dark,
        conditions=frozenset(name for name in wanted if name and offers(name)),
        round_lot=random.choice((100, 100, 100, 100, 40, 10, 1))
        if offers("round_lot") and not short
        else 100,
        lots=random.choice((1, 1, 1, 1, 1, 7, 401, 4001)),
        odd_lots=random.random() < 0.45,
        centre=centre,
        levels=random.choice(
            (3, 20, 70, 150) if is_deep else (3, 12, 12, 40) if theme == "crowd" else (2, 3, 3, 4, 6)
        ),
        gap=1
        if is_deep or centre < 2
        else random.choice(
            (1, 1, 1, 1, 1, 2, 3 if centre < 50 else 37, 1 if centre < 600 or theme != "mixed" else 523)
        ),
        unruly_quotes=random.random() < 0.4,
        id_prefix=random.choice(_ID_PREFIXES),
    )


def _theme(number: int, short: int | None) -> tuple[str, int]:
    """The session's theme, and how many sessions of it have gone before."""
    if number % 2 == 0 or (short and number % 4 == 1):
        return "mixed", number // 2
    if not short and number % 28 == 27:
        return ("deep", "marathon")[number // 28 % 2], number // 28
    return ("crowd", "focused")[number // 2 % 2], number // 4


def _crowd(lead: Kind, in_an_auction: bool, random: Random) -> int:
    """Just past the sizes at which tables and counters end. Plain orders are cheap, so get the most."""
    if in_an_auction:
        return 140
    if lead in (LIMIT, {"inside_limit"}):
        return 520 if lead == LIMIT else ENOUGH_TO_OVERFLOW
    return random.choice((36, 70, 70, 140, 270))


def _cast(lead: Kind, offered: list[Kind], random: Random) -> tuple[Kind, ...]:
    """The lead, a kind that it has to do with, and perhaps any other."""
    wanted = next((features for feature, features in _MEETS.items() if feature in lead), set())
    partner = random.choice([kind for kind in offered if kind & wanted] or offered)
    return (lead, lead, partner, partner, *random.choices(offered, k=random.choice((0, 1, 1, 2))))
