"""What the audit makes of right and wrong engines' days: `python -m benchmarks.audit_faults [NAME...]`.

Each engine answers the same sessions of generated flow, and its log is audited as a user's would be.
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import cache, partial
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.audit_days import Record, session, write_sessions
from reference_engine import ReferenceEngine
from rule731.audit.result import Audit, Finding
from rule731.audit.run import audit
from rule731.audit.settings import Settings
from rule731.flow import sessions_at
from rule731.protocol import op_of
from rule731.suite.fixtures import load_catalogue
from rule731.suite.folder import bundled_folder

CATALOGUE = load_catalogue([bundled_folder()])
_AT_ONCE = 7
_MOST_CHANGED = 112
"""A fault gets no more chances than this, which spares time and can only lower the figures."""
_RIGHT, _DOUBTED, _OTHER, _UNEXPLAINED, _MISSED = _FATES = (
    "a violation cites the right clause",
    "the same with --no-other-rules, and otherwise it is unexplained",
    "a violation of another clause",
    "unexplained, under another clause",
    "missed",
)


class Fate(NamedTuple):
    """What the audit made of one fault."""

    best: str
    first_is_right: bool | None
    """Whether the first finding cites the right clause, if there is one."""
    named: Counter[str]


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
            if not _answers_alike(variant.build(), right_session(variant.rulebook, seed, number)):
                yield session(variant.build(), CATALOGUE.rulebook(variant.rulebook), seed, number)


def _answers_alike(engine: Any, records: list[Record]) -> bool:
    """Flow follows the replies, so up to the first difference it need not be generated again."""
    return all(tuple(getattr(engine, op_of(request))(request)) == events for request, events in records)


def is_right(cited: str, fault: Any) -> bool:
    """A clause is right if it is the catalogue's for the fault, holds that one, or lies within it."""
    clause = CATALOGUE.rulebook(fault.rulebook).clause(fault.clause)
    assert clause
    return cited.startswith(clause.citation) or clause.citation.startswith(cited)


def cites_it(finding: Finding, fault: Any) -> bool:
    """A finding cites its guarantee's clause, and a narrower one if there is any."""
    return is_right(finding.clause, fault) or is_right(finding.guarantee_clause, fault)


def fate_in(sessions: list[list[Record]], fault: Any) -> tuple[str, tuple[Finding, ...]]:
    """The best that can be said of their audit, and its findings."""
    result = audit_of(sessions)
    kinds = {finding.kind for finding in result.findings if cites_it(finding, fault)}
    if "violation" in kinds:
        return _RIGHT, result.findings
    closed = audit_of(sessions, other_rules=False).findings if kinds else ()
    if any(finding.kind == "violation" and cites_it(finding, fault) for finding in closed):
        return _DOUBTED, result.findings
    return (
        _OTHER if result.counts.violations else _UNEXPLAINED if result.findings else _MISSED,
        result.findings,
    )


def fate_of(seed: int, sessions: int, name: str) -> Fate | None:
    """None if the fault does not change the day. A right violation stands whatever follows, so it ends it."""
    fault = _variant(name)
    changed = islice(changed_sessions(fault, seed, range(sessions)), _MOST_CHANGED)
    fates, findings = list[str](), list[Finding]()
    while _RIGHT not in fates and (batch := list(islice(changed, _AT_ONCE if fates else 1))):
        fate, found = fate_in(batch, fault)
        fates.append(fate)
        findings += sorted(found, key=lambda finding: finding.line)
    if not fates:
        return None
    named = Counter(f"{each.guarantee}:{each.clause_id}" for each in findings)
    return Fate(min(fates, key=_FATES.index), cites_it(findings[0], fault) if findings else None, named)


def accusations(seed: int, sessions: int, name: str) -> tuple[int, list[Finding]]:
    """The records of a right engine's day and its findings. A rulebook's name stands for the reference."""
    if name in CATALOGUE.rulebooks:
        day = [right_session(name, seed, number) for number in range(sessions)]
    else:
        day = list(changed_sessions(_variant(name), seed, range(sessions)))
    return sum(map(len, day)), list(audit_of(day, other_rules=False).findings)


def _variant(name: str) -> Any:
    return import_module("tests.faults.by_name").VARIANTS[name]


def _report_right(names: list[str], results: Iterator[tuple[int, list[Finding]]]) -> int:
    accused = records = 0
    for name, (length, findings) in zip(names, results, strict=True):
        records += length
        accused += any(finding.kind == "violation" for finding in findings)
        for each in findings[:3]:
            print(f"{name}: {each.kind} in {each.symbol}: {each.guarantee}: {each.message}", flush=True)
    print(f"right engines with a violation: {accused} of {len(names)}, in {records:,} records", flush=True)
    return accused


def _report_wrong(names: list[str], results: Iterator[Fate | None], *, misses: bool) -> None:
    fates = []
    for name, fate in zip(names, results, strict=True):
        fates += [fate] if fate else []
        if misses and fate and fate.best != _RIGHT:
            named = " ".join(dict(fate.named.most_common(3)))
            print(f"{name} ({_variant(name).clause}): {fate.best} {named}", flush=True)
    print(f"faults that change the day: {len(fates)} of {len(names)}")
    counts = Counter(fate.best for fate in fates)
    for best in _FATES if fates else ():
        print(f"  {counts[best]:4} {counts[best] / len(fates):6.1%}  {best}")
    if firsts := [fate.first_is_right for fate in fates if fate.first_is_right is not None]:
        share = sum(firsts) / len(firsts)
        print(f"the very first finding cites the right clause: {sum(firsts)} of {len(firsts)} ({share:.1%})")


def main() -> None:
    """Exits 1 if a right engine has a violation."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="only these faults, readings or rulebooks")
    parser.add_argument("--sessions", type=int, default=sessions_at("deep"), help="in a wrong engine's day")
    parser.add_argument(
        "--right-sessions", type=int, default=sessions_at("standard"), help="in a right one's"
    )
    parser.add_argument("--seed", type=int, default=731)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="a quicker sample of the engines")
    parser.add_argument("--misses", action="store_true", help="list the faults without the right clause")
    parser.add_argument("--only", choices=("right", "wrong"))
    options, listed = parser.parse_args(), import_module("tests.faults")

    def chosen(names: list[str], kind: str) -> list[str]:
        wanted = names[:: options.every] if options.only in (None, kind) else []
        return [name for name in wanted if not options.names or name in options.names]

    right = chosen([*CATALOGUE.rulebooks, *(each.name for each in listed.OTHER_READINGS)], "right")
    wrong = chosen([each.name for each in (*listed.FAULTS, *listed.ADVISORY_FAULTS)], "wrong")
    with ProcessPoolExecutor() as pool:
        accused = _report_right(
            right, pool.map(partial(accusations, options.seed, options.right_sessions), right)
        )
        fates = pool.map(partial(fate_of, options.seed, options.sessions), wrong)
        _report_wrong(wrong, fates, misses=options.misses)
    raise SystemExit(1 if accused else 0)


if __name__ == "__main__":
    main()
