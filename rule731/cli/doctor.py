"""`rule731 doctor`."""

import textwrap

import click
from click.exceptions import Exit

from rule731.cli._options import engine_options, rulebook_option
from rule731.doctor import Finding, examine
from rule731.doctor.examined_engine import ExaminedEngine
from rule731.doctor.remedies import remedy_for
from rule731.engines.choice import EngineChoice
from rule731.errors import UsageError
from rule731.judging.plan import coverage
from rule731.safe_text import one_line, printable
from rule731.suite.loader import load_suite


@click.command("doctor")
@engine_options
@rulebook_option
def command(engine: EngineChoice, rulebook: str | None) -> None:
    """Check an adapter's plumbing, and say what to mend.

    Exit 0: ready for certify. 1: something needs mending. 2: bad usage, or the engine never started.
    """
    suite = load_suite()
    chosen = suite.catalogue.rulebook(rulebook)
    try:
        examined = ExaminedEngine(engine.connect, chosen)
    except UsageError as error:
        if remedy := remedy_for(str(error)):
            raise UsageError(f"{error}\nmend: {remedy}") from None
        raise
    identity, problems = examined.identity, 0
    with examined.session:
        _show(Finding(f"the engine starts: {identity.name} {identity.version}"))
        for finding in examine(examined):
            _show(finding)
            problems += bool(finding.problem)
    if problems:
        click.echo(f"\n{problems} to mend.")
        raise Exit(1)
    counts = coverage(suite.cases(chosen), identity)
    total = counts.not_run + counts.unsupported
    click.echo(
        f"\nReady: its features cover {counts.not_run} of the {total} binding scenarios of {chosen.id}."
    )
    if identity.checked_by_adapter:
        click.echo(one_line(f"Checked by the adapter: {', '.join(identity.checked_by_adapter)}."))


def _show(finding: Finding) -> None:
    label, colour = ("FAILED", "red") if finding.problem else ("ok", "green")
    if finding.skipped:
        label, colour = "skipped", "yellow"
    click.echo(f"{click.style(f'{label:<8}', fg=colour)}{one_line(finding.title)}")
    if finding.problem:
        stderr = f"standard error ended:\n{finding.stderr.rstrip()}\n" if finding.stderr.strip() else ""
        click.echo(textwrap.indent(printable(f"{finding.problem}\n{stderr}mend: {finding.remedy}"), " " * 8))
