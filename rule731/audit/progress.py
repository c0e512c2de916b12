"""Says how far a long run has come. Workers leave their counts in the scratch folder, wherever they run."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TextIO

from rule731.audit.splitting.shards import Shard

_FIRST_AFTER = 2.0
_ON_A_TERMINAL, _IN_A_FILE = 0.5, 10.0


def note_progress(folder: Path, shard: Shard, steps: int) -> None:
    """From a worker."""
    (folder / f"{shard.path.stem}.progress").write_text(str(min(steps, shard.count)))


def steps_under_way(folder: Path) -> int:
    """In the symbols that have begun and not ended."""
    total = 0
    for path in folder.glob("*.progress"):
        with suppress(OSError, ValueError):
            total += int(path.read_text())
    return total


def note_done(folder: Path, shard: Shard) -> None:
    """Its records are now counted whole."""
    (folder / f"{shard.path.stem}.progress").unlink(missing_ok=True)


class Progress:
    """Prints what `status` says, from a thread of its own. A short run prints nothing."""

    def __init__(self, stream: TextIO | None, first_after: float = _FIRST_AFTER) -> None:
        self.status: Callable[[], str] = lambda: "starting"
        self._stream, self._first_after = stream, first_after
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._tell, daemon=True)

    def __enter__(self) -> "Progress":
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._stop.set()
        self._thread.join()

    def _tell(self) -> None:
        stream, began, wait, line = self._stream, time.monotonic(), self._first_after, ""
        while stream and not self._stop.wait(wait):
            width, line = len(line), f"{time.monotonic() - began:.0f} s: {self.status()}"
            stream.write(f"\r{line:{width}}" if stream.isatty() else f"{line}\n")
            stream.flush()
            wait = _ON_A_TERMINAL if stream.isatty() else _IN_A_FILE
        if stream and line and stream.isatty():
            stream.write(f"\r{'':{len(line)}}\r")
