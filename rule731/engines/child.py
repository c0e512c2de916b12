"""Starts a program, never through a shell, so that it and all that it starts can be ended together."""

import os
import socket
import subprocess
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from subprocess import PIPE

_KILL_SECONDS = 5


class KeptChild:
    """A program on POSIX, run under `process_reaper.py`. Raises `OSError` if it cannot be run."""

    def __init__(self, argv: list[str]) -> None:
        self._line, theirs = socket.socketpair()
        self._news = self._line.makefile("rb")
        self._status: int | None = None
        reaper = [sys.executable, "-I", "-S", str(Path(__file__).with_name("process_reaper.py"))]
        with theirs:
            self.process = subprocess.Popen(
                [*reaper, str(theirs.fileno()), _folder_of_psutil(), *argv],
                bufsize=0,
                stdin=PIPE,
                stdout=PIPE,
                stderr=PIPE,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        if number := int(self._news.readline() or -1):
            self.end()
            self.process.communicate()
            raise OSError(number, os.strerror(number))

    def wait(self, seconds: float) -> int | None:
        """The program's exit status, negative for a signal; None if it is still running after so long."""
        if self._status is None and _exited(self.process, seconds):
            self._status = int(self._news.readline() or self.process.returncode)
        return self._status

    def end(self) -> None:
        """Ends the program and its descendants."""
        with suppress(OSError):
            self._line.shutdown(socket.SHUT_WR)
        _exited(self.process, _KILL_SECONDS)
        self._news.close()
        self._line.close()


def _folder_of_psutil() -> str:
    """The reaper starts without site-packages, which is quick and keeps start-up hooks off the pipes."""
    found = find_spec("psutil")
    assert found and found.origin
    return str(Path(found.origin).parents[1])


def _exited(process: "subprocess.Popen[bytes]", seconds: float) -> bool:
    with suppress(subprocess.TimeoutExpired):
        process.wait(seconds)
    return process.returncode is not None


if sys.platform != "win32":
    Child = KeptChild
else:
    import ctypes
    import struct
    from ctypes.wintypes import HANDLE

    _EXTENDED_LIMIT_INFORMATION = 9
    _KILL_ON_JOB_CLOSE = 0x2000

    class Child:
        """A program on Windows, in a job object, which the system empties when we close it or die.

        Neither `subprocess` nor psutil offers job objects.
        """

        def __init__(self, argv: list[str]) -> None:
            self._kernel = ctypes.WinDLL("kernel32")
            self._kernel.CreateJobObjectW.restype = HANDLE
            self._job = HANDLE(self._kernel.CreateJobObjectW(None, None))
            limits = ctypes.create_string_buffer(144 if ctypes.sizeof(HANDLE) == 8 else 112)
            struct.pack_into("qqI", limits, 0, 0, 0, _KILL_ON_JOB_CLOSE)
            self._kernel.SetInformationJobObject(self._job, _EXTENDED_LIMIT_INFORMATION, limits, len(limits))
            own_group = subprocess.CREATE_NEW_PROCESS_GROUP
            self.process = subprocess.Popen(
                argv, bufsize=0, stdin=PIPE, stdout=PIPE, stderr=PIPE, creationflags=own_group
            )
            self._kernel.AssignProcessToJobObject(self._job, HANDLE(int(self.process._handle)))  # type: ignore[attr-defined]

        def wait(self, seconds: float) -> int | None:
            """The program's exit status; None if it is still running after so long."""
            _exited(self.process, seconds)
            return self.process.returncode

        def end(self) -> None:
            """Ends the program and its descendants."""
            self._kernel.CloseHandle(self._job)
            with suppress(OSError):
                self.process.kill()
            _exited(self.process, _KILL_SECONDS)
