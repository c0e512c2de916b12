"""The clause matrix as CSV, for a spreadsheet."""

import csv
import io

import msgspec

from rule731.judging.verdict import Counts, Report
from rule731.reports import wording
from rule731.reports.caveats import caveats
from rule731.reports.findings import findings
from rule731.safe_text import clipped, spreadsheet_text


def render(report: Report) -> bytes:
    """The content of `clauses.csv`, causes first. Each row names its run, so runs can share a sheet."""
    run = {
        "rulebook": report.rulebook,
        "engine": clipped(report.engine.name, 100),
        "engine_version": clipped(report.engine.version, 60),
        "verdict": wording.verdict_label(report),
        "date": f"{report.date:%Y-%m-%d}",
        "depth": wording.effort(report),
        "scope": " ".join(map(str, caveats(report))),
    }
    causes = {finding.clause.id: finding for finding in reversed(findings(report)) if finding.clause}
    counts = [*Counts.__struct_fields__, *(f"advisory_{name}" for name in Counts.__struct_fields__)]
    text = io.StringIO()
    writer = csv.writer(text)
    about = ["note", "summary", "sources", "id"]
    writer.writerow(["citation", "title", "status", *counts, *about, *run, "cause", "finding", "rests_on"])
    for clause in sorted(
        report.clauses, key=lambda c: (0, causes[c.id].number) if c.id in causes else (1, 0)
    ):
        numbers = [*msgspec.structs.astuple(clause.binding), *msgspec.structs.astuple(clause.advisory)]
        about = [clause.note or "", clause.summary, "; ".join(clause.sources), clause.id]
        finding = causes.get(clause.id)
        cause = (finding.number, " ".join([finding.extent, *finding.hints])) if finding else ("", "")
        bases = wording.basis_tally(r for r in report.results if r.binding and clause.citation in r.clauses)
        cells = [clause.citation, clause.title, clause.status, *numbers, *about, *run.values(), *cause, bases]
        writer.writerow(spreadsheet_text(str(cell)) for cell in cells)
    # Without the byte-order mark, Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig")
