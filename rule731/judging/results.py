"""What became of one scenario."""

import re
from typing import Any, Literal

from msgspec import Struct

from rule731.suite.catalogue import Basis

Status = Literal["passed", "failed", "error", "unsupported", "not_applicable", "not_run"]
_FLOW_ID = re.compile(r"flow/([0-9]{1,9})(/[\w-]+)?")


class Exchange(Struct, frozen=True):
    """A request as it was sent, and the reply as it came; null if none could be read."""

    request: dict[str, Any]
    reply: Any


class Breach(Struct, frozen=True):
    """A guarantee that a reply broke. No reading of the filings allows it."""

    guarantee: str
    sentence: str
    clause: str
    """A citation, in the rulebook's own numbering."""
    message: str
    federal: str | None = None
    orders: tuple[str, ...] = ()
    proof: tuple[str, ...] = ()
    """The few requests that prove it, as sentences."""


class Failure(Struct, frozen=True):
    """The first step at which the engine went wrong. Its request is the last of the exchanges."""

    line: int
    step: str
    message: str
    expected: tuple[str, ...] = ()
    """Sentences of the vocabulary, or the lines of a book table."""
    actual: tuple[str, ...] = ()
    stderr: str = ""
    decided_by: tuple[str, ...] = ()
    """Citations of the clauses that the reference engine applies at this step."""
    leaned_on: tuple[str, ...] = ()
    """The open readings behind the reference engine's answer."""
    violations: tuple[Breach, ...] = ()
    basis: Basis | None = None
    """The firmest ground on which the reply is wrong. An error's is the protocol. None if advisory."""
    set_up: bool = False
    """The step only prepares the scenario."""
    input_check: bool = False
    """The engine's one mistake was to take in an invalid price, size or id."""


class VariationName(Struct, frozen=True):
    """A rewriting of a scenario."""

    name: str
    words: str
    """For example "with sizes x401"."""


class Cause(Struct, frozen=True):
    """A clause, and the failures that are put down to it."""

    clause: str
    scenarios: tuple[str, ...]
    """Ids of results and of flow failures. The first is the best example."""
    kind: Literal["failure", "error"] = "failure"
    guarantees: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    """Clauses that fit these failures as well."""
    behaves_as: str | None = None
    """A rulebook under which they vanish."""


class Result(Struct, frozen=True, kw_only=True):
    """One scenario's outcome under one rulebook, with its evidence."""

    id: str
    title: str
    path: str
    line: int
    mirrored: bool
    added: bool
    clauses: tuple[str, ...]
    """Citations, in the rulebook's own numbering."""
    readings: tuple[str, ...]
    """The open readings that make it advisory."""
    status: Status
    missing: tuple[str, ...] = ()
    """Features that it needs and the engine lacks."""
    unchecked_book_lines: tuple[int, ...] = ()
    """Checks of the book that were left out because the engine cannot show it."""
    failure: Failure | None = None
    exchanges: tuple[Exchange, ...] = ()
    """From the reset to the failure, or to the end."""
    exchanges_left_out: int = 0
    """Of a long variation or flow, how many that follow the reset are only in the transcript."""
    abridged: bool = False
    """The report had no room for it, so its failure is cut short and its replies are left out."""
    basis: Basis | None = None
    """What the scenario rests on. The first release did not say."""
    uses: tuple[str, ...] = ()
    """What it needs of an engine, such as `alo+mpl`."""
    own_quote: bool = False
    """Displayed orders stood in for the Away quote, which the engine cannot be told."""
    variations_run: int = 0
    """They are run if the scenario passes as written, until one goes wrong."""
    variation: VariationName | None = None
    """The variation that `failure` and `exchanges` belong to, if not to the scenario as written."""
    feature_text: str | None = None
    """For a failure in generated flow, the short scenario that shows it. `--out` has it at `path`."""

    @property
    def binding(self) -> bool:
        """Whether it decides the verdict. No open reading excuses a violation."""
        return not self.readings or bool(self.failure and self.failure.violations)

    @property
    def implicated(self) -> tuple[str, ...]:
        """The clauses that it cites, and those of the guarantees that were broken in it."""
        broken = (breach.clause for breach in self.failure.violations) if self.failure else ()
        return tuple(dict.fromkeys([*self.clauses, *broken]))

    @property
    def went_wrong(self) -> bool:
        """Whether the engine gave a wrong reply, or none."""
        return self.status in ("failed", "error")


def flow_number(name: str) -> int | None:
    """The session that the id of a flow, or of a failure in one, names."""
    found = _FLOW_ID.fullmatch(name)
    return int(found[1]) if found else None
