"""What a run will put to an engine."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from rule731.errors import UsageError
from rule731.flow import sessions_at
from rule731.judging.dialogue import Send
from rule731.judging.results import flow_number
from rule731.judging.trial import Trial
from rule731.judging.verdict import Counts, Depth, count
from rule731.judging.written_range import WrittenRange
from rule731.protocol import Identity
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case
from rule731.suite.selection import select


@dataclass(frozen=True)
class Plan:
    """The cases and the sessions of generated flow that a run covers."""

    rulebook: Rulebook
    cases: Sequence[Case]
    flows: Sequence[int]
    depth: Depth
    seed: int
    variation: str | None
    """If given, only this variation of the cases is run."""
    written: WrittenRange

    @classmethod
    def of(
        cls,
        suite: Suite,
        rulebook: Rulebook,
        clauses: Sequence[str],
        scenarios: Sequence[str],
        depth: Depth,
        seed: int,
        variation: str | None = None,
    ) -> Self:
        """A narrowed run has only the flows that it names. Raises `UsageError` if it selects nothing."""
        flows: Sequence[int] = sorted({n for name in scenarios if (n := flow_number(name)) is not None})
        named = [name for name in scenarios if flow_number(name) is None]
        if depth == "written" and (flows or variation is not None):
            raise UsageError("--depth written runs no variation and no generated flow; leave it out")
        if variation is not None and (flows or not named):
            raise UsageError("--variation needs the --scenario that it is a variation of")
        if flows and flows[-1] >= sessions_at("deep"):
            raise UsageError(f"there is no flow/{flows[-1]}; the last is flow/{sessions_at('deep') - 1}")
        cases = select(suite, rulebook, clauses, named) if named or clauses or not flows else []
        if not (clauses or scenarios):
            flows = range(sessions_at(depth))
        written = WrittenRange.of(() if depth == "written" else suite.cases(rulebook))
        return cls(rulebook, in_run_order(cases), flows, depth, seed, variation, written)


def in_run_order(cases: Iterable[Case]) -> list[Case]:
    """Binding cases first, so that a run that stops early has spent itself on them."""
    return sorted(cases, key=lambda case: not case.binding)


def trial_for(case: Case, identity: Identity, send: Send) -> Trial:
    """If all that the engine lacks is an Away quote, displayed orders stand in for that where they can."""
    trial = Trial(case, identity, send, quick=True)
    if trial.status == "unsupported" and "away_quote" in trial.missing:
        # Imported here, so that a run of the written scenarios seldom pays for it.
        from rule731.variations import with_own_quote

        if own := with_own_quote(case, identity):
            return Trial(own, identity, send, quick=True)
    return trial


def coverage(cases: Iterable[Case], identity: Identity) -> Counts:
    """The binding cases as a certificate would count them. Those that would run are `not_run`."""
    return count(trial_for(case, identity, lambda _: None).result() for case in cases if case.binding)
