"""What the command line does because it owns its process: signals, strays and the exit status."""

import gc
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from rule731.engines import exit_trap, process_reaper


class Terminated(KeyboardInterrupt):
    """A signal to stop, which unwinds the run just as Ctrl-C does."""

    def __init__(self, number: int) -> None:
        self.number = number


@contextmanager
def owning_the_process() -> Iterator[None]:
    """Nothing that an in-process adapter started outlives the block, or changes the status it exits with."""
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), _terminate)
    # A shell that ends in `exec` leaves us its own children.
    inherited = process_reaper.children()
    # A run holds many long-lived objects, so the collector is called less often, though still often enough
    # that each scenario's garbage is freed while it is in the processor's cache.
    gc.set_threshold(3000, 30, 30)
    exit_trap.pin_status()
    exit_trap.trap_python_exit()
    status = None
    try:
        yield
    except SystemExit as leaving:
        status = leaving.code if isinstance(leaving.code, int) else int(leaving.code is not None)
        raise
    finally:
        exit_trap.pin_status(1 if status is None else status)
        process_reaper.kill_trees(process_reaper.children() - inherited)
        if status is not None and sum(not thread.daemon for thread in threading.enumerate()) > 1:
            exit_trap.exit_now(status)


def _terminate(number: int, frame: object) -> None:
    # A second signal is not caught, in case an adapter swallows this one.
    signal.signal(number, signal.SIG_DFL)
    raise Terminated(number)
