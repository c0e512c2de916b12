"""The order that a message's tags stand for, under a profile. It needs no session."""

from decimal import Decimal, InvalidOperation
from typing import Any, get_args

from rule731 import protocol
from rule731.engines.fix.profile import TYPES, Profile
from rule731.engines.fix.tags import Fields, Tags

_DEFAULTS = {59: "0"}
_NOT_ECHOED = {"114"}
"""Tags that say nothing of an order's kind, and that a report need not repeat."""


def order_from(profile: Profile, fields: Fields, order_id: str) -> protocol.Order | None:
    """None for a kind of order that the profile does not describe, or a size or price that is no number."""
    fields = _DEFAULTS | fields
    found = {name for name, tags in profile.features.items() if _has(profile, fields, tags)}
    types = sorted(found.intersection(TYPES), key=lambda name: len(profile.features[name]))
    sides = (side for side in ("buy", "sell") if fields.get(54) == getattr(profile, side)["54"])
    side = "sell_short" if "sell_short" in found else next(sides, None)
    if not (types and side):
        return None
    kind: dict[str, Any] = {
        "type": types[-1],
        "side": side,
        "time_in_force": "ioc" if "ioc" in found else "day",
    }
    kind["modifiers"] = tuple(name for name in get_args(protocol.Modifier) if name in found)
    try:
        if "reserve" in found:
            tag = next(tag for tag, value in profile.features["reserve"].items() if value.startswith("$"))
            kind["display_quantity"] = _shares(fields[int(tag)])
        order = protocol.Order(
            order_id,
            quantity=_shares(fields[38]),
            price=Decimal(fields[44]),
            **kind,
            **_prevention(profile, fields),
        )
    except (KeyError, ValueError, InvalidOperation):
        return None
    return order if order.price.is_finite() and _says_no_more(profile, fields, order) else None


def _has(profile: Profile, fields: Fields, tags: Tags) -> bool:
    return all(
        int(tag) in fields and (value.startswith("$") or value in _values(profile, tag, fields[int(tag)]))
        for tag, value in tags.items()
        if tag not in _NOT_ECHOED
    )


def _says_no_more(profile: Profile, fields: Fields, order: protocol.Order) -> bool:
    """Whether every value in the features' tags is accounted for. 18=L is no Limit Order."""
    due = profile.tags_for(order)
    return all(
        due.get(tag, "").startswith("$")
        or _values(profile, tag, fields[int(tag)]) <= _values(profile, tag, due.get(tag, "0"))
        for tags in profile.features.values()
        for tag in tags.keys() - _NOT_ECHOED
        if int(tag) in fields
    )


def _values(profile: Profile, tag: str, text: str) -> set[str]:
    return set(text.split()) if tag in profile.multiple_value_tags else {text}


def _shares(text: str) -> int:
    whole, _, fraction = text.partition(".")
    if fraction.strip("0"):
        raise ValueError(text)
    return int(whole)


def _prevention(profile: Profile, fields: Fields) -> dict[str, Any]:
    if tags := profile.self_trade:
        for instruction, value in tags.instructions.items():
            if fields.get(tags.tag) == value:
                participant = "/".join(fields.get(tag, "") for tag in (115, tags.participant_tag))
                return {"self_trade": instruction, "participant": participant}
    return {}
