"""Runs an engine on POSIX, and ends every process that it started once the harness lets go or dies.

Being a process of its own, it works even if the harness is killed outright. It is run as a script, as
`process_reaper.py FD PROGRAM ARGUMENT...`, and so imports nothing of ours. FD is a socket to the harness, on
which it writes two lines: the error number from starting the program (0 if it started), and later its exit
status.
"""

import os
import select
import signal
import sys
import time
from contextlib import suppress

TERMINATE_SECONDS = 0.5
_PR_SET_CHILD_SUBREAPER = 36


def children_of(parent: int) -> list[int]:
    """A process's children. Only Linux tells; elsewhere there seem to be none."""
    children = []
    for name in os.listdir("/proc") if sys.platform == "linux" else ():  # noqa: PTH208
        if name.isdecimal():
            with suppress(OSError, IndexError), open(f"/proc/{name}/stat", "rb") as stat:  # noqa: PTH123
                if int(stat.read().rpartition(b")")[2].split()[1]) == parent:
                    children.append(int(name))
    return children


def kill_tree(root: int) -> None:
    """Kills a process and its descendants. Each is stopped first, so that it can start no more."""
    with suppress(OSError):
        os.kill(root, signal.SIGSTOP)
        for child in children_of(root):
            kill_tree(child)
        os.kill(root, signal.SIGKILL)


def has_children() -> bool:
    """A quick test that spares a look through every process."""
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except (ChildProcessError, AttributeError):
        return False
    return True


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
    deadline = time.monotonic() + 2
    while has_children() and time.monotonic() < deadline:
        for child in children_of(os.getpid()):
            kill_tree(child)
        time.sleep(0.002)
        _reap(engine)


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
    _keep(int(sys.argv[1]), sys.argv[2:])
    os._exit(0)
