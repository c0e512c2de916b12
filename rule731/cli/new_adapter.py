"""`rule731 new-adapter`."""

import shlex
import sys
from pathlib import Path

import click

from rule731.engines.starter import write_adapter
from rule731.safe_text import one_line


@click.command("new-adapter")
@click.argument("file", default="my_adapter.py", type=click.Path(path_type=Path))
@click.option("--json-lines", is_flag=True, help="A program for --command, to port to another language.")
def command(file: Path, json_lines: bool) -> None:
    """Write a starting adapter, by default to my_adapter.py.

    It runs as it is, around a small stand-in for your engine. An existing file is never overwritten.
    """
    write_adapter(file, json_lines=json_lines)
    python = "python" if sys.platform == "win32" else "python3"
    engine = (
        f"--command {shlex.quote(f'{python} {file.name}')}" if json_lines else f"--engine {file.stem}:Adapter"
    )
    click.echo(one_line(f"Wrote {file}. Try it, then put your engine in place of StandInEngine:"))
    if file.parent != Path():
        click.echo(one_line(f"  cd {shlex.quote(str(file.parent))}"))
    click.echo(f"  rule731 doctor {engine}\n  rule731 certify {engine} --out report")
