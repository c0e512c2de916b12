"""`python -m benchmarks.publish [NAME...]`: runs measurements and writes their output into the docs."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import click

from rule731.errors import nearest
from rule731.suite.loader import load_suite

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs" / "measurements.md"

COMMANDS = {
    "blind": "benchmarks.blind_faults",
    "right": "benchmarks.right_engines",
    "faults": "tests.faults --totals",
    "causes": "benchmarks.causes",
    "mutants": "benchmarks.mutation",
    "speed": "benchmarks.speed",
    "audit-faults": "benchmarks.audit_faults --seed 1221",
    "audit-speed": "benchmarks.audit_speed",
}


def counts() -> str:
    """The size of the suite."""
    suite = load_suite()
    lines = [
        "| rulebook | clauses | binding cases | advisory cases | guarantees |",
        "| --- |" + " ---: |" * 4,
    ]
    for rulebook in suite.catalogue.oldest_first():
        binding = [case.binding for case in suite.cases(rulebook)]
        figures = len(rulebook.clauses), sum(binding), len(binding) - sum(binding), len(rulebook.guarantees)
        lines.append(f"| `{rulebook.id}` | {' | '.join(map(str, figures))} |")
    return "\n".join(lines)


def measured(name: str) -> str:
    """A command, and what it prints. A table stays a table."""
    command = [sys.executable, "-m", *shlex.split(COMMANDS[name])]
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, text=True, check=False)
    output = done.stdout.strip()
    if done.returncode:
        raise click.ClickException(f"{name} ended with exit {done.returncode}:\n{output}")
    if "| --- |" in output:
        return f"`python -m {COMMANDS[name]}`\n\n{output}"
    return f"```console\n$ python -m {COMMANDS[name]}\n{output}\n```"


def with_figures(page: str, name: str, figures: str) -> str:
    """The page with one marked block written afresh."""
    block = re.compile(rf"(<!-- figures: {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    if not block.search(page):
        raise click.ClickException(f"{PAGE.name} has no block for {name}")
    return block.sub(lambda found: f"{found[1]}{figures}\n{found[2]}", page, count=1)


@click.command(
    help=f"{__doc__} NAME is counts, or one of {', '.join(COMMANDS)}. With none, it runs them all."
)
@click.argument("names", nargs=-1)
def main(names: tuple[str, ...]) -> None:
    """Each block is written as soon as it is measured."""
    known = ("counts", *COMMANDS)
    if unknown := [name for name in names if name not in known]:
        raise click.UsageError(f"there is no measurement {unknown[0]}. {nearest(unknown[0], known)}")
    for name in names or known:
        figures = counts() if name == "counts" else measured(name)
        PAGE.write_text(with_figures(PAGE.read_text(encoding="utf-8"), name, figures), encoding="utf-8")
        click.echo(figures)


if __name__ == "__main__":
    main()
