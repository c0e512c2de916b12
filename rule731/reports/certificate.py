"""The certificate: one HTML file with no script, made to be printed and filed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import count, zip_longest

from rule731.certify import case_of, rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import Report
from rule731.reports import failure_text, wording
from rule731.reports.caveats import caveats
from rule731.reports.exhibits import Exhibit, exhibit
from rule731.reports.findings import Finding, clauses_with, findings
from rule731.reports.templating import render_template
from rule731.safe_text import clipped
from rule731.suite.loader import Suite
from rule731.suite.not_covered import LIMITS, NOT_AFFILIATED

MAX_FAILURES_IN_FULL = 40
MAX_IN_FULL_FOR_A_CAUSE = 2
MAX_ADVISORY_IN_FULL = 4
MAX_CAUSES_ON_FIRST_PAGE = 4
MAX_COMMAND_ON_FIRST_PAGE = 800


@dataclass(frozen=True)
class Entry:
    """A scenario that went wrong, under the label by which other parts point to it."""

    label: str
    result: Result
    known: bool
    rerun: str
    exhibit: Exhibit | None
    """None if it is shown only in short."""


def render(report: Report, suite: Suite | None) -> bytes:
    """The content of `report.html`."""
    if suite and report.rulebook not in suite.catalogue.rulebooks:
        suite = None
    found = findings(report)
    examples = (_unlike(finding.failures)[:MAX_IN_FULL_FOR_A_CAUSE] for finding in found)
    # Every cause gets its first example before any gets a second.
    in_full = [result for rank in zip_longest(*examples) for result in rank if result][:MAX_FAILURES_IN_FULL]
    numbers = count(1)
    causes = [(f, _entries(report, suite, f.failures, in_full, "F", numbers)) for f in found]
    differing = [result for result in report.results if result.went_wrong and not result.binding]
    advisory = _entries(report, suite, differing, _unlike(differing)[:MAX_ADVISORY_IN_FULL], "A", count(1))
    known_readings = suite.catalogue.readings if suite else {}
    readings = sorted({name for result in differing for name in result.readings} & known_readings.keys())
    binding = [result for result in report.results if result.binding]
    return render_template(
        "certificate.html",
        report=report,
        caveats=caveats(report),
        causes=causes,
        causes_by_clause=_causes_by_clause(found),
        bystanders=clauses_with(report, "not_confirmed"),
        advisory=advisory,
        readings=[known_readings[name] for name in readings],
        bases=wording.basis_tally(result for result in binding if result.exchanges),
        bases_of=lambda citation: wording.basis_tally(r for r in binding if citation in r.clauses),
        limits=LIMITS,
        not_affiliated=NOT_AFFILIATED,
        cause_room=MAX_CAUSES_ON_FIRST_PAGE,
        command_room=MAX_COMMAND_ON_FIRST_PAGE,
        wording=wording,
        failure_text=failure_text,
        clipped=clipped,
    )


def _unlike(results: Sequence[Result]) -> list[Result]:
    """The first of each written scenario: no mirror image or further row of one already there."""
    first: dict[tuple[str, str], Result] = {}
    for result in results:
        first.setdefault((result.path, result.title), result)
    return list(first.values())


def _entries(
    report: Report,
    suite: Suite | None,
    results: Sequence[Result],
    in_full: Sequence[Result],
    letter: str,
    numbers: Iterable[int],
) -> list[Entry]:
    listed, shown_ids = wording.listed_ids(report), {result.id for result in in_full}
    entries = []
    for result, number in zip(sorted(results, key=lambda r: r.id not in shown_ids), numbers, strict=False):
        shown = None
        if result.id in shown_ids:
            case = suite and case_of(report, result, suite)
            shown = exhibit(result, case) if case else Exhibit()
        entries.append(
            Entry(f"{letter}{number}", result, result.id in listed, rerun_command(report, result), shown)
        )
    return entries


def _causes_by_clause(found: Sequence[Finding]) -> dict[str, list[int]]:
    """For each citation, the causes that its scenarios ran into."""
    numbers: dict[str, list[int]] = {}
    for finding in found:
        citations = {citation for result in finding.failures for citation in result.implicated}
        for citation in citations | ({finding.clause.citation} if finding.clause else set()):
            numbers.setdefault(citation, []).append(finding.number)
    return numbers
