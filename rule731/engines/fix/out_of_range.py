"""A session Reject of a size or price is a rejection of the order, but it counts towards a lock-out."""

from decimal import Decimal

from rule731.engines.fix.profile import Profile
from rule731.engines.fix.session import REJECT
from rule731.engines.fix.tags import Fields
from rule731.gateway_checks import is_on_the_tick

_PRICE = 44
_NUMBERS = 38, _PRICE, 111
_BAD_VALUE = "5", "6"
"""SessionRejectReason (373): out of range, or in the wrong format."""


def kinds_of_value(
    profile: Profile, kind: str, fields: Fields, round_lot: int
) -> dict[int, tuple[str, bool]]:
    """For each number in a message: words for all the values like it, and whether they are suspect."""
    kinds = {}
    for tag in filter(fields.__contains__, _NUMBERS):
        value = Decimal(fields[tag])
        exceeded = [limit for limit in profile.limits.get(tag, ()) if value > limit]
        words = None
        if value <= 0:
            words = "below 0" if value else "of 0"
        elif exceeded:
            words = f"over {max(exceeded)}"
        elif tag == _PRICE and not is_on_the_tick(value):
            words = f"off the tick, with {len(fields[tag].partition('.')[2])} decimals"
        # The highest price depends on the stock, as the round lot does.
        stock = f", at a round lot of {round_lot}," if exceeded and tag == _PRICE else ""
        kinds[tag] = f"35={kind} with a tag {tag} {words or f'of {value}'}{stock}", words is not None
    return kinds


def refused_kinds(reject: Fields, kinds: dict[int, tuple[str, bool]]) -> list[str]:
    """The kinds of value that a Reject may be about. None, if it is about anything else."""
    if reject[35] != REJECT or reject.get(373) not in _BAD_VALUE:
        return []
    if 371 in reject:
        return [words for tag, (words, _) in kinds.items() if str(tag) == reject[371]]
    return [words for words, is_suspect in kinds.values() if is_suspect]
