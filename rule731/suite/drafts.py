"""What still holds under a draft, whose changes the bundled code may know nothing of."""

from collections.abc import Collection, Sequence

from msgspec.structs import replace

from rule731.suite.catalogue import Guarantee
from rule731.suite.fixture_entries import RulebookEntry
from rule731.suite.fixture_index import Index


def has_own_behaviour(step: RulebookEntry, index: Index) -> bool:
    """Whether a rulebook does more to the one that it amends than add and drop bundled provisions."""
    if not index.rulebooks[step.id].added:
        return False
    provisions = [index.provisions[name] for name in (*step.adds, *step.drops)]
    if step.amends is None or step.supersedes or step.barred or any(one.added for one in provisions):
        return True
    # New text describes the provisions that come with it. With none, it describes something unknown.
    versions = (version.value for version in index.versions[step.id].values())
    return not provisions and any(version.summary or version.removed for version in versions)


def guarantees_of(
    lineage: Sequence[RulebookEntry], clause_ids: Collection[str], index: Index
) -> dict[str, Guarantee]:
    """The guarantees that hold at the end of a lineage, in a rulebook with these clauses.

    A change to one clause can break the guarantee of another: a minimum size rejects orders that were valid.
    So a draft with behaviour of its own keeps only what no amendment can change, until its `guarantees`
    vouch for the rest.
    """
    every = {name: one.value for name, one in index.guarantees.items() if one.value.clause in clause_ids}
    set_aside: set[str] = set()
    doubted: set[str] = set()
    for step in lineage:
        set_aside.update(name for name, one in every.items() if one.clause in step.supersedes)
        if terms := step.guarantees:
            doubted.clear()
            set_aside = set_aside.difference(terms.restated).union(terms.set_aside)
            for name in every.keys() & terms.restated:
                every[name] = replace(every[name], sentence=" ".join(terms.restated[name].split()))
        elif has_own_behaviour(step, index):
            rewritten = {name for name, version in index.versions[step.id].items() if version.value.summary}
            doubted.update(
                name for name, one in every.items() if not one.unamendable or one.clause in rewritten
            )
    return {name: one for name, one in every.items() if name not in set_aside and name not in doubted}


def decisions_of(lineage: Sequence[RulebookEntry], index: Index) -> tuple[str, str] | None:
    """The file and the name of the last class of decisions that the lineage gives."""
    for step in reversed(lineage):
        if step.guarantees and step.guarantees.decisions:
            file, _, name = step.guarantees.decisions.rpartition(":")
            return str((index.rulebooks[step.id].folder.path / file).resolve()), name
    return None
