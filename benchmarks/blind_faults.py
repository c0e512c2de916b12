"""`python -m benchmarks.blind_faults`: the share of a set of faults that `certify` finds nonconformant.

The set was written into tests/afresh without sight of the suite. Each run stops at its first failure.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from importlib import import_module

import click

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.judging.results import Result
from rule731.judging.verdict import DEFAULT_SEED
from rule731.suite.loader import load_suite

_STAGES = ("a written scenario", "a variation", "generated flow")

suite = cache(load_suite)


class _CaughtError(Exception):
    """Ends a run whose verdict is already nonconformant."""


def caught_by(seed: int, name: str) -> str | None:
    """The first stage of a standard run that the fault fails."""
    stages = iter(_STAGES)

    def watch(results: Iterable[Result], _total: int) -> Iterator[Result]:
        stage = next(stages)
        for result in results:
            if result.binding and result.went_wrong:
                raise _CaughtError(stage)
            yield result

    job = Certification(EngineChoice(f"tests.afresh.adapter:{name}"), seed=seed, keep_transcript=False)
    try:
        verdict = certify(job, suite(), watch).verdict
    except _CaughtError as caught:
        return str(caught)
    return "the verdict" if verdict == "nonconformant" else None


@click.command(help=__doc__)
@click.option("--seed", default=DEFAULT_SEED, show_default=True)
@click.argument("names", nargs=-1)
def main(seed: int, names: tuple[str, ...]) -> None:
    """Prints each escape, and the totals."""
    faults = import_module("tests.afresh.faults").FAULTS
    names = names or tuple(faults)
    if caught_by(seed, "Adapter"):
        raise click.ClickException(
            "the engine is not conformant without any fault, so a catch proves nothing"
        )
    with ProcessPoolExecutor() as pool:
        stages = dict(zip(names, pool.map(partial(caught_by, seed), names), strict=True))
    for name in (name for name, stage in stages.items() if stage is None):
        click.echo(f"escaped: {name}: {' '.join(faults[name].__doc__.split())}")
    tally = Counter(filter(None, stages.values()))
    click.echo(
        f"{tally.total()} of {len(names)} caught: "
        + ", ".join(f"{n} by {stage}" for stage, n in tally.items())
    )


if __name__ == "__main__":
    main()
