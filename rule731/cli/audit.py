"""`rule731 audit`."""

import math
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import click
from click.exceptions import Exit

from rule731.cli._options import GivenPath, rulebook_option, suite_option, writable_folder
from rule731.errors import UsageError
from rule731.safe_text import one_line

_MOST_JOBS = 256


@click.command("audit")
@click.argument("logs", metavar="LOG...", nargs=-1)
@click.option(
    "--format", type=click.Choice(["jsonl", "fix", "lobster"]), help="[default: told from the first lines]"
)
@click.option(
    "--quotes", metavar="FILE", type=GivenPath(), help="Away quotes, bands and periods: CSV or Parquet."
)
@click.option(
    "--quote-tolerance",
    metavar="SECONDS",
    type=click.FloatRange(0, 3600),
    help="A quote that changed this close to a trade counts either way. [default: 1 with --quotes, else 0]",
)
@click.option("--time-zone", metavar="NAME", help="Of times that name none, such as America/New_York.")
@click.option(
    "--profile", metavar="NAME|FILE", default="nyse", show_default=True, help="The FIX dialect, as for --fix."
)
@rulebook_option
@suite_option
@click.option(
    "--round-lot", metavar="N", type=click.IntRange(min=1), default=100, help="Until a reset. [default: 100]"
)
@click.option("--own-orders", is_flag=True, help="The log is one firm's, so it cannot show priority.")
@click.option("--no-time-priority", is_flag=True, help="For a venue that allocates by parity, as NYSE does.")
@click.option(
    "--no-other-rules", is_flag=True, help="Nothing but Rule 7.31, such as a risk check, rejects or cancels."
)
@click.option("--ignore-gaps", is_flag=True, help="The log was filtered, so a gap in its numbers is no loss.")
@click.option("--strict", is_flag=True, help="An unexplained finding exits 1 too.")
@click.option(
    "--jobs", metavar="N", type=click.IntRange(1, _MOST_JOBS), default=1, help="Processes. [default: 1]"
)
@click.option("--scheduler", metavar="ADDRESS", help="Judge the symbols on this Dask cluster.")
@click.option(
    "--scratch", metavar="DIR", type=GivenPath(), help="For the split logs. A cluster must share it."
)
@click.option("--out", metavar="DIR", type=GivenPath(), help="Write audit.json, audit.html and findings.csv.")
@click.option("--export", metavar="LOG:LINE", multiple=True, help="Write this finding as a scenario too.")
def command(
    logs: tuple[str, ...],
    profile: str,
    time_zone: str | None,
    suites: tuple[Path, ...],
    no_time_priority: bool,
    no_other_rules: bool,
    strict: bool,
    jobs: int,
    scheduler: str | None,
    scratch: Path | None,
    out: Path | None,
    **others: Any,
) -> None:
    """Judge a venue's logs, clause by clause. A LOG may be gzipped, and - is standard input.

    Exit 0: no violation. 1: a violation. 2: bad usage or an unreadable log. 3: nothing could be checked.
    """
    if not (find_spec("pyarrow") and find_spec("duckdb")):
        raise UsageError('audit needs the `audit` extra: in a clone of rule731, run pip install ".[audit]"')
    from rule731.audit.outputs import terminal
    from rule731.audit.run import audit
    from rule731.audit.settings import Settings
    from rule731.engines.fix.profile import find_profile, read_profile
    from rule731.suite.fixtures import load_catalogue
    from rule731.suite.folder import added_folder, bundled_folder

    if not logs and sys.stdin.isatty():
        raise UsageError("name a log, or pipe one in")
    if others["export"] and out is None:
        raise UsageError("--export needs --out")
    if math.isnan(others["quote_tolerance"] or 0):
        raise UsageError("--quote-tolerance must be a number of seconds")
    settings = Settings(
        catalogue=load_catalogue([bundled_folder(), *map(added_folder, suites)]),
        profile=read_profile(find_profile(profile)),
        time_zone=_zone(time_zone),
        time_priority=not no_time_priority,
        other_rules=not no_other_rules,
        **others,
    )
    folder = out and writable_folder(out)
    result = audit(
        logs or ("-",),
        settings,
        out=folder,
        jobs=jobs,
        scheduler=scheduler,
        scratch=scratch,
        progress=sys.stderr,
    )
    for line in terminal.damage(result):
        click.echo(line, err=True)
    click.echo("\n".join(terminal.summary(result)))
    if out:
        click.echo(one_line(f"Wrote {out / 'audit.html'}, with audit.json and findings.csv."))
    raise Exit(result.exit_code(strict=strict))


def _zone(name: str | None) -> ZoneInfo | None:
    try:
        return None if name is None else ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise UsageError(f"there is no time zone {name}; give one such as UTC or America/New_York") from None
