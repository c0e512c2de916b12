"""One page serves every rulebook: what they share is written once, and the rest once for each wording."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Variant(Generic[T]):
    """A value, and the ids of the rulebooks in which it holds."""

    value: T
    rulebooks: list[str]


def variants(by_rulebook: Iterable[tuple[str, T]]) -> list[Variant[T]]:
    """Groups rulebooks that have equal values, in the order first met."""
    found: list[Variant[T]] = []
    for rulebook_id, value in by_rulebook:
        same = next((variant for variant in found if variant.value == value), None)
        if same:
            same.rulebooks.append(rulebook_id)
        else:
            found.append(Variant(value, [rulebook_id]))
    return found
