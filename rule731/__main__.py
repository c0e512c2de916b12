"""`python -m rule731`."""

from rule731.cli import main

main(prog_name="rule731")
