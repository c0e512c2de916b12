"""The list of failures that a vendor already knows about, so that CI can guard everything else."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from rule731.errors import FileError, Problem, UsageError, nearest
from rule731.judging.results import Result, flow_number
from rule731.judging.verdict import KnownFailures, Report
from rule731.safe_text import one_line
from rule731.suite.catalogue import Rulebook, normal_citation
from rule731.suite.loader import Suite
from rule731.suite.scenario import Case
from rule731.suite.text import read_text

MAX_PROBLEMS = 20
FLOW = "flow:"
FLOW_ERRORS = "flow:errors"
_COMMENT = re.compile(r"(^|\s)#.*")
_CITATION = re.compile(r"\d+\.\d+|.*\(")


@dataclass(frozen=True)
class KnownFailureList:
    """A known-failures file, read against one rulebook."""

    file: str
    entries: Mapping[str, frozenset[str]]
    """Each entry, and the ids of the scenarios that it covers."""


def read_list(path: Path, suite: Suite, rulebook: Rulebook) -> KnownFailureList:
    """Raises `FileError` with the line of each entry that names nothing."""
    name = path.as_posix()
    cases = {case.scenario.id: case for case in suite.cases(rulebook)}
    entries: dict[str, frozenset[str]] = {}
    problems: list[Problem] = []
    for number, line in enumerate(read_text(path, name).split("\n"), 1):
        if not (typed := _COMMENT.sub("", line).strip()):
            continue
        if len(problems) == MAX_PROBLEMS:
            problems.append(Problem(name, number, "this line and those after it were not read"))
            break
        try:
            entry, covered = resolve(typed, cases, rulebook, suite)
            entries[entry] = covered
        except UsageError as error:
            problems.append(Problem(name, number, str(error)))
    if problems:
        raise FileError(*problems)
    return KnownFailureList(name, entries)


def resolve(
    typed: str, cases: Mapping[str, Case], rulebook: Rulebook, suite: Suite | None = None
) -> tuple[str, frozenset[str]]:
    """An entry in its normal form, and the ids that it covers. `cases` is by id.

    An id covers that scenario and not its mirror image, so a fault on one side cannot hide one on the other.
    A citation covers the binding scenarios of the clause and its parts. With the suite, former ids are known.
    """
    if present := cases.keys() & {typed, *(suite.present_ids(typed) if suite else ())}:
        return typed, frozenset(present)
    if typed == FLOW_ERRORS:
        return typed, frozenset()
    if typed.startswith(FLOW):
        citation = normal_citation(typed.removeprefix(FLOW))
        rulebook.under(citation[:200])
        return FLOW + citation, frozenset()
    if flow_number(typed) is not None:
        raise UsageError(
            f"list a failure in generated flow by its clause, as {FLOW}CITATION, or as {FLOW_ERRORS}"
        )
    citation = normal_citation(typed.removeprefix("@"))
    if "/" in typed or not _CITATION.match(citation):
        raise UsageError(f"{rulebook.id} has no scenario {typed[:200]}. {nearest(typed, cases)}")
    wanted = {clause.id for clause in rulebook.under(citation[:200])}
    covered = frozenset(
        name
        for name, case in cases.items()
        if case.binding and any(clause.id in wanted for clause in case.clauses)
    )
    if not covered:
        raise UsageError(f"no binding scenario of {rulebook.id} cites {citation}, so it cannot fail")
    return citation, covered


def match_results(
    known: KnownFailureList, results: Sequence[Result], *, whole: bool = True, all_flows: bool = False
) -> KnownFailures:
    """Sorts the failures into listed and unlisted, and finds the entries that no longer fail.

    No entry passes unless its scenarios had their `whole` run, or for generated flow, `all_flows` did.
    """
    wrong = [result for result in results if result.went_wrong]
    covering = {
        result.id: [
            entry for entry, ids in known.entries.items() if result.id in ids or _covers(entry, result)
        ]
        for result in wrong
    }
    in_use = {entry for entries in covering.values() for entry in entries}
    passed = {result.id for result in results if result.status == "passed"}
    # An entry is left alone while any of its scenarios lies outside the run, or could not be run.
    cleared = passed | {result.id for result in results if result.status == "not_applicable"}
    return KnownFailures(
        listed=tuple(result.id for result in wrong if covering[result.id]),
        unlisted=tuple(result.id for result in wrong if result.binding and not covering[result.id]),
        passing=tuple(
            entry
            for entry, ids in known.entries.items()
            if whole and entry not in in_use
            if (all_flows if entry.startswith(FLOW) else ids <= cleared and ids & passed)
        ),
    )


def first_list(report: Report) -> str:
    """The text of a file that lists every binding failure of a report."""
    lines = [
        one_line(f"# Known failures of {report.engine.name[:100]} under {report.rulebook}."),
        "# One scenario id or citation a line. Delete a line when its scenario passes.",
    ]
    by_clause: dict[str, list[str]] = {}
    for result in report.results:
        if result.binding and result.went_wrong:
            by_clause.setdefault(", ".join(result.clauses), []).append(result.id)
    for citations, ids in sorted(by_clause.items()):
        lines += ["", one_line(f"# {citations}"), *map(one_line, ids)]
    if flow := {
        FLOW_ERRORS if one.status == "error" else FLOW + one.clauses[0] for one in report.flow_failures
    }:
        lines += ["", "# In generated flow", *map(one_line, sorted(flow))]
    return "\n".join(lines) + "\n"


def is_under(citation: str, whole: str) -> bool:
    """Whether a citation names a clause or one of its parts."""
    return citation == whole or citation.startswith(f"{whole}(")


def _covers(entry: str, result: Result) -> bool:
    """A citation also covers the violations of its clause, wherever they come to light."""
    in_flow = flow_number(result.id) is not None
    if in_flow and result.status == "error":
        return entry == FLOW_ERRORS
    if not result.binding or (entry.startswith(FLOW) and not in_flow):
        return False
    return any(is_under(citation, entry.removeprefix(FLOW)) for citation in result.implicated)
