"""Keeps a report small, however much went wrong. What is cut here is still in its transcript."""

from collections.abc import Sequence

from msgspec.structs import replace

from rule731.judging.results import Cause, Exchange, Result
from rule731.judging.transcript import encoded
from rule731.judging.verdict import Depth

BYTES_IN_FULL: dict[Depth, int] = {"written": 5_000_000, "standard": 5_000_000, "deep": 2_500_000}
_LINES_KEPT = 2
_CHARACTERS_KEPT = 160


def abridged(results: Sequence[Result], causes: Sequence[Cause], depth: Depth) -> list[Result]:
    """Results stay whole while there is room: first an example of each cause, then failures, then passes."""
    examples = {cause.scenarios[0] for cause in causes}
    room, cut = BYTES_IN_FULL[depth], set()
    for result in sorted(results, key=lambda result: (result.id not in examples, not result.went_wrong)):
        if (size := len(encoded(result))) <= room:
            room -= size
        else:
            cut.add(result.id)
    return [_cut(result) if result.id in cut else result for result in results]


def _cut(result: Result) -> Result:
    """The reset, the last request, and the first words of the failure."""
    ends = (*result.exchanges[:1], *result.exchanges[1:][-1:])
    left_out = result.exchanges_left_out + len(result.exchanges) - len(ends)
    failure = result.failure and replace(
        result.failure,
        message=result.failure.message[:_CHARACTERS_KEPT],
        expected=_start(result.failure.expected),
        actual=_start(result.failure.actual),
        stderr=result.failure.stderr[-_CHARACTERS_KEPT:],
        violations=tuple(replace(breach, proof=()) for breach in result.failure.violations),
    )
    exchanges = tuple(Exchange(exchange.request, None) for exchange in ends)
    return replace(result, exchanges=exchanges, exchanges_left_out=left_out, failure=failure, abridged=True)


def _start(lines: tuple[str, ...]) -> tuple[str, ...]:
    kept = tuple(line[:_CHARACTERS_KEPT] for line in lines[:_LINES_KEPT])
    return kept if kept == lines else (*kept, "and more: rerun it alone to see all")
