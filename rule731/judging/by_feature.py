"""A run's results by order type, modifier and request, and what the engine lacks."""

from collections import Counter
from collections.abc import Sequence

from rule731.judging.results import Cause, Result, flow_number
from rule731.judging.verdict import Counts, FeatureResult, FeatureStatus, MissingFeature, count
from rule731.protocol import ALL_FEATURES, Identity
from rule731.suite import needs


def feature_results(
    identity: Identity, results: Sequence[Result], causes: Sequence[Cause]
) -> tuple[FeatureResult, ...]:
    """Most scenarios use several features, so each cause is held against its likeliest need alone."""
    binding = [result for result in results if result.binding]
    using: dict[str, list[Result]] = {feature: [] for feature in ALL_FEATURES if feature != "book"}
    for result in (result for result in binding if flow_number(result.id) is None):
        for feature in {feature for need in result.uses for feature in need.split("+")} & using.keys():
            using[feature].append(result)
    blamed = _blamed(binding, causes)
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


def _blamed(results: Sequence[Result], causes: Sequence[Cause]) -> set[str]:
    """For each cause, the need that most of its failures have and fewest passes do."""
    passed = Counter(need for result in results if result.status == "passed" for need in result.uses)
    uses, blamed = {result.id: result.uses for result in results}, set()
    for cause in (cause for cause in causes if cause.kind == "failure"):
        failed = Counter(need for name in cause.scenarios for need in uses.get(name, ()))
        scores = {need: times**2 / (times + passed[need]) for need, times in failed.items()}
        if scores:
            # Every order has a type, so `alo+limit` is a finding about ALO Orders and not about Limit Orders.
            blamed |= set(max(scores, key=scores.__getitem__).split("+")) - {"limit"} or {"limit"}
    return blamed


def _status(counts: Counts, offered: bool, blamed: bool) -> FeatureStatus:
    if not offered:
        return "not_offered"
    if blamed:
        return "fails"
    if counts.failed or counts.errors or (counts.passed and counts.not_run):
        return "not_confirmed"
    return "passes" if counts.passed else "not_tested"
