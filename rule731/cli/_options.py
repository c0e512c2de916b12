"""Options that several commands share."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from rule731.engines.choice import DEFAULT_TIMEOUT, EngineChoice

rulebook_option = click.option(
    "--rulebook", metavar="ID", help="The version of the rule. [default: nyse-2024-41]"
)
suite_option = click.option(
    "--suite",
    "suites",
    metavar="DIR",
    multiple=True,
    type=click.Path(path_type=Path),
    help="A folder of your own scenarios or clauses, added to the bundled ones. May be repeated.",
)


def engine_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the ENGINE options and `--timeout`, and passes them on as `engine`, an `EngineChoice`."""

    @click.option("--engine", metavar="MODULE:CLASS", help="A Python adapter, or an installed entry point.")
    @click.option("--command", "program", metavar="TEXT", help="A program that speaks the protocol.")
    @click.option("--fix", metavar="FILE", type=click.Path(path_type=Path), help="A FIX 4.2 session file.")
    @click.option(
        "--timeout",
        metavar="SECONDS",
        default=DEFAULT_TIMEOUT,
        show_default=True,
        help="How long the engine may take over one request.",
    )
    @wraps(command)
    def with_engine(
        engine: str | None, program: str | None, fix: Path | None, timeout: float, **others: Any
    ) -> None:
        command(engine=EngineChoice(engine, program, fix, timeout), **others)

    return with_engine
