"""The search itself: until time is up, or a binding difference is found."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from rule731.engines.session import Session
from rule731.errors import UsageError
from rule731.fuzz.duel import Difference, Duel
from rule731.fuzz.sequences import sequences
from rule731.fuzz.shrink import renumber, shrink
from rule731.suite.catalogue import Rulebook
from rule731.suite.needs import gaps

SECONDS_TO_SHRINK = 20.0
"""A binding difference gets this long, even past the end of the search."""


@dataclass
class Findings:
    """What a search covered and found."""

    sequences: int = 0
    compared: int = 0
    seconds: float = 0.0
    binding: Difference | None = None
    advisory: dict[tuple[str, ...], Difference] = field(default_factory=dict)
    """The first difference for each set of readings."""


def search(
    session: Session,
    rulebook: Rulebook,
    seed: int,
    seconds: float,
    max_sequences: int | None = None,
    on_found: Callable[[Difference], None] = lambda difference: None,
) -> Findings:
    """Compares the engine with the reference. An advisory difference is noted, and the search goes on."""
    if gaps(session.identity, frozenset(["limit"])):
        raise UsageError("the engine excepts plain Limit Orders, so there is nothing to send it")
    findings = Findings()
    duel = Duel(session, rulebook)
    start = time.monotonic()
    for requests in sequences(session.identity, rulebook, seed):
        findings.sequences += 1
        if difference := duel.play(requests):
            difference = shrink(difference, duel, time.monotonic() + SECONDS_TO_SHRINK)
            if not difference.readings:
                findings.binding = renumber(difference, duel)
                on_found(findings.binding)
            elif not any(set(known) <= set(difference.readings) for known in findings.advisory):
                findings.advisory[difference.readings] = renumber(difference, duel)
                on_found(findings.advisory[difference.readings])
        findings.compared, findings.seconds = duel.compared, time.monotonic() - start
        if findings.binding or findings.seconds >= seconds or findings.sequences == max_sequences:
            break
    return findings
