"""Files the project's JSON lines by symbol. Only `symbol`, `time` and `seq` are read here."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Annotated, Any

import msgspec
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.json

from rule731.audit.formats.splitter import Splitter, lines_of
from rule731.audit.limits import MAX_DAMAGED_LINES, MAX_SYMBOL_LENGTH
from rule731.audit.settings import Settings
from rule731.audit.splitting.order import Gaps, gaps_in_numbering
from rule731.audit.splitting.shards import ROWS, by_symbol
from rule731.audit.splitting.source import Block, Source
from rule731.audit.steps import Reason, mark_of, place_of
from rule731.audit.times import nanoseconds

_HEADS = pyarrow.json.ParseOptions(
    explicit_schema=pa.schema([("symbol", pa.string()), ("time", pa.string()), ("seq", pa.int64())]),
    unexpected_field_behavior="ignore",
)


class _Head(msgspec.Struct, gc=False):
    symbol: Annotated[str, msgspec.Meta(min_length=1, max_length=MAX_SYMBOL_LENGTH)]
    time: str | int | None = None
    seq: Annotated[int, msgspec.Meta(ge=0, lt=2**63 - 1)] | None = None


_head_of = msgspec.json.Decoder(_Head).decode


@dataclass
class _Damage:
    mark: int
    message: str
    time_before: int | None
    time_after: int | None = None


@dataclass
class _Filed:
    """One block, read."""

    rows: Any
    parts: list[tuple[str, Any]]
    damage: list[_Damage] = field(default_factory=list)


class JsonLinesSplitter(Splitter):
    """Arrow parses without the interpreter's lock, so blocks are read on several threads."""

    def __init__(self, settings: Settings, folder: Path, threads: int) -> None:
        super().__init__(settings, folder, threads)
        self._numbered, self._lowest, self._highest = 0, 2**63, -1

    def read(self, source: Source, blocks: Iterator[Block]) -> None:
        last_time = 0
        for filed in self._filed(source, blocks):
            for damage in filed.damage:
                source.damaged(place_of(damage.mark)[1], damage.message)
                self.passed_over[Reason.DAMAGED] += 1
                before = damage.time_before or last_time or damage.time_after or 0
                self.missing.append(((before, damage.mark), (damage.time_after or before, damage.mark)))
            self.shards.add(filed.parts)
            last_time = pc.last(filed.rows["time"]).as_py() or last_time
            if count := pc.count(numbers := filed.rows["seq"]).as_py():
                self._numbered += count
                self._lowest = min(self._lowest, pc.min(numbers).as_py())
                self._highest = max(self._highest, pc.max(numbers).as_py())
        if source.cut_short:
            self.missing.append((end := (last_time, mark_of(source.index, source.damage[-1].line)), end))

    def gaps(self) -> Gaps:
        if self.settings.ignore_gaps:
            return Gaps(self.missing)
        gaps = gaps_in_numbering(self.shards, self._numbered, self._highest - self._lowest + 1, self.folder)
        # Where numbers show every gap, they say better than a damaged line whether it held a record.
        gaps.between = [] if gaps.seen else self.missing
        return gaps

    def _filed(self, source: Source, blocks: Iterator[Block]) -> Iterator[_Filed]:
        zone = self.settings.time_zone or UTC
        if self.threads == 1:
            yield from (_file(block, source.index, zone) for block in blocks)
            return
        with ThreadPoolExecutor(self.threads) as pool:
            waiting: deque[Future[_Filed]] = deque()
            for block in blocks:
                waiting.append(pool.submit(_file, block, source.index, zone))
                if len(waiting) > self.threads:
                    yield waiting.popleft().result()
            yield from (future.result() for future in waiting)


def _file(block: Block, file: int, zone: tzinfo) -> _Filed:
    marks, texts = lines_of(block, file)
    try:
        symbols, times, numbers = _heads(block.data, len(texts))
    except (pa.ArrowException, ValueError):
        return _file_line_by_line(marks.to_pylist(), texts.to_pylist(), block.data.endswith(b"\n"), zone)
    rows = pa.record_batch([marks, times, numbers, texts], schema=ROWS)
    return _Filed(rows, by_symbol(symbols, rows))


def _heads(data: bytes, lines: int) -> tuple[Any, Any, Any]:
    """Raises if any line is out of the ordinary."""
    whole = pyarrow.json.ReadOptions(use_threads=False, block_size=len(data) + 1)
    table = pyarrow.json.read_json(pa.BufferReader(data), whole, _HEADS)
    symbols, times, numbers = (column.combine_chunks() for column in table.columns)
    symbols.validate(full=True)
    times = times.cast(pa.timestamp("ns", "UTC")).cast(pa.int64())
    lengths = pc.min_max(pc.binary_length(symbols)).as_py()
    if (
        len(table) != lines
        or symbols.null_count
        or not 0 < lengths["min"] <= lengths["max"] <= MAX_SYMBOL_LENGTH
    ):
        raise ValueError("not one record with a symbol on each line")
    if any((pc.min(column).as_py() or 0) < 0 for column in (times, numbers)):
        raise ValueError("a time or a number is out of range")
    return symbols, times, numbers


def _file_line_by_line(marks: list[int], texts: list[bytes], ends_well: bool, zone: tzinfo) -> _Filed:
    symbols: list[str] = []
    columns: tuple[list[Any], ...] = ([], [], [], [])
    damage: list[_Damage] = []
    last_time, placed = None, 0
    for mark, text in zip(marks, texts, strict=True):
        try:
            head = _head_of(text)
            time = None if head.time is None else nanoseconds(str(head.time), zone)
        except (ValueError, msgspec.DecodeError, RecursionError) as error:
            is_cut = mark == marks[-1] and not ends_well
            problem = "the file is cut short in this line" if is_cut else f"is not a record: {error!s:.200}"
            damage.append(_Damage(mark, problem, last_time))
            if len(damage) > MAX_DAMAGED_LINES:
                break
            continue
        symbols.append(head.symbol)
        for column, value in zip(columns, (mark, time, head.seq, text), strict=True):
            column.append(value)
        if time is not None:
            for earlier in damage[placed:]:
                earlier.time_after = time
            last_time, placed = time, len(damage)
    rows = pa.record_batch(list(columns), schema=ROWS)
    return _Filed(rows, by_symbol(pa.array(symbols, pa.string()), rows), damage)
