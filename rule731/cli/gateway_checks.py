"""`rule731 gateway-checks`."""

import sys

import click
from click.exceptions import Exit

from rule731.engines.checked_program import relay
from rule731.gateway_checks import CHECKS, GatewayChecks


@click.command("gateway-checks", context_settings={"allow_interspersed_args": False})
@click.option(
    "--check", "names", multiple=True, type=click.Choice(list(CHECKS)), help="May be repeated. [default: all]"
)
@click.argument("program", nargs=-1, required=True)
def command(names: tuple[str, ...], program: tuple[str, ...]) -> None:
    """Put a gateway's checks in front of a program that speaks the protocol.

    Use it as in --command "rule731 gateway-checks ./engine". The certificate names the checks.
    """
    status = relay(list(program), GatewayChecks(names or CHECKS), sys.stdin.buffer, sys.stdout.buffer)
    raise Exit(status if status >= 0 else 128 - status)
