"""How well one clause accounts for a group of failures.

A score is a sum of clues, on the scale of log odds. The weights are rounded from a logistic fit to the tuning
half of the fault catalogue; `benchmarks/causes.py` measures them on the other half.
"""

import re
from collections import Counter
from collections.abc import Sequence
from math import log
from statistics import fmean

from rule731.judging.causes_footprints import Footprint, Profile, profiles
from rule731.suite.catalogue import Rulebook

CLOSE_SECOND = 0.7
"""A clause whose score is within this of the best is at least half as likely."""

_MANY = 100
"""So many failures that never touch a clause count one whole point against it."""
_RARE = log(100)
_UNCITED = Profile(0, frozenset(), {}, {})


class Ranking:
    """Weighs clauses, named by their citations, against what this run showed each to be about."""

    def __init__(self, written: Sequence[Footprint], rulebook: Rulebook) -> None:
        self._profiles = profiles(written)
        having = Counter(trait for one in written for trait in one.traits)
        self._rarity = {trait: log(len(written) / number) for trait, number in having.items()}
        self._bases = {clause.citation: clause.basis for clause in rulebook.clauses.values()}
        self._parents = {c for c in self._bases if any(_is_under(other, c) for other in self._bases)}

    def best_first(self, group: Sequence[Footprint]) -> list[tuple[str, float]]:
        """Each clause that the failures point to, with its score."""
        suspects = self._suspects(group)
        # However many of its own scenarios fail, a clause cannot cause failures far from its subject.
        in_reach = [clause for clause in suspects if 2 * self._on_subject(clause, group) >= len(group)]
        scores = [(clause, self.score(clause, group)) for clause in in_reach or suspects]
        return sorted(scores, key=lambda item: -item[1])

    def rivals(self, group: Sequence[Footprint]) -> list[str]:
        """The clauses that the failures cite, by how well each accounts for those that do."""
        citing = {c: [one for one in group if c in one.cites] for c in self._suspects(group)}
        return sorted((c for c in citing if citing[c]), key=lambda c: -self.score(c, citing[c]))

    def score(self, clause: str, group: Sequence[Footprint]) -> float:
        """Higher if the clause is the likelier cause of them all."""
        group = _one_side(group)
        profile, size = self._profiles.get(clause, _UNCITED), len(group)
        citing = [one for one in group if clause in one.cites]
        to_the_point = sum(clause in one.point for one in group)
        broken = {citation for one in group for citation in one.broken}
        deciding = sum(clause in one.deciding for one in group)
        untouched = sum(clause not in one.cites | one.broken | one.applied for one in group)
        never_applied = sum(clause not in one.applied for one in group)
        on_its_subject = self._on_subject(clause, group)
        like_its_own = sum(profile.commands.get(one.commands[-1], 0) for one in group if one.commands)
        # What every failure has, and the clause's own scenarios lack, points elsewhere.
        shared = frozenset.intersection(*(one.traits for one in group))
        unexplained = sum(1 - profile.traits.get(trait, 0) for trait in sorted(shared))
        # Failures all over a paragraph's parts point to the paragraph.
        parts = {cited for one in group for cited in one.cites if _is_under(cited, clause)}
        return (
            4.1 * bool(citing)
            + 1.9 * (len(citing) == size)
            + 0.8 * log(0.3 + sum(clause in one.point for one in citing))
            + 0.2 * log(0.3 + to_the_point)
            + 0.7 * (broken == {clause})
            + 0.8 * (clause in broken) * deciding / size
            + 3.1 * on_its_subject / size
            + 2.4 * like_its_own / size
            - 1.1 * profile.traits.get(clause, 0) * log(1 + never_applied)
            - 0.5 * unexplained
            - untouched / _MANY
            + 1.2 * (log(1 + len(parts)) - (clause in self._parents))
        )

    def nearness(self, clause: str, one: Footprint) -> float:
        """How closely one failure involves a clause."""
        profile = self._profiles.get(clause, _UNCITED)
        return (
            2 * (clause in one.point)
            + 2 * (clause in one.broken)
            + (clause in one.deciding)
            + 3 * (profile.subject <= one.features)
            - 2 * profile.traits.get(clause, 0) * (clause not in one.applied)
            + 0.3 * len(profile.subject & one.features)
        )

    def gain(self, first: Sequence[Footprint], second: Sequence[Footprint]) -> float:
        """Above zero if these are more likely two faults than one."""
        one, other = (self.best_first(part)[0][0] for part in (first, second))
        crosswise = max(
            fmean(self.nearness(clause, failure) for failure in part)
            for clause, part in ((one, second), (other, first))
        )
        return (
            1.55
            + 0.2 * min(self._likeness(first), self._likeness(second))
            - 0.57 * self._likeness([*first, *second])
            - 0.37 * crosswise
            - 1.9 * bool(guarantees_of(first) & guarantees_of(second))
            - 1.7 * (topic_of(one) == topic_of(other))
        )

    def takes_in(self, clause: str, group: Sequence[Footprint], failure: Footprint) -> float:
        """Above zero if a known cause can account for a failure in a variation or in generated flow."""
        if not self._profiles.get(clause, _UNCITED).subject <= failure.features:
            return 0
        shared = frozenset.intersection(*(one.features for one in group))
        alike = bool(guarantees_of(group) & guarantees_of([failure])) + (shared <= failure.features)
        involved = clause in failure.applied | failure.cites
        return 10 + self.nearness(clause, failure) + 2 * alike if alike or involved else 0

    def _on_subject(self, clause: str, group: Sequence[Footprint]) -> int:
        subject = self._profiles.get(clause, _UNCITED).subject
        return sum(subject <= one.features for one in group)

    def _likeness(self, group: Sequence[Footprint]) -> float:
        """How unusual it is to have all that these failures have in common."""
        shared = frozenset.intersection(*(one.traits for one in group))
        return sum(self._rarity.get(trait, _RARE) for trait in sorted(shared))

    def _suspects(self, group: Sequence[Footprint]) -> list[str]:
        """No clause of the rule is accused of what broke only the protocol."""
        named = sorted({clause for one in group for clause in one.cites | one.deciding | one.broken})
        if all(map(self._broke_only_the_protocol, group)):
            return [clause for clause in named if self._bases.get(clause) == "protocol"] or named
        return named or list(self._bases)[:1]

    def _broke_only_the_protocol(self, one: Footprint) -> bool:
        """A scenario that fails while it is being set up has not yet come to its own clauses."""
        if (failure := one.result.failure) is None:
            return False
        broken = {self._bases.get(clause) for clause in one.broken}
        return failure.basis == "protocol" or (failure.set_up and broken == {"protocol"})


def guarantees_of(group: Sequence[Footprint]) -> set[str]:
    """Ids of the guarantees that these failures broke."""
    return {
        breach.guarantee for one in group if one.result.failure for breach in one.result.failure.violations
    }


def topic_of(citation: str) -> str:
    """The paragraph of one order type or topic, such as 7.31(d)(3)."""
    return "".join(re.split(r"(?=\()", citation)[:3])


def _is_under(part: str, whole: str) -> bool:
    return part.startswith(f"{whole}(")


def _one_side(group: Sequence[Footprint]) -> list[Footprint]:
    """A scenario and its mirror image are one piece of evidence."""
    return list({one.result.id.removesuffix("/mirrored"): one for one in reversed(group)}.values())
