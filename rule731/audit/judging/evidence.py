"""Goes back through a symbol's day for each example's lines, and for the requests that set it up."""

import tempfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from rule731 import protocol as p
from rule731.audit.formats.quotes import quote_in_words
from rule731.audit.judging.hindsight import shares_taken
from rule731.audit.judging.job import Day, Example, Job
from rule731.audit.result import LogLine
from rule731.audit.splitting.shards import Shard
from rule731.audit.steps import MARKET, Step, place_of
from rule731.safe_text import clipped

_MOST_LINES = 14
_LINE_LENGTH = 600
_MOST_EVENTS = 12


@dataclass
class Evidence:
    """What shows one finding."""

    lines: tuple[LogLine, ...] = ()
    requests: list[p.Command] = field(default_factory=list)
    """A short day that ends in the finding's request. Empty if no scenario can say it."""


@dataclass
class _Trail:
    """The steps that matter to one example, as they go by."""

    example: Example
    steps: list[Step] = field(default_factory=list)
    requests: list[p.Command] = field(default_factory=list)
    shares: dict[str, int] = field(default_factory=dict)
    """Of each order that has been kept."""
    market: dict[type, p.Command] = field(default_factory=dict)
    """Changes since the last request that was kept."""

    def meet(self, step: Step, *, is_last: bool) -> None:
        request = step.request
        if is_last or step.mark in self.example.proof:
            self.steps.append(step)
        if isinstance(request, p.Reset):
            self.requests, self.shares, self.market = [], {}, {}
        elif isinstance(request, (*MARKET, p.PreOpen, p.Auction)) and not is_last:
            self.market.pop(type(request), None)
            self.market[type(request)] = request
            self._follow(step)
        elif is_last or self._brings_a_party(step):
            self._keep(step, is_last=is_last)
        elif self.shares:
            self._follow(step)

    @cached_property
    def _parties(self) -> set[str]:
        """The orders that trade in the finding's reply and, for a midpoint, those that make the quote."""
        snapshot = self.example.snapshot
        names = [name for name, _ in shares_taken(snapshot.events[:_MOST_EVENTS])]
        if self.example.finding.clause_id.startswith("mpl"):
            names += [
                row.id
                for row in snapshot.rows
                if row.display_price and row.display_price in (snapshot.pbb, snapshot.pbo)
            ]
        return set(names)

    def _brings_a_party(self, step: Step) -> bool:
        order = p.order_in(step.request)
        if order is None or not (order.id in self._parties or step.mark in self.example.proof):
            return False
        return p.Accepted(order.id) in step.events and (step.care is None or step.care.covered)

    def _keep(self, step: Step, *, is_last: bool) -> None:
        request, order = step.request, p.order_in(step.request)
        self.requests += self.market.values()
        self.market = {}
        if isinstance(request, p.Replace) and request.id not in self.shares:
            request = order
        self.requests += [request] if request else []
        if order and not is_last:
            self.shares[order.id] = order.quantity
            self._follow(step)

    def _follow(self, step: Step) -> None:
        """What other orders took from a kept one becomes a reduction."""
        taken = [(name, shares) for name, shares in shares_taken(step.events) if name in self.shares]
        for name, shares in taken:
            self.shares[name] -= shares
            last = self.requests[-1]
            if isinstance(last, p.Reduce) and last.id == name:
                self.requests.pop()
            self.requests.append(
                p.Reduce(name, self.shares[name]) if self.shares[name] > 0 else p.Cancel(name)
            )


def gather_evidence(work: tuple[Job, tuple[Example, ...]]) -> tuple[Evidence, ...]:
    """For some examples in one symbol."""
    job, examples = work
    trails = [_Trail(example) for example in examples]
    with tempfile.TemporaryDirectory(dir=job.folder) as scratch:
        waiting = sorted(trails, key=lambda trail: -trail.example.number)
        for number, step in enumerate(Day(job, Path(scratch))):
            for trail in waiting:
                trail.meet(step, is_last=number == trail.example.number)
            while waiting and waiting[-1].example.number == number:
                waiting.pop()
            if not waiting:
                break
    marks = {mark for trail in trails for step in trail.steps for mark in _marks(step)}
    texts = {
        mark: text.decode(errors="replace").replace("\x01", "|") for mark, text in _texts(job.log, marks)
    }
    if job.quotes:
        texts |= {mark: quote_in_words(text) for mark, text in _texts(job.quotes, marks)}
    return tuple(Evidence(_lines(trail, texts, job.plan.files), _requests(trail)) for trail in trails)


def _marks(step: Step) -> tuple[int, ...]:
    return step.care.marks[:_MOST_LINES] if step.care and step.care.marks else (step.mark,)


def _texts(shard: Shard, marks: set[int]) -> Iterable[tuple[int, bytes]]:
    wanted = pa.array(marks, pa.int64())
    for batch in shard.large_batches():
        found = batch.filter(pc.is_in(batch["mark"], wanted))
        yield from zip(found["mark"].to_pylist(), found["text"].to_pylist(), strict=True)


def _lines(trail: _Trail, texts: dict[int, str], files: tuple[str, ...]) -> tuple[LogLine, ...]:
    """Of an earlier step only its first report, which shows the order or the quote."""
    *earlier, last = trail.steps
    marks = [mark for step in earlier for mark in _marks(step) if mark <= step.mark][-_MOST_LINES:]
    lines = []
    for mark in dict.fromkeys([*marks, *_marks(last)]):
        file, line = place_of(mark)
        lines.append(
            LogLine(
                files[file], line, clipped(texts.get(mark, "").strip(), _LINE_LENGTH), mark in _marks(last)
            )
        )
    return tuple(lines)


def _requests(trail: _Trail) -> list[p.Command]:
    last = trail.steps[-1]
    is_covered = all(step.care is None or step.care.covered for step in trail.steps)
    return trail.requests if last.request and is_covered else []
