"""The clause matrix as CSV, for a spreadsheet."""

import csv
import io

import msgspec

from rule731.judging.verdict import Counts, Report
from rule731.reports.wording import verdict_label
from rule731.safe_text import clipped, spreadsheet_text


def render(report: Report) -> bytes:
    """The content of `clauses.csv`. Each row names its run, so rows of several runs can share a sheet."""
    run = {
        "rulebook": report.rulebook,
        "engine": clipped(report.engine.name, 100),
        "engine_version": clipped(report.engine.version, 60),
        "verdict": verdict_label(report),
        "date": f"{report.date:%Y-%m-%d}",
    }
    counts = [*Counts.__struct_fields__, *(f"advisory_{name}" for name in Counts.__struct_fields__)]
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["citation", "title", "status", *counts, "note", "summary", "sources", "id", *run])
    for clause in report.clauses:
        numbers = [*msgspec.structs.astuple(clause.binding), *msgspec.structs.astuple(clause.advisory)]
        about = [clause.note or "", clause.summary, "; ".join(clause.sources), clause.id]
        cells = [clause.citation, clause.title, clause.status, *numbers, *about, *run.values()]
        writer.writerow(spreadsheet_text(str(cell)) for cell in cells)
    # Without the byte-order mark, Excel takes UTF-8 for the local code page.
    return text.getvalue().encode("utf-8-sig")
