"""An audit as data. `audit.json` is this, and every other output is drawn from it."""

from datetime import datetime
from typing import Literal

from msgspec import Struct

FORMAT_VERSION = 1
Kind = Literal["violation", "unexplained"]
Outcome = Literal["violations", "unexplained", "partial", "nothing_checked", "no_violation_seen"]


class Finding(Struct, frozen=True, gc=False):
    """A record that breaks a guarantee."""

    kind: Kind
    symbol: str
    clause: str
    """Its citation in the rulebook."""
    file: str
    line: int
    time: str | None
    guarantee: str
    guarantee_clause: str
    """The clause that demands the guarantee of every order. `clause` may be narrower."""
    message: str
    orders: tuple[str, ...]
    doubt: str | None
    """Why it is unexplained, and no violation."""
    rulebook: str
    clause_id: str
    involves: tuple[str, ...] = ()
    """The citations of the clauses that bear on its orders."""


class Shared(Struct, frozen=True):
    """A clause that bears on most of the findings."""

    clause: str
    title: str
    findings: int


class Counts(Struct, kw_only=True):
    """`records` are the logs' lines, rows or messages. Each is `checked` or `not_checkable`."""

    records: int = 0
    checked: int = 0
    not_checkable: int = 0
    violations: int = 0
    unexplained: int = 0


class Input(Struct, frozen=True):
    """A file that was read."""

    file: str
    role: Literal["log", "quotes"]
    bytes: int
    digest: str
    notes: tuple[str, ...]


class Damage(Struct, frozen=True, order=True):
    """A line that cannot be read."""

    file: str
    line: int
    message: str


class ClauseCounts(Struct):
    """How often a clause's guarantees came into play, and how often they were broken."""

    clause: str
    title: str
    in_play: int = 0
    violations: int = 0
    unexplained: int = 0


class Period(Struct):
    """The findings from one time up to the next or, in a log without times, from one line."""

    start: str
    violations: int = 0
    unexplained: int = 0


class LogLine(Struct, frozen=True):
    """A line that helps to prove a finding."""

    file: str
    line: int
    text: str
    is_the_finding: bool


class Cause(Struct):
    """The findings of one kind under one guarantee and clause, and the first of them as an example."""

    findings: int
    example: Finding
    lines: tuple[LogLine, ...] = ()
    scenario: str | None = None
    """The file, in the output folder, that puts the example to an engine."""


class Audit(Struct, kw_only=True):
    """The result of `rule731 audit`."""

    format_version: int = FORMAT_VERSION
    rule731_version: str
    date: datetime
    rulebook: str
    format: str
    outcome: Outcome
    partial: bool
    """A line is damaged, or a file is cut short."""
    counts: Counts
    not_checkable: dict[str, int]
    """By reason."""
    left_out: tuple[str, ...]
    """What this audit could not see, in any record."""
    quote_tolerance: float
    inputs: tuple[Input, ...]
    damaged_lines: tuple[Damage, ...]
    clauses: tuple[ClauseCounts, ...]
    symbols: dict[str, Counts]
    over_the_day: tuple[Period, ...]
    causes: tuple[Cause, ...]
    in_common: tuple[Shared, ...]
    """Where to look first, if there is one fault."""
    exported: tuple[Cause, ...]
    """The findings that `--export` named."""
    findings: tuple[Finding, ...]
    findings_only_in_csv: int

    def exit_code(self, *, strict: bool) -> int:
        """A finding outweighs damage, and damage outweighs having nothing to check."""
        if self.counts.violations or (strict and self.counts.unexplained):
            return 1
        return 2 if self.partial else 3 if self.outcome == "nothing_checked" else 0
