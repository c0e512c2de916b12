"""A short report in Markdown, for a CI page."""

from collections.abc import Iterator, Sequence

from rule731.certify import rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import Report
from rule731.reports import wording
from rule731.reports.caveats import caveats, list_problems
from rule731.reports.failure_text import SET_UP, broken_reply
from rule731.reports.findings import Finding, clauses_with, findings
from rule731.safe_text import clipped, markdown_code, markdown_text
from rule731.suite.not_covered import NOT_AFFILIATED

MAX_LISTED = 30
MAX_CAUSES_IN_FULL = 10


def render(report: Report) -> bytes:
    """The content of `summary.md`."""
    notes = [*map(str, caveats(report)), *list_problems(report)[:MAX_LISTED]]
    listed = wording.listed_ids(report)
    found = findings(report)
    failures = sorted((r for finding in found for r in finding.failures), key=lambda r: r.id in listed)
    bases = wording.basis_tally(r for r in report.results if r.binding and r.exchanges)
    lines = [
        f"## Rule 7.31: {wording.verdict_label(report)}",
        "",
        markdown_text(wording.verdict_sentence(report)),
        *_causes(report, found),
        *("", "### The run", ""),
        f"- Engine: {markdown_code(wording.engine_label(report))}",
        f"- Rulebook: {markdown_code(report.rulebook)} ({markdown_text(report.rulebook_title)})",
        f"- Depth: {wording.effort(report)}",
        f"- Binding: {wording.tally(report.counts)}",
        *([f"- Those that ran rest on: {bases}"] if bases else []),
        f"- Advisory: {wording.tally(report.advisory_counts)}",
        *(f"- {markdown_text(clipped(note, 2000))}" for note in notes),
        f"- Suite: rule731 {report.suite.version}, {markdown_code(report.suite.digest)}",
        f"- Date: {report.date:%Y-%m-%d %H:%M} UTC",
        f"- Reproduce: {markdown_code(report.command)}",
        *_features(report),
        *_scenarios("Failures", failures, listed),
        *_scenarios(
            "Advisory differences", [r for r in report.results if r.went_wrong and not r.binding], listed
        ),
        "",
        NOT_AFFILIATED,
    ]
    return "\n".join([*lines, ""]).encode()


def _text(text: str) -> str:
    return markdown_text(clipped(text, 400))


def _causes(report: Report, found: Sequence[Finding]) -> Iterator[str]:
    for finding in found[:MAX_CAUSES_IN_FULL]:
        yield from ("", f"### Cause {finding.number}: {markdown_text(finding.title)}", "")
        yield " ".join(map(_text, (finding.extent, *finding.hints)))
        yield from ("", *_example(report, finding.failures[0]))
    if rest := found[MAX_CAUSES_IN_FULL:]:
        yield from ("", "### More causes", "")
        yield from (f"- Cause {finding.number}: {markdown_text(finding.title)}" for finding in rest)
    if found and not report.causes:
        yield from ("", f"Clauses with failing scenarios: {markdown_text(', '.join(report.failed_clauses))}.")
    elif bystanders := clauses_with(report, "not_confirmed"):
        names = markdown_text(wording.some(bystanders, MAX_LISTED))
        yield from ("", f"Not confirmed, as their scenarios ran into a cause: {names}.")


def _example(report: Report, result: Result) -> Iterator[str]:
    failure = result.failure
    assert failure
    yield f"- Example: {_text(wording.as_run(result))}, {markdown_code(f'{result.path}:{result.line}')}"
    yield f"- Step: {_text(failure.step)}{f' ({SET_UP})' if failure.set_up else ''}"
    if result.status == "error":
        yield f"- Error: {_text(failure.message)}"
        yield from (f"- Reply: {markdown_code(reply)}" for reply in [broken_reply(result)] if reply)
    elif failure.expected and failure.expected[0].startswith("|"):
        yield f"- Problem: {_text(failure.message)}"
    else:
        for name, lines in (("Expected", failure.expected), ("Actual", failure.actual)):
            yield from [f"- {name}: {_text('; '.join(lines))}"] * bool(lines)
    for breach in failure.violations[:1]:
        yield f"- Violates: {_text(breach.sentence)} ({_text(wording.cited(breach))})"
        yield from (f"  - Proof: {_text(event)}" for event in breach.proof)
    yield f"- Rerun: {markdown_code(rerun_command(report, result))}"


def _features(report: Report) -> Iterator[str]:
    if report.features:
        yield from ("", "### Order types and modifiers", "")
    for status, words in wording.FEATURE_STATUSES.items():
        rows = (row for row in report.features if row.status == status)
        if names := [wording.feature_name(row.feature) + wording.in_part(row) for row in rows]:
            yield f"- {words}: {markdown_text(', '.join(names))}"
    if wording.any_in_part(report):
        yield from ("", markdown_text(wording.IN_PART))
    if report.missing_features:
        yield from ("", "| Missing feature | Scenarios that need it | It alone opens |", "| - | -: | -: |")
    for missing in report.missing_features[:MAX_LISTED]:
        yield f"| {markdown_text(missing.feature)} | {missing.needed_by} | {missing.opens} |"


def _scenarios(title: str, results: Sequence[Result], listed: frozenset[str]) -> Iterator[str]:
    if results:
        yield from ("", f"### {title} ({len(results)})", "")
    for result in results[:MAX_LISTED]:
        place = markdown_code(f"{result.path}:{result.line}")
        known = " (known failure)" if result.id in listed else ""
        yield f"- {place} {_text(wording.as_run(result))}{known}"
    if len(results) > MAX_LISTED:
        yield f"- and {len(results) - MAX_LISTED} more, in `report.html`"
