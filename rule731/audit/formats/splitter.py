"""What the formats' first passes share."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc

from rule731.audit.settings import Settings
from rule731.audit.splitting.order import Gaps, Place
from rule731.audit.splitting.shards import Shards
from rule731.audit.splitting.source import Block, Source
from rule731.audit.steps import Reason, mark_of


class Splitter(ABC):
    """Files the records of one input after another under their symbols."""

    def __init__(self, settings: Settings, folder: Path, threads: int) -> None:
        self.settings, self.folder, self.threads = settings, folder, threads
        self.shards = Shards(folder / "log")
        self.passed_over: Counter[Reason] = Counter()
        """Records that belong to no symbol."""
        self.missing: list[tuple[Place, Place]] = []

    @abstractmethod
    def read(self, source: Source, blocks: Iterator[Block]) -> None:
        """Files one input."""

    def gaps(self) -> Gaps:
        """Where records may be missing, once all inputs are read."""
        return Gaps(self.missing)


def lines_of(block: Block, file: int) -> tuple[Any, Any]:
    """The marks and the texts of the lines that are not blank."""
    texts = pc.split_pattern(pa.array([block.data], pa.binary()), b"\n").flatten()
    first = mark_of(file, block.first_line)
    marks = pa.arange(first, first + len(texts))
    if block.data.endswith(b"\n"):
        marks, texts = marks[:-1], texts[:-1]
    blank = pc.match_substring_regex(texts, r"^[\s,;\x00]*$")
    if blank.true_count:
        kept = pc.invert(blank)
        return marks.filter(kept), texts.filter(kept)
    return marks, texts
