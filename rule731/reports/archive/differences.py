"""Where two JSON values part, in words."""

from collections.abc import Iterator
from typing import Any

import msgspec

_SHOWN = 160


def differences(name: str, stated: object, justified: object) -> Iterator[str]:
    """A sentence for each place where what a report states is not what its evidence gives."""
    for place, ours, theirs in _walk(name, msgspec.to_builtins(stated), msgspec.to_builtins(justified)):
        yield f"{place} is {brief(ours)} in the report, but the evidence gives {brief(theirs)}"


def same_json(first: object, second: object) -> bool:
    """Unlike `==`, this tells 1 from true and from 1.0."""
    return msgspec.json.encode(first, order="sorted") == msgspec.json.encode(second, order="sorted")


def brief(value: object) -> str:
    """A value as JSON, cut to fit a line."""
    text = msgspec.json.encode(value).decode()
    return text if len(text) <= _SHOWN else f"{text[:_SHOWN]}..."


def _walk(place: str, stated: Any, justified: Any) -> Iterator[tuple[str, Any, Any]]:
    if same_json(stated, justified):
        return
    if isinstance(stated, dict) and isinstance(justified, dict) and stated.keys() == justified.keys():
        for key in stated:
            yield from _walk(f"{place}.{key}" if place else key, stated[key], justified[key])
    else:
        yield place, stated, justified
