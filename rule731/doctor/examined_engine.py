"""The engine under examination."""

from collections.abc import Callable
from typing import Any

import msgspec

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.command import Command
from rule731.engines.connection import Connection
from rule731.engines.session import Session
from rule731.judging.reply_comparison import same_reply
from rule731.judging.trial import contents, in_words
from rule731.suite.catalogue import Rulebook
from rule731.suite.scenario import reset_for


class SymptomError(Exception):
    """A reply fits the protocol, but shows that something is wired wrongly."""


class ExaminedEngine:
    """A session with shorthand for the checks. Whoever makes one must stop its session."""

    def __init__(self, connect: Callable[[], Connection], rulebook: Rulebook) -> None:
        def connect_and_keep() -> Connection:
            self.connection = connect()
            return self.connection

        self.rulebook = rulebook
        self.session = Session(connect_and_keep)
        self.identity = self.session.identity

    def reset(self) -> None:
        """Starts again."""
        self.expect(reset_for(self.rulebook))

    def ask(self, request: protocol.Request) -> protocol.Reply:
        """Any reply that fits the schema will do."""
        return wire.read_reply(request, self.session.exchange(request))

    def expect(self, request: protocol.Command | protocol.Book, *expected: Any) -> None:
        """Only these events, or these rows of the book, will do."""
        actual = contents(self.ask(request))
        if not same_reply(request, expected, actual):
            sent = msgspec.json.encode(wire.request_to_json(request)).decode()
            due, got = ("; ".join(in_words(request, items)) for items in (expected, actual))
            raise SymptomError(f"sent {sent}\nexpected: {due}\nactual:   {got}")

    def ask_line(self, line: bytes, name: str) -> object:
        """Sends a line as it is to a program."""
        assert isinstance(self.connection, Command)
        return self.connection.exchange_line(line, name)


Patient = ExaminedEngine
"""The name under which it was released."""
