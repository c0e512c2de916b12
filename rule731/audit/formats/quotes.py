"""The `--quotes` file: Away quotes, Price Bands and Short Sale Periods, in CSV or Parquet."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import tzinfo
from decimal import Decimal
from itertools import chain
from pathlib import Path

import msgspec
import pyarrow as pa

from rule731 import protocol as p
from rule731.audit.splitting.shards import Row, Shard, Shards
from rule731.audit.splitting.source import Block, Source
from rule731.audit.steps import Care, Step, mark_of
from rule731.audit.times import nanoseconds
from rule731.errors import FileError, Problem, UsageError
from rule731.suite.phrasing import phrase
from rule731.suite.text import plain

_COLUMNS = {
    "time": ("timestamp", "datetime"),
    "symbol": ("ticker",),
    "bid": ("bidprice",),
    "ask": ("askprice", "offer", "offerprice"),
    "bid_size": (),
    "ask_size": ("offersize",),
    "lower": ("lowerband",),
    "upper": ("upperband",),
    "short_sale_period": ("ssr",),
    "halted": (),
}
_SPELLINGS = {typed: name for name, others in _COLUMNS.items() for typed in (name.replace("_", ""), *others)}
_TRUTHS = dict.fromkeys(("true", "t", "yes", "y", "1"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0"), False
)
_NOTHING = ("", "null", "none", "nan", "na", "n/a", "-")
_PRICE = re.compile(r"[0-9]{0,12}([.,][0-9]{1,18}|[0-9])([eE][-+]?0?[0-9])?")
UNKNOWN_SIZE = 10**9
_LINES_ABOVE_THE_HEADER = 20
_ROWS_AT_ONCE = 50_000
_Cells = tuple[int, Sequence[str]]


class _Change(msgspec.Struct, omit_defaults=True):
    """One row, as it is kept in a shard."""

    requests: list[p.AwayQuote | p.Bands | p.ShortSalePeriod]
    halted: bool | None = None


def split_quotes(source: Source, folder: Path, zone: tzinfo | None) -> tuple[dict[str, Shard], set[str]]:
    """The rows by symbol in capitals, and the file's columns. Any bad row is an error: all rests on them."""
    shards, blocks = Shards(folder / "quotes"), source.blocks()
    lines = _parquet_cells(source) if _is_parquet(source.name) else _csv_cells(source, blocks)
    columns, width = _header(source, lines)
    symbols: list[str] = []
    rows: list[Row] = []
    for line, cells in lines:
        values = {name: plain(cells[at]).strip() for name, at in columns.items() if at < len(cells)}
        if not any(values.values()) or _SPELLINGS.get(_bare(values.get("time", ""))) == "time":
            continue
        try:
            if len(values) < len(columns) or any(cell.strip() for cell in cells[width:]):
                raise ValueError(f"the row has {len(cells)} cells, and the header has {width}")
            if not re.fullmatch(r"[ -~]{1,64}", values["symbol"]):
                raise ValueError(f"`symbol` is {values['symbol'][:40]!r}, and not a symbol such as XYZ")
            time, change = nanoseconds(values["time"], zone), _change(values)
        except (ValueError, p.UnreadableRequestError) as error:
            raise FileError(Problem(source.name, line, str(error))) from None
        symbols.append(values["symbol"].upper())
        rows.append((mark_of(source.index, line), time, None, msgspec.json.encode(change)))
        if len(rows) == _ROWS_AT_ONCE:
            shards.add_rows(symbols, rows)
            symbols, rows = [], []
    if source.damage:
        raise FileError(*source.damage)
    shards.add_rows(symbols, rows)
    return shards.of, set(columns)


def quote_steps(rows: Iterable[Row]) -> Iterator[Step]:
    """One symbol's changes. What they set off is reported elsewhere, if at all."""
    decode = msgspec.json.Decoder(_Change).decode
    last: dict[type, object] = {p.ShortSalePeriod: p.ShortSalePeriod(False), bool: False}
    for mark, time, _, text in rows:
        change = decode(text)
        for request in change.requests:
            # A route uses up a quote until the next, so a repeated quote is news.
            if request != last.get(type(request)) or isinstance(request, p.AwayQuote):
                last[type(request)] = request
                yield Step(mark, time, request, (), Care(records=0, whole=False))
        if change.halted not in (None, last[bool]):
            last[bool] = change.halted
            yield Step(mark, time, None, (), Care(records=0, whole=False, halted=change.halted))


def quote_in_words(text: bytes) -> str:
    """A row as it was read. A Parquet file has no lines to show."""
    change = msgspec.json.decode(text, type=_Change)
    unsized = (
        p.AwayQuote(each.bid, each.ask)
        if isinstance(each, p.AwayQuote) and each.bid_size == UNKNOWN_SIZE
        else each
        for each in change.requests
    )
    return "; ".join(map(phrase, unsized))


