"""The command line. Each command is a module of this package, imported only when it is used."""

import pkgutil
import sys
from difflib import get_close_matches
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from rule731 import __version__
from rule731.cli._process import Terminated, owning_the_process
from rule731.cli._streams import steady_streams
from rule731.errors import UsageError, nearest
from rule731.safe_text import printable

USAGE_EXIT_CODE = 2
INTERRUPTED_EXIT_CODE = 130

JOBS = {
    "Certify an engine": (
        *("certify", "new-adapter", "gateway-checks", "doctor", "fix-profile", "serve", "vectors"),
        *("known-failures", "verify", "compare", "identify", "fuzz"),
    ),
    "Audit a day": ("audit",),
    "Read the rule, and amend it": ("docs", "what-if", "explain", "rulebooks", "diff", "check"),
}


class _Commands(click.Group):
    """Finds `rule731 new-adapter` as `command` in the module `new_adapter`."""

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        steady_streams()
        with owning_the_process():
            return super().__call__(*args, **kwargs)

    def main(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().main(*args, **kwargs)
        except UsageError as error:
            click.echo(f"error: {printable(str(error))}", err=True)
            sys.exit(USAGE_EXIT_CODE)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(len(name) for name in self.list_commands(ctx))
        for job, names in JOBS.items():
            commands = {name: command for name in names if (command := self.get_command(ctx, name))}
            with formatter.section(job):
                formatter.write_dl([(n.ljust(width), c.get_short_help_str(200)) for n, c in commands.items()])

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        words = list(args)
        try:
            return super().parse_args(ctx, args)
        except click.UsageError:
            if "certify" in words:
                _clear_out_folder(words)
            raise

    def list_commands(self, ctx: click.Context) -> list[str]:
        modules = (module.name for module in pkgutil.iter_modules(__path__))
        return sorted(name.replace("_", "-") for name in modules if not name.startswith("_"))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if not ctx.resilient_parsing and args[0] not in (names := self.list_commands(ctx)):
            if get_close_matches(args[0].lower(), names, n=1) == ["certify"]:
                _clear_out_folder(args)
            raise UsageError(f"there is no command {args[0]}. {nearest(args[0], names)}")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            Path.cwd()
        except OSError as error:
            raise UsageError(f"cannot find the current folder: {error.strerror}") from None
        try:
            return super().invoke(ctx)
        except SystemExit as leaving:
            # Commands end by raising click's `Exit`, so this is the user's code, and 0 would be a pass.
            raise UsageError(f"an engine or a step called sys.exit({leaving.code!r:.200})") from None
        except KeyboardInterrupt as stop:
            click.echo("\ninterrupted: there is no result", err=True)
            ctx.exit(128 + stop.number if isinstance(stop, Terminated) else INTERRUPTED_EXIT_CODE)


def _clear_out_folder(words: list[str]) -> None:
    """A `certify` that is mistyped must not leave an earlier passing report behind."""
    import_module(f"{__name__}.certify").clear_out_folder(words)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="rule731")
def main() -> None:
    """NYSE Rule 7.31 as an executable specification and conformance suite."""
