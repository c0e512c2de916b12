"""`python -m tests.variations` puts the variations to right engines. It exits with 1 if any is accused."""

import argparse
import random
import sys
from itertools import count, islice

from rule731.suite.loader import load_suite
from rule731.variations import variations_of
from tests.faults import OTHER_READINGS
from tests.faults.engine import HookedEngine
from tests.variations.support import differs, fails


def accusations(engine, cases, seed, tally, *, only_exact=False):
    """The variations that an engine fails. One that fails the scenario too is not their doing."""
    identity = engine.hello()
    for case in cases:
        for variation in variations_of(case, identity, "standard", seed):
            if variation.exact or not only_exact:
                next(tally)
                if fails(engine, variation) and not (variation.exact and differs(engine, case)):
                    where = f"{identity.name}, {case.rulebook.id}, seed {seed}"
                    yield f"{where}: {case.scenario.id} {variation.words}"


def right_engines(rulebook, dice):
    """Each other reading that is open in the rulebook, paired with one that hooks other functions."""
    others = [other for other in OTHER_READINGS if other.reading in rulebook.open_readings]
    for one in dice.sample(others, len(others)):
        targets = {hook.target for hook in one.hooks}
        apart = [
            o for o in others if o.reading != one.reading and targets.isdisjoint(h.target for h in o.hooks)
        ]
        two = dice.choice(apart)
        yield HookedEngine(f"{one.name} + {two.name}", one.hooks + two.hooks)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--engines", type=int, help="how many for each rulebook (default: all)")
    parser.add_argument("--exact", action="store_true", help="leave out those that the guarantees judge")
    options = parser.parse_args()
    suite, dice, tally, accused = load_suite(), random.Random(options.seed), count(), 0
    for rulebook in suite.catalogue.rulebooks.values():
        cases = suite.cases(rulebook)
        for engine in islice(right_engines(rulebook, dice), options.engines):
            for line in accusations(engine, cases, dice.randrange(10**6), tally, only_exact=options.exact):
                print(line, flush=True)
                accused += 1
    print(f"{accused} of {next(tally):,} variations accuse a right engine")
    return bool(accused)


if __name__ == "__main__":
    sys.exit(main())
