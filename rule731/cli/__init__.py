"""The command line. Each command is a module of this package, imported only when it is used."""

import io
import pkgutil
import sys
from importlib import import_module
from typing import Any

import click

from rule731 import __version__
from rule731.cli._process import Terminated, owning_the_process
from rule731.errors import UsageError
from rule731.reports.safe_text import printable

USAGE_EXIT_CODE = 2
INTERRUPTED_EXIT_CODE = 130


class _Commands(click.Group):
    """Finds `rule731 new-adapter` as `command` in the module `new_adapter`."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # A title or a name may hold letters that the terminal's code page lacks.
            sys.stdout.reconfigure(errors="backslashreplace")
        with owning_the_process():
            return super().__call__(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        modules = (module.name for module in pkgutil.iter_modules(__path__))
        return sorted(name.replace("_", "-") for name in modules if not name.startswith("_"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except UsageError as error:
            click.echo(f"error: {printable(str(error))}", err=True)
            ctx.exit(USAGE_EXIT_CODE)
        except KeyboardInterrupt as stop:
            click.echo("\ninterrupted: there is no result", err=True)
            ctx.exit(128 + stop.number if isinstance(stop, Terminated) else INTERRUPTED_EXIT_CODE)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="rule731")
def main() -> None:
    """NYSE Rule 7.31 as an executable specification and conformance suite."""