def _change(values: dict[str, str]) -> _Change:
    given = {name: text for name, text in values.items() if text.lower() not in _NOTHING}
    bid, ask, lower, upper = (_price(name, given.get(name)) for name in ("bid", "ask", "lower", "upper"))
    change = _Change([], _truth("halted", given.get("halted")))
    if lower and upper:
        change.requests.append(bands := p.Bands(lower, upper))
        bands.check()
    elif lower or upper:
        raise ValueError("Price Bands need both `lower` and `upper`")
    if (active := _truth("short_sale_period", given.get("short_sale_period"))) is not None:
        change.requests.append(p.ShortSalePeriod(active))
    if "bid" in given or "ask" in given or ("bid" in values and change == _Change([])):
        sizes = (_size(name, given.get(name)) for name in ("bid_size", "ask_size"))
        change.requests.append(quote := p.AwayQuote(bid, ask, *sizes))
        quote.check()
    return change


def _price(name: str, text: str | None) -> Decimal | None:
    """Feeds write a missing side as 0."""
    if text is None:
        return None
    digits = text.removeprefix("$").strip()
    if re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+\.[0-9]+", digits):
        digits = digits.replace(",", "")
    # 1,234 may be a thousand or one.
    if not _PRICE.fullmatch(digits) or re.fullmatch(r"[1-9][0-9]*,[0-9]{3}", digits):
        raise ValueError(f"`{name}` is {text[:40]!r}, and not a price such as 1234.56")
    return Decimal(digits.replace(",", ".")) or None


def _size(name: str, text: str | None) -> int:
    if text is None:
        return UNKNOWN_SIZE
    if not (found := re.fullmatch(r"([0-9]{1,15}|[0-9]{1,3}(,[0-9]{3})+)([.,]0{1,2})?", text)):
        raise ValueError(f"`{name}` is {text[:40]!r}, and not a number of shares such as 1500")
    return int(found[1].replace(",", ""))


def _truth(name: str, text: str | None) -> bool | None:
    if text is not None and text.lower() not in _TRUTHS:
        raise ValueError(f"`{name}` is {text[:40]!r}, and neither true nor false")
    return None if text is None else _TRUTHS[text.lower()]


def _bare(heading: str) -> str:
    return re.sub("[^a-z]", "", heading.lower())


def _header(source: Source, lines: Iterator[_Cells]) -> tuple[dict[str, int], int]:
    """Where each column is, and how many cells a row has."""
    for _, (line, cells) in zip(range(_LINES_ABOVE_THE_HEADER), lines, strict=False):
        names = [_SPELLINGS.get(_bare(cell)) for cell in cells]
        columns = {name: at for at, name in enumerate(names) if name}
        if not {"time", "symbol"} <= columns.keys():
            continue
        if twice := [name for name in columns if names.count(name) > 1]:
            raise FileError(Problem(source.name, line, f"two columns stand for `{twice[0]}`"))
        if len(columns) == 2 or ("bid" in columns) != ("ask" in columns):
            break
        if others := [cell for cell, name in zip(cells, names, strict=True) if cell.strip() and not name]:
            source.notes.append(f"These columns were not read: {', '.join(others):.200}.")
        return columns, len(cells)
    needed = "a header with time, symbol, and any of: bid and ask, lower and upper, short_sale_period, halted"
    raise FileError(Problem(source.name, 1, f"needs {needed}"))


def _csv_cells(source: Source, blocks: Iterator[Block]) -> Iterator[_Cells]:
    first = next(blocks, Block(1, b""))
    header = re.search(rb"(?im)^.*(symbol|ticker).*$", first.data)
    delimiter = max(",;\t|", key=lambda mark: header[0].count(mark.encode()) if header else 0)
    texts = (
        line.decode(errors="replace")
        for block in chain([first], blocks)
        for line in block.data.splitlines(True)
    )
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        yield from ((reader.line_num, cells) for cells in reader)
    except csv.Error as error:
        raise FileError(Problem(source.name, reader.line_num, f"is not CSV: {error}")) from None


def _is_parquet(name: str) -> bool:
    if not Path(name).is_file():
        return False
    try:
        with Path(name).open("rb") as file:
            return file.read(4) == b"PAR1"
    except OSError as error:
        raise UsageError(f"cannot read {name}: {error.strerror}") from None


def _parquet_cells(source: Source) -> Iterator[_Cells]:
    """A row's number stands for its line. Arrow writes a float with the fewest digits that mean it."""
    import pyarrow.parquet

    source.take_digest()
    try:
        with pyarrow.parquet.ParquetFile(source.name) as file:
            names = file.schema_arrow.names
            yield 1, names
            batches = file.iter_batches(_ROWS_AT_ONCE, use_threads=False)
            texts = (
                [_texts(*column) for column in zip(names, batch.columns, strict=True)] for batch in batches
            )
            yield from enumerate(chain.from_iterable(zip(*columns, strict=True) for columns in texts), 1)
    except (pa.ArrowException, OSError) as error:
        raise UsageError(f"cannot read {source.name} as Parquet: {error!s:.200}") from None


def _texts(name: str, column: pa.Array) -> list[str]:
    if _bare(name) not in _SPELLINGS:
        return [""] * len(column)
    if pa.types.is_timestamp(column.type) and column.type.tz:
        column = column.cast(pa.timestamp("ns", "UTC")).cast(pa.int64())
    return list(column.cast(pa.string()).fill_null("").to_pylist())
