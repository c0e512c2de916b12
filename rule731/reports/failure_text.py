"""One failure as plain text, for a terminal, `junit.xml` and pytest."""

from collections.abc import Iterator
from itertools import zip_longest

import msgspec

from rule731.judging.results import Failure, Result
from rule731.reports import wording
from rule731.safe_text import clipped, one_line, printable

MAX_REQUESTS_SHOWN = 14
MAX_VIOLATIONS_SHOWN = 3
SET_UP = "a set-up step: the engine went wrong before the point of this scenario"


def failure_text(result: Result, rerun: str, place: str | None = None) -> str:
    """Everything about one failure. `place` is where its scenario can be read, if not at its own path."""
    failure = result.failure
    assert failure
    lines = [
        *_about(result, failure, place),
        *_sent(result),
        *_replies(result, failure),
        *_violations(failure),
    ]
    if failure.decided_by:
        lines.append(f"the reference engine applies: {', '.join(failure.decided_by)}")
    if failure.leaned_on:
        lines.append(f"and leans on open reading: {', '.join(failure.leaned_on)}")
    lines = [one_line(line) for line in lines]
    if failure.stderr.strip():
        lines += [
            "standard error ended:",
            *(f"  | {line}" for line in printable(failure.stderr).splitlines()),
        ]
    return "\n".join([*lines, one_line(f"rerun:    {rerun}")])


def broken_reply(result: Result) -> str | None:
    """The reply that broke the protocol, if it was JSON. Otherwise the failure's message quotes it."""
    reply = result.exchanges[-1].reply if result.status == "error" and result.exchanges else None
    return None if reply is None else clipped(msgspec.json.encode(reply).decode(), 1000)


def requests_shown(result: Result) -> Iterator[str]:
    """The reset and the last requests, as they were sent."""
    sent = [msgspec.json.encode(exchange.request).decode() for exchange in result.exchanges]
    last = sent[1:][-MAX_REQUESTS_SHOWN:]
    yield from sent[:1]
    if skipped := result.exchanges_left_out + len(sent[1:]) - len(last):
        yield f"... {wording.counted(skipped, 'request')} ..."
    yield from last


def _about(result: Result, failure: Failure, place: str | None) -> Iterator[str]:
    yield f"scenario: {place or f'{result.path}:{result.line}'}"
    if result.variation:
        yield f"varied:   {result.variation.words}; as written, it passes"
    if result.own_quote:
        yield "quote:    made of displayed orders, in the Away quote's place"
    yield f"cites:    {', '.join(result.clauses) or 'no clause'}"
    if not result.binding:
        yield f"advisory: rests on open reading {', '.join(result.readings)}"
    elif basis := wording.basis_of(result):
        yield f"rests on: {wording.BASES[basis]}"
    line = "" if result.feature_text else f" (line {failure.line})"
    yield f"step:     {clipped(failure.step, 400)}{line}"
    if failure.set_up:
        yield f"          {SET_UP}"
    yield f"problem:  {failure.message[:2000]}"


def _sent(result: Result) -> Iterator[str]:
    yield "sent:"
    yield from (f"  {line}" for line in requests_shown(result))


def _replies(result: Result, failure: Failure) -> Iterator[str]:
    actual = [clipped(line, 400) for line in failure.actual] or ["no valid reply"]
    if failure.expected:
        width = max(map(len, ("expected", *failure.expected)))
        pairs = zip_longest(("expected", *failure.expected), ("actual", *actual))
        yield from (f"{left or '':<{width}}  ||  {right or ''}".rstrip() for left, right in pairs)
    else:
        yield from ("actual:", *(f"  {line}" for line in actual))
    if reply := broken_reply(result):
        yield f"reply:    {reply}"


def _violations(failure: Failure) -> Iterator[str]:
    for breach in failure.violations[:MAX_VIOLATIONS_SHOWN]:
        yield f"violates: {breach.sentence} ({wording.cited(breach)})"
        if breach.message != failure.message:
            yield f"  here:   {clipped(breach.message, 400)}"
        for index, event in enumerate(breach.proof):
            yield f"  {'proof:' if index == 0 else '':<8}{clipped(event, 400)}"
