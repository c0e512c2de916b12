"""A changed summary closes the gate until someone has looked at its scenarios again, and says so."""

from collections.abc import Iterator
from dataclasses import dataclass

from rule731.changes.gate.grouping import across_rulebooks
from rule731.changes.gate.lock_file import Entries, Lock, fingerprint
from rule731.errors import Problem
from rule731.suite.catalogue import Clause, Rulebook
from rule731.suite.folder import YAML_SUFFIXES, Folder
from rule731.suite.loader import Suite


@dataclass(frozen=True)
class _Watched:
    """A clause that one folder's lock keeps track of."""

    rulebook: Rulebook
    clause: Clause
    written_here: bool
    """Otherwise the folder's scenarios cite it, and a new release of the bundled suite may reword it."""
    scenarios: tuple[tuple[str, int], ...]


def problems(suite: Suite, folder: Folder, lock: Lock, command: str) -> tuple[list[Problem], list[Problem]]:
    """Summaries that differ from the lock: the folder's own, and the bundled ones that its scenarios cite."""
    watched = _watched(suite, folder)
    own = _unaccepted(suite, lock, [one for one in watched if one.written_here], command)
    cited = _unaccepted(suite, lock, [one for one in watched if not one.written_here], command)
    return [*own, *_vanished(suite, folder, lock, command)], list(cited)


def summary_entries(suite: Suite, folder: Folder) -> Entries:
    """The fingerprints of today's summaries."""
    entries: Entries = {}
    for one in _watched(suite, folder):
        marks = entries.setdefault(one.clause.id, {})
        earlier = [marks[book.id] for book in suite.catalogue.lineage(one.rulebook) if book.id in marks]
        if earlier[-1:] != [fingerprint(one.clause)]:
            marks[one.rulebook.id] = fingerprint(one.clause)
    return dict(sorted(entries.items()))


def _watched(suite: Suite, folder: Folder) -> list[_Watched]:
    """Older rulebooks come first."""
    own_files = set(map(folder.name_of, folder.files("fixtures", *YAML_SUFFIXES)))
    own_features = set(map(folder.name_of, folder.files("features", ".feature")))
    watched = []
    for rulebook in suite.catalogue.oldest_first():
        citing: dict[str, dict[tuple[str, int], None]] = {}
        for case in suite.cases(rulebook):
            for clause in case.clauses:
                citing.setdefault(clause.id, {})[case.scenario.path, case.scenario.line] = None
        for clause in rulebook.clauses.values():
            places = tuple(citing.get(clause.id, ()))
            if clause.summary_at[0] in own_files and (folder.added or not rulebook.draft):
                watched.append(_Watched(rulebook, clause, True, places))
            elif folder.added and (own := tuple(place for place in places if place[0] in own_features)):
                watched.append(_Watched(rulebook, clause, False, own))
    return watched


def _unaccepted(suite: Suite, lock: Lock, watched: list[_Watched], command: str) -> Iterator[Problem]:
    by_summary: dict[tuple[str, int], list[tuple[_Watched, bool]]] = {}
    for one in watched:
        accepted = lock.accepted(one.clause.id, suite.catalogue.lineage(one.rulebook))
        if accepted != fingerprint(one.clause) and (accepted or one.written_here):
            by_summary.setdefault(one.clause.summary_at, []).append((one, accepted is None))
    for place, found in by_summary.items():
        first, is_new = found[-1]
        scenarios = sorted({scenario for one, _ in found for scenario in one.scenarios})
        listed = ", ".join(f"{path}:{line}" for path, line in scenarios) or "there are none"
        message = (
            f"the summary of {first.clause.citation} (`{first.clause.id}`) "
            f"{'is not in' if is_new else 'has changed since it was accepted in'} {lock.file.name}; "
            f"look at its scenarios again ({listed}), then run {command}"
        )
        yield from across_rulebooks((Problem(*place, message), one.rulebook.id) for one, _ in found)


def _vanished(suite: Suite, folder: Folder, lock: Lock, command: str) -> Iterator[Problem]:
    """Deleting a clause together with its scenarios is a change too."""
    for clause_id, by_rulebook in lock.entries.items():
        for name in by_rulebook:
            rulebook = suite.catalogue.rulebooks.get(name)
            # An added lock may speak of another team's draft, which is not loaded now.
            if (clause_id not in rulebook.clauses) if rulebook else not folder.added:
                message = f"`{clause_id}` is no longer a clause of {name}; if that is meant, run {command}"
                yield lock.file.problem(f"$.summaries.{clause_id}.{name}", message)
