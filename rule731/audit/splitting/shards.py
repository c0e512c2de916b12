"""Each symbol's records, kept on disk as an Arrow stream and read back in the venue's order."""

import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from rule731.audit.limits import MAX_SYMBOLS
from rule731.errors import UsageError

Row = tuple[int, int | None, int | None, bytes]
"""A record's mark, time, sequence number and text."""
ROWS = pa.schema([("mark", pa.int64()), ("time", pa.int64()), ("seq", pa.int64()), ("text", pa.binary())])
_BATCH_ROWS = 8192
_BATCH_BYTES = 4_000_000
_SORT_MEMORY = "160MB"


def by_symbol(symbols: Any, rows: Any) -> list[tuple[str, Any]]:
    """Splits a batch of `ROWS` by an array of their symbols, keeping the order within each."""
    coded = symbols.dictionary_encode()
    grouped = rows.take(pc.sort_indices(coded.indices))
    parts, start = [], 0
    # Both the codes and the counts come in the order of first appearance.
    counts = pc.value_counts(coded.indices).field("counts").to_pylist()
    for symbol, count in zip(coded.dictionary.to_pylist(), counts, strict=True):
        parts.append((symbol, grouped.slice(start, count)))
        start += count
    return parts


def batch_of(rows: Iterable[Row]) -> Any:
    """Rows as a batch."""
    return pa.record_batch(list(zip(*rows, strict=True)) or [()] * len(ROWS), schema=ROWS)


@dataclass
class Shard:
    """One symbol's rows, in the order in which they were read."""

    path: Path
    count: int = 0

    def batches(self) -> Iterator[Any]:
        """As they were written, so none holds rows of two inputs."""
        with pa.OSFile(str(self.path)) as file:
            yield from pa.ipc.open_stream(file)

    def large_batches(self) -> Iterator[Any]:
        """Joined, since a thinly traded symbol has only a few rows in each."""
        held, rows, size = [], 0, 0
        for batch in self.batches():
            held.append(batch)
            rows, size = rows + len(batch), size + batch.get_total_buffer_size()
            if rows >= _BATCH_ROWS or size >= _BATCH_BYTES:
                yield pa.concat_batches(held)
                held, rows, size = [], 0, 0
        if held:
            yield pa.concat_batches(held)

    def rows(self) -> Iterator[Row]:
        """In the shard's order."""
        return chain.from_iterable(
            zip(*(column.to_pylist() for column in batch.columns), strict=True)
            for batch in self.large_batches()
        )

    def sorted(self, keys: str, into: Path) -> "Shard":
        """A copy in the order of some columns. A row without one stays with the row before it."""
        reader = pa.RecordBatchReader.from_batches(ROWS, _filled(self.batches()))
        with tempfile.TemporaryDirectory(dir=into.parent) as spill, database(Path(spill)) as connection:
            connection.register("shard", reader)
            ordered = connection.sql(f"FROM shard ORDER BY {keys}").to_arrow_reader(_BATCH_ROWS)
            with pa.ipc.new_stream(str(into), ROWS) as writer:
                for batch in ordered:
                    writer.write_batch(batch.cast(ROWS))
        return Shard(into, self.count)


def database(spill: Path) -> Any:
    """DuckDB on one core and in bounded memory. Most logs are in order, and never need it."""
    import duckdb

    settings = {"threads": "1", "memory_limit": _SORT_MEMORY, "temp_directory": str(spill)}
    connection = duckdb.connect(config={**settings, "autoinstall_known_extensions": "false"})
    connection.execute("SET enable_progress_bar = false")
    return connection


def _filled(batches: Iterator[Any]) -> Iterator[Any]:
    last = dict.fromkeys(("time", "seq"), pa.scalar(None, pa.int64()))
    for batch in batches:
        for name, before in last.items():
            if batch[name].null_count:
                column = pc.fill_null_backward(pc.fill_null_forward(batch[name])).fill_null(before)
                batch = batch.set_column(ROWS.get_field_index(name), name, column)
            last[name] = batch[name][-1]
        yield batch


class Shards:
    """The shards of one input or several, as they are written."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir()
        self._folder = folder
        self.of: dict[str, Shard] = {}

    def add(self, parts: list[tuple[str, Any]]) -> None:
        """Appends each symbol's batch. No file is kept open, as there may be thousands."""
        for symbol, batch in parts:
            if symbol not in self.of:
                if len(self.of) == MAX_SYMBOLS:
                    raise UsageError(f"the logs name more symbols than the limit of {MAX_SYMBOLS:,}")
                self.of[symbol] = Shard(self._folder / f"{len(self.of)}.arrows")
            shard = self.of[symbol]
            with shard.path.open("ab") as file:
                if not shard.count:
                    file.write(ROWS.serialize())
                file.write(batch.serialize())
            shard.count += len(batch)

    def add_rows(self, symbols: list[str], rows: list[Row]) -> None:
        """The same for rows that were read one by one."""
        self.add(by_symbol(pa.array(symbols, pa.string()), batch_of(rows)))
