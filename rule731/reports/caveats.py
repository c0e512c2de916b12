"""What a reader must know before relying on a verdict. Every output prints the same list."""

from collections.abc import Iterator
from typing import NamedTuple

from rule731.judging.verdict import Report
from rule731.reports.wording import counted, refused
from rule731.safe_text import clipped


class Caveat(NamedTuple):
    """One limit on what a run shows."""

    name: str
    text: str

    def __str__(self) -> str:
        return f"{self.name}: {self.text}"


def caveats(report: Report) -> list[Caveat]:
    """Those that apply to this run, the weightiest first. Each is of bounded length."""
    return [*_of_the_suite(report), *_of_the_engine(report), *_of_the_run(report)]


def _of_the_suite(report: Report) -> Iterator[Caveat]:
    scope = report.scope
    if scope.draft:
        aside = counted(len(scope.set_aside), "bundled scenario")
        if scope.guarantees_set_aside:
            aside += f" and {counted(len(scope.guarantees_set_aside), 'guarantee')}"
        alone = " Guarantees alone judged the variations." if scope.own_behaviour else ""
        text = f"{clipped(report.rulebook, 60)} is a draft, not a filed rule. It sets aside {aside}.{alone}"
        yield Caveat("Draft rulebook", text)
    if scope.narrowed:
        chosen = ", ".join([*scope.clauses, *scope.scenarios, *filter(None, [scope.variation])])
        yield Caveat(
            "Narrowed run", f"only {clipped(chosen, 130)}. It says nothing about the rest of the rule."
        )
    if report.depth == "written":
        text = "written scenarios only. A fault that needs large sizes or a deep book can escape."
        yield Caveat("Shallow run", text)
    if scope.added_suites:
        added = counted(sum(result.added for result in report.results), "scenario")
        yield Caveat("Added suites", f"{clipped(', '.join(scope.added_suites), 130)} ({added}).")


def _of_the_engine(report: Report) -> Iterator[Caveat]:
    scope = report.scope
    if scope.unsupported_features:
        names = [missing.feature for missing in report.missing_features] or scope.unsupported_features
        yield Caveat("Unsupported features", f"{clipped(', '.join(names), 300)}.")
    if scope.black_box:
        skipped = counted(sum(len(result.unchecked_book_lines) for result in report.results), "check")
        yield Caveat(
            "Black box",
            f"the engine was judged on executions alone, without {skipped} of its book. Display prices and "
            "priority categories were seen only through trades.",
        )
    if own_quote := sum(result.own_quote and bool(result.exchanges) for result in report.results):
        yield Caveat(
            "No Away quote",
            f"the engine cannot be told one, so in {counted(own_quote, 'scenario')} the quote was made of "
            "displayed orders on its own book.",
        )
    if scope.checked_by_adapter:
        checks = clipped(", ".join(scope.checked_by_adapter), 130)
        yield Caveat(
            "Checked by the adapter", f"{checks}. The adapter made these checks in the engine's place."
        )
    if report.limits:
        times = counted(sum(limit.times for limit in report.limits), "time")
        yield Caveat(
            "Engine limits",
            f"it refused {', '.join(map(refused, report.limits))} and beyond, {times} in all. "
            "No written scenario goes so far, so that is no failure.",
        )


def _of_the_run(report: Report) -> Iterator[Caveat]:
    if report.stopped:
        yield Caveat("Stopped early", clipped(report.stopped, 300))
    elif report.counts.not_run or report.advisory_counts.not_run:
        yield Caveat("Stopped early", "after several errors in a row.")
    if known := report.known_failures:
        file = clipped(report.scope.known_failures_file or "", 100)
        yield Caveat(
            "Known failures",
            f"{file} covers {counted(len(known.listed), 'failure')}; {len(known.unlisted)} not listed; "
            f"{len(known.passing)} listed but passing. The list does not change the verdict.",
        )


def list_problems(report: Report) -> list[str]:
    """What breaks a build that has a known-failures file, apart from the unlisted failures."""
    if report.known_failures is None:
        return []
    problems = [f"Listed but passing, so delete it: {entry}" for entry in report.known_failures.passing]
    if report.counts.not_run:
        problems.append(f"No list excuses what was not run: {counted(report.counts.not_run, 'scenario')}.")
    elif report.stopped:
        problems.append("No list excuses a run that stopped early.")
    return problems
