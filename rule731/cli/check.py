"""`rule731 check`."""

from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import click
from click.exceptions import Exit

from rule731.changes import gate
from rule731.changes.gate import lock
from rule731.changes.playback import find_model
from rule731.changes.wording import counted
from rule731.cli._model_option import model_option
from rule731.cli._options import suite_option
from rule731.errors import FileError, Problem
from rule731.safe_text import one_line
from rule731.suite.loader import load_suite

MAX_ACCEPTED_NAMED = 20


@click.command("check")
@suite_option
@model_option
@click.option("--accept", is_flag=True, help="Record in the lock that every change is meant.")
def command(suites: tuple[Path, ...], engine: str | None, accept: bool) -> None:
    """The gate for a change to the clauses, the scenarios or the reference engine.

    Each problem is printed as FILE:LINE: cause. Exit 0: none. 1: some. 2: bad usage.
    """
    model = find_model(engine)
    try:
        suite = load_suite(suites)
        weakenings = sorted(lock.weakenings(suite)) if accept else []
        accepted = lock.accept(suite) if accept else {}
    except FileError as error:
        _fail(error.problems, " Nothing was run" + (" or accepted." if accept else "."))
    for weakening in weakenings:
        click.echo(one_line(f"Accepted as {weakening.message}"))
    for name, clause_ids in accepted.items():
        named = f": {', '.join(clause_ids)}" if 0 < len(clause_ids) <= MAX_ACCEPTED_NAMED else ""
        what = counted(len(clause_ids), "clause") if clause_ids else "today's scenarios and guarantees"
        click.echo(one_line(f"Accepted {what} in {name}{named}"))
    try:
        findings = gate.check(suite, model)
    except FileError as error:
        _fail(error.problems, "")
    for warning in findings.warnings:
        click.echo(one_line(f"{warning.path}:{warning.line}: warning: {warning.message}"))
    for note in findings.notes:
        click.echo(one_line(f"{note.path}:{note.line}: note: {note.message}"))
    if findings.problems:
        _fail(findings.problems, "")
    rulebooks = counted(len(suite.catalogue.rulebooks), "rulebook")
    click.secho(f"The gate is green: {findings.cases_run:,} runs of scenarios under {rulebooks}.", fg="green")


def _fail(problems: Sequence[Problem], note: str) -> NoReturn:
    for problem in problems:
        click.echo(one_line(str(problem)))
    click.secho(f"The gate is red: {counted(len(problems), 'problem')}.{note}", fg="red", bold=True)
    raise Exit(1)
