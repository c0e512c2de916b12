"""Files a FIX log's messages by symbol, each with its place in the venue's order."""

from collections.abc import Iterator
from datetime import UTC
from pathlib import Path

from rule731.audit.formats.fix.dialect import Dialect
from rule731.audit.formats.fix.framing import Framed, Framer, fields_of
from rule731.audit.formats.fix.sessions import Sessions
from rule731.audit.formats.splitter import Splitter
from rule731.audit.limits import MAX_SYMBOL_LENGTH
from rule731.audit.settings import Settings
from rule731.audit.splitting.order import Gaps
from rule731.audit.splitting.shards import Row
from rule731.audit.splitting.source import Block, Source
from rule731.audit.steps import Reason, mark_of
from rule731.audit.times import SECOND, nanoseconds
from rule731.engines.fix.tags import Fields

REQUESTS = ("D", "F", "G")
REQUEST_LEAD = 60 * SECOND
"""A request only lends its terms to its answer, so it is filed early in case the firm's clock is ahead."""
_ADMINISTRATIVE = tuple("012345A")


class FixSplitter(Splitter):
    """Session messages stop here, and with them any password."""

    def __init__(self, settings: Settings, folder: Path, threads: int) -> None:
        super().__init__(settings, folder, threads)
        assert settings.profile
        self._kept = {"8", "f", *REQUESTS, *Dialect(settings.profile).side_channel}
        self._sessions = Sessions()
        self._venue_time = 0

    def read(self, source: Source, blocks: Iterator[Block]) -> None:
        framer, has_checksums, self._venue_time = Framer(), None, 0
        for block in blocks:
            messages = list(framer.messages(block))
            if has_checksums is None and (sums := [each.adds_up for each in messages[:1000] if each.text]):
                has_checksums = sum(sums) * 2 >= len(sums)
            self._file(source, messages, bool(has_checksums))
        self._file(source, list(framer.last()), False)
        if source.cut_short:
            self._miss(mark_of(source.index, source.damage[-1].line))
        if has_checksums is False:
            source.notes.append("Most CheckSums (10) are wrong, as in an edited log, so they show no damage.")
        if framer.other_lines:
            source.notes.append(f"Lines of other text, with no FIX message: {framer.other_lines:,}.")

    def gaps(self) -> Gaps:
        if self.settings.ignore_gaps:
            return Gaps(self.missing)
        return Gaps([*self.missing, *self._sessions.gaps()], seen=self._sessions.are_numbered)

    def _file(self, source: Source, messages: list[Framed], has_checksums: bool) -> None:
        symbols: list[str] = []
        rows: list[Row] = []
        for message in messages:
            mark = mark_of(source.index, message.line)
            try:
                fields = _checked(message, has_checksums)
                filed = self._place(fields, source.index, mark)
            except ValueError as error:
                source.damaged(message.line, str(error))
                self.passed_over[Reason.DAMAGED] += 1
                self._miss(mark)
                continue
            if isinstance(filed, Reason):
                self.passed_over[filed] += 1
            else:
                symbols.append(filed[0])
                rows.append((mark, filed[1], filed[2], message.text))
        self.shards.add_rows(symbols, rows)

    def _place(self, fields: Fields, file: int, mark: int) -> tuple[str, int, int] | Reason:
        kind = fields[35]
        stamp = (kind == "8" and fields.get(60)) or fields.get(122) or fields.get(52) or fields.get(60)
        time = nanoseconds(stamp, UTC) if stamp else self._venue_time
        symbol = " ".join(filter(None, (fields.get(55), fields.get(65))))
        if len(symbol) > MAX_SYMBOL_LENGTH:
            raise ValueError(f"the Symbol (55) is longer than {MAX_SYMBOL_LENGTH} characters")
        if (placed := self._sessions.place(fields, file, mark, time)) is None:
            return Reason.REPEAT
        time, position = placed
        if kind == "8":
            self._venue_time = max(time, self._venue_time)
        if kind not in self._kept:
            return Reason.SESSION
        if not symbol:
            if kind == "8" and fields.get(39) != "8":
                self._miss(mark)
            return Reason.NO_SYMBOL
        if kind in REQUESTS:
            return symbol, time - REQUEST_LEAD, position
        # A side channel's message keeps its place among the reports, whatever its sender's clock says.
        return symbol, time if kind == "8" else max(time, self._venue_time), position

    def _miss(self, mark: int) -> None:
        self.missing.append(((self._venue_time, mark), (self._venue_time, mark)))


def _checked(message: Framed, has_checksums: bool) -> Fields:
    if message.damage:
        raise ValueError(message.damage)
    fields = fields_of(message.text)
    if 35 not in fields:
        raise ValueError("a message lacks its MsgType (35)")
    # A Logon's password is often masked after the sum was taken.
    if has_checksums and fields[35] not in _ADMINISTRATIVE and not message.adds_up:
        raise ValueError("a message does not add up to its CheckSum (10)")
    return fields
