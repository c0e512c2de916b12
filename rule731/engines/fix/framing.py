"""FIX messages to and from bytes. simplefix checks neither length nor checksum, so that is done here."""

import re

import simplefix  # type: ignore[import-untyped]

from rule731.engines.fix.tags import Fields
from rule731.errors import EngineError

MAX_MESSAGE_BYTES = 65_536

_LENGTH = re.compile(rb"([0-9]{0,12})(\x01|\Z)")
_TRAILER = re.compile(rb"\x0110=([0-9]{3})\x01")
_TRAILER_BYTES = len(b"10=000\x01")


def encode(fields: Fields, version: str = "FIX.4.2") -> bytes:
    """A whole message. The header's fields must come first."""
    message = simplefix.FixMessage()
    message.append_pair(8, version)
    for tag, value in fields.items():
        message.append_pair(tag, value)
    return bytes(message.encode())


class Decoder:
    """Cuts a stream of bytes into messages."""

    def __init__(self, version: str = "FIX.4.2") -> None:
        self.buffer = bytearray()
        self._name = version.replace(".", " ", 1)
        self._beginning = f"8={version}\x019=".encode()

    def take(self) -> Fields | None:
        """The next message, if all of it is in the buffer."""
        if self._beginning.startswith(self.buffer):
            return None
        begins = self.buffer.startswith(self._beginning)
        head = _LENGTH.match(self.buffer, len(self._beginning)) if begins else None
        if not head or not head[1]:
            raise EngineError(f"the gateway sent what is not {self._name}: {_shown(self.buffer)}")
        length = int(head[1])
        if length > MAX_MESSAGE_BYTES:
            raise EngineError(f"a message of {length:,} bytes is over the limit of {MAX_MESSAGE_BYTES:,}")
        end = head.end() + length
        if not head[2] or len(self.buffer) < end + _TRAILER_BYTES:
            return None
        frame = bytes(self.buffer[: end + _TRAILER_BYTES])
        trailer = _TRAILER.fullmatch(frame, end - 1)
        if not trailer:
            raise EngineError(f"a message does not end where its BodyLength (9) says: {_shown(frame)}")
        if int(trailer[1]) != (right := sum(frame[:end]) % 256):
            raise EngineError(f"a message's CheckSum (10) should be {right:03}: {_shown(frame)}")
        del self.buffer[: len(frame)]
        return _parse(frame)


def _parse(frame: bytes) -> Fields:
    parser = simplefix.FixParser()
    parser.append_buffer(frame)
    try:
        message = parser.get_message()
    except (simplefix.errors.ParsingError, ValueError):
        message = None
    if message is None or parser.get_buffer() or message.pairs[2][0] != b"35":
        raise EngineError(f"a message is not tag=value pairs with MsgType (35) third: {_shown(frame)}")
    # Where a repeating group repeats a tag, the first counts.
    return {int(tag): value.decode(errors="replace") for tag, value in reversed(message.pairs)}


def _shown(data: bytes | bytearray) -> str:
    return data[:1000].decode(errors="replace").replace("\x01", "|")
