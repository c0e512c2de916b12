"""The work of one symbol, as it is handed to this process, another, or a cluster."""

import pickle
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from rule731.audit.formats.fix.dialect import Dialect
from rule731.audit.formats.fix.foresight import Foresight, foresee
from rule731.audit.formats.fix.steps import fix_steps
from rule731.audit.formats.jsonl import jsonl_steps
from rule731.audit.formats.lobster import Window, lobster_steps, window_of
from rule731.audit.formats.quotes import quote_steps
from rule731.audit.judging.market import merged, with_tolerance
from rule731.audit.result import Counts, Damage, Finding
from rule731.audit.settings import Format, Settings
from rule731.audit.splitting.order import Gaps, Ordered
from rule731.audit.splitting.shards import Shard
from rule731.audit.steps import Reason, Step, place_of
from rule731.audit.times import SECOND
from rule731.errors import FileError, Problem, UsageError
from rule731.picture import Snapshot


@dataclass(frozen=True)
class Plan:
    """What all symbols share. It goes to the workers once, by the scratch folder."""

    settings: Settings
    format: Format
    files: tuple[str, ...]
    gaps: Gaps
    quote_columns: frozenset[str]
    exported: frozenset[int]
    """The marks of the findings that are wanted as scenarios."""

    @property
    def file_states_periods(self) -> bool:
        """Whether a symbol is in no Short Sale Period unless the quotes file says so."""
        return "short_sale_period" in self.quote_columns

    def save(self, folder: Path) -> None:
        """Where `Job.plan` finds it."""
        (folder / "plan").write_bytes(pickle.dumps(self))

    def problem(self, mark: int, message: str) -> Problem:
        """At a line of one of the inputs."""
        file, line = place_of(mark)
        return Problem(self.files[file], line, message)


@lru_cache(maxsize=1)
def _plan_in(folder: Path) -> Plan:
    try:
        plan: Plan = pickle.loads((folder / "plan").read_bytes())
    except OSError as error:
        raise UsageError(
            f"a worker cannot read {folder}: {error.strerror}. "
            "Give --scratch a folder that every worker sees at that path, and as the same user"
        ) from None
    return plan


@dataclass(frozen=True)
class Job:
    """One symbol."""

    folder: Path
    symbol: str
    log: Shard
    quotes: Shard | None

    @property
    def plan(self) -> Plan:
        """Read once in each process."""
        return _plan_in(self.folder)


@dataclass
class Example:
    """A finding with what only the referee knew at the time."""

    finding: Finding
    number: int
    """Of its step, among the symbol's."""
    proof: tuple[int, ...]
    snapshot: Snapshot


@dataclass
class Judged:
    """One symbol's result. Its findings are on disk, as there may be millions."""

    counts: Counts = field(default_factory=Counts)
    about_orders: int = 0
    """Records, other than quotes, bands and resets, of which anything was judged."""
    not_checkable: Counter[Reason] = field(default_factory=Counter)
    exercised: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By rulebook and guarantee."""
    times: tuple[int, ...] = ()
    """Of its first record and its last."""
    blind_spots: set[str] = field(default_factory=set)
    damage: list[Damage] = field(default_factory=list)
    examples: dict[tuple[str, str, str], Example] = field(default_factory=dict)
    exported: dict[int, Example] = field(default_factory=dict)
    findings_path: Path | None = None


class Day:
    """A symbol's steps, which can be gone through more than once. Sorted copies go in `scratch`."""

    def __init__(self, job: Job, scratch: Path) -> None:
        self.plan = plan = job.plan
        self.rows = Ordered(job.log, plan.gaps, scratch, venues_numbers=plan.format == "jsonl")
        self.quote_rows = Ordered(job.quotes, Gaps(), scratch) if job.quotes else None

    def __iter__(self) -> Iterator[Step]:
        if self.plan.format == "fix":
            steps = fix_steps(self.rows, self._dialect, self._foresight)
        elif self.plan.format == "lobster":
            steps = lobster_steps(self.rows, self._window)
        else:
            steps = jsonl_steps(self.rows)
        if self.quote_rows:
            steps = merged(quote_steps(self.quote_rows), self._timed(steps))
        if self.plan.settings.tolerance and (self.quote_rows or not self.plan.settings.quotes):
            steps = with_tolerance(steps, round(self.plan.settings.tolerance * SECOND))
        return steps

    @property
    def hides_routes(self) -> bool:
        """Whether the venue is seen to route, in a log that does not say when."""
        return self.plan.format == "fix" and bool(self._foresight.routed)

    def _timed(self, steps: Iterable[Step]) -> Iterator[Step]:
        """A record without a time has that of the one before it."""
        time = None
        for step in steps:
            time = step.time = step.time or time
            if time is None and step.events:
                raise FileError(
                    self.plan.problem(step.mark, "has no time, so --quotes cannot be merged with it")
                )
            yield step

    @cached_property
    def _dialect(self) -> Dialect:
        assert self.plan.settings.profile
        return Dialect(self.plan.settings.profile)

    @cached_property
    def _foresight(self) -> Foresight:
        return foresee(self.rows, self._dialect)

    @cached_property
    def _window(self) -> Window:
        return window_of(self.rows)
