"""`python -m benchmarks.speed`: each speed target as a ratio within one run, in a Markdown table."""

import os
import platform

from benchmarks.engine_speed import costs_at, plain_rates
from benchmarks.process_speed import certify_and_pytest, fuzz_and_tracebook


def row(work: str, measured: str, figure: str, target: str, met: bool) -> None:
    """Prints one line of the table."""
    print(f"| {work} | {measured} | {figure} | {target} | {'met' if met else 'missed'} |", flush=True)


def main() -> None:
    """Measures, and says of each target whether it was met."""
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| work | measured | figure | target | |\n| --- | --- | ---: | --- | --- |")

    direct, bdd = certify_and_pytest()
    ratio = bdd.seconds / direct.seconds
    times = f"{direct.seconds:.2f} s against {bdd.seconds:.2f} s"
    row("`certify` against pytest-bdd", times, f"{ratio:.1f}x", "3x or more", ratio >= 3)
    row("`certify`, memory", "peak", f"{direct.megabytes:.0f} MB", "under 150 MB", direct.megabytes < 150)

    ours, theirs = fuzz_and_tracebook()
    rates = f"{ours:,.0f} against {theirs:,.0f} a second"
    row(
        "`fuzz` against tracebook-conformance",
        rates,
        f"{ours / theirs:.1f}x",
        "10x or more",
        ours >= 10 * theirs,
    )

    ours, theirs, trades = plain_rates()
    rates = f"{ours:,.0f} against {theirs:,.0f} a second, the same {trades:,} trades"
    row("the engine against pyorderbook", rates, f"{ours / theirs:.2f}x", "0.5x or more", ours >= theirs / 2)

    small, large = costs_at(1_000), costs_at(100_000)
    for name in small:
        ratio = large[name] / small[name]
        costs = f"{large[name] * 1e6:.0f} against {small[name] * 1e6:.0f} microseconds"
        row(f"one {name}, 100,000 resting against 1,000", costs, f"{ratio:.2f}x", "2x at most", ratio <= 2)


if __name__ == "__main__":
    main()
