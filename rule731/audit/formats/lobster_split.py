"""Files a LOBSTER message file's rows under the symbol in its name."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime, tzinfo
from pathlib import Path
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import pyarrow as pa
import pyarrow.compute as pc

from rule731.audit.formats.splitter import Splitter, lines_of
from rule731.audit.splitting.shards import ROWS
from rule731.audit.splitting.source import STANDARD_INPUT, Block, Source
from rule731.audit.times import SECOND

_TIME = r"^\s*(?P<seconds>\d{1,5})(?:\.(?P<fraction>\d{1,9})\d*)?[,;\t]"
_NAME = re.compile(r"(.+?)_(\d{4}-\d\d-\d\d)_\d+_\d+_message(?:_(\d+))?")


def new_york() -> tzinfo:
    """The zone of LOBSTER's times, where the system knows it."""
    try:
        return ZoneInfo("America/New_York")
    except ZoneInfoNotFoundError:
        return UTC


class LobsterSplitter(Splitter):
    """A file holds one symbol's day, and its name says which. A row's `seq` is the number of levels."""

    def read(self, source: Source, blocks: Iterator[Block]) -> None:
        name = "LOBSTER" if source.name == STANDARD_INPUT else Path(source.name).name
        named = _NAME.match(name)
        symbol, levels = (named[1], int(named[3] or 0)) if named else (re.split("[._]", name)[0] or name, 0)
        try:
            day = datetime.fromisoformat(named[2] if named else "")
        except ValueError:
            day = datetime(1970, 1, 2)
            source.notes.append("Its name gives no date, so its times are shown on 1970-01-02.")
        midnight = int(day.replace(tzinfo=self.settings.time_zone or new_york()).timestamp()) * SECOND
        last = pa.scalar(midnight, pa.int64())
        for block in blocks:
            marks, texts = lines_of(Block(block.first_line, block.data.replace(b'"', b"")), source.index)
            if block.first_line == 1 and len(texts) and re.match(rb"(?i)\s*time", texts[0].as_py()):
                marks, texts = marks[1:], texts[1:]
            if len(texts):
                times = pc.fill_null_forward(pc.add(_since_midnight(texts), midnight)).fill_null(last)
                last = times[-1]
                depths = pa.repeat(pa.scalar(levels, pa.int64()), len(texts))
                self.shards.add([(symbol, pa.record_batch([marks, times, depths, texts], schema=ROWS))])


def _since_midnight(texts: pa.Array) -> pa.Array:
    found = pc.extract_regex(texts, _TIME)
    seconds, fraction = (pc.struct_field(found, name).cast(pa.string()) for name in ("seconds", "fraction"))
    return pc.binary_join_element_wise(seconds, pc.utf8_rpad(fraction, 9, "0"), "").cast(pa.int64())
