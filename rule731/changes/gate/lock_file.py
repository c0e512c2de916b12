"""`fixtures/rule731.lock`: what the suite said and demanded when it was last accepted."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

import msgspec
import yaml
from msgspec import Struct

from rule731.errors import FileError, UsageError
from rule731.suite.catalogue import Clause, Rulebook
from rule731.suite.folder import Folder
from rule731.suite.yaml_file import YamlFile, read_yaml

FORMAT_VERSION = 2
"""Version 1 held only the summaries."""

Entries = dict[str, dict[str, str]]
"""Fingerprints by clause id, then by rulebook. One holds in later rulebooks until another replaces it."""

_HEADER = """\
# Written by `rule731 check --accept`. Commit it, read its diff, and do not edit it.
# What is said of a rulebook holds in those that amend it, until something else is said.
"""
# A lock speaks for every file of its folder.
_TIMES_THE_USUAL_LIMITS = 50


class Demand(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    """What one scenario or guarantee asks of an engine."""

    id: str
    stands: dict[str, str]
    """By rulebook: whether it binds there, in words."""
    one_sided: bool = False
    demands: tuple[str, ...]
    """For the reviewer. Only the fingerprint is compared, so new wording changes nothing."""
    fingerprint: str


class Content(Struct, forbid_unknown_fields=True, omit_defaults=True):
    """All that a lock holds."""

    format_version: int
    summaries: Entries | None = None
    default: str | None = None
    amends: dict[str, str | None] = {}
    """Each rulebook that `stands` speaks of, and the one before it."""
    set_aside: dict[str, dict[str, str]] = {}
    """For each of the folder's drafts, the bundled demands that it drops, each with its fingerprint."""
    guarantees: tuple[Demand, ...] = ()
    scenarios: tuple[Demand, ...] = ()


class NewerLockError(FileError):
    """A lock in a format that this release does not know, and must not overwrite."""


@dataclass(frozen=True)
class Lock:
    """One suite folder's lock."""

    file: YamlFile
    content: Content = field(default_factory=lambda: Content(0))

    @property
    def entries(self) -> Entries:
        """The fingerprints of the summaries."""
        return self.content.summaries or {}

    def accepted(self, clause_id: str, lineage: Iterable[Rulebook]) -> str | None:
        """The fingerprint that holds at the end of a lineage of rulebooks."""
        by_rulebook = self.entries.get(clause_id, {})
        return next((by_rulebook[book.id] for book in reversed([*lineage]) if book.id in by_rulebook), None)


def digest(text: str) -> str:
    """A short fingerprint of a text."""
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def fingerprint(clause: Clause) -> str:
    """Of the summary alone. The loader has already evened out its spaces, quotes and dashes."""
    return digest(clause.summary)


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
    file = read_yaml(path, folder.name_of(path), scale=_TIMES_THE_USUAL_LIMITS)
    version = file.content.get("format_version") if isinstance(file.content, dict) else None
    if isinstance(version, str) and version.isdecimal() and version not in ("1", str(FORMAT_VERSION)):
        message = f"has format version {version}, and this release reads {FORMAT_VERSION}; upgrade rule731"
        raise NewerLockError(file.problem("$.format_version", message))
    return Lock(file, file.validated(Content))


def write_lock(folder: Folder, content: Content) -> None:
    """Replaces the lock in one step."""
    plain = msgspec.json.decode(msgspec.json.encode(content))
    text = _HEADER + yaml.safe_dump(plain, sort_keys=False, allow_unicode=True, width=10_000)
    path = path_of(folder)
    draft = path.with_name(f".{path.name}.new")
    try:
        path.parent.mkdir(exist_ok=True)
        try:
            draft.write_bytes(text.encode())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None
