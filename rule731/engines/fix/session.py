"""The FIX session layer, as the initiator: Logon, heartbeats, sequence numbers, resends and Logout."""

import re
import threading
import time
from contextlib import suppress

from rule731.engines.allowances import MAX_REPLY_BYTES
from rule731.engines.fix.framing import Decoder, encode
from rule731.engines.fix.link import Link
from rule731.engines.fix.lock_out import Tally
from rule731.engines.fix.sequence_numbers import SequenceNumbers
from rule731.engines.fix.settings import Settings
from rule731.engines.fix.tags import HEADER_TAGS, Fields, timestamp
from rule731.errors import EngineError

ADMINISTRATIVE = "0", "1", "2", "3", "4", "5", "A"
HEARTBEAT, TEST_REQUEST, RESEND_REQUEST, REJECT, SEQUENCE_RESET, LOGOUT, LOGON = ADMINISTRATIVE
BUSINESS_REJECT = "j"

LOGOUT_SECONDS = 1.0


class RefusedError(EngineError):
    """The gateway turned a message down before its engine saw it. Only a Logout ends the session."""

    def __init__(self, message: Fields) -> None:
        self.fields = message
        if message[35] == LOGOUT:
            status = f"1409={message[1409]}" if 1409 in message else "it gave no reason"
            super().__init__(f"the gateway logged out: {message.get(58, status)}")
            return
        name = "a session Reject" if message[35] == REJECT else "a Business Message Reject"
        details = ", ".join(
            f"{tag}={message[tag]}" for tag in (372, 371, 373, 380, 789, 58) if tag in message
        )
        super().__init__(f"the gateway sent {name}: {details}")


