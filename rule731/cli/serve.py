"""`rule731 serve`."""

import sys

import click

from rule731.engines.in_process import REFERENCE, find_adapter
from rule731.serve import serve


@click.command("serve")
@click.option(
    "--engine", metavar="MODULE:CLASS", default=REFERENCE, help="Serve this Python adapter instead."
)
def command(engine: str) -> None:
    """Speak the protocol on standard input and output, as the reference engine."""
    replies = sys.stdout.buffer
    # What an adapter prints must not be taken for a reply.
    sys.stdout = sys.stderr
    serve(find_adapter(engine)(), sys.stdin.buffer, replies)
