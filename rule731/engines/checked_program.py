"""Stands between the harness and a program that speaks the protocol, and makes gateway checks for it."""

import subprocess
from contextlib import suppress
from typing import BinaryIO

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.errors import UsageError
from rule731.gateway_checks import GatewayChecks


def relay(argv: list[str], checks: GatewayChecks, requests: BinaryIO, replies: BinaryIO) -> int:
    """Runs until the requests or the program end, and returns the program's exit status."""
    try:
        program = subprocess.Popen(argv, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    except (OSError, ValueError) as error:
        raise UsageError(f"cannot run {argv[0]}: {getattr(error, 'strerror', error)}") from None
    assert program.stdin and program.stdout
    with suppress(BrokenPipeError), program:
        for line in requests:
            request = _request_in(line)
            if request and (refusal := checks.refusal(request)):
                reply = msgspec.json.encode(protocol.Events((refusal,))) + b"\n"
            else:
                program.stdin.write(line.rstrip(b"\n") + b"\n")
                program.stdin.flush()
                if not (reply := program.stdout.readline()):
                    break
                reply = _observed(checks, request, reply) if request else reply
            replies.write(reply)
            replies.flush()
        # A reply too many must reach the harness, which looks for one.
        program.stdin.close()
        replies.write(program.stdout.read())
        replies.flush()
    return program.wait()


def _request_in(line: bytes) -> protocol.Request | None:
    """What cannot be read is the program's to refuse."""
    try:
        return wire.read_request(wire.decode(line))
    except (ValueError, protocol.UnreadableRequestError):
        return None


def _observed(checks: GatewayChecks, request: protocol.Request, line: bytes) -> bytes:
    """The reply as it is, but for `hello`, which gains the names of the checks."""
    try:
        reply = wire.decode(line)
    except ValueError:
        return line
    if isinstance(request, protocol.Hello):
        return msgspec.json.encode(checks.declared_in(reply)) + b"\n"
    if isinstance(reply, dict) and isinstance(reply.get("events"), list):
        checks.observe(request, reply["events"])
    return line
