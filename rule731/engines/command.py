"""Any program that speaks the protocol on its standard input and output."""

import re
import shlex
import signal
import sys
from contextlib import suppress
from time import monotonic

import msgspec

from rule731.engines import wire
from rule731.engines.allowances import EXIT_SECONDS, MAX_REPLY_BYTES, START_SECONDS
from rule731.engines.child import Child
from rule731.engines.pipes import drain, open_pipes
from rule731.engines.stderr_tail import Tail
from rule731.errors import EngineError, UsageError
from rule731.protocol import Hello, Request, op_of

_REPLY = re.compile(rb'"(events|orders)"\s*:')
# Short waits, since on Windows Ctrl-C is noticed only between them.
_WAIT_SECONDS = 0.25


class Command:
    """A connection to one child process."""

    def __init__(self, argv: list[str], timeout: float) -> None:
        try:
            self._child = Child(argv)
        except (OSError, ValueError) as error:
            raise EngineError(f"cannot run {argv[0]}: {getattr(error, 'strerror', error)}") from None
        process = self._child.process
        assert process.stdin and process.stdout and process.stderr
        self._timeout = timeout
        self._pipes = open_pipes(process.stdin, process.stdout)
        self._stderr = Tail()
        self._stderr_reader = drain(process.stderr, self._stderr.add)
        self._answered = False
        self._listening = True
        """It has answered all that was asked, so it is likely to exit when its input closes."""
        self._closed = False

    def exchange(self, request: Request) -> object:
        """Writes one line and reads one line."""
        return self.exchange_line(msgspec.json.encode(wire.request_to_json(request)), op_of(request))

    def exchange_line(self, line: bytes, op: str) -> object:
        """The same for a line that need not be a valid request. `op` names it in errors."""
        seconds = self._timeout if self._answered and op != "hello" else self._timeout + START_SECONDS
        self._listening = False
        if self._answered and (unasked := self._pipes.read(0)):
            raise _one_too_many(unasked)
        deadline = monotonic() + seconds
        self._pipes.write(line + b"\n", seconds)
        reply, _, more = self._read_line(op, deadline, seconds).partition(b"\n")
        message = wire.decode_reply(reply, op)
        if more:
            raise _one_too_many(more)
        self._answered = self._listening = True
        return message

    def check_in_step(self) -> None:
        """Replies carry no request's id, but none looks like that to `hello`, so a late one shows here."""
        message = self.exchange(Hello())
        if not (isinstance(message, dict) and ("name" in message or "error" in message)):
            raise _one_too_many(msgspec.json.encode(message))

    def check_finished(self) -> None:
        """Closes the engine's input and hears it out. A farewell is no reply, and is let pass."""
        if _REPLY.search(last_words := self._hear_out()):
            raise _one_too_many(last_words)

    def close(self) -> str:
        """Ends the process and all that it started."""
        if not self._closed:
            self._closed = True
            try:
                self._hear_out()
            finally:
                self._child.end()
                self._pipes.close()
            self._stderr_reader.join(EXIT_SECONDS)
        return self._stderr.text()

    def _read_line(self, op: str, deadline: float, seconds: float) -> bytes:
        chunks: list[bytes] = []
        size = 0
        while size <= MAX_REPLY_BYTES:
            left = deadline - monotonic()
            chunk = self._pipes.read(min(max(left, 0), _WAIT_SECONDS))
            if chunk:
                chunks.append(chunk)
                size += len(chunk)
                if b"\n" in chunk:
                    return b"".join(chunks)
            elif chunk is not None or self._child.wait(0) is not None:
                raise EngineError(f"the engine {self._fate()} before it answered `{op}`{_unended(chunks)}")
            if left <= 0:
                raise EngineError(f"no reply to `{op}` within {seconds:g} seconds{_unended(chunks)}")
        raise wire.too_long(op)

    def _fate(self) -> str:
        status = self._child.wait(EXIT_SECONDS)
        if status is None:
            return "closed its standard output"
        with suppress(ValueError):
            return f"was killed by {signal.Signals(-status).name}"
        return f"exited with status {status}"

    def _hear_out(self) -> bytes:
        listening, self._listening = self._listening, False
        self._pipes.close_input()
        heard = b""
        deadline = monotonic() + EXIT_SECONDS
        if listening:
            while (left := deadline - monotonic()) > 0 and (chunk := self._pipes.read(left)):
                heard += chunk[: MAX_REPLY_BYTES - len(heard)]
            self._child.wait(max(left, 0))
        return heard


def _one_too_many(output: bytes) -> EngineError:
    return EngineError(f"the engine wrote more than one reply to a request: {wire.excerpt(output)}")


def _unended(chunks: list[bytes]) -> str:
    return f"; it wrote {wire.excerpt(b''.join(chunks))} and no line end" if chunks else ""


def split_command(command: str) -> list[str]:
    """A command's words. Quotes are honoured, but no shell ever sees it."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if sys.platform == "win32":
        lexer.escape = ""  # There a backslash is part of a path.
    try:
        words = list(lexer)
    except ValueError as error:
        raise UsageError(f"cannot read the command {command!r}: {error}") from None
    if not words or not words[0]:
        raise UsageError("the command is empty")
    return words
