"""Standard streams that cannot turn a result into a traceback, or into another exit status."""

import io
import os
import sys
from typing import Any

from rule731.errors import UsageError


class _Output(io.FileIO):
    """A reader that leaves early, as `head` does, loses the rest of the text and changes nothing else."""

    _gone = False

    def write(self, data: Any) -> int:
        if not self._gone:
            try:
                return super().write(data)
            except OSError as error:
                self._gone = True
                if self.fileno() == 1 and not isinstance(error, BrokenPipeError):
                    raise cannot_write(error) from None
        return len(data)


def cannot_write(error: OSError) -> UsageError:
    """The error for a full disk, say, under standard output."""
    return UsageError(f"cannot write to standard output: {error.strerror}")


def steady_streams() -> None:
    """Fills in closed streams, and guards those that go to a pipe or a file."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        stream = getattr(sys, name)
        if stream is None:
            # This takes the lowest free descriptor, which is the closed one.
            setattr(sys, name, os.fdopen(os.open(os.devnull, os.O_RDWR), mode, closefd=False))
        elif mode == "w" and stream is getattr(sys, f"__{name}__") and not stream.isatty():
            buffer = io.BufferedWriter(_Output(stream.fileno(), "w", closefd=False))
            setattr(sys, name, io.TextIOWrapper(buffer, stream.encoding, stream.errors, line_buffering=True))
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A title or a name may hold letters that the terminal's code page lacks.
        sys.stdout.reconfigure(errors="backslashreplace")
