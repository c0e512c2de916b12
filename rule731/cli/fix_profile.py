"""`rule731 fix-profile`."""

import click

from rule731.engines.fix.profile import BUNDLED_PROFILES


@click.command("fix-profile")
@click.argument("name", default="nyse", type=click.Choice(list(BUNDLED_PROFILES)))
def command(name: str) -> None:
    """Print a FIX profile, to edit for your gateway and name as `profile` in the session file.

    The default, nyse, is NYSE Pillar's dialect. fix42 and fix44 are plain FIX. To use one as it is, give its
    name as `profile`.
    """
    click.echo(BUNDLED_PROFILES[name].read_text(encoding="utf-8"), nl=False)
