"""Groups a run's failures by the clause that most likely caused them."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from rule731.judging.causes_elsewhere import others_nearest_first, still_pass_under, vanish_under
from rule731.judging.causes_footprints import Footprint, footprint
from rule731.judging.causes_ranking import CLOSE_SECOND, Ranking, guarantees_of, topic_of
from rule731.judging.results import Cause, Result
from rule731.suite.catalogue import Catalogue, Rulebook
from rule731.suite.scenario import Scenario

MAX_RIVALS = 6
"""How many clauses are tried, two at a time, as the causes of one group."""

Group = list[Footprint]


def causes_of(
    results: Sequence[Result],
    rulebook: Rulebook,
    catalogue: Catalogue,
    flow: Sequence[Result] = (),
    scenarios: Sequence[Scenario] = (),
) -> tuple[Cause, ...]:
    """The causes of the binding failures, most likely first. Each failure is under exactly one.

    `scenarios` show what a clause is about where a failure cut its results short.
    """
    failures = [footprint(r, rulebook) for r in (*results, *flow) if r.binding and r.went_wrong]
    if not failures:
        return ()
    written = (r for r in results if r.exchanges and not (r.readings or r.mirrored))
    whole = {scenario.id: scenario for scenario in scenarios}
    ranking = Ranking(
        [footprint(r, rulebook, whole.get(r.id) if r.went_wrong else None) for r in written], rulebook
    )
    # A written scenario is made to show one clause, so those failures name the causes where they can.
    named = _named([one for one in failures if not one.is_derived], ranking)
    joined: dict[str, Group] = {clause: [] for clause in named}
    unaccounted: Group = []
    for one in (one for one in failures if one.is_derived):
        fit, clause = max(((ranking.takes_in(c, named[c], one), c) for c in named), default=(0, ""))
        (joined[clause] if fit else unaccounted).append(one)
    for clause, group in _named(unaccounted, ranking).items():
        if host := next((known for known in joined if topic_of(known) == topic_of(clause)), None):
            joined[host] += group
        else:
            named[clause] = group
    others = others_nearest_first(rulebook, catalogue)
    causes = [
        _cause(clause, group, joined.get(clause, []), ranking, others) for clause, group in named.items()
    ]
    return tuple(sorted(causes, key=lambda cause: cause.kind == "error"))


def behaves_as(
    results: Sequence[Result], rulebook: Rulebook, catalogue: Catalogue, flow: Sequence[Result] = ()
) -> str | None:
    """The nearest other rulebook under which the failures vanish and nothing that passed would fail."""
    failures = [r for r in (*results, *flow) if r.binding and r.went_wrong]
    passed = [r for r in results if r.binding and r.status == "passed" and not r.exchanges_left_out]
    for other in others_nearest_first(rulebook, catalogue):
        if vanish_under(other, failures) and still_pass_under(other, passed, rulebook):
            return other.id
    return None


def _named(failures: Group, ranking: Ranking) -> dict[str, Group]:
    """By clause. The one that accounts best for all the failures comes first."""
    by_clause: dict[str, Group] = {}
    for group in _split(failures, ranking) if failures else ():
        by_clause.setdefault(ranking.best_first(group)[0][0], []).extend(group)
    return dict(sorted(by_clause.items(), key=lambda item: -ranking.score(item[0], failures)))


def _divisions(group: Group, ranking: Ranking) -> Iterator[tuple[Group, Group]]:
    """Ways to share out the failures between two of the clauses that fit some of them best."""
    seen = set()
    for one, other in combinations(ranking.rivals(group)[:MAX_RIVALS], 2):
        goes_first = tuple(ranking.nearness(one, f) >= ranking.nearness(other, f) for f in group)
        if any(goes_first) and not all(goes_first) and goes_first not in seen:
            seen.add(goes_first)
            yield (
                [failure for failure, first in zip(group, goes_first, strict=True) if first],
                [failure for failure, first in zip(group, goes_first, strict=True) if not first],
            )


def _split(group: Group, ranking: Ranking) -> Iterator[Group]:
    """A group is halved for as long as two causes account for it better than one."""
    gains = [(ranking.gain(*parts), parts) for parts in _divisions(group, ranking)]
    gain, parts = max(gains, key=lambda item: item[0], default=(0, ()))
    if gain <= 0:
        yield group
        return
    for part in parts:
        yield from _split(part, ranking)


def _cause(clause: str, group: Group, joined: Group, ranking: Ranking, others: Sequence[Rulebook]) -> Cause:
    results = [one.result for one in sorted(group + joined, key=lambda one: _plainness(one, clause))]
    wrong_replies = [result for result in results if result.status == "failed"]
    least = ranking.score(clause, group) - CLOSE_SECOND
    return Cause(
        clause,
        tuple(result.id for result in results),
        "failure" if wrong_replies else "error",
        tuple(sorted(guarantees_of(group + joined))),
        tuple(other for other, score in ranking.best_first(group) if other != clause and score > least)[:2],
        next((other.id for other in others if vanish_under(other, results)), None),
    )


def _plainness(one: Footprint, clause: str) -> tuple[object, ...]:
    """The best example is a short written scenario about the clause, which fails where it makes its point."""
    result = one.result
    assert result.failure
    return (
        result.status == "error",
        clause not in result.implicated,
        one.is_derived,
        result.failure.set_up,
        result.mirrored,
        clause not in one.broken,
        len(result.variation.words) // 40 if result.variation else 0,
        len(result.clauses),
        len(result.exchanges) + result.exchanges_left_out,
    )
