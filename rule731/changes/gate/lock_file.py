"""`fixtures/rule731.lock`: a fingerprint of each summary as it stood when its scenarios were last read."""

import hashlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from msgspec import Struct

from rule731.errors import FileError, UsageError
from rule731.suite.catalogue import Clause, Rulebook
from rule731.suite.folder import Folder
from rule731.suite.yaml_file import YamlFile, read_yaml

FORMAT_VERSION = 1

Entries = dict[str, dict[str, str]]
"""Fingerprints by clause id, then by rulebook. One holds in later rulebooks until another replaces it."""

_HEADER = "# Written by `rule731 check --accept`. Commit it, and do not edit it.\n"


class _Content(Struct, forbid_unknown_fields=True):
    format_version: int
    summaries: Entries | None = None


class NewerLockError(FileError):
    """A lock in a format that this release does not know, and must not overwrite."""


@dataclass(frozen=True)
class Lock:
    """One suite folder's lock."""

    file: YamlFile
    entries: Entries = field(default_factory=dict)

    def accepted(self, clause_id: str, lineage: Iterable[Rulebook]) -> str | None:
        """The fingerprint that holds at the end of a lineage of rulebooks."""
        by_rulebook = self.entries.get(clause_id, {})
        return next((by_rulebook[book.id] for book in reversed([*lineage]) if book.id in by_rulebook), None)


def fingerprint(clause: Clause) -> str:
    """Of the summary alone. The loader has already evened out its spaces, quotes and dashes."""
    return hashlib.sha256(clause.summary.encode()).hexdigest()[:16]


def path_of(folder: Folder) -> Path:
    """Where a folder keeps its lock."""
    return folder.path / "fixtures" / "rule731.lock"


def empty_lock(folder: Folder) -> Lock:
    """A lock that has accepted nothing."""
    return Lock(YamlFile(folder.name_of(path_of(folder))))


def read_lock(folder: Folder) -> Lock | None:
    """The folder's lock, if it has one."""
    path = path_of(folder)
    if not path.exists():
        return None
    file = read_yaml(path, folder.name_of(path))
    version = file.content.get("format_version") if isinstance(file.content, dict) else None
    if isinstance(version, str) and version.isdecimal() and version != str(FORMAT_VERSION):
        message = f"has format version {version}, and this release reads {FORMAT_VERSION}; upgrade rule731"
        raise NewerLockError(file.problem("$.format_version", message))
    return Lock(file, file.validated(_Content).summaries or {})


def write_lock(folder: Folder, entries: Mapping[str, Mapping[str, str]]) -> None:
    """Replaces the lock in one step. Ids are letters, digits, dots and hyphens, so none needs quoting."""
    lines = [f"format_version: {FORMAT_VERSION}", "summaries:"]
    for clause_id, by_rulebook in sorted(entries.items()):
        lines += [f"  {clause_id}:", *(f"    {name}: {mark}" for name, mark in by_rulebook.items())]
    path = path_of(folder)
    draft = path.with_name(f".{path.name}.new")
    try:
        path.parent.mkdir(exist_ok=True)
        try:
            draft.write_bytes((_HEADER + "\n".join(lines) + "\n").encode())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None
