"""Which scenarios show each clause."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from rule731.site.runs import Story
from rule731.suite.catalogue import Rulebook


@dataclass
class Count:
    """Written scenarios that cite a clause and that the reference engine passes."""

    binding: int = 0
    advisory: int = 0


class Coverage:
    """Scenarios by clause, in each rulebook."""

    def __init__(self, stories: Iterable[Story]) -> None:
        self._counts: defaultdict[tuple[str, str], Count] = defaultdict(Count)
        self._stories: defaultdict[str, dict[tuple[str, ...], list[Story]]] = defaultdict(dict)
        for story in stories:
            cited_in: defaultdict[str, list[str]] = defaultdict(list)
            for case in (run.case for run in story.runs):
                for clause in case.clauses:
                    cited_in[clause.id].append(case.rulebook.id)
                    if case.rulebook.id not in story.troubled_in:
                        count = self._counts[case.rulebook.id, clause.id]
                        count.binding += case.binding
                        count.advisory += not case.binding
            for clause_id, rulebooks in cited_in.items():
                self._stories[clause_id].setdefault(tuple(rulebooks), []).append(story)

    def count(self, rulebook: Rulebook, clause_id: str) -> Count:
        """The scenarios that show a clause in one rulebook."""
        return self._counts[rulebook.id, clause_id]

    def stories(self, clause_id: str, first: str) -> list[tuple[tuple[str, ...], list[Story]]]:
        """The scenarios that cite a clause, grouped by the rulebooks in which they do. `first` leads."""
        return sorted(
            self._stories[clause_id].items(), key=lambda group: (first not in group[0], -len(group[0]))
        )

    def totals(self, rulebook: Rulebook) -> tuple[int, int, int]:
        """How many clauses have a binding scenario, only advisory ones, and none."""
        counts = [self.count(rulebook, clause_id) for clause_id in rulebook.clauses]
        binding = sum(count.binding > 0 for count in counts)
        unshown = counts.count(Count())
        return binding, len(counts) - binding - unshown, unshown
