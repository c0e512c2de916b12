"""How often a certificate names the clause that a fault of the catalogue really breaks.

    python -m benchmarks.causes [--depth D] [--half H] [--every N] [--pairs N] [--black-box] [--misses]

The weights in `rule731/judging/causes_ranking.py` were chosen on the tuning half alone.
"""

import argparse
import random
import statistics
import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib import import_module
from typing import Any
from unittest import mock

from rule731.adapter import answer
from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.engines.in_process import InProcess
from rule731.judging.causes import causes_of
from rule731.judging.causes_footprints import Footprint, footprint
from rule731.judging.causes_ranking import topic_of
from rule731.judging.results import Cause, Result
from rule731.judging.verdict import Depth, Report
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite, load_suite
from rule731.suite.scenario import Case, Scenario

# The test engines have no type annotations, so they are loaded by name.
Fault = Any
FAULTS: list[Fault] = import_module("tests.faults").FAULTS
Outcome = tuple[list[str], list[str], int]
"""The right clauses, those that were named, and how many have a failing scenario."""


@dataclass(frozen=True)
class Faulty(EngineChoice):
    """The reference engine with faults put in."""

    variant: Fault = None
    book: bool = True

    def connect(self) -> InProcess:
        return InProcess(lambda: self.variant.build(book=self.book), self.timeout)


def is_held_out(fault: Fault) -> bool:
    """A fault and its confined forms fall in the same half."""
    whole = next(other for other in FAULTS if other.hooks[0].instead is fault.hooks[0].instead)
    return zlib.crc32(whole.name.encode()) % 2 == 1


def citation_of(fault: Fault, suite: Suite) -> str:
    """The clause that it breaks."""
    clause = suite.catalogue.rulebook(fault.rulebook).clause(fault.clause)
    assert clause
    return clause.citation


def unrelated_pairs(faults: list[Fault], suite: Suite, number: int) -> list[tuple[Fault, Fault]]:
    """Faults of different topics, in different functions of the engine."""
    chance = random.Random(731)
    pairs: list[tuple[Fault, Fault]] = []
    while len(pairs) < number:
        one, other = chance.sample(faults, 2)
        if (
            one.rulebook == other.rulebook
            and topic_of(citation_of(one, suite)) != topic_of(citation_of(other, suite))
            and {hook.target for hook in one.hooks}.isdisjoint(hook.target for hook in other.hooks)
        ):
            pairs.append((one, other))
    return pairs


class Runs:
    """Finds causes as `certify` does. At depth `written`, only scenarios that a fault touches are rerun."""

    def __init__(self, suite: Suite, depth: Depth = "written", *, book: bool = True) -> None:
        self.suite, self._depth, self._book = suite, depth, book
        self._right = cache(self._right_run)
        self._footprints: dict[tuple[str, str], Footprint] = {}

    def causes(self, *faults: Fault) -> tuple[Sequence[Cause], Sequence[Result]]:
        """The causes, and the failures, of an engine that has all these faults."""
        variant = replace(faults[0], hooks=tuple(hook for fault in faults for hook in fault.hooks))
        rulebook = self.suite.catalogue.rulebook(variant.rulebook)
        if self._depth != "written":
            report = self._certify(variant, self._depth)
            return report.causes, report.failures
        passing, replies = self._right(rulebook.id)
        engine = variant.build()
        touched = [case.scenario.id for case, right in replies if _replies(engine, case) != right]
        with mock.patch("rule731.certify.causes_of", return_value=()):
            rerun = {r.id: r for r in self._certify(variant, "written", touched).results} if touched else {}
        results = [rerun.get(result.id, result) for result in passing]
        failures = [result for result in results if result.binding and result.went_wrong]
        with mock.patch("rule731.judging.causes.footprint", self._footprint):
            return causes_of(results, rulebook, self.suite.catalogue, (), self.suite.scenarios), failures

    def _footprint(self, result: Result, rulebook: Rulebook, whole: Scenario | None = None) -> Footprint:
        """That of a scenario that passes is the same in every run."""
        if result.went_wrong:
            return footprint(result, rulebook, whole)
        if (key := (rulebook.id, result.id)) not in self._footprints:
            self._footprints[key] = footprint(result, rulebook)
        return self._footprints[key]

    def _certify(self, variant: Fault, depth: Depth, scenarios: Sequence[str] = ()) -> Report:
        engine = Faulty(variant=variant, book=self._book)
        return certify(Certification(engine, variant.rulebook, scenarios=scenarios, depth=depth), self.suite)

    def _right_run(self, rulebook: str) -> tuple[Sequence[Result], list[tuple[Case, object]]]:
        right = replace(FAULTS[0], name="right", rulebook=rulebook, hooks=())
        cases, engine = self.suite.cases(self.suite.catalogue.rulebook(rulebook)), right.build()
        return self._certify(right, "written").results, [(case, _replies(engine, case)) for case in cases]


