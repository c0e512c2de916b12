"""What the audit makes of right and wrong engines' days: `python -m benchmarks.audit_faults [NAME...]`.

Each engine answers the same sessions of generated flow, and its log is audited as a user's would be.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from benchmarks.audit_days import Record, session, write_sessions
from reference_engine import ReferenceEngine
from rule731.audit.result import Audit
from rule731.audit.run import audit
from rule731.audit.settings import Settings
from rule731.flow import sessions_at
from rule731.suite.fixtures import load_catalogue
from rule731.suite.folder import bundled_folder

CATALOGUE = load_catalogue([bundled_folder()])
_AT_ONCE = 7
_RIGHT, _DOUBTED, _IN_COMMON, _OTHER, _UNEXPLAINED, _MISSED, _UNCHANGED = _FATES = (
    "a violation cites the right clause",
    "the same with --no-other-rules, and otherwise it is unexplained",
    "the findings cite other clauses, and the right one is the first that they have in common",
    "a violation of another clause",
    "unexplained, under another clause",
    "missed",
    "no change to the day",
)


def audit_of(sessions: list[list[Record]], *, other_rules: bool = True) -> Audit:
    """Of a log of these sessions."""
    with tempfile.TemporaryDirectory() as folder:
        write_sessions(log := Path(folder, "day.jsonl"), sessions)
        return audit([str(log)], Settings(catalogue=CATALOGUE, other_rules=other_rules))


@cache
def right_session(rulebook: str, seed: int, number: int) -> list[Record]:
    """The reference engine's."""
    return session(ReferenceEngine(), CATALOGUE.rulebook(rulebook), seed, number)


def changed_sessions(variant: Any, seed: int, numbers: range) -> Iterator[list[Record]]:
    """The others are the reference engine's, which are audited once. A crash leaves no log."""
    for number in numbers:
        with suppress(Exception):
            records = session(variant.build(), CATALOGUE.rulebook(variant.rulebook), seed, number)
            if records != right_session(variant.rulebook, seed, number):
                yield records


def is_right(cited: str, fault: Any) -> bool:
    """A clause is right if it is the catalogue's for the fault, holds that one, or lies within it."""
    clause = CATALOGUE.rulebook(fault.rulebook).clause(fault.clause)
    assert clause
    return cited.startswith(clause.citation) or clause.citation.startswith(cited)


def fate_in(day: list[list[Record]], fault: Any) -> tuple[str, Audit]:
    """The best that can be said of its audit."""

    def cites_it(result: Audit, kind: str = "violation") -> bool:
        cited = (c for f in result.findings if f.kind == kind for c in (f.clause, f.guarantee_clause))
        return any(is_right(clause, fault) for clause in cited)

    result = audit_of(day)
    if cites_it(result):
        return _RIGHT, result
    if cites_it(result, "unexplained") and cites_it(audit_of(day, other_rules=False)):
        return _DOUBTED, result
    if result.in_common and is_right(result.in_common[0].clause, fault):
        return _IN_COMMON, result
    return _OTHER if result.counts.violations else _UNEXPLAINED if result.findings else _MISSED, result


def fate_of(fault: Any, seed: int, sessions: int) -> tuple[str, Counter[str]]:
    """And the clauses that were named. A right violation stands whatever follows, so that ends the day."""
    day: list[list[Record]] = []
    for first in range(0, sessions, _AT_ONCE):
        day += (changed := list(changed_sessions(fault, seed, range(first, min(first + _AT_ONCE, sessions)))))
        if changed and fate_in(changed, fault)[0] == _RIGHT:
            return _RIGHT, Counter()
    if not day:
        return _UNCHANGED, Counter()
    fate, result = fate_in(day, fault)
    return fate, Counter(f"{each.guarantee}:{each.clause_id}" for each in result.findings)


def main() -> None:
    """Exits 1 if a right engine has a violation."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these faults or readings")
    parser.add_argument("--sessions", type=int, default=sessions_at("standard"), help="in a day")
    parser.add_argument("--seed", type=int, default=731)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="a quicker sample of the engines")
    parser.add_argument("--misses", action="store_true", help="list the faults without the right clause")
    parser.add_argument("--only", choices=("right", "wrong"))
    options, variants = parser.parse_args(), import_module("tests.faults")

    def chosen(listed: list[Any], kind: str) -> list[Any]:
        wanted = options.only in (None, kind)
        return [
            each
            for each in listed[:: options.every]
            if wanted and (not options.names or each.name in options.names)
        ]

    numbers, accused, records = range(options.sessions), 0, 0
    books = CATALOGUE.rulebooks if options.only != "wrong" and not options.names else {}
    days: list[tuple[str, Iterator[list[Record]]]] = [
        (book, (right_session(book, options.seed, n) for n in numbers)) for book in books
    ]
    days += [
        (each.name, changed_sessions(each, options.seed, numbers))
        for each in chosen(variants.OTHER_READINGS, "right")
    ]
    for name, sessions in days:
        findings = audit_of(day := list(sessions), other_rules=False).findings
        records += sum(map(len, day))
        accused += any(finding.kind == "violation" for finding in findings)
        for finding in findings[:3]:
            print(
                f"{name}: {finding.kind} in {finding.symbol}: {finding.guarantee}: {finding.message}",
                flush=True,
            )
    print(f"right engines with a violation: {accused} of {len(days)}, in {records:,} records", flush=True)
    fates: Counter[str] = Counter()
    for fault in chosen([*variants.FAULTS, *variants.ADVISORY_FAULTS], "wrong"):
        fate, named = fate_of(fault, options.seed, options.sessions)
        fates[fate] += 1
        if options.misses and fate not in (_RIGHT, _UNCHANGED):
            print(f"{fault.name} ({fault.clause}): {fate} {' '.join(dict(named.most_common(3)))}", flush=True)
    changing = fates.total() - fates[_UNCHANGED]
    print(f"faults that change the day: {changing}")
    for fate in _FATES[:-1] if changing else ():
        print(f"  {fates[fate]:4} {fates[fate] / changing:6.1%}  {fate}")
    raise SystemExit(1 if accused else 0)


if __name__ == "__main__":
    main()
