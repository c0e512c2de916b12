"""Options that several commands share."""

import tempfile
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from rule731.engines.choice import DEFAULT_TIMEOUT, EngineChoice
from rule731.errors import UsageError


class GivenPath(click.Path):
    """An empty path is usually an unset shell variable, and must not stand for the current folder."""

    def __init__(self) -> None:
        super().__init__(path_type=Path)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        if value == "":
            self.fail("the path is empty", param, ctx)
        return super().convert(value, param, ctx)


def writable_folder(folder: Path) -> Path:
    """Shows before a long run that a folder can be written, without making it.

    The path comes back absolute, since a Python adapter may change the working directory.
    """
    whole = folder.absolute()
    try:
        there = next(path for path in (whole, *whole.parents) if path.is_symlink() or path.exists())
        if not there.is_dir():
            raise UsageError(f"cannot write to {folder}: {there} is a file, not a folder")
        tempfile.TemporaryFile(dir=there).close()
    except OSError as error:
        raise UsageError(f"cannot write to {folder}: {error.strerror}") from None
    return whole


rulebook_option = click.option(
    "--rulebook", metavar="ID", help="The version of the rule. [default: nyse-2024-41]"
)
suite_option = click.option(
    "--suite",
    "suites",
    metavar="DIR",
    multiple=True,
    type=GivenPath(),
    help="A folder of your own scenarios or clauses, added to the bundled ones. May be repeated.",
)


def engine_options(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the ENGINE options and `--timeout`, and passes them on as `engine`, an `EngineChoice`."""

    @click.option("--engine", metavar="MODULE:CLASS", help="A Python adapter, or an installed entry point.")
    @click.option("--command", "program", metavar="TEXT", help="A program that speaks the protocol.")
    @click.option("--fix", metavar="FILE", type=click.Path(path_type=Path), help="A FIX session file.")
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
