"""A suite that says or demands something else than its lock closes the gate, until someone accepts that."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rule731.changes.gate import summaries
from rule731.changes.gate.lock_file import (
    FORMAT_VERSION,
    Lock,
    NewerLockError,
    empty_lock,
    read_lock,
    write_lock,
)
from rule731.changes.gate.snapshot import snapshot
from rule731.changes.gate.weakening import Comparison
from rule731.changes.wording import counted
from rule731.errors import FileError, Problem
from rule731.suite.folder import Folder
from rule731.suite.loader import Suite


@dataclass
class Review:
    """How a suite differs from its locks."""

    problems: list[Problem] = field(default_factory=list)
    notes: list[Problem] = field(default_factory=list)
    """What the locks do not protect yet. It leaves the gate open."""


def review(suite: Suite) -> Review:
    """Holds each folder to its own lock."""
    found = Review()
    for folder in suite.folders:
        command = "`rule731 check --accept`" + (" with the same --suite" if folder.added else "")
        try:
            lock = read_lock(folder) or empty_lock(folder)
        except NewerLockError as error:
            found.problems += error.problems
        except FileError as error:
            found.problems += (_advised(one, f"{command} writes it afresh") for one in error.problems)
        else:
            _review_folder(suite, folder, lock, command, found)
    return found


def _review_folder(suite: Suite, folder: Folder, lock: Lock, command: str, found: Review) -> None:
    version = lock.content.format_version
    if not version and not folder.added:
        found.problems.append(lock.file.problem("$", f"is missing; {command} writes it"))
        return
    own, bundled = summaries.problems(suite, folder, lock, command)
    found.problems += own
    if version < FORMAT_VERSION:
        # The release that reads such a lock has corrected bundled summaries, and the lock must still pass.
        found.notes += bundled
        state = f"has format version {version}" if version else "is missing"
        message = f"{state}, so a scenario could be deleted or weakened unseen; run {command}"
        found.notes.append(lock.file.problem("$.format_version", message))
        return
    comparison = Comparison(suite, lock, snapshot(suite, folder), folder.added)
    weakenings = list(comparison.weakenings())
    found.problems += [*bundled, *(_advised(one, f"if that is meant, run {command}") for one in weakenings)]
    if not weakenings and (new := comparison.unprotected()):
        message = f"does not yet protect {counted(len(new), 'new or firmer demand')}, such as `{new[0]}`"
        found.notes.append(lock.file.problem("$", f"{message}; run {command}"))


def weakenings(suite: Suite) -> Iterator[Problem]:
    """The deletions, demotions and changed outcomes that `accept` would accept."""
    for folder in _accepting(suite):
        lock = _readable_lock(folder)
        if lock.content.format_version == FORMAT_VERSION:
            yield from Comparison(suite, lock, snapshot(suite, folder), folder.added).weakenings()


def accept(suite: Suite) -> dict[str, list[str]]:
    """Brings locks up to date: the added suites' if there are any, or else the bundled one.

    Returns, for each lock that had to be written, the ids of the clauses whose entries changed.
    """
    written = {}
    for folder in _accepting(suite):
        before, after = _readable_lock(folder), snapshot(suite, folder).content
        if before.content != after:
            write_lock(folder, after)
            old, new = before.entries, after.summaries or {}
            written[before.file.name] = sorted(name for name in old | new if old.get(name) != new.get(name))
    return written


def _accepting(suite: Suite) -> list[Folder]:
    return [folder for folder in suite.folders if folder.added] or list(suite.folders)


def _readable_lock(folder: Folder) -> Lock:
    try:
        return read_lock(folder) or empty_lock(folder)
    except NewerLockError:
        raise
    except FileError:
        return empty_lock(folder)


def _advised(problem: Problem, advice: str) -> Problem:
    return Problem(problem.path, problem.line, f"{problem.message}; {advice}")
