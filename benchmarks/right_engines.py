"""`python -m benchmarks.right_engines`: looks for a right engine that is accused. Exits with 1 if one is."""

import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from importlib import import_module
from random import Random
from typing import Any

import click

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.suite.loader import load_suite

_KINDS = (
    "other readings",
    "pairs of them",
    "pairs of them",
    "the engine written afresh",
    "the reference engine",
)
_REQUESTS_A_SESSION = 160  # A little under the average, so that no fewer are sent than were asked for.
_AFRESH = "tests.afresh.adapter:Adapter"

suite = cache(load_suite)
# The test engines have no type annotations, so they are loaded by name.
support: Any = import_module("tests.guarantees.support")


def session(seed: int, number: int) -> tuple[str, int, str | None]:
    """One generated session against one right engine: its kind, the requests sent, and any accusation."""
    random = Random(f"{seed}/{number}")
    kind = random.choice(_KINDS)
    readings = {_KINDS[0]: [random.choice(support.OTHER_READINGS)], _KINDS[1]: support.draw_pair(random)}.get(
        kind, []
    )
    rulebooks = support.rulebooks_open_to(suite().catalogue, readings)
    if not rulebooks:
        return kind, 0, None
    rulebook = random.choice(rulebooks)
    engine = (
        import_module("tests.afresh.adapter").Adapter()
        if kind == _KINDS[3]
        else support.engine_with(readings)
    )
    sent, violation = support.in_flow(engine, rulebook, seed, number)
    where = f"{engine.hello().name or kind}, {rulebook.id}, flow/{number}"
    return kind, len(sent), violation and f"{where}: {violation.guarantee}: {violation.message}"


def certificate(seed: int, job: tuple[str, str]) -> str | None:
    """What is held against an engine at standard depth, if anything."""
    engine, rulebook = job
    report = certify(Certification(EngineChoice(engine), rulebook, seed=seed, keep_transcript=False), suite())
    return None if report.verdict == "conformant" else f"{engine}, {rulebook}: {report.verdict}"


def _certifications(seed: int, pairs: int) -> list[tuple[str, str]]:
    random = Random(seed)
    engines = [[other] for other in support.OTHER_READINGS] + [
        support.draw_pair(random) for _ in range(pairs)
    ]
    jobs = [(_AFRESH, rulebook) for rulebook in suite().catalogue.rulebooks]
    for readings in engines:
        name = "__and__".join(other.name for other in readings)
        open_to = [rulebook.id for rulebook in support.rulebooks_open_to(suite().catalogue, readings)]
        shown_in = [other.rulebook for other in readings if other.rulebook in open_to]
        jobs += [(f"tests.guarantees.support:{name}", rulebook) for rulebook in [*shown_in, *open_to][:1]]
    return jobs


@click.command(help=__doc__)
@click.option("--requests", default=1_000_000, show_default=True, help="About so many generated requests.")
@click.option(
    "--certify/--no-certify", "certifies", default=True, help="Certify each engine at standard depth too."
)
@click.option("--pairs", default=20, show_default=True, help="How many pairs of readings are certified.")
@click.option("--seed", default=731, show_default=True)
def main(requests: int, certifies: bool, pairs: int, seed: int) -> None:
    """Prints each accusation, and the totals."""
    sent: Counter[str] = Counter()
    accusations = []
    with ProcessPoolExecutor() as pool:
        for kind, count, accusation in pool.map(
            partial(session, seed), range(requests // _REQUESTS_A_SESSION), chunksize=20
        ):
            sent[kind] += count
            accusations += [accusation] if accusation else []
        click.echo(
            "\n".join([*accusations, *(f"{count:,} requests to {kind}" for kind, count in sent.items())])
        )
        click.echo(f"{len(accusations)} violations in {sent.total():,} requests")
        jobs = _certifications(seed, pairs) if certifies else []
        refused = [refusal for refusal in pool.map(partial(certificate, seed), jobs) if refusal]
    click.echo(
        "\n".join([*refused, f"{len(jobs) - len(refused)} of {len(jobs)} conformant at standard depth"])
    )
    sys.exit(1 if accusations or refused else 0)


if __name__ == "__main__":
    main()
