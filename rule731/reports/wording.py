"""Sentences that every form of a report shares."""

from collections import Counter
from collections.abc import Iterable, Sequence

import msgspec

from rule731.judging.results import Breach, Result
from rule731.judging.verdict import (
    ClauseStatus,
    Counts,
    EngineLimit,
    FeatureResult,
    FeatureStatus,
    MissingFeature,
    Report,
)
from rule731.safe_text import clipped
from rule731.suite.catalogue import Basis

CLAUSE_STATUSES: dict[ClauseStatus, str] = {
    "passed": "Passed",
    "failed": "Failed",
    "not_confirmed": "Not confirmed",
    "incomplete": "Incomplete",
    "advisory_only": "Advisory only",
    "not_tested": "Not tested",
}
FEATURE_STATUSES: dict[FeatureStatus, str] = {
    "fails": "Fails",
    "not_confirmed": "Not confirmed",
    "passes": "Passes",
    "not_tested": "Not tested",
    "not_offered": "Not offered",
}
BASES: dict[Basis, str] = {
    "rule_text": "rule text",
    "assumed": "assumed rule text",
    "gateway": "NYSE's gateway specification",
    "protocol": "the protocol",
}
IN_PART = "* Some of its scenarios could not be run."
_LIMITS = {
    "quantity": "a size of {}",
    "price": "a price of {}",
    "value": "an order worth {}",
    "id_length": "an id of {} characters",
    "round_lot": "a round lot of {}",
}
_FEATURE_NAMES = {
    "limit": "Limit",
    "inside_limit": "Inside Limit",
    "primary_pegged": "Primary Pegged",
    "non_routable": "Non-Routable",
    "non_displayed": "Non-Displayed",
    "mpl": "MPL",
    "iso": "ISO",
    "alo": "ALO",
    "ioc": "IOC",
    "cancel_if_repriced": "Designation to cancel",
    "non_display_remove": "Non-Display Remove",
    "no_midpoint": "No Midpoint Execution",
    "route_result": "Routing",
    "bands": "Price Bands",
    "sell_short": "Short sales",
    "short_sale_period": "Short Sale Period",
    "pre_open": "Pre-open",
    "round_lot": "Other round lots",
    "self_trade": "Self-trade prevention",
}


def counted(number: int, noun: str) -> str:
    """For example "1 scenario" or "1,200 scenarios"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some(names: Sequence[str], most: int) -> str:
    """A list that ends "and 3 more" if it is too long."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(clipped(name, 200) for name in names[:most]) + more


def engine_label(report: Report) -> str:
    """The engine's name and version, cut to a length that fits a heading."""
    return f"{clipped(report.engine.name, 100)} {clipped(report.engine.version, 60)}"


def qualifiers(report: Report) -> list[str]:
    """What makes a verdict less than one on the whole of a filed rule."""
    scope = report.scope
    said = (
        (f"draft rulebook, {counted(len(scope.set_aside), 'scenario')} set aside", scope.draft),
        ("narrowed run", scope.narrowed),
        ("shallow run", report.depth == "written"),
    )
    return [words for words, applies in said if applies]


def verdict_label(report: Report) -> str:
    """The verdict, which never stands without its qualifiers."""
    return " ".join([report.verdict, *(f"({words})" for words in qualifiers(report))])


def verdict_sentence(report: Report) -> str:
    """What the verdict means for this run."""
    counts = report.counts
    total = counted(sum(msgspec.structs.astuple(counts)) - counts.not_applicable, "binding scenario")
    total += " in this narrowed run" if report.scope.narrowed else ""
    if report.verdict == "conformant":
        return f"The engine passed {counts.passed:,} of {total}."
    lacks = f"features needed by {counts.unsupported:,} of {total}"
    if not report.failures:
        if counts.unsupported:
            return f"Nothing failed, but the engine lacks {lacks}. It passed {counts.passed:,}."
        if counts.passed or counts.not_run:
            return f"The run stopped early. The engine had passed {counts.passed:,} of {total}."
        return "No binding scenario ran, so nothing is shown about conformance."
    said = [_what_went_wrong(report, total)]
    if report.no_clause_broken:
        said.insert(0, "No clause of the rule was found broken, only protocol duties or input checks.")
    elif "unproven_failures" in report.incomplete_because:
        grounds = " or ".join(BASES[basis] for basis in BASES if basis in map(basis_of, report.failures))
        said.insert(0, f"Its failures rest only on {grounds}, so it can be neither certified nor convicted.")
    if counts.unsupported:
        said.append(f"It lacks features needed by {counts.unsupported:,}.")
    if report.behaves_as:
        said.append(f"It behaves as {clipped(report.behaves_as, 60)}.")
    return " ".join(said)


