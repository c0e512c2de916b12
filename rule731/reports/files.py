"""Writes a report's files: all of them, whole, or none."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from rule731.errors import UsageError
from rule731.judging.verdict import Report
from rule731.suite.loader import Suite

# report.json is put in place last and removed first, so where it stands the others do too.
NAMES = ("report.json", "junit.xml", "report.html", "clauses.csv", "summary.md", "badge.svg")


@contextmanager
def report_folder(folder: Path) -> Iterator[None]:
    """Wraps a run. The folder is shown to be writable first, and holds a report only if the run ends well."""
    with _writing_to(folder):
        folder.mkdir(parents=True, exist_ok=True)
        _remove_report(folder)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as probe:
            probe.write(b"\n")
    try:
        yield
    except BaseException:
        with suppress(OSError):
            _remove_report(folder)
        raise


def write_report(report: Report, folder: Path, suite: Suite | None = None) -> None:
    """Writes every form of the report. With the suite, the certificate has scenario text and pictures."""
    contents = _render(report, suite)
    with (
        report_folder(folder),
        _writing_to(folder),
        tempfile.TemporaryDirectory(dir=folder, prefix=".rule731-") as staging,
    ):
        for name in NAMES:
            with Path(staging, name).open("wb") as file:
                file.write(contents[name])
                file.flush()
                os.fsync(file.fileno())
        for name in reversed(NAMES):
            Path(staging, name).replace(folder / name)


def _render(report: Report, suite: Suite | None) -> dict[str, bytes]:
    # Imported here, so that a run without --out does not pay for the template engine.
    from rule731.reports import badge, certificate, junit, matrix, stored, summary

    report = stored.sealed(report)
    return {
        "report.json": stored.render(report),
        "junit.xml": junit.render(report),
        "report.html": certificate.render(report, suite),
        "clauses.csv": matrix.render(report),
        "summary.md": summary.render(report),
        "badge.svg": badge.render(report),
    }


def _remove_report(folder: Path) -> None:
    for name in sorted(NAMES, key=lambda name: (folder / name).is_dir()):
        (folder / name).unlink(missing_ok=True)


@contextmanager
def _writing_to(folder: Path) -> Iterator[None]:
    try:
        yield
    except FileExistsError:
        raise UsageError(f"cannot write the report to {folder}: it is a file, not a folder") from None
    except OSError as error:
        name = Path(error.filename or "").name
        where = folder / name if name in NAMES else folder
        raise UsageError(f"cannot write the report to {where}: {error.strerror}") from None
