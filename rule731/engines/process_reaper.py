"""Runs an engine on POSIX, and ends every process that it started once the harness lets go or dies.

psutil can end a tree, but only for a caller that is still alive, and it cannot find a daemon that has left
the tree. Hence this process between the two. It is run as `process_reaper.py FD FOLDER PROGRAM ARGUMENT...`
and imports nothing of ours. FOLDER holds psutil. FD is a socket to the harness, on which it writes two lines:
the error number from starting the program (0 if it started), and later its exit status.
"""

import os
import select
import signal
import sys
import time
from collections.abc import Collection
from contextlib import suppress

TERMINATE_SECONDS = 0.5
_KILL_SECONDS = 2
_PR_SET_CHILD_SUBREAPER = 36


def children() -> set[int]:
    """This process's children. There are seldom any, and then psutil's import and its search are spared."""
    try:
        if hasattr(os, "waitid"):
            os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return set()
    import psutil

    return {child.pid for child in psutil.Process().children()}


def kill_trees(roots: Collection[int]) -> None:
    """Kills children of this process with their descendants, and waits for the children to go."""
    if not roots:
        return
    import psutil

    def kill(process: psutil.Process) -> None:
        with suppress(psutil.Error):
            process.suspend()  # So that it can start no more.
            for child in process.children():
                kill(child)
            process.kill()

    doomed = [child for child in psutil.Process().children() if child.pid in roots]
    for child in doomed:
        kill(child)
    psutil.wait_procs(doomed, _KILL_SECONDS)


def _adopt_orphans() -> None:
    """On Linux, a descendant that leaves the process group and loses its parent becomes our child."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError):
            import ctypes

            ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def _reap(engine: int) -> int | None:
    """Collects the children that have ended, and returns the engine's exit status if it is among them."""
    status = None
    with suppress(ChildProcessError):
        while (ended := os.waitpid(-1, os.WNOHANG))[0]:
            if ended[0] == engine:
                status = os.waitstatus_to_exitcode(ended[1])
    return status


def _watch(engine: int, harness: int, signals: int) -> int | None:
    """The engine's exit status, or None as soon as it has to be stopped."""
    while (status := _reap(engine)) is None:
        ready = select.select([harness, signals], [], [])[0]
        if harness in ready or signal.SIGTERM in os.read(signals, 1024):
            break
    return status


def _end_all(engine: int, *, running: bool) -> None:
    if running:
        with suppress(OSError):
            os.killpg(engine, signal.SIGTERM)
        deadline = time.monotonic() + TERMINATE_SECONDS
        while _reap(engine) is None and time.monotonic() < deadline:
            time.sleep(0.002)
    with suppress(OSError):
        os.killpg(engine, signal.SIGKILL)
    deadline = time.monotonic() + _KILL_SECONDS
    while (strays := children()) and time.monotonic() < deadline:
        kill_trees(strays)


def _tell(harness: int, number: int) -> None:
    with suppress(OSError):
        os.write(harness, b"%d\n" % number)


def _keep(inherited: int, argv: list[str]) -> None:
    harness = os.dup(inherited)  # A low number, which `select` needs, and closed to the engine.
    os.close(inherited)
    _adopt_orphans()
    signals, wakeup = os.pipe()
    os.set_blocking(wakeup, False)
    signal.set_wakeup_fd(wakeup, warn_on_full_buffer=False)
    for number in (signal.SIGCHLD, signal.SIGTERM):
        signal.signal(number, lambda *_: None)
    try:
        ignored_by_python = signal.SIGPIPE, signal.SIGXFSZ
        engine = os.posix_spawnp(argv[0], argv, os.environ, setpgroup=0, setsigdef=ignored_by_python)
    except OSError as error:
        _tell(harness, error.errno or -1)
        return
    _tell(harness, 0)
    # The harness must see these pipes close when the engine closes them.
    os.close(0)
    os.close(1)
    status = None
    try:
        status = _watch(engine, harness, signals)
    finally:
        _end_all(engine, running=status is None)
    if status is not None:
        _tell(harness, status)


if __name__ == "__main__":
    sys.path.append(sys.argv[2])
    _keep(int(sys.argv[1]), sys.argv[3:])
    os._exit(0)
