"""Where what a report states and what its evidence gives part, in words."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import msgspec

from rule731.judging.transcript import encoded

MAX_OF_A_KIND = 10
_SHOWN = 160


def differences(name: str, stated: object, justified: object) -> Iterator[str]:
    """A sentence for each place where what a report states is not what its evidence gives."""
    first, second = encoded(stated), encoded(justified)
    if first != second:
        for place, ours, theirs in _walk(name, msgspec.json.decode(first), msgspec.json.decode(second)):
            yield f"{place} is {brief(ours)} in the report, but the evidence gives {brief(theirs)}"


def roll_call(due: Sequence[str], stated: Sequence[str]) -> list[str]:
    """How the ids of a report's results differ from those of its run."""
    wanted, found = dict.fromkeys(due), Counter(stated)
    findings = [
        *(f"scenario {name} is missing" for name in wanted if name not in found),
        *(f"scenario {name} is extra: this suite and scope lack it" for name in found if name not in wanted),
        *(f"scenario {name} is repeated: it has {n} results" for name, n in found.items() if n > 1),
    ]
    if not findings and list(wanted) != list(found):
        return ["the results are not in the order of a run"]
    return few(findings, "scenarios missing, extra or repeated")


def few(findings: Iterable[str], kind: str) -> list[str]:
    """The first findings of a kind, and the number of the rest."""
    found = list(findings)
    more = len(found) - MAX_OF_A_KIND
    return [*found[:MAX_OF_A_KIND], f"and {more} more {kind}"] if more > 0 else found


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
    elif _are_objects(stated) and _are_objects(justified):
        if len(stated) != len(justified):
            yield f"the length of {place}", len(stated), len(justified)
        else:
            for index, pair in enumerate(zip(stated, justified, strict=True)):
                yield from _walk(f"{place}[{index}]", *pair)
    else:
        yield place, stated, justified


def _are_objects(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)
