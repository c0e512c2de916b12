"""Any program that speaks the protocol on its standard input and output."""

import subprocess

import msgspec

from rule731 import wire
from rule731.errors import EngineError
from rule731.protocol import Request


class Command:
    """A connection to one child process."""

    def __init__(self, argv: list[str], timeout: float) -> None:
        try:
            self._process = subprocess.Popen(argv, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        except OSError as error:
            raise EngineError(f"cannot run {argv[0]}: {error.strerror}") from None

    def exchange(self, request: Request) -> object:
        """Writes one line and reads one line."""
        assert self._process.stdin and self._process.stdout
        try:
            self._process.stdin.write(msgspec.json.encode(wire.request_to_json(request)) + b"\n")
            self._process.stdin.flush()
            return msgspec.json.decode(self._process.stdout.readline())
        except (OSError, ValueError) as error:
            raise EngineError(f"no reply could be read: {error}") from None

    def close(self) -> str:
        """Ends the process."""
        self._process.kill()
        self._process.communicate()
        return ""