def _replies(engine: Any, case: Case) -> object:
    try:
        return [
            answer(engine, request) for request in (case.reset, *(p.request for p in case.scenario.probes))
        ]
    except Exception as error:
        return repr(error)


def share(outcomes: Iterable[bool]) -> str:
    """How many are true."""
    hits = list(outcomes)
    return f"{sum(hits)} of {len(hits)} ({sum(hits) / len(hits):.1%})" if hits else "none ran"


def measure(faults: list[Fault], runs: Runs, options: argparse.Namespace) -> list[bool]:
    """Prints the figures of one half, and gives whether each fault's clause came first."""
    suite = runs.suite

    def run(*together: Fault) -> Outcome:
        causes, failures = runs.causes(*together)
        found = [cause.clause for cause in causes]
        right = [citation_of(fault, suite) for fault in together]
        if options.misses and sorted(found) != sorted(right):
            print(f"    {' + '.join(fault.name for fault in together)}: {right}, named {found}")
        return right, found, len({citation for result in failures for citation in result.implicated})

    singles = [outcome for fault in faults[:: options.every] if (outcome := run(fault))[1]]
    pairs = [run(*pair) for pair in unrelated_pairs(faults, suite, options.pairs)]
    first = [found[0] == right for (right,), found, _ in singles]
    near = (topic_of(found[0]) == topic_of(right) for (right,), found, _ in singles)
    print(f"  one fault: its clause comes first in {share(first)}; its order type or topic in {share(near)}")
    print(f"  one fault: one cause in {share(len(found) == 1 for _, found, _ in singles)}", end="")
    print(f", median {statistics.median(len(found) for _, found, _ in singles):g}", end="")
    print(f"; clauses with a failing scenario, mean {statistics.mean(n for *_, n in singles):.1f}")
    if pairs:
        print(f"  two faults: two causes in {share(len(found) == 2 for _, found, _ in pairs)}", end="")
        print(f", median {statistics.median(len(found) for _, found, _ in pairs):g}", end="")
        print(f"; both clauses named in {share(set(right) <= set(found) for right, found, _ in pairs)}")
    return first


def main() -> None:
    """Prints the figures of each half."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--depth", choices=["written", "standard"], default="written")
    parser.add_argument("--half", choices=["tuning", "held-out"], help="only this half")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth fault")
    parser.add_argument("--pairs", type=int, default=50, metavar="N", help="pairs of faults in each half")
    parser.add_argument("--black-box", action="store_true", help="the engine does not show its book")
    parser.add_argument("--misses", action="store_true", help="list the runs whose causes are not the faults")
    options, first = parser.parse_args(), []
    runs = Runs(load_suite(), options.depth, book=not options.black_box)
    for half in [options.half] if options.half else ["tuning", "held-out"]:
        print(f"The {half} half, at depth {options.depth}")
        held_out = half == "held-out"
        first += measure([fault for fault in FAULTS if is_held_out(fault) == held_out], runs, options)
    print(f"In all: the right clause comes first in {share(first)}")


if __name__ == "__main__":
    main()
