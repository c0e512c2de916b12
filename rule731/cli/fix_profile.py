"""`rule731 fix-profile`."""

import click

from rule731.engines.fix.profile import DEFAULT_PROFILE


@click.command("fix-profile")
def command() -> None:
    """Print the default FIX profile, NYSE Pillar's, to edit for another gateway."""
    click.echo(DEFAULT_PROFILE.read_text(encoding="utf-8"), nl=False)
