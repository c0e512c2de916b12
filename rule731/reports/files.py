"""Writes a report's files: all of them, whole, or none."""

import os
import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import msgspec

from rule731.errors import UsageError
from rule731.judging import fingerprints
from rule731.judging.verdict import FLOW_FOLDER, Report
from rule731.reports import stored
from rule731.suite.loader import Suite

# report.json is put in place last and removed first, so where it stands the others do too.
NAMES = ("report.json", "junit.xml", "report.html", "clauses.csv", "summary.md", "badge.svg")
_FLOW_SCENARIO = re.compile(rf"{FLOW_FOLDER}/flow-[0-9]+-[\w-]+\.feature")
_NO_DIGEST = f"sha256:{'0' * 64}"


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
        remove_report(folder)
        raise


def write_report(report: Report, folder: Path, suite: Suite | None = None) -> None:
    """Writes every form of the report. With the suite, the certificate has scenario text and pictures."""
    contents = _render(report, suite)
    with (
        report_folder(folder),
        _writing_to(folder),
        tempfile.TemporaryDirectory(dir=folder, prefix=".rule731-") as staging,
    ):
        for name, content in contents.items():
            with Path(staging, Path(name).name).open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        _remove_flow_scenarios(folder / FLOW_FOLDER, suite)
        for name in reversed(contents):
            (folder / name).parent.mkdir(exist_ok=True)
            Path(staging, Path(name).name).replace(folder / name)


def drawn_from(report: Report, suite: Suite | None) -> dict[str, bytes]:
    """The content of each file that goes beside `report.json`."""
    # Imported here, so that a run without --out does not pay for the template engine.
    from rule731.reports import badge, certificate, junit, matrix, summary

    return {
        "junit.xml": junit.render(report),
        "report.html": certificate.render(report, suite),
        "clauses.csv": matrix.render(report),
        "summary.md": summary.render(report),
        "badge.svg": badge.render(report),
        **flow_scenarios(report),
    }


def flow_scenarios(report: Report) -> dict[str, bytes]:
    """The short scenarios from generated flow, by path. A stored report cannot name any other place."""
    return {
        result.path: result.feature_text.encode()
        for result in report.flow_failures
        if result.feature_text and _FLOW_SCENARIO.fullmatch(result.path)
    }


def fingerprint(content: bytes, report: Report) -> str:
    """The report's digest covers the fingerprints of its files, so those leave the digest out."""
    return fingerprints.of_bytes(content.replace(report.digest.encode(), _NO_DIGEST.encode()))


def remove_report(folder: Path) -> None:
    """Takes an earlier run's files out of a folder, if it has any."""
    with suppress(OSError):
        _remove_report(folder)


def _render(report: Report, suite: Suite | None) -> dict[str, bytes]:
    unsealed = msgspec.structs.replace(stored.sealed(report), digest=_NO_DIGEST)
    others = drawn_from(unsealed, suite)
    prints = {name: fingerprint(content, unsealed) for name, content in others.items()}
    report = stored.sealed(msgspec.structs.replace(unsealed, files=prints))
    return {
        "report.json": stored.render(report),
        **{
            name: content.replace(_NO_DIGEST.encode(), report.digest.encode())
            for name, content in others.items()
        },
    }


def _remove_flow_scenarios(folder: Path, suite: Suite | None) -> None:
    """Those of an earlier run stay only while they are being run as a suite."""
    if not any(
        one.added and folder.resolve().is_relative_to(one.path.resolve())
        for one in (suite.folders if suite else ())
    ):
        for path in folder.glob("flow-*.feature"):
            if _FLOW_SCENARIO.fullmatch(f"{FLOW_FOLDER}/{path.name}"):
                path.unlink()
        with suppress(OSError):
            folder.rmdir()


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
