"""Sentences that every form of a report shares."""

from itertools import zip_longest

import msgspec

from rule731.judging.results import Result
from rule731.judging.verdict import ClauseStatus, Counts, Report
from rule731.safe_text import clipped, one_line, printable

CLAUSE_STATUSES: dict[ClauseStatus, str] = {
    "passed": "Passed",
    "failed": "Failed",
    "incomplete": "Incomplete",
    "advisory_only": "Advisory only",
    "not_tested": "Not tested",
}


def counted(number: int, noun: str) -> str:
    """For example "1 scenario" or "1,200 scenarios"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def engine_label(report: Report) -> str:
    """The engine's name and version, cut to a length that fits a heading."""
    return f"{clipped(report.engine.name, 100)} {clipped(report.engine.version, 60)}"


def verdict_label(report: Report) -> str:
    """The verdict, which never stands alone if the run was narrowed."""
    return f"{report.verdict} (narrowed run)" if report.scope.narrowed else report.verdict


def verdict_sentence(report: Report) -> str:
    """What the verdict means for this run."""
    counts = report.counts
    total = counted(sum(msgspec.structs.astuple(counts)) - counts.not_applicable, "binding scenario")
    total += " in this narrowed run" if report.scope.narrowed else ""
    if report.verdict == "conformant":
        return f"The engine passed {counts.passed:,} of {total}."
    if report.verdict == "nonconformant":
        unrun = f", and {counts.not_run:,} more were not run" if counts.not_run else ""
        return f"The engine failed {counts.failed + counts.errors:,} of {total}{unrun}."
    if counts.unsupported:
        return f"Nothing failed, but the engine lacks features needed by {counts.unsupported:,} of {total}."
    return "No binding scenario ran, so nothing is shown about conformance."


def tally(counts: Counts) -> str:
    """For example "410 passed, 2 failed, 0 errors, 0 unsupported"."""
    text = f"{counts.passed} passed, {counts.failed} failed, {counted(counts.errors, 'error')}"
    text += f", {counts.unsupported} unsupported"
    rare = (counts.not_applicable, "not applicable"), (counts.not_run, "not run")
    return ", ".join([text, *(f"{number} {words}" for number, words in rare if number)])


def short_tally(counts: Counts) -> str:
    """The tally without its zeros; empty if there is nothing else."""
    return ", ".join(part for part in tally(counts).split(", ") if not part.startswith("0 "))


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
        notes.append(f"Added suites: {', '.join(scope.added_suites)} ({counted(added, 'scenario')}).")
    if scope.known_failures_file is not None:
        notes.append(f"Known failures: {known_failures_note(report)}")
    if report.counts.not_run or report.advisory_counts.not_run:
        notes.append("The run stopped early, after several errors in a row.")
    if report.verdict == "incomplete" and not (report.counts.passed or report.counts.unsupported):
        notes.append("No binding scenario ran.")
    return notes


def known_failures_note(report: Report) -> str:
    """How the run compares with its known-failures file."""
    known = report.known_failures
    assert known
    file = clipped(report.scope.known_failures_file or "", 100)
    return (
        f"{file} covers {counted(len(known.listed), 'failure')}"
        f"; {len(known.unlisted)} not listed; {len(known.passing)} listed but passing. "
        "The list does not change the verdict."
    )


def list_problems(report: Report) -> list[str]:
    """What breaks a build that has a known-failures file, apart from the unlisted failures."""
    if report.known_failures is None:
        return []
    problems = [f"Listed but passing, so delete it: {entry}" for entry in report.known_failures.passing]
    if report.counts.not_run:
        problems.append(f"No list excuses what was not run: {counted(report.counts.not_run, 'scenario')}.")
    return problems


def listed_ids(report: Report) -> frozenset[str]:
    """The scenarios whose failure is a known one."""
    return frozenset(report.known_failures.listed if report.known_failures else ())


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
    actual = [clipped(line, 400) for line in failure.actual] or ["no valid reply"]
    pairs = zip_longest(("expected", *failure.expected), ("actual", *actual))
    lines += [f"{left or '':<{width}}  ||  {right or ''}".rstrip() for left, right in pairs]
    if failure.decided_by:
        lines.append(f"the reference engine applies: {', '.join(failure.decided_by)}")
    if failure.leaned_on:
        lines.append(f"and leans on open reading: {', '.join(failure.leaned_on)}")
    lines = [one_line(line) for line in lines]
    if failure.stderr.strip():
        lines += [
            "standard error ended:",
            *(f"  | {line}" for line in printable(failure.stderr).splitlines()),
        ]
    return "\n".join([*lines, one_line(f"rerun:    {rerun}")])
