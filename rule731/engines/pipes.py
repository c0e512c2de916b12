"""A program's standard input and output, with a time limit on every wait.

`Popen.communicate` has a timeout but serves a single exchange, and asyncio's streams cost several times as
much for each request.
"""

import os
import select
import sys
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, Full, Queue, SimpleQueue
from threading import Thread
from typing import IO, Protocol

CHUNK_BYTES = 65_536


class Pipes(Protocol):
    """Neither direction can block for longer than it is told."""

    def write(self, data: bytes, seconds: float) -> None:
        """Sends what the program takes in that time. If that is not all, no reply will come."""

    def read(self, seconds: float) -> bytes | None:
        """Some output; empty at its end; None if none came in that time."""

    def close_input(self) -> None:
        """Tells the program that no more requests will come."""

    def close(self) -> None:
        """Frees both pipes, once the program has ended."""


class PolledPipes:
    """For POSIX, where pipes can be polled, which is fastest."""

    def __init__(self, stdin: IO[bytes], stdout: IO[bytes]) -> None:
        self._stdin, self._stdout = stdin, stdout
        os.set_blocking(stdin.fileno(), False)
        self._writable, self._readable = select.poll(), select.poll()
        self._writable.register(stdin, select.POLLOUT)
        self._readable.register(stdout, select.POLLIN)

    def write(self, data: bytes, seconds: float) -> None:
        with suppress(OSError):
            data = data[self._stdin.write(data) or 0 :]
            while data and self._writable.poll(seconds * 1000):
                data = data[self._stdin.write(data) or 0 :]

    def read(self, seconds: float) -> bytes | None:
        return self._stdout.read(CHUNK_BYTES) if self._readable.poll(seconds * 1000) else None

    def close_input(self) -> None:
        self._stdin.close()

    def close(self) -> None:
        self._stdin.close()
        self._stdout.close()


class ThreadedPipes:
    """For Windows, where they cannot: a thread blocks on each in our place."""

    def __init__(self, stdin: IO[bytes], stdout: IO[bytes]) -> None:
        self._requests: SimpleQueue[bytes] = SimpleQueue()
        self._output: Queue[bytes] = Queue(maxsize=4)
        self._closed = self._ended = False
        Thread(target=self._feed, args=[stdin], daemon=True).start()
        drain(stdout, self._offer)

    def write(self, data: bytes, seconds: float) -> None:
        self._requests.put(data)

    def read(self, seconds: float) -> bytes | None:
        if self._ended:
            return b""
        try:
            data = self._output.get(timeout=seconds)
        except Empty:
            return None
        self._ended = not data
        return data

    def close_input(self) -> None:
        self._requests.put(b"")

    def close(self) -> None:
        self.close_input()
        self._closed = True

    def _feed(self, stdin: IO[bytes]) -> None:
        with suppress(OSError), stdin:
            while data := self._requests.get():
                while data:
                    data = data[stdin.write(data) :]

    def _offer(self, data: bytes) -> None:
        while not self._closed:
            with suppress(Full):
                self._output.put(data, timeout=0.1)
                break


def drain(pipe: IO[bytes], take: Callable[[bytes], None]) -> Thread:
    """Starts a thread that hands on whatever comes through a pipe, and an empty chunk at its end."""

    def read_to_end() -> None:
        with suppress(OSError), pipe:
            while data := pipe.read(CHUNK_BYTES):
                take(data)
        take(b"")

    thread = Thread(target=read_to_end, daemon=True)
    thread.start()
    return thread


open_pipes: Callable[[IO[bytes], IO[bytes]], Pipes] = (
    ThreadedPipes if sys.platform == "win32" else PolledPipes
)
