"""Writes a report's files."""

from pathlib import Path

import msgspec

from rule731.errors import UsageError
from rule731.report import Report
from rule731.reports import junit


def write_report(report: Report, folder: Path) -> None:
    """Writes every form of the report into a folder."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "junit.xml").write_bytes(junit.render(report))
        (folder / "report.json").write_bytes(msgspec.json.format(msgspec.json.encode(report), indent=1))
    except OSError as error:
        raise UsageError(f"cannot write the report to {folder}: {error.strerror}") from None
