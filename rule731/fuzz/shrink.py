"""Cuts a finding down to the few requests that it needs."""

import time

from rule731 import flow
from rule731.fuzz.duel import Difference, Duel
from rule731.fuzz.sequences import Request

_GRAVITY = ("advisory", "unexplained", "violation")


def shrink(difference: Difference, duel: Duel, deadline: float) -> Difference:
    """The simplest finding by the deadline. It may grow graver on the way, and never less grave."""

    def still_shows(requests: list[Request]) -> bool:
        nonlocal difference
        smaller = duel.play(requests) if time.monotonic() < deadline else None
        if smaller is None or _GRAVITY.index(smaller.kind) < _GRAVITY.index(difference.kind):
            return False
        if difference.kind == "violation" and _broken(smaller) != _broken(difference):
            return False
        difference = smaller
        return True

    flow.shrink(difference.requests, still_shows)
    return difference


def _broken(difference: Difference) -> str | None:
    return difference.violation.guarantee if difference.violation else None
