"""`python -m benchmarks.speed`: each speed target as a ratio within one run, in a Markdown table."""

import os
import platform

from benchmarks.engine_speed import costs_at, plain_rates
from benchmarks.process_speed import certify_rows, cost_of_a_request, fuzz_and_tracebook


def row(work: str, measured: str, figure: str, target: str, met: bool) -> None:
    """Prints one line of the table."""
    print(f"| {work} | {measured} | {figure} | {target} | {'met' if met else 'missed'} |", flush=True)


def main() -> None:
    """Measures, and says of each target whether it was met."""
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| work | measured | figure | target | |\n| --- | --- | ---: | --- | --- |")

    for line in certify_rows():
        row(*line)
    for who, microseconds in cost_of_a_request().items():
        print(f"| one request of `certify` | {who} | {microseconds:.0f} microseconds | | |", flush=True)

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
    row("the engine against pyorderbook", rates, f"{ours / theirs:.2f}x", "1x or more", ours >= theirs)

    small, large = costs_at(1_000), costs_at(100_000)
    for name in small:
        ratio = large[name] / small[name]
        costs = f"{large[name] * 1e6:.0f} against {small[name] * 1e6:.0f} microseconds"
        row(f"one {name}, 100,000 resting against 1,000", costs, f"{ratio:.2f}x", "2x at most", ratio <= 2)


if __name__ == "__main__":
    main()
