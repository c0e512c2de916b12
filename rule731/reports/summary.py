"""A short report in Markdown, for a CI page."""

from collections.abc import Iterator, Sequence

from rule731.judging.results import Result
from rule731.judging.verdict import Report
from rule731.reports import wording
from rule731.safe_text import clipped, markdown_code, markdown_text
from rule731.suite.not_covered import NOT_AFFILIATED

MAX_LISTED = 30


def render(report: Report) -> bytes:
    """The content of `summary.md`."""
    notes = [*wording.scope_notes(report), *wording.list_problems(report)[:MAX_LISTED]]
    listed = wording.listed_ids(report)
    wrong = sorted((r for r in report.results if r.went_wrong), key=lambda result: result.id in listed)
    lines = [
        f"## Rule 7.31: {wording.verdict_label(report)}",
        "",
        wording.verdict_sentence(report),
        "",
        f"- Engine: {markdown_code(wording.engine_label(report))}",
        f"- Rulebook: {markdown_code(report.rulebook)} ({markdown_text(report.rulebook_title)})",
        f"- Binding: {wording.tally(report.counts)}",
        f"- Advisory: {wording.tally(report.advisory_counts)}",
        *(f"- {markdown_text(clipped(note, 2000))}" for note in notes),
        f"- Suite: rule731 {report.suite.version}, {markdown_code(report.suite.digest)}",
        f"- Date: {report.date:%Y-%m-%d %H:%M} UTC",
        f"- Reproduce: {markdown_code(report.command)}",
        *_failed_clauses(report),
        *_scenarios("Failures", [result for result in wrong if result.binding], listed),
        *_scenarios("Advisory differences", [result for result in wrong if not result.binding], listed),
        "",
        NOT_AFFILIATED,
    ]
    return "\n".join([*lines, ""]).encode()


def _failed_clauses(report: Report) -> Iterator[str]:
    if report.failed_clauses:
        yield from (
            "",
            "### Failed clauses",
            "",
            "| Clause | Title | Failed | Passed |",
            "| - | - | -: | -: |",
        )
    for clause in report.clauses:
        if clause.status == "failed":
            numbers = f"{clause.binding.failed + clause.binding.errors} | {clause.binding.passed}"
            yield f"| {markdown_text(clause.citation)} | {markdown_text(clause.title)} | {numbers} |"


def _scenarios(title: str, results: Sequence[Result], listed: frozenset[str]) -> Iterator[str]:
    if results:
        yield from ("", f"### {title} ({len(results)})", "")
    for result in results[:MAX_LISTED]:
        place = markdown_code(f"{result.path}:{result.line}")
        known = " (known failure)" if result.id in listed else ""
        yield f"- {place} {markdown_text(clipped(wording.heading(result), 300))}{known}"
    if len(results) > MAX_LISTED:
        yield f"- and {len(results) - MAX_LISTED} more, in `report.html`"
