"""Puts a symbol's records in order, and finds where some are missing."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from rule731.audit.splitting.shards import Row, Shard, Shards, database

Place = tuple[int, int]
"""A time, or 0 where there is none, and a mark."""
MISSING = b""
"""The text of a row that stands for missing records."""
REPEATED = b"\n"
"""The text of a row that only repeats the one before it."""


@dataclass
class Gaps:
    """Where records of any symbol may be missing."""

    between: list[tuple[Place, Place]] = field(default_factory=list)
    numbers: list[int] = field(default_factory=list)
    """In a log that is numbered as a whole, the last `seq` before each gap, in order."""
    by_symbol: bool = False
    """Each symbol may have a numbering of its own."""
    seen: bool = False
    """A missing record would have shown."""


def gaps_in_numbering(shards: Shards, count: int, span: int, spill: Path) -> Gaps:
    """`count` records have numbers, which range over `span`. Sparse numbers only give an order."""
    if not count or count * 2 < span:
        return Gaps()
    if count == span:
        return Gaps(seen=True)
    if count > span * 1.5:
        return Gaps(by_symbol=True)
    numbers = (batch.select(["seq"]) for shard in shards.of.values() for batch in shard.large_batches())
    with database(spill) as connection:
        connection.register(
            "log", pa.RecordBatchReader.from_batches(pa.schema([("seq", pa.int64())]), numbers)
        )
        following = "SELECT seq, lead(seq) OVER (ORDER BY seq) AS next FROM log WHERE seq IS NOT NULL"
        found = connection.sql(f"SELECT seq FROM ({following}) WHERE next > seq + 1 ORDER BY seq").fetchall()
    return Gaps(numbers=[seq for (seq,) in found], by_symbol=count > span, seen=count < span)


@dataclass
class _Survey:
    """How each row's time and number compare with those of the row before it."""

    steps: int = 0
    by_one: int = 0
    number_repeats: int = 0
    number_falls: int = 0
    falls_in_a_tie: int = 0
    time_falls: int = 0
    times: tuple[int, ...] = ()
    """The earliest and the latest, if there are any."""


def _survey(shard: Shard) -> _Survey:
    survey, last = _Survey(), None

    def count(mask: Any) -> int:
        return int(mask.true_count)

    for batch in shard.large_batches():
        keys = batch.select(["time", "seq"])
        keys = pa.concat_batches([last, keys]) if last else keys
        filled = [pc.fill_null_forward(column) for column in keys.columns]
        last = pa.record_batch([column[-1:] for column in filled], schema=keys.schema)
        time_steps, steps = (
            pc.subtract(new[1:], old[:-1]) for new, old in zip(keys.columns, filled, strict=True)
        )
        if keys["time"].null_count < len(keys):
            times = (*survey.times, *pc.min_max(keys["time"]).as_py().values())
            survey.times = min(times), max(times)
        survey.steps += len(steps) - steps.null_count
        survey.by_one += count(pc.equal(steps, 1))
        survey.number_repeats += count(pc.equal(steps, 0))
        survey.number_falls += count(falls := pc.less(steps, 0))
        survey.falls_in_a_tie += count(pc.and_(falls, pc.equal(time_steps, 0)))
        survey.time_falls += count(pc.less(time_steps, 0))
    return survey


class Ordered:
    """A shard's rows by time, then number. They can be gone through more than once."""

    def __init__(self, shard: Shard, gaps: Gaps, folder: Path, *, venues_numbers: bool = False) -> None:
        """With `venues_numbers`, rising numbers outweigh a clock that steps back."""
        survey = _survey(shard)
        rising = venues_numbers and 0 < survey.steps == shard.count - 1 and not survey.number_falls
        disordered = survey.time_falls or survey.falls_in_a_tie if survey.times else survey.number_falls
        if disordered and not rising:
            ordered = shard.sorted("time, seq, mark", folder / f"{shard.path.parent.name}.arrows")
            after = _survey(ordered)
            # With no times, numbers that start again cannot say which record came first.
            if survey.times or not after.number_repeats or _only_repeats(ordered):
                shard, survey = ordered, after
        self._shard, self._gaps, self.times = shard, gaps, survey.times
        self._own_numbers = gaps.by_symbol and survey.by_one * 2 >= survey.steps - survey.number_repeats > 0
        self._has_flaws = bool(
            gaps.between
            or gaps.numbers
            or (venues_numbers and survey.number_repeats)
            or (self._own_numbers and survey.by_one < survey.steps)
        )
        self.shows_gaps = gaps.seen or self._own_numbers

    def __iter__(self) -> Iterator[Row]:
        return self._with_flaws_marked() if self._has_flaws else self._shard.rows()

    def _with_flaws_marked(self) -> Iterator[Row]:
        between, numbers = sorted(self._gaps.between, reverse=True), self._gaps.numbers[::-1]
        place = unsure_until = (0, 0)
        last_seq, last_text = None, None
        for row in self._shard.rows():
            mark, time, seq, text = row
            if seq is not None and seq == last_seq and text.strip() == last_text:
                yield mark, time, seq, REPEATED
                continue
            missing = place < unsure_until
            place = (place[0] if time is None else time, mark)
            while between and between[-1][0] < place:
                missing, unsure_until = True, max(unsure_until, between.pop()[1])
            if seq is not None:
                while numbers and numbers[-1] < seq:
                    numbers.pop()
                    missing = True
                missing |= self._own_numbers and last_seq is not None and seq > last_seq + 1
                last_seq, last_text = seq, text.strip()
            if missing:
                yield mark, time, seq, MISSING
            yield row


def _only_repeats(shard: Shard) -> bool:
    """Whether rows with one number always have one text."""
    last_seq, last_text = None, b""
    for _, _, seq, text in shard.rows():
        if seq == last_seq and text.strip() != last_text:
            return False
        last_seq, last_text = seq, text.strip()
    return True