def _what_went_wrong(report: Report, total: str) -> str:
    counts = report.counts
    causes = f", from {counted(len(report.causes), 'likely cause')}" if report.causes else ""
    unrun = f"; {counts.not_run:,} more were not run" if counts.not_run else ""
    if wrong := counts.failed + counts.errors:
        return f"The engine failed {wrong:,} of {total}{causes}{unrun}."
    passed = f"passed {counts.passed:,} of {total}, but " if counts.passed else ""
    return f"The engine {passed}failed in generated order flow{causes}."


def tally(counts: Counts) -> str:
    """For example "410 passed, 2 failed, 0 errors, 0 unsupported"."""
    text = f"{counts.passed} passed, {counts.failed} failed, {counted(counts.errors, 'error')}"
    text += f", {counts.unsupported} unsupported"
    rare = (counts.not_applicable, "not applicable"), (counts.not_run, "not run")
    return ", ".join([text, *(f"{number} {words}" for number, words in rare if number)])


def short_tally(counts: Counts) -> str:
    """The tally without its zeros; empty if there is nothing else."""
    return ", ".join(part for part in tally(counts).split(", ") if not part.startswith("0 "))


def effort(report: Report) -> str:
    """The depth, the seed and how much was sent."""
    requests = report.requests or sum(len(result.exchanges) for result in report.results)
    if report.depth == "written":
        return f"written: {counted(requests, 'request')}"
    variations = counted(sum(result.variations_run for result in report.results), "variation")
    sessions = counted(sum(bool(flow.requests) for flow in report.flows), "generated session")
    return f"{report.depth}, seed {report.seed}: {counted(requests, 'request')}, {variations}, {sessions}"


def basis_of(result: Result) -> Basis | None:
    """What a result rests on. A broken guarantee can be firmer ground than its scenario."""
    return (result.failure and result.failure.basis) or result.basis


def basis_tally(results: Iterable[Result]) -> str:
    """For example "rule text 600, the protocol 40"; empty for a report that does not say."""
    found = Counter(map(basis_of, results))
    return ", ".join(f"{words} {found[basis]:,}" for basis, words in BASES.items() if found[basis])


def feature_name(feature: str) -> str:
    """A feature, or a combination such as `alo+mpl`, as the rule calls it."""
    names = (_FEATURE_NAMES.get(part, part.replace("_", " ").capitalize()) for part in feature.split("+"))
    return " with ".join(names)


def in_part(row: FeatureResult) -> str:
    """A mark for a pass that leaves some of the feature's scenarios out. `IN_PART` explains it."""
    return "*" if row.status == "passes" and (row.counts.unsupported or row.counts.not_run) else ""


def any_in_part(report: Report) -> bool:
    """Whether some feature has that mark."""
    return any(map(in_part, report.features))


def missing_feature(missing: MissingFeature) -> str:
    """What one feature holds up."""
    needed = counted(missing.needed_by, "scenario")
    return f"{missing.feature}: needed by {needed}; adding it alone opens {missing.opens:,}"


def refused(limit: EngineLimit) -> str:
    """The least that the engine turned down, such as "a size of 40,100"."""
    return _LIMITS[limit.kind].format(clipped(limit.least_refused, 30))


def listed_ids(report: Report) -> frozenset[str]:
    """The scenarios whose failure is a known one."""
    return frozenset(report.known_failures.listed if report.known_failures else ())


def heading(result: Result) -> str:
    """A scenario's title, marked if it is the mirror image."""
    return f"{result.title} (mirrored)" if result.mirrored else result.title


def as_run(result: Result) -> str:
    """The heading, and the variation in which it went wrong."""
    return f"{heading(result)}, {result.variation.words}" if result.variation else heading(result)


def cited(breach: Breach) -> str:
    """A guarantee's clause, and the federal rule behind it."""
    return f"{breach.clause}; {breach.federal}" if breach.federal else breach.clause
