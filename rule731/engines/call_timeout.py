"""Takes control back from a call to an in-process adapter that runs too long.

Each step is for a more stubborn adapter: an exception that `except Exception` lets through; the same again
from inside the handler that swallowed it; and, for native code, the end of the whole process with status 1.
The usual tools do not fit: `signal.alarm` serves only POSIX's main thread and is the adapter's to use, and a
future's timeout leaves the call running, in a thread that is not the one that built the engine.
"""

import faulthandler
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from types import FrameType
from typing import Any, TypeVar

_T = TypeVar("_T")

LAST_RESORT_SECONDS = 10.0
_TICK_SECONDS = 0.05
_IDLE_SECONDS = 1.0
# Sent to wake the main thread from a sleep or a lock. Adapters are unlikely to have a use for this one.
_SIGNAL: int | None = getattr(signal, "SIGVTALRM", None)


class Abandoned(BaseException):
    """Unwinds an adapter's call. It is no `Exception`, so that the adapter does not take it for its own."""


@dataclass(slots=True)
class Call:
    """One call into an adapter."""

    seconds: float
    deadline: float = 0.0
    strikes: int = 0
    """How often it has been interrupted."""
    exit_status: int | None = None
    """What it passed to `os._exit`."""


class _Watchdog:
    """A thread that lives only while calls are being made, so that a call itself costs next to nothing."""

    def __init__(self) -> None:
        self.calls: dict[int, Call] = {}
        self.lock = threading.RLock()
        self._running = self._can_signal = False
        self._last_start = self._longest = self._put_off_at = 0.0

    def add(self, thread: int, call: Call) -> None:
        with self.lock:
            self._last_start = time.monotonic()
            call.deadline = self._last_start + call.seconds
            self.calls[thread] = call
            if call.seconds > self._longest:
                self._longest = call.seconds
                self._put_off_last_resort()
            if not self._running:
                self._running = True
                threading.Thread(target=self._watch, name="rule731 watchdog", daemon=True).start()
            if not self._can_signal and _SIGNAL and threading.current_thread() is threading.main_thread():
                signal.signal(_SIGNAL, _on_signal)
                self._can_signal = True

    def _watch(self) -> None:
        while True:
            time.sleep(_TICK_SECONDS)
            with self.lock:
                now = time.monotonic()
                if not self.calls and now > self._last_start + _IDLE_SECONDS:
                    faulthandler.cancel_dump_traceback_later()
                    self._running, self._longest = False, 0.0
                    return
                overdue = {thread: call for thread, call in self.calls.items() if now > call.deadline}
                # Each postponement starts a thread, so it is not done at every tick.
                if not overdue and now > self._put_off_at + LAST_RESORT_SECONDS / 20:
                    self._put_off_last_resort()
                for thread, call in overdue.items():
                    call.strikes += 1
                    self._interrupt(thread)

    def _put_off_last_resort(self) -> None:
        """This timer needs no interpreter lock, so it fires even if native code never lets that go."""
        self._put_off_at = time.monotonic()
        with suppress(OSError, RuntimeError):
            faulthandler.dump_traceback_later(self._longest + LAST_RESORT_SECONDS, file=2, exit=True)

    def _interrupt(self, thread: int) -> None:
        if self._can_signal and _SIGNAL and thread == threading.main_thread().ident:
            signal.pthread_kill(thread, _SIGNAL)
        else:
            import ctypes

            ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(Abandoned))

    def before_fork(self) -> None:
        """A child that inherited a running `faulthandler` timer would hang when it exits."""
        self.lock.acquire()
        if self._running:
            faulthandler.cancel_dump_traceback_later()


_watchdog = _Watchdog()


def _start_afresh() -> None:
    global _watchdog
    _watchdog = _Watchdog()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _watchdog.before_fork(),
        after_in_parent=lambda: _watchdog.lock.release(),
        after_in_child=_start_afresh,
    )


def run(call: Call, function: Callable[[], _T]) -> _T:
    """Calls the function, raising `Abandoned` in it once its time is up."""
    tracer, thread = sys.gettrace(), threading.get_ident()
    outer = _watchdog.calls.get(thread)
    try:
        _watchdog.add(thread, call)
        return _enter(function)
    finally:
        with _watchdog.lock:
            _watchdog.calls.pop(thread, None)
            if outer:
                _watchdog.calls[thread] = outer
        if call.strikes:
            sys.settrace(tracer)


def current_call() -> Call | None:
    """The call that this thread is in."""
    return _watchdog.calls.get(threading.get_ident())


def _enter(function: Callable[[], _T]) -> _T:
    """Frames above this one are the adapter's."""
    return function()


def _on_signal(number: int, frame: FrameType | None) -> None:
    frames = []
    while frame and frame.f_code is not _enter.__code__:
        frames.append(frame)
        frame = frame.f_back
    call = current_call()
    if frame is None or call is None or not call.strikes:
        return
    if call.strikes > 1:
        sys.settrace(lambda *_: None)
        for stubborn in frames:
            stubborn.f_trace = _raise_at_next_line
    raise Abandoned


def _raise_at_next_line(frame: FrameType, event: str, argument: object) -> Any:
    if event == "line":
        raise Abandoned
    return _raise_at_next_line
