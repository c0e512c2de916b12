"""The search itself. It goes on until time is up, and keeps one finding for each cause."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

from rule731.engines.session import Session
from rule731.errors import UsageError
from rule731.fuzz.duel import Difference, Duel
from rule731.fuzz.feature_text import clauses_of
from rule731.fuzz.sequences import sequences
from rule731.fuzz.shrink import shrink
from rule731.judging.runner import ErrorsInARow
from rule731.judging.written_range import WrittenRange
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import load_suite
from rule731.suite.needs import gaps

SECONDS_TO_SHRINK = 20.0
"""A finding gets this long, even past the end of the search."""
_NO_GUARANTEE = "error"


@dataclass
class Findings:
    """What a search covered and found."""

    sequences: int = 0
    compared: int = 0
    seconds: float = 0.0
    binding: Difference | None = None
    """The first violation."""
    advisory: dict[tuple[str, ...], Difference] = field(default_factory=dict)
    """The first difference for each set of readings."""
    violations: dict[str, Difference] = field(default_factory=dict)
    """The first for each guarantee, and the first crash or broken reply."""
    unexplained: dict[tuple[str, ...], Difference] = field(default_factory=dict)
    """The first for each set of clauses."""

    def is_new(self, difference: Difference) -> bool:
        """Whether no finding so far has its cause, or a part of it."""
        if difference.kind == "violation":
            return _guarantee(difference) not in self.violations
        known = self.advisory if difference.readings else self.unexplained
        return not any(set(cause) <= set(_cause(difference)) for cause in known)

    def keep(self, difference: Difference) -> None:
        """Files a finding under its cause."""
        if difference.kind == "violation":
            self.violations[_guarantee(difference)] = difference
            self.binding = self.binding or difference
        else:
            (self.advisory if difference.readings else self.unexplained)[_cause(difference)] = difference


def search(
    session: Session,
    rulebook: Rulebook,
    seed: int,
    seconds: float,
    max_sequences: int | None = None,
    on_found: Callable[[Difference], None] = lambda difference: None,
) -> Findings:
    """Judges the engine on one sequence after another. An engine that keeps breaking down ends it early."""
    if gaps(session.identity, frozenset(["limit"])):
        raise UsageError("the engine excepts plain Limit Orders, so there is nothing to send it")
    findings, errors = Findings(), ErrorsInARow()
    suite = load_suite()
    duel = Duel(session, rulebook, WrittenRange.of(suite.cases(suite.catalogue.rulebook())))
    start = time.monotonic()
    for requests in sequences(session.identity, rulebook, seed):
        findings.sequences += 1
        difference = duel.play(requests)
        errors.note("error" if difference and difference.error else "passed")
        # Shrinking may strip a difference of the reading that seemed to explain it.
        if difference and (difference.kind == "advisory" or findings.is_new(difference)):
            difference = shrink(difference, duel, time.monotonic() + SECONDS_TO_SHRINK)
            if findings.is_new(difference):
                findings.keep(difference)
                on_found(difference)
        findings.compared, findings.seconds = duel.compared, time.monotonic() - start
        if errors.too_many or findings.seconds >= seconds or findings.sequences == max_sequences:
            break
    return findings


def _guarantee(difference: Difference) -> str:
    return difference.violation.guarantee if difference.violation else _NO_GUARANTEE


def _cause(difference: Difference) -> tuple[str, ...]:
    return difference.readings or tuple(clause.citation for clause in clauses_of(difference))
