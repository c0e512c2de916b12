"""Sentences that every form of a report shares."""

from itertools import zip_longest

import msgspec

from rule731.report import Counts, Report
from rule731.reports.safe_text import one_line, printable
from rule731.results import Result


def tally(counts: Counts) -> str:
    """For example "410 passed, 2 failed, 0 errors, 0 unsupported"."""
    text = f"{counts.passed} passed, {counts.failed} failed, {counts.errors} errors"
    text += f", {counts.unsupported} unsupported"
    rare = (counts.not_applicable, "not applicable"), (counts.not_run, "not run")
    return ", ".join([text, *(f"{number} {words}" for number, words in rare if number)])


def scope_notes(report: Report) -> list[str]:
    """Whatever a reader must know before relying on the verdict."""
    scope, notes = report.scope, []
    if scope.narrowed:
        chosen = ", ".join([*scope.clauses, *scope.scenarios])
        notes.append(f"Narrowed run: only {chosen}. It says nothing about the rest of the rule.")
    if scope.black_box:
        skipped = sum(len(result.unchecked_book_lines) for result in report.results)
        notes.append(
            f"Black box: the engine was judged on executions alone, and {skipped} checks of its book were "
            "left out. Display prices and priority categories were not observed, except through trades."
        )
    if scope.unsupported_features:
        notes.append(f"Unsupported features: {', '.join(scope.unsupported_features)}.")
    if scope.added_suites:
        added = sum(result.added for result in report.results)
        notes.append(f"Added suites: {', '.join(scope.added_suites)} ({added} scenarios).")
    if report.counts.not_run or report.advisory_counts.not_run:
        notes.append("The run stopped early, after several errors in a row.")
    if report.verdict == "incomplete" and not (report.counts.passed or report.counts.unsupported):
        notes.append("No binding scenario ran.")
    return notes


def heading(result: Result) -> str:
    """A scenario's title, marked if it is the mirror image."""
    return f"{result.title} (mirrored)" if result.mirrored else result.title


def failure_text(result: Result, rerun: str) -> str:
    """Everything about one failure, as plain text."""
    failure = result.failure
    assert failure
    lines = [f"clause:   {', '.join(result.clauses)}", f"scenario: {result.path}:{result.line}"]
    if result.readings:
        lines.append(f"advisory: rests on open reading {', '.join(result.readings)}")
    lines += [
        f"step:     {failure.step} (line {failure.line})",
        f"problem:  {failure.message[:2000]}",
        "sent:",
    ]
    lines += [f"  {msgspec.json.encode(exchange.request).decode()}" for exchange in result.exchanges]
    width = max(map(len, ("expected", *failure.expected)))
    pairs = zip_longest(("expected", *failure.expected), ("actual", *(failure.actual or ["no valid reply"])))
    lines += [f"{left or '':<{width}}  ||  {right or ''}".rstrip() for left, right in pairs]
    if failure.decided_by:
        lines.append(f"the reference engine applies: {', '.join(failure.decided_by)}")
    if failure.leaned_on:
        lines.append(f"and leans on open reading: {', '.join(failure.leaned_on)}")
    lines = [one_line(line) for line in lines]
    if failure.stderr.strip():
        lines += ["standard error ended:", *(f"  {line}" for line in printable(failure.stderr).splitlines())]
    return "\n".join([*lines, one_line(f"rerun:    {rerun}")])
