"""What changed between two reports."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from rule731.judging.results import Result, Status
from rule731.judging.verdict import Report, Verdict
from rule731.reports.wording import engine_label, verdict_label
from rule731.safe_text import one_line
from rule731.suite.loader import Suite

FORMAT_VERSION = 1


class Change(Struct, frozen=True):
    """One scenario whose outcome differs. A status is null where a report lacks the scenario."""

    id: str
    clauses: tuple[str, ...]
    binding: bool
    old: Status | None
    new: Status | None


class Comparison(Struct, frozen=True, kw_only=True):
    """Two runs, scenario by scenario."""

    format_version: int = FORMAT_VERSION
    old_verdict: Verdict
    new_verdict: Verdict
    notes: tuple[str, ...]
    """Ways in which the two runs were not alike."""
    newly_failing: tuple[Change, ...]
    newly_passing: tuple[Change, ...]
    no_longer_run: tuple[Change, ...]
    """Judged in the old run, but unsupported, not applicable or not run in the new one."""
    only_in_old: tuple[Change, ...]
    still_failing: int

    @property
    def regressed(self) -> bool:
        """Whether a binding scenario newly fails, or used to pass and now cannot run."""
        lost = (c for c in self.no_longer_run if c.old == "passed" and c.new != "not_applicable")
        return any(change.binding for change in (*self.newly_failing, *lost))


def compare(old: Report, new: Report, suite: Suite | None = None) -> Comparison:
    """Matches scenarios by id, or with the suite by former id, and violations in flow by their guarantee."""
    before, after = _by_id(old, new), _by_id(new, old)
    for name in before.keys() - after.keys() if suite else ():
        assert suite
        if successors := after.keys() & suite.present_ids(name):
            before |= dict.fromkeys(successors - before.keys(), before.pop(name))
    failing, passing, unjudged, still_failing = [], [], [], 0
    for result in after.values():
        earlier = before.get(result.id)
        change = _change(result, earlier.status if earlier else None, result.status)
        if result.went_wrong:
            # An advisory difference that has become binding is a new failure.
            if earlier and earlier.went_wrong and (earlier.binding or not result.binding):
                still_failing += 1
            else:
                failing.append(change)
        elif result.status == "passed":
            if earlier and earlier.status != "passed":
                # A violation made it binding, even if it is advisory again now.
                passing.append(replace(change, binding=change.binding or earlier.binding))
        elif earlier and (earlier.went_wrong or earlier.status == "passed"):
            unjudged.append(change)
    return Comparison(
        old_verdict=old.verdict,
        new_verdict=new.verdict,
        notes=tuple(_notes(old, new, len(after.keys() - before.keys()))),
        newly_failing=tuple(failing),
        newly_passing=tuple(passing),
        no_longer_run=tuple(unjudged),
        only_in_old=tuple(_change(r, r.status, None) for name, r in before.items() if name not in after),
        still_failing=still_failing,
    )


def as_text(old: Report, new: Report, comparison: Comparison) -> str:
    """The comparison for a terminal."""
    lines = [
        f"{name}: {engine_label(report)}, {report.rulebook}, {report.date:%Y-%m-%d}: {verdict_label(report)}"
        for name, report in (("Old", old), ("New", new))
    ]
    lines += [*comparison.notes, ""]
    for title, changes in (
        ("Newly failing", comparison.newly_failing),
        ("Newly passing", comparison.newly_passing),
        ("No longer run", comparison.no_longer_run),
    ):
        lines += [f"{title}: {len(changes)}", *map(_line, changes)]
    lines.append(f"Still failing: {comparison.still_failing}")
    if comparison.only_in_old:
        lines.append(f"Only in the old report: {len(comparison.only_in_old)}")
    return "\n".join(map(one_line, lines))


def _by_id(report: Report, other: Report) -> dict[str, Result]:
    """What the other run's flow broke has passed in this one, if it ran all its flow and kept that."""
    results = {result.id: result for result in report.results}
    ran_flow = report.flows and not (report.scope.narrowed or report.stopped)
    mended = [replace(result, status="passed", failure=None) for result in other.flow_failures if ran_flow]
    for result in (*mended, *report.flow_failures):
        name = f"flow:{result.id.rpartition('/')[2]}"
        results[name] = replace(result, id=name)
    return results


def _change(result: Result, old: Status | None, new: Status | None) -> Change:
    return Change(result.id, result.clauses, result.binding, old, new)


def _line(change: Change) -> str:
    advisory = "" if change.binding else ", advisory"
    return f"  {', '.join(change.clauses)}  {change.id} ({change.old or 'absent'} -> {change.new}{advisory})"


def _notes(old: Report, new: Report, added: int) -> Iterator[str]:
    if old.rulebook != new.rulebook:
        yield "The rulebooks differ, so one citation may mean different clauses."
    if old.suite.digest != new.suite.digest:
        yield "The suites differ, so a change may come from a scenario and not from the engine."
    if old.depth != new.depth:
        yield f"The depths differ: {old.depth}, then {new.depth}. A deeper run finds more."
    elif old.seed != new.seed and new.depth != "written":
        yield "The seeds differ, so a change may come from another variation and not from the engine."
    if (old.scope.clauses, old.scope.scenarios) != (new.scope.clauses, new.scope.scenarios):
        yield "The runs were not narrowed alike."
    if old.scope.black_box != new.scope.black_box:
        yield f"Only the {'old' if new.scope.black_box else 'new'} run checked the book."
    if added:
        yield f"Scenarios that only the new report has: {added}."
