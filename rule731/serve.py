"""Serves a Python engine over JSON lines."""

from typing import BinaryIO

import msgspec

from rule731 import wire
from rule731.adapter import Engine, answer
from rule731.protocol import Refusal, UnreadableRequestError

MAX_REQUEST_BYTES = 1_000_000


def serve(engine: Engine, requests: BinaryIO, replies: BinaryIO) -> None:
    """Answers each line with one line, until the input ends."""
    while line := requests.readline(MAX_REQUEST_BYTES):
        reply: object
        if len(line) == MAX_REQUEST_BYTES and not line.endswith(b"\n"):
            while line and not line.endswith(b"\n"):
                line = requests.readline(MAX_REQUEST_BYTES)
            reply = Refusal(f"a request is at most {MAX_REQUEST_BYTES:,} bytes")
        else:
            reply = _reply_to(engine, line)
        replies.write(msgspec.json.encode(reply) + b"\n")
        replies.flush()


def _reply_to(engine: Engine, line: bytes) -> object:
    try:
        request = wire.read_request(msgspec.json.decode(line.removeprefix(b"\xef\xbb\xbf")))
    except (ValueError, RecursionError, UnreadableRequestError) as error:
        return Refusal(str(error))
    return answer(engine, request)
