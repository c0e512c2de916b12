"""A run's results by order type, modifier and request, and what the engine lacks."""

from collections import Counter
from collections.abc import Sequence

from rule731.judging.results import Result
from rule731.judging.verdict import Counts, FeatureResult, FeatureStatus, MissingFeature, count
from rule731.protocol import ALL_FEATURES, Identity
from rule731.suite import needs


def feature_results(identity: Identity, results: Sequence[Result]) -> tuple[FeatureResult, ...]:
    """Most scenarios use plain Limit Orders too, so a failure is held against its likeliest need alone."""
    binding = [result for result in results if result.binding]
    using: dict[str, list[Result]] = {feature: [] for feature in ALL_FEATURES if feature != "book"}
    for result in binding:
        for feature in {feature for need in result.uses for feature in need.split("+")} & using.keys():
            using[feature].append(result)
    blamed = _blamed(binding)
    rows = []
    for feature, users in using.items():
        counts, offered = count(users), not needs.gaps(identity, frozenset([feature]))
        rows.append(FeatureResult(feature, _status(counts, offered, feature in blamed), counts))
    return tuple(rows)


def missing_features(results: Sequence[Result]) -> tuple[MissingFeature, ...]:
    """What keeps binding scenarios from running, the most needed first."""
    waiting = [result.missing for result in results if result.binding and result.status == "unsupported"]
    needed = Counter(feature for missing in waiting for feature in missing)
    rows = (MissingFeature(feature, times, waiting.count((feature,))) for feature, times in needed.items())
    return tuple(sorted(rows, key=lambda row: (-row.needed_by, row.feature)))


def _blamed(results: Sequence[Result]) -> set[str]:
    """Takes the need that accounts best for the failures left, until there are none."""
    passed = Counter(need for result in results if result.status == "passed" for need in result.uses)
    left, blamed = [result for result in results if result.status == "failed" and result.uses], set()
    while left:
        failed = Counter(need for result in left for need in result.uses)
        worst = max(failed, key=lambda need: failed[need] ** 2 / (failed[need] + passed[need]))
        # Every order has a type, so `alo+limit` is a finding about ALO Orders and not about Limit Orders.
        blamed |= set(worst.split("+")) - {"limit"} or {"limit"}
        left = [result for result in left if worst not in result.uses]
    return blamed


def _status(counts: Counts, offered: bool, blamed: bool) -> FeatureStatus:
    if not offered:
        return "not_offered"
    if counts.failed or counts.errors:
        return "fails" if blamed else "not_confirmed"
    return "passes" if counts.passed else "not_tested"
