"""The option by which commands are given an engine that carries out a draft."""

import click

model_option = click.option(
    "--engine",
    metavar="MODULE:CLASS",
    help="A subclass of the reference engine to use in its place, for a draft with new behaviour.",
)