class FixSession:
    """Hands on application messages once each and in order. Whatever else goes wrong is an `EngineError`."""

    def __init__(self, settings: Settings, numbers: SequenceNumbers, tally: Tally, timeout: float) -> None:
        self._settings = settings
        self._numbers = numbers
        self._timeout = timeout
        self._tally = tally
        self._header = settings.header
        self._version = settings.profile.session.version
        self._interval = min(settings.file.heartbeat_interval, settings.profile.session.longest_heartbeat)
        self._link = Link(settings, timeout)
        self._decoder = Decoder(self._version)
        self._bytes_read = 0
        self._logged_on = False
        self._early: dict[int, Fields] = {}
        """Messages that came after a gap, until it is filled."""
        self._resendable: dict[int, Fields] = {}
        """Application messages that no barrier has yet shown to have arrived."""
        self.barrier: str | None = None
        """The id of the Test Request that is still to be answered."""
        self._sending = threading.RLock()
        self._last_sent = time.monotonic()
        self._closing = threading.Event()
        self._heart = threading.Thread(target=self._beat, daemon=True)

    def log_on(self, fields: Fields) -> bool:
        """Sends a Logon with these fields too, and waits for the gateway's. False if nothing came."""
        self.send(LOGON, {98: "0", 108: str(self._interval)} | fields)
        deadline = time.monotonic() + self._timeout
        while not self._logged_on:
            if self.receive(deadline) is None:
                return False
        self._heart.start()
        return True

    def send(self, kind: str, fields: Fields) -> int:
        """Sends one message under the next sequence number, which it returns."""
        with self._sending:
            number = self._numbers.outgoing
            self._numbers.outgoing += 1
            header = self._header | {tag: fields[tag] for tag in fields if tag in HEADER_TAGS}
            message = {35: kind, **header, 34: str(number), 52: timestamp(), **fields}
            if kind not in ADMINISTRATIVE:
                self._resendable[number] = message
            self._last_sent = time.monotonic()
            self._link.send(encode(message, self._version))
            return number

    def begin_reply(self) -> None:
        """Starts the count towards the limit on one reply's size."""
        self._bytes_read = 0

    def raise_barrier(self) -> None:
        """Sends a Test Request. Its Heartbeat comes after all that the gateway sent before reading it."""
        self.barrier = f"barrier-{self._numbers.outgoing}"
        self.send(TEST_REQUEST, {112: self.barrier})

    def receive(self, until: float) -> list[Fields] | None:
        """Reads one message, and returns the application messages now in sequence. None if time is up."""
        while (message := self._decoder.take()) is None:
            if not (data := self._link.receive(until)):
                return None
            self._bytes_read += len(data)
            if self._bytes_read > MAX_REPLY_BYTES:
                raise EngineError(f"the gateway sent more than {MAX_REPLY_BYTES:,} bytes for one request")
            self._decoder.buffer += data
        if message[35] == REJECT and message.get(43) != "Y":
            self._tally.count_reject()
        return [ready for ready in self._sequence(message) if self._is_for_application(ready)]

    def trouble(self) -> str:
        """What may explain a timeout, as the end of a sentence."""
        if self._decoder.buffer:
            return "; a message is unfinished, so its BodyLength (9) may be too large"
        return f"; message {self._numbers.incoming} was never resent" if self._early else ""

    def close(self) -> None:
        """Logs out if it can, and hangs up."""
        self._closing.set()
        deadline = time.monotonic() + min(self._timeout, LOGOUT_SECONDS)
        try:
            if self._heart.is_alive():
                self._heart.join()
            if self._logged_on:
                with suppress(EngineError):
                    self.send(LOGOUT, {})
                    self._hear_out(deadline)
        finally:
            self._link.close(deadline)

    def _hear_out(self, deadline: float) -> None:
        """Reads up to the gateway's Logout, so that every Reject is counted."""
        while True:
            try:
                if self.receive(deadline) is None:
                    return
            except RefusedError as refusal:
                if refusal.fields[35] == LOGOUT:
                    return

    def _sequence(self, message: Fields) -> list[Fields]:
        """The messages that can be acted on, now that this one has come."""
        kind, number, numbers = message[35], _number(message, 34), self._numbers
        if kind == LOGOUT or (kind == REJECT and not self._logged_on):
            numbers.incoming += number == numbers.incoming and self._logged_on
            raise RefusedError(message)
        if (message.get(49), message.get(56)) != (self._header[56], self._header[49]):
            raise EngineError(f"a message is from {message.get(49)} to {message.get(56)}, not this session's")
        if not self._logged_on:
            self._take_logon(kind, number)
        had_gap = bool(self._early)
        if kind == SEQUENCE_RESET and message.get(123) != "Y":
            self._skip_to(_number(message, 36))
        elif number < numbers.incoming:
            if message.get(43) == "Y":
                return []
            raise EngineError(f"the gateway sent sequence number {number}, but {numbers.incoming} was next")
        else:
            self._early[number] = message
            # Answered at once, or two sides that each have a gap would wait for each other.
            if kind == RESEND_REQUEST and message.get(43) != "Y":
                self._resend(_number(message, 7), _number(message, 16))
        ready = self._release()
        if self._early and not had_gap:
            self.send(RESEND_REQUEST, {7: str(numbers.incoming), 16: "0"})
        elif had_gap and not self._early and self.barrier:
            # A lost Heartbeat is never resent.
            self.raise_barrier()
        return ready

    def _take_logon(self, kind: str, number: int) -> None:
        if kind != LOGON:
            raise EngineError(f"the gateway sent 35={kind} before its Logon")
        self._logged_on = True
        self._tally.note_gateway_number(number)
        if not self._settings.file.sequence_file:
            # What the gateway sent before this Logon is of no use to a run.
            self._numbers.incoming = number

    def _release(self) -> list[Fields]:
        """A gap fill may pass over messages that did arrive, and those still count."""
        ready = []
        while self._early and (number := min(self._early)) <= self._numbers.incoming:
            message = self._early.pop(number)
            if message[35] == SEQUENCE_RESET and number == self._numbers.incoming:
                self._skip_to(_number(message, 36))
            self._numbers.incoming = max(self._numbers.incoming, number + 1)
            ready.append(message)
        return ready

    def _skip_to(self, number: int) -> None:
        if number < self._numbers.incoming:
            raise EngineError(f"a Sequence Reset goes back from {self._numbers.incoming} to {number}")
        self._numbers.incoming = number

    def _is_for_application(self, message: Fields) -> bool:
        kind = message[35]
        if kind in (REJECT, BUSINESS_REJECT):
            raise RefusedError(message)
        if kind == TEST_REQUEST:
            self.send(HEARTBEAT, {112: message[112]} if 112 in message else {})
        elif kind == HEARTBEAT and self.barrier and message.get(112) == self.barrier:
            self.barrier = None
            self._resendable.clear()
        return kind not in ADMINISTRATIVE

    def _resend(self, first: int, last: int) -> None:
        """Sends this request's messages again, and a gap fill for each run of others."""
        with self._sending:
            end = min(last + 1, self._numbers.outgoing) if last else self._numbers.outgoing
            while first < end:
                now = timestamp()
                following = min((number for number in self._resendable if first < number < end), default=end)
                gap_fill = {35: SEQUENCE_RESET, 52: now, 123: "Y", 36: str(following)}
                old = self._resendable.get(first, gap_fill)
                again = {34: str(first), 43: "Y", 52: now, 122: old[52]}
                message = {35: old[35], **self._header, **again} | old | again
                self._link.send(encode(message, self._version))
                first = following if old is gap_fill else first + 1
        if self.barrier:
            self.raise_barrier()

    def _beat(self) -> None:
        """Runs in a thread, as the caller may be busy with the side channel or between requests."""
        interval = self._interval
        with suppress(EngineError):
            while not self._closing.wait(self._last_sent + interval - time.monotonic()):
                if time.monotonic() >= self._last_sent + interval:
                    self.send(HEARTBEAT, {})


def _number(message: Fields, tag: int) -> int:
    if not re.fullmatch("[0-9]{1,18}", message.get(tag, "")):
        raise EngineError(f"a 35={message[35]} message has no sequence number in tag {tag}")
    return int(message[tag])
