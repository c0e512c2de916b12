"""The certificate: one HTML file with no script, made to be printed and filed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import msgspec

from rule731.certify import rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import Report
from rule731.reports import wording
from rule731.reports.exhibits import Exhibit, exhibit
from rule731.reports.templating import render_template
from rule731.safe_text import clipped
from rule731.suite.loader import Suite
from rule731.suite.not_covered import LIMITS, NOT_AFFILIATED

MAX_FAILURES_IN_FULL = 40
MAX_ADVISORY_IN_FULL = 10
MAX_COMMAND_ON_FIRST_PAGE = 800


@dataclass(frozen=True)
class Entry:
    """A scenario that went wrong, under the label by which the clause table points to it."""

    label: str
    result: Result
    known: bool
    rerun: str
    exhibit: Exhibit | None
    """None if there was room for it only in short."""


def render(report: Report, suite: Suite | None) -> bytes:
    """The content of `report.html`."""
    wrong = [result for result in report.results if result.went_wrong]
    failures = _entries(report, suite, [r for r in wrong if r.binding], "F", MAX_FAILURES_IN_FULL)
    advisory = _entries(report, suite, [r for r in wrong if not r.binding], "A", MAX_ADVISORY_IN_FULL)
    labels: dict[str, list[str]] = {clause.citation: [] for clause in report.clauses}
    for entry in (*failures, *advisory):
        for citation in entry.result.clauses:
            labels[citation].append(entry.label)
    readings = sorted({name for entry in advisory for name in entry.result.readings})
    lacking = Counter(
        feature for r in report.results if r.binding and r.status == "unsupported" for feature in r.missing
    )
    return render_template(
        "certificate.html",
        report=report,
        scope=_scope(report),
        failures=failures,
        advisory=advisory,
        labels=labels,
        readings=[suite.catalogue.readings[name] for name in readings] if suite else [],
        lacking=sorted(lacking.items()),
        limits=LIMITS,
        not_affiliated=NOT_AFFILIATED,
        command_room=MAX_COMMAND_ON_FIRST_PAGE,
        wording=wording,
        clipped=clipped,
        as_json=lambda value: msgspec.json.encode(value).decode(),
    )


def _entries(
    report: Report, suite: Suite | None, results: Sequence[Result], letter: str, room: int
) -> list[Entry]:
    """The first `room` are shown in full, so new failures and clauses not yet shown go first."""
    listed = wording.listed_ids(report)
    seen: set[str] = set()
    repeats = set()
    for result in results:
        if seen.issuperset(result.clauses):
            repeats.add(result.id)
        seen.update(result.clauses)
    ranked = sorted(results, key=lambda r: (r.id in listed, r.id in repeats, r.mirrored))
    in_full = {result.id for result in ranked[:room]}
    cases = (
        {c.scenario.id: c for c in suite.cases(suite.catalogue.rulebook(report.rulebook))} if suite else {}
    )
    entries = []
    for number, result in enumerate(sorted(results, key=lambda r: (r.id not in in_full, r.id in listed)), 1):
        shown = None
        if result.id in in_full:
            shown = exhibit(result, cases[result.id]) if result.id in cases else Exhibit()
        rerun = rerun_command(report, result)
        entries.append(Entry(f"{letter}{number}", result, result.id in listed, rerun, shown))
    return entries


def _scope(report: Report) -> list[tuple[str, str | None, str]]:
    """Each line of the scope: its name, what limits the run (if anything), and what to say otherwise."""
    scope = report.scope
    chosen = clipped(", ".join([*scope.clauses, *scope.scenarios]), 130)
    unchecked = wording.counted(sum(len(r.unchecked_book_lines) for r in report.results), "check")
    added = wording.counted(sum(result.added for result in report.results), "scenario")
    narrowed = f"Yes, to {chosen}. It says nothing about the rest of the rule."
    black_box = f"Yes. The engine was judged on executions alone, without {unchecked} of its book."
    suites = f"{added} from {clipped(', '.join(scope.added_suites), 130)}"
    known = wording.known_failures_note(report) if report.known_failures else None
    return [
        ("Narrowed run", narrowed if scope.narrowed else None, "No. The whole rulebook was selected."),
        ("Black box", black_box if scope.black_box else None, "No. The engine's book was checked as well."),
        ("Unsupported features", clipped(", ".join(scope.unsupported_features), 300) or None, "None"),
        ("Added scenarios", suites if scope.added_suites else None, "None"),
        ("Known failures", known, "None declared"),
    ]
