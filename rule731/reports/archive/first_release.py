"""Release 6dfa882's reports hold replies but not what was demanded, so that is kept here."""

import lzma
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

import msgspec
from msgspec import Struct

from rule731.engines import wire
from rule731.engines.session import read_identity
from rule731.judging.known_failures import KnownFailureList, is_under
from rule731.judging.results import Result, Status
from rule731.judging.transcript import Record
from rule731.judging.verdict import Report
from rule731.protocol import Identity
from rule731.reports.archive.differences import brief, differences, same_json
from rule731.suite import needs
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case

Citing = tuple[tuple[str, ...], tuple[str, ...]]
"""A case's citations, and its open readings."""


class Script(Struct, frozen=True):
    """What a scenario sent and demanded."""

    title: str
    path: str
    line: int
    round_lot: int
    needs: list[frozenset[str]]
    probes: list[tuple[dict[str, Any], Any]]


class ArchivedRulebook(Struct, frozen=True):
    """A rulebook, and its cases in the order of the suite."""

    title: str
    not_offered: list[frozenset[str]]
    clauses: list[tuple[Any, ...]]
    cases: dict[str, Citing]


class Archive(Struct, frozen=True):
    """The release's whole suite, compiled."""

    digest: str
    scripts: dict[str, Script]
    rulebooks: dict[str, ArchivedRulebook]


@cache
def archive() -> Archive:
    """Made by `tests/reports/data/archive_first_release.py`. It never changes."""
    packed = files(__package__).joinpath("first_release.json.xz").read_bytes()
    return msgspec.json.decode(lzma.decompress(packed), type=Archive)


@dataclass
class Migrated:
    """A report's results as records, with what was found wrong on the way."""

    records: list[Record] = field(default_factory=list)
    known: KnownFailureList | None = None
    findings: list[str] = field(default_factory=list)


def migrate(report: Report, suite: Suite) -> Migrated:
    """The added scenarios, and a draft rulebook, are taken from `suite`. Raises `UsageError` for neither."""
    migrated, scope, identity = Migrated(), report.scope, read_identity(report.engine.hello)
    today = suite.catalogue.rulebook(report.rulebook)
    added = {case.scenario.id: case for case in suite.cases(today) if case.scenario.added}
    scripts = archive().scripts | {name: _script_of(case) for name, case in added.items()}
    if book := archive().rulebooks.get(report.rulebook):
        cases, not_offered = dict(book.cases), book.not_offered
        migrated.findings += _in_catalogue(report, book)
    else:
        # Which bundled scenarios a draft kept was the old loader's work, so the report's word is taken.
        cases = {r.id: (r.clauses, r.readings) for r in report.results if r.id in archive().scripts}
        not_offered = list(today.not_offered)
    cases |= {name: (tuple(one.citation for one in c.clauses), c.readings) for name, c in added.items()}
    if scope.known_failures_file is not None:
        entries = {entry: _covered(entry, cases) for entry in scope.known_failures}
        migrated.known = KnownFailureList(scope.known_failures_file, entries)
    stated = {result.id: result for result in report.results}
    for name, (clauses, readings) in sorted(cases.items(), key=lambda case: bool(case[1][1])):
        script = scripts[name]
        named = not scope.scenarios or {name, f"{script.path}:{script.line}"} & set(scope.scenarios)
        if named and (not scope.clauses or _cites(clauses, scope.clauses)):
            status, missing = _readiness(script, identity, not_offered)
            turns: list[tuple[Any, Any, Any]] = []
            if name in stated:
                found = _in_result(stated[name], script, report, identity, turns, can_run=not missing)
                migrated.findings += (f"scenario {name}: {one}" for one in found)
            record = Record(
                name, "written", status, turns, clauses=clauses, readings=readings, missing=missing
            )
            migrated.records += [record]
    return migrated


def _in_result(
    result: Result, script: Script, report: Report, identity: Identity, turns: list[Any], *, can_run: bool
) -> Iterator[str]:
    """Adds to `turns` each exchange whose request is the one that was due."""
    for name in ("title", "path", "line"):
        yield from differences(name, getattr(result, name), getattr(script, name))
    reset = {"op": "reset", "rulebook": report.rulebook, "round_lot": script.round_lot}
    if result.exchanges and report.rulebook not in archive().rulebooks:
        reset["provisions"] = result.exchanges[0].request.get("provisions")
    probes = [probe for probe in script.probes if probe[0]["op"] != "book" or "book" in identity.features]
    due: list[tuple[Any, Any]] = [(reset, []), *probes] if can_run else []
    for number, (exchange, (request, expected)) in enumerate(zip(result.exchanges, due, strict=False), 1):
        if not same_json(exchange.request, request):
            yield f"request {number} is {brief(exchange.request)}, but the scenario sends {brief(request)}"
        turns.append((request, expected, exchange.reply))
    if len(result.exchanges) > len(due):
        yield f"has {len(result.exchanges)} requests, but the scenario ends after {len(due)}"
    elif 0 < len(turns) < len(due) and result.status == "passed":
        yield f"request {len(turns) + 1} and its reply are missing"


def _readiness(
    script: Script, identity: Identity, not_offered: list[frozenset[str]]
) -> tuple[Status, tuple[str, ...]]:
    gaps = {gap for need in script.needs for gap in needs.gaps(identity, need)}
    excused = any(withheld <= gap for withheld in not_offered for gap in gaps)
    status: Status = "not_applicable" if excused else "unsupported" if gaps else "not_run"
    return status, tuple(sorted(map(needs.label, gaps)))


def _in_catalogue(report: Report, book: ArchivedRulebook) -> Iterator[str]:
    yield from differences("rulebook_title", report.rulebook_title, book.title)
    rows = {row.id: row for row in report.clauses}
    if not report.scope.added_suites and [row.id for row in report.clauses] != [
        row[0] for row in book.clauses
    ]:
        yield f"clause matrix: its rows are not the {len(book.clauses)} clauses of {report.rulebook}"
    for archived in book.clauses:
        if row := rows.get(archived[0]):
            for name, value in zip(row.__struct_fields__, archived, strict=False):
                yield from differences(f"clause matrix, {row.citation}: {name}", getattr(row, name), value)


def _covered(entry: str, cases: dict[str, Citing]) -> frozenset[str]:
    if entry in cases:
        return frozenset([entry])
    return frozenset(
        name for name, (cited, readings) in cases.items() if not readings and _cites(cited, [entry])
    )


def _cites(citations: tuple[str, ...], wanted: Any) -> bool:
    return any(is_under(citation, whole) for citation in citations for whole in wanted)


def _script_of(case: Case) -> Script:
    scenario = case.scenario
    probes = [
        (wire.request_to_json(probe.request), wire.to_json(probe.expected)) for probe in scenario.probes
    ]
    return Script(
        scenario.title, scenario.path, scenario.line, scenario.round_lot, list(needs.needs(scenario)), probes
    )
