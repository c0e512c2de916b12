"""`rule731 serve`."""

import os
import sys
from contextlib import suppress

import click

from rule731 import adapter
from rule731.cli._streams import cannot_write
from rule731.engines.contained_call import describe, where_raised
from rule731.engines.in_process import REFERENCE, find_adapter
from rule731.engines.serve import serve
from rule731.errors import UsageError


@click.command("serve")
@click.option(
    "--engine", metavar="MODULE:CLASS", default=REFERENCE, help="Serve this Python adapter instead."
)
def command(engine: str) -> None:
    """Speak the protocol on standard input and output, as the reference engine."""
    # What an adapter prints, even from native code, must not be taken for a reply.
    private_stdout = os.dup(1)
    os.dup2(2, 1)
    sys.stdout = sys.stderr
    build = find_adapter(engine)
    try:
        served = build()
    except Exception as error:
        raise UsageError(f"cannot start {engine}: {describe(error)}\n{where_raised(error)}".strip()) from None
    try:
        with suppress(BrokenPipeError), os.fdopen(private_stdout, "wb") as replies:
            serve(served, sys.stdin.buffer, replies)
    except OSError as error:
        raise cannot_write(error) from None
    finally:
        adapter.close(served)
