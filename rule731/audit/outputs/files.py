"""Writes an audit's files: all of them, whole, or none."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgspec

from rule731.audit.judging.evidence import Evidence
from rule731.audit.judging.job import Example
from rule731.audit.result import FORMAT_VERSION, Audit
from rule731.audit.settings import Settings
from rule731.errors import UsageError

# audit.json is put in place last and removed first, so where it stands the others do too.
_NAMES = ("audit.json", "audit.html", "findings.csv")
SCENARIOS = Path("scenarios/features")
_OUR_SCENARIO = re.compile(r"audit_\d+_[a-z0-9_]+\.feature")


@dataclass(frozen=True)
class Exhibit:
    """An example, and what shows it."""

    example: Example
    evidence: Evidence


@contextmanager
def staged(folder: Path | None) -> Iterator[Path | None]:
    """A folder to write in. Only if the run ends well does its content replace an earlier audit's."""
    if folder is None:
        yield None
        return
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder, prefix=".rule731-") as name:
            yield Path(name)
            earlier = [path for path in (folder / SCENARIOS).glob("*") if _OUR_SCENARIO.fullmatch(path.name)]
            for path in (*(folder / each for each in _NAMES), *earlier):
                path.unlink(missing_ok=True)
            if Path(name, SCENARIOS).exists():
                shutil.copytree(Path(name, SCENARIOS), folder / SCENARIOS, dirs_exist_ok=True)
            for each in reversed(_NAMES):
                Path(name, each).replace(folder / each)
    except OSError as error:
        raise UsageError(f"cannot write the audit to {folder}: {error.strerror or error}") from None


def write_outputs(audit: Audit, exhibits: list[Exhibit], settings: Settings, folder: Path) -> None:
    """All but the CSV file. Each cause is given its lines and its scenario on the way."""
    # Imported here, so that a run without --out does not pay for the template engine.
    from rule731.audit.outputs import page, scenario

    for number, (cause, exhibit) in enumerate(
        zip((*audit.causes, *audit.exported), exhibits, strict=True), 1
    ):
        cause.lines = exhibit.evidence.lines
        if text := scenario.feature_text(exhibit.example, exhibit.evidence.requests, settings.catalogue):
            path = SCENARIOS / f"audit_{number}_{re.sub('[^a-z0-9]', '_', cause.example.guarantee)}.feature"
            (folder / SCENARIOS).mkdir(parents=True, exist_ok=True)
            (folder / path).write_text(text, encoding="utf-8")
            cause.scenario = path.as_posix()
    snapshots = [exhibit.example.snapshot for exhibit in exhibits]
    (folder / "audit.html").write_bytes(page.render(audit, snapshots, settings))
    (folder / "audit.json").write_bytes(msgspec.json.format(msgspec.json.encode(audit), indent=1) + b"\n")


def schema() -> dict[str, Any]:
    """The JSON Schema that is published as `schemas/audit.schema.json`."""
    generated = msgspec.json.schema(Audit)
    generated["$defs"]["Audit"]["properties"]["format_version"] = {"const": FORMAT_VERSION}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **generated}
