"""One symbol's FIX messages as steps. The reports lead; a request only lends its terms to its answer."""

from collections.abc import Iterable, Iterator

from rule731 import protocol as p
from rule731.audit.formats.fix.dialect import Dialect
from rule731.audit.formats.fix.foresight import Foresight
from rule731.audit.formats.fix.framing import fields_of
from rule731.audit.formats.fix.reports import ReportReader
from rule731.audit.formats.fix.split import REQUESTS
from rule731.audit.recent import Recent
from rule731.audit.splitting.order import MISSING
from rule731.audit.splitting.shards import Row
from rule731.audit.steps import Reason, Step, damaged, lost_before, passed_over
from rule731.engines.fix.tags import Fields
from rule731.errors import EngineError

_NAMES_A_REPORT = (17, 37, 11, 150, 14, 151)
"""An ExecID alone will not do: some gateways give every acknowledgement the same one."""
_HALTS = {"2": True, "21": True, "3": False, "17": False}
"""SecurityTradingStatus (326): a halt, the time before the open, a resumption, and ready to trade."""


def fix_steps(rows: Iterable[Row], dialect: Dialect, foresight: Foresight) -> Iterator[Step]:
    """The messages that end up in no step are requests that nothing answered."""
    left_over, last_mark = 0, 0

    def counted() -> Iterator[Row]:
        nonlocal left_over, last_mark
        for row in rows:
            left_over, last_mark = left_over + (row[3] != MISSING), row[0]
            yield row

    for step in _steps(counted(), dialect, foresight):
        left_over -= step.cared_for().records
        yield step
    yield passed_over(last_mark, None, Reason.UNANSWERED, left_over)


def _steps(rows: Iterable[Row], dialect: Dialect, foresight: Foresight) -> Iterator[Step]:
    """A report that came twice, by a resend or in a drop copy too, counts once."""
    reader, seen = ReportReader(dialect, foresight), Recent[str]()
    for mark, time, _, text in rows:
        assert time is not None
        if text == MISSING:
            yield from _breaking_off(reader, lost_before(mark, time))
            continue
        fields = fields_of(text)
        if fields[35] in REQUESTS:
            reader.requests.add(mark, fields)
            continue
        yield from reader.replies.ready(time)
        try:
            if fields[35] != "8":
                reason = _market_message(reader, dialect, mark, time, fields)
            elif 17 in fields and not seen.is_new(
                "\x01".join(fields.get(tag, "") for tag in _NAMES_A_REPORT)
            ):
                reason = Reason.REPEAT
            else:
                reason = reader.read(mark, time, fields)
        except (EngineError, p.UnreadableRequestError) as error:
            yield from _breaking_off(reader, damaged(mark, time, f"{error!s:.200}"))
        else:
            if reason:
                yield passed_over(mark, None, reason)
    # A log may end between a request's first report and its last.
    if reader.replies.latest:
        reader.replies.latest.care.whole = False
    yield from reader.replies.ready(None)


def _breaking_off(reader: ReportReader, step: Step) -> Iterator[Step]:
    if latest := reader.replies.latest:
        latest.care.whole, latest.care.doubt = False, "Some of its reports may be missing."
    yield from reader.replies.ready(None)
    yield step


def _market_message(
    reader: ReportReader, dialect: Dialect, mark: int, time: int, fields: Fields
) -> Reason | None:
    if fields[35] in dialect.side_channel:
        request = dialect.side_request(fields)
        if isinstance(request, p.Reset):
            reader.forget_orders()
        reader.replies.begin(mark, time, request).marks.append(mark)
        return None
    if fields.get(326) not in _HALTS:
        return Reason.SESSION
    reader.replies.begin(mark, time, None).care.halted = _HALTS[fields[326]]
    return Reason.HALT
