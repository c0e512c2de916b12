"""`rule731 certify`."""

import secrets
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from itertools import pairwise
from pathlib import Path
from typing import Any, get_args

import click
from click.exceptions import Exit

from rule731.certify import Certification, certify
from rule731.cli._options import GivenPath, engine_options, rulebook_option, suite_option
from rule731.engines.choice import EngineChoice
from rule731.errors import UsageError
from rule731.judging.verdict import DEFAULT_SEED, Depth, exit_code
from rule731.reports import terminal
from rule731.reports.files import remove_report, report_folder, write_report
from rule731.safe_text import one_line
from rule731.suite.loader import load_suite

SEEDS = 2**53
"""Every JSON reader keeps a smaller number exactly."""
_DRAWN_SEEDS = 10**9


def _seed(ctx: click.Context, param: click.Parameter, typed: str) -> int:
    if typed == "random":
        return secrets.randbelow(_DRAWN_SEEDS)
    if not (typed.isascii() and typed.isdecimal() and int(typed[:20]) < SEEDS):
        raise click.BadParameter(f"give `random`, or a whole number from 0 to {SEEDS - 1}")
    return int(typed[:20])


def depth_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds `--depth` and `--seed`."""
    depth = click.option(
        "--depth",
        type=click.Choice(get_args(Depth)),
        default="standard",
        show_default=True,
        help="written: the scenarios alone. standard: their variations and generated flow too. "
        "deep: ten times as much of those.",
    )
    seed = click.option(
        "--seed",
        metavar="N|random",
        default=str(DEFAULT_SEED),
        show_default=True,
        callback=_seed,
        help="Chooses the variations and the generated flow.",
    )
    return depth(seed(command))


class _LeavingNoStaleReport(click.Command):
    """Bad usage clears `--out` too, even if the options cannot be parsed."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta[__name__] = typed = tuple(args)
        with _clearing_on_bad_usage(typed):
            # Looked for first, or the -h of an unquoted program would show the help and exit 0.
            _, stray, _ = self.make_parser(ctx).parse_args(list(args))
            if stray and not ctx.resilient_parsing:
                hint = "; put the whole of --command in quotes" if "--command" in typed else ""
                ctx.fail(f"Got unexpected extra argument ({' '.join(stray)}){hint}")
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _clearing_on_bad_usage(ctx.meta[__name__]):
            return super().invoke(ctx)


def clear_out_folder(words: Sequence[str]) -> None:
    """Removes the report from the folder that a command line gives as `--out`."""
    named = [
        after if word == "--out" else word.removeprefix("--out=")
        for word, after in pairwise([*words, ""])
        if word == "--out" or word.startswith("--out=")
    ]
    if named and named[-1]:
        remove_report(Path(named[-1]))


@contextmanager
def _clearing_on_bad_usage(words: Sequence[str]) -> Iterator[None]:
    here = Path.cwd()
    try:
        yield
    except (click.UsageError, UsageError):
        # An adapter that has changed the working directory has started, and by then the folder is cleared.
        if Path.cwd() == here:
            clear_out_folder(words)
        raise


@click.command("certify", cls=_LeavingNoStaleReport)
@engine_options
@rulebook_option
@depth_options
@click.option(
    "--clause", "clauses", metavar="CITATION", multiple=True, help="Only this clause and its parts."
)
@click.option(
    "--scenario", "scenarios", metavar="ID", multiple=True, help="Only this scenario, FILE:LINE or flow/N."
)
@click.option("--variation", metavar="NAME", help="Only this variation of the --scenario.")
@suite_option
@click.option(
    "--known-failures",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Failures that do not break the build. `rule731 known-failures` writes the first list.",
)
@click.option(
    "--out",
    metavar="DIR",
    type=GivenPath(),
    help="Write the report files here, in place of any earlier ones.",
)
def command(engine: EngineChoice, suites: tuple[Path, ...], out: Path | None, **options: Any) -> None:
    """Run the scenarios against an engine and give a verdict.

    With no engine option, the reference engine is certified. Exit 0: conformant. 1: nonconformant. 2: bad
    usage, or the engine never started. 3: incomplete, as when the engine lacks features.
    """
    job = Certification(engine, suites=suites, keep_transcript=out is not None, **options)
    # Fixed now, since a Python adapter may change the working directory.
    folder = out and out.absolute()
    with report_folder(folder) if folder else nullcontext():
        suite = load_suite(suites)
        report = certify(job, suite, terminal.with_progress, lambda text: click.echo(text, err=True))
        try:
            if folder:
                write_report(report, folder, suite)
        except UsageError:
            terminal.show(report)
            raise
        terminal.show(report, out)
        terminal.explain_exit_code(report)
        if out:
            terminal.say(one_line(f"Report:   {out / 'report.html'}"))
    raise Exit(exit_code(report))
