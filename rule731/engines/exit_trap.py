"""Keeps an in-process adapter from ending the whole run, above all with status 0, which means conformant.

`atexit` sees neither `os._exit` nor C's `exit`, so both are hooked here.
"""

import atexit
import os
import sys
from contextlib import suppress
from functools import cache
from typing import NoReturn

from rule731.engines import call_timeout

_UNDECIDED = -1
_system_exit = os._exit
_pinned: dict[int, int] = {}
"""By process id, since a forked child's exits are its own."""


def pin_status(status: int = _UNDECIDED) -> None:
    """For the command line, which owns its process: an adapter's thread or exit hook gets this status."""
    _pinned[os.getpid()] = status


def exit_now(status: int) -> NoReturn:
    """Ends the process without waiting for its threads."""
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError, AttributeError):
            stream.flush()
    _system_exit(status)


@cache
def trap_python_exit() -> None:
    """Makes `os._exit`, within a call to an adapter, end that call alone."""

    def _exit(status: int) -> NoReturn:
        if call := call_timeout.current_call():
            call.exit_status = status
            raise call_timeout.Abandoned
        if _pinned.get(os.getpid()) == _UNDECIDED:
            _give_up()
        _system_exit(_pinned.get(os.getpid(), status))

    for module in (os, sys.modules[os.name]):
        module._exit = _exit  # type: ignore[attr-defined]


@cache
def trap_native_exit() -> None:
    """C's `exit` cannot be survived, but its status is replaced."""
    if sys.platform != "linux":
        return
    import ctypes

    @ctypes.CFUNCTYPE(None, ctypes.c_void_p)  # type: ignore[untyped-decorator]
    def on_exit(_: object) -> None:
        if call_timeout.current_call() or _pinned.get(os.getpid()) == _UNDECIDED:
            _give_up()

    libc = ctypes.CDLL(None)
    libc["__cxa_atexit"](on_exit, None, on_exit)
    # This takes the hook off again, which must happen while Python can still run it.
    atexit.register(libc["__cxa_finalize"], on_exit)


def _give_up() -> NoReturn:
    os.write(2, b"error: an adapter or a step ended the whole process, so there is no result\n")
    _system_exit(1)
