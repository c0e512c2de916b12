"""Whether the files beside `report.json` are true to it."""

import csv
import html
import io
import re
from collections.abc import Callable
from pathlib import Path

import msgspec

from rule731.judging.verdict import Counts, Report
from rule731.reports import files
from rule731.reports.stored import MAX_REPORT_BYTES
from rule731.safe_text import clipped, spreadsheet_text
from rule731.suite.loader import Suite


def check(report: Report, folder: Path, suite: Suite | None) -> tuple[list[str], list[str]]:
    """Findings and notes. With the `suite` that made the report, each file is also drawn again."""
    drawn = files.drawn_from(report, suite) if suite else {}
    findings, absent, checked = [], [], []
    for name in dict.fromkeys([*files.NAMES[1:], *files.flow_scenarios(report)]):
        try:
            with (folder / name).open("rb") as file:
                content = file.read(MAX_REPORT_BYTES)
        except OSError:
            absent.append(name)
            continue
        checked.append(name)
        if report.transcript:
            found = files.fingerprint(content, report)
            true = report.files.get(name) == found and (
                not drawn or files.fingerprint(drawn[name], report) == found
            )
        else:
            true = name in _FIRST_RELEASE and _FIRST_RELEASE[name](content.decode(errors="replace"), report)
        if not true:
            findings.append(f"{name} is not true to report.json: it was edited, or is from another run")
    notes = [f"Not checked, as they are not beside it: {', '.join(absent)}."] if absent else []
    if checked and not report.transcript:
        notes.append("In the other files, verdicts, counts and digests were checked, but not every word.")
    return findings, notes


# What follows reads the files as release 6dfa882 wrote them, so it shares no wording with today's.


def _label(report: Report) -> str:
    return f"{report.verdict} (narrowed run)" if report.scope.narrowed else report.verdict


def _engine(report: Report) -> str:
    return f"{clipped(report.engine.name, 100)} {clipped(report.engine.version, 60)}"


def _tally(counts: Counts) -> str:
    errors = f"{counts.errors:,} error{'' if counts.errors == 1 else 's'}"
    return f"{counts.passed} passed, {counts.failed} failed, {errors}, {counts.unsupported} unsupported"


def _certificate(text: str, report: Report) -> bool:
    wanted = (
        f": {_label(report)}</title>",
        f'<div class="verdict {report.verdict}',
        f'<p id="verdict">{_label(report).capitalize()}</p>',
        f"<dt>Rulebook</dt><dd><b>{html.escape(report.rulebook[:50])}",
        f"<dt>Evidence digest</dt><dd><code>{report.digest}</code>",
        f"<dt>Binding scenarios</dt><dd>{_tally(report.counts)}",
        f"<dt>Advisory scenarios</dt><dd>{_tally(report.advisory_counts)}",
    )
    name, version = clipped(report.engine.name, 100), clipped(report.engine.version, 60)
    named = f": {_engine(report)}: ", f"<b><bdi>{name}</bdi></b>, version <bdi>{version}</bdi>"
    return all(part in text for part in wanted) and all(part in html.unescape(text) for part in named)


def _summary(text: str, report: Report) -> bool:
    wanted = (
        f"- Binding: {_tally(report.counts)}",
        f"- Advisory: {_tally(report.advisory_counts)}",
        f"- Date: {report.date:%Y-%m-%d %H:%M} UTC",
        f"` {_engine(report)} `",
        report.suite.digest,
        report.rulebook,
    )
    return text.splitlines()[:1] == [f"## Rule 7.31: {_label(report)}"] and all(
        part in text for part in wanted
    )


def _badge(text: str, report: Report) -> bool:
    marks = (("narrowed run", report.scope.narrowed), ("black box", report.scope.black_box))
    limits = ", ".join(words for words, on in marks if on)
    message = f"{report.verdict} ({limits})" if limits else report.verdict
    wanted = f">{message}</text>", f": {message}</title>", report.rulebook[:30], f"<title>{_engine(report)}: "
    return all(part in html.unescape(text) for part in wanted)


def _matrix(text: str, report: Report) -> bool:
    try:
        rows = list(csv.reader(io.StringIO(text, newline="")))[1:]
    except csv.Error:
        return False
    numbers = [
        map(str, msgspec.structs.astuple(row.binding) + msgspec.structs.astuple(row.advisory))
        for row in report.clauses
    ]
    wanted = [
        [row.status, *counts, _label(report)] for row, counts in zip(report.clauses, numbers, strict=True)
    ]
    name = spreadsheet_text(clipped(report.engine.name, 100))
    return [row[2:15] + row[-2:-1] for row in rows] == wanted and all(name in row for row in rows)


def _junit(text: str, report: Report) -> bool:
    listed = set(report.known_failures.listed if report.known_failures else ())
    counted = [result for result in report.results if result.binding and result.id not in listed]
    problems = (
        len(report.known_failures.passing) + bool(report.counts.not_run) if report.known_failures else 0
    )
    failures, errors = (sum(result.status == status for result in counted) for status in ("failed", "error"))
    wanted = {"failure": failures + problems, "error": errors, "testcase": len(report.results) + problems}
    head = f'timestamp="{report.date.isoformat()}" failures="{failures + problems}" errors="{errors}"'
    return (
        head in text
        and f'<property name="verdict" value="{report.verdict}"' in text
        and f'<property name="engine" value="{_engine(report)}"' in html.unescape(text)
        and all(len(re.findall(f"<{tag} ", text)) == number for tag, number in wanted.items())
    )


_FIRST_RELEASE: dict[str, Callable[[str, Report], bool]] = {
    "report.html": _certificate,
    "summary.md": _summary,
    "badge.svg": _badge,
    "clauses.csv": _matrix,
    "junit.xml": _junit,
}
