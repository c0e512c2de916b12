"""Calls an adapter's code so that whatever it does comes back as a value or as an `EngineError`."""

import importlib
import io
import os
import pkgutil
import sys
import threading
import traceback
from collections.abc import Callable
from typing import Any, TypeVar

from rule731.engines import call_timeout, exit_trap
from rule731.engines.allowances import MAX_MESSAGE_CHARACTERS
from rule731.engines.stderr_tail import Tail
from rule731.errors import EngineError

_T = TypeVar("_T")


class _Sink(io.RawIOBase):
    """There is only one, as an adapter may keep the stream that it first saw, in a log handler say."""

    tail: Tail | None = None

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        if self.tail is None:
            return os.write(2, data)
        self.tail.add(bytes(data))
        return len(data)

    def fileno(self) -> int:
        return 2

    def close(self) -> None:
        """It outlives any one adapter."""


_sink = _Sink()
_printed = io.TextIOWrapper(_sink, "utf-8", "backslashreplace", write_through=True)  # type: ignore[type-var]


def guarded(function: Callable[[], _T], doing: str, seconds: float, tail: Tail) -> _T:
    """The function's result. What it prints, and the traceback if it raises, go to `tail`."""
    exit_trap.trap_python_exit()
    call = call_timeout.Call(seconds)
    before = sys.stdout, sys.stderr, _sink.tail
    # The streams belong to the whole process, so only one thread may swap them. Doing it with
    # `contextlib.redirect_stdout` would add a fifth to the cost of a request.
    capture = threading.get_ident() == threading.main_thread().ident
    try:
        if capture:
            sys.stdout, sys.stderr, _sink.tail = _printed, _printed, tail
        result = call_timeout.run(call, function)
    except KeyboardInterrupt:
        raise
    except BaseException as error:
        tail.add(where_raised(error).encode(errors="replace"))
        raise EngineError(_cut_short(call, doing) or _raised(error, doing)) from None
    finally:
        if capture:
            sys.stdout, sys.stderr, _sink.tail = before
    if problem := _cut_short(call, doing):
        raise EngineError(problem)
    return result


def where_raised(error: BaseException) -> str:
    """The last frames of a traceback, less those of the harness and of Python's importer."""
    ours = __file__.rpartition("engines")[0], pkgutil.__file__, importlib.__file__, "<frozen"
    frames = traceback.extract_tb(error.__traceback__, limit=-20)
    theirs = [frame for frame in frames if not frame.filename.startswith(ours)]
    return "".join(traceback.format_list(theirs))


def describe(error: BaseException) -> str:
    """An exception's type and message, even if its `__str__` is broken."""
    return "".join(traceback.format_exception_only(error)).strip()[:MAX_MESSAGE_CHARACTERS]


def _cut_short(call: call_timeout.Call, doing: str) -> str | None:
    if call.exit_status is not None:
        return f"the adapter called os._exit({call.exit_status}) in {doing}"
    return f"the adapter did not finish {doing} within {call.seconds:g} seconds" if call.strikes else None


def _raised(error: BaseException, doing: str) -> str:
    if isinstance(error, EngineError):
        return str(error)
    if isinstance(error, SystemExit):
        return f"the adapter called sys.exit({error.code!r:.200}) in {doing}"
    return f"in {doing}, the adapter raised {describe(error)}"
