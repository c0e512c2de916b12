"""An order as a trader would describe it, put into the vocabulary's words."""

import re
from dataclasses import replace

from rule731.protocol import Order
from rule731.suite.loose_sentence import SHARES, Loose, read_loosely
from rule731.suite.phrasing import INSTRUCTIONS, ORDER_NAMES, SELF_TRADE_MODES, describe_order

SIDES = r"buy|purchase|bid|sell|sale|offer|short"

_TYPES = {
    "mpl": r"mpl|(?<!no )mid-? ?(?:point|peg)",
    "iso": r"iso\b|intermarket|sweep order",
    "primary_pegged": r"peg",
    "inside_limit": r"inside",
    "non_displayed": r"non-? ?displayed(?! remove)|non-?display (?:limit|order)|hidden|undisplayed|dark",
    "non_routable": r"non-? ?rout|(?:do not|don't|no)[ -]route|dnr",
}
_FEATURES = {
    "alo": r"alo\b|add(?:ing)?[ -]liquidity|post[ -]?only",
    "ioc": r"ioc|immediate",
    "reserve": r"reserve|iceberg",
    "cancel_if_repriced": r"to (?:be )?cancel|cancel\w*[ -](?:if|instead|rather|on|back)",
    "non_display_remove": r"non-? ?display(?:ed)?[ -]remove|ndr\b",
    "proactive": r"proactive",
    "no_midpoint": r"no[ -]mid",
}
_NOT_COVERED = {
    "Market Orders": r"market (?:order|buy|sell)|at (?:the )?market",
    "stop orders": r"stop",
    "fill-or-kill or all-or-none orders": r"fok\b|fill[ -]or[ -]kill|aon\b|all[ -]or[ -]none",
    "orders that outlast the day": r"gtc\b|gtd\b|good[ -]",
    "minimum trade sizes": r"minimum|mts\b",
    "D Orders": r"d[ -]order|discretion",
    "on-open or on-close orders": r"[ml]o[oc]\b|on[ -](?:open|close)",
}


def not_covered(loose: Loose) -> str | None:
    """A kind of order that the sentence names and the suite has no words for."""
    return next((name for name, pattern in _NOT_COVERED.items() if loose.says(pattern)), None)


def denies_something(loose: Loose) -> bool:
    """Whether it holds a "no" that is not part of a name. Picking out keywords would turn that around."""
    names = "|".join([*_TYPES.values(), *_FEATURES.values()])
    return bool(
        re.search(r"\b(?:without|not?\b|non\b|never)|n't", re.sub(rf"\b(?:{names})", "", loose.words))
    )


def describe(loose: Loose, replaced: Order | None = None) -> str:
    """For example "a Reserve Order to buy 500 at $10.05, showing 100".

    A replacement takes what it leaves unsaid from the order that it replaces.
    """
    if replaced and not loose.says(SIDES):
        old = read_loosely(describe_order(replaced))
        loose = replace(old, sizes=loose.sizes[-1:] or old.sizes, prices=loose.prices)
    features = {feature for feature, pattern in _FEATURES.items() if loose.says(pattern)}
    plainest = "non_routable" if "alo" in features else "limit"
    features.add(next((kind for kind, pattern in _TYPES.items() if loose.says(pattern)), plainest))
    if loose.display:
        features.add("reserve")
    name = next(name for name, implied in ORDER_NAMES.items() if features.issuperset(implied))
    side = "sell short" if loose.says("short") else "buy" if loose.says("buy|purchase|bid") else "sell"
    article = "an" if name.startswith(("A", "I", "M")) else "a"
    parts = [
        f"{article} {name} to {side if loose.says(SIDES) else 'SIDE'} {loose.size()} at {loose.price(-1)}"
    ]
    if "reserve" in features:
        parts.append(f"showing {loose.display or SHARES}")
    parts += (words for words, feature in INSTRUCTIONS.items() if feature in features - {*ORDER_NAMES[name]})
    modes = [
        words
        for words in SELF_TRADE_MODES
        if loose.says(words.lower().split(" and")[0].replace(" ", "[ _-]"))
    ]
    if modes:
        parts += ["for participant NAME", f"with {modes[0]}"]
    return ", ".join(parts)
