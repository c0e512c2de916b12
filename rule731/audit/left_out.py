"""What an audit could not see, in the words that every output uses."""

from collections import Counter
from collections.abc import Iterator

from rule731.audit.judging.job import Plan

_IN_SOME_SYMBOLS = {
    "one_sided": "In {}, most fills lack their other side, as in one firm's own log, "
    "so priority was not judged.",
    "fills_alone": "In {}, the log has fills alone. Each was judged on its order's terms only.",
    "strangers": "In {}, the log names orders that it never enters. What rests on the whole book, such as a "
    "midpoint made by the Exchange's own quote, was not judged.",
    "gaps": "In {}, records are or may be missing. Orders from before a gap were not followed past it.",
    "quotes": "In {}, the Away quote was not known for some or all of the day. Trade-throughs, midpoints and "
    "repricing were not judged there.",
}


def left_out(plan: Plan, blind_spots: Counter[str], symbols: int) -> Iterator[str]:
    """The widest first."""
    settings = plan.settings
    if plan.format == "lobster":
        yield (
            "A LOBSTER file shows displayed priority only: no hidden order, instruction or Away quote. "
            "Its venue, Nasdaq, is not under Rule 7.31."
        )
    if settings.own_orders:
        yield (
            "One firm's own log cannot show priority, or that an order should have traded. "
            "Each order was judged on its own terms, and against any quotes."
        )
    for name, sentence in _IN_SOME_SYMBOLS.items():
        if (count := blind_spots[name]) and (plan.format, name) != ("lobster", "quotes"):
            yield sentence.format("the one symbol" if symbols == 1 else f"{count:,} of {symbols:,} symbols")
    if plan.format == "fix":
        yield "FIX does not report routes, so routing was not judged."
    if (settings.quotes or plan.format == "fix") and "lower" not in plan.quote_columns:
        yield "No quotes file gives the Price Bands. Unless the log does, none was taken to bind."
    if plan.format == "jsonl" and not (plan.gaps.seen or plan.gaps.by_symbol):
        yield "The records are not numbered one by one, so a missing record may not show."
    if not settings.other_rules:
        yield "Other rules, such as risk checks, were said to reject and cancel nothing (--no-other-rules)."
    if not settings.time_priority:
        yield "Time priority was switched off. NYSE's parity allocation is not modelled."
    elif not settings.own_orders and plan.format != "lobster":
        yield (
            "NYSE's parity allocation is not modelled, and would look like a breach of time priority. "
            "--no-time-priority leaves that out."
        )
