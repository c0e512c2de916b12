"""Serves a Python engine over JSON lines."""

import sys
from typing import BinaryIO

import msgspec

from rule731.adapter import Engine, answer
from rule731.engines import wire
from rule731.engines.contained_call import describe, where_raised
from rule731.protocol import Refusal, UnreadableRequestError, op_of

MAX_REQUEST_BYTES = 1_000_000


def serve(engine: Engine, requests: BinaryIO, replies: BinaryIO) -> None:
    """Answers each line with one line, until the input ends."""
    while line := requests.readline(MAX_REQUEST_BYTES + 1):
        if len(line) > MAX_REQUEST_BYTES and not line.endswith(b"\n"):
            while line and not line.endswith(b"\n"):
                line = requests.readline(MAX_REQUEST_BYTES)
            reply = _refusal(f"a request is at most {MAX_REQUEST_BYTES:,} bytes")
        else:
            reply = _reply_to(engine, line)
        replies.write(reply + b"\n")
        replies.flush()


def _reply_to(engine: Engine, line: bytes) -> bytes:
    try:
        request = wire.read_request(wire.decode(line))
    except (ValueError, UnreadableRequestError) as error:
        return _refusal(str(error))
    try:
        return wire.encode_reply(answer(engine, request), op_of(request))
    except Exception as error:
        # An `error` in answer to a valid request is an error of the scenario, never a rejection.
        print(where_raised(error), describe(error), sep="", file=sys.stderr, flush=True)
        return _refusal(f"the adapter raised {describe(error)}")


def _refusal(reason: str) -> bytes:
    return msgspec.json.encode(Refusal(reason[:1000].encode(errors="replace").decode()))
