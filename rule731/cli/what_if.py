"""`rule731 what-if`."""

import io
import sys
from itertools import count
from pathlib import Path

import click
from click.exceptions import Exit

from rule731.changes.playback import find_model
from rule731.cli._model_option import model_option
from rule731.cli._options import GivenPath, suite_option, writable_folder
from rule731.errors import Problem, UsageError
from rule731.safe_text import one_line
from rule731.suite.loader import load_suite
from rule731.suite.problems import Problems
from rule731.suite.text import read_text
from rule731.suite.vocabulary import Vocabulary
from rule731.what_if import Inquiry, as_page, as_terminal
from rule731.what_if.actions import Action, read_actions

_GREETING = """\
Type one action a line, `undo` to take the last one back, or `quit`. For example:
  the Away Market quotes $10.00 x $10.05
  Order 1 arrives as an MPL-ALO Order to buy 100 at $10.05"""


@click.command("what-if")
@click.argument("file", required=False, type=GivenPath())
@click.option(
    "--rulebook",
    "names",
    metavar="ID",
    multiple=True,
    help="The version of the rule. Give two to see them side by side. [default: nyse-2024-41]",
)
@click.option("--out", metavar="PAGE.html", type=GivenPath(), help="Also write a page to step through.")
@suite_option
@model_option
def command(
    file: Path | None, names: tuple[str, ...], out: Path | None, suites: tuple[Path, ...], engine: str | None
) -> None:
    """Ask what the rule does with some actions, from FILE or typed line by line.

    Each is answered with what happens, by which clauses, the book, and any open reading behind it.
    """
    if len(names) > 2:
        raise UsageError("give one --rulebook, or two to see them side by side")
    page = out and _writable_page(out)
    suite = load_suite(suites)
    rulebooks = [suite.catalogue.rulebook(name) for name in names or [None]]
    inquiry = Inquiry(suite.catalogue, rulebooks, find_model(engine))
    is_whole = True
    if file is None or str(file) == "-":
        is_whole = _converse(inquiry, suite.vocabulary)
    else:
        for action in _read_file(file, suite.vocabulary):
            _answer(inquiry, action)
    if not inquiry.turns and (file or not sys.stdin.isatty()) and is_whole:
        raise UsageError(
            "there is no action to answer; write one a line, as in: " + _GREETING.split("\n  ")[-1]
        )
    if page and inquiry.turns:
        _write(page, as_page.render(inquiry))
    if not is_whole:
        raise Exit(2)


def _read_file(path: Path, vocabulary: Vocabulary) -> list[Action]:
    """Nothing is answered unless every line can be read."""
    problems = Problems()
    actions: list[Action] = []
    for number, line in enumerate(read_text(path, str(path)).split("\n"), 1):
        try:
            actions += read_actions(line, actions, vocabulary)
        except UsageError as error:
            problems.add(Problem(str(path), number, str(error)))
    problems.raise_any()
    return actions


def _converse(inquiry: Inquiry, vocabulary: Vocabulary) -> bool:
    """Answers each line as it comes. Says whether all were read; a person has seen any refusal already."""
    is_person, is_whole = sys.stdin.isatty(), True
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="replace")
    if is_person:
        click.echo(_GREETING)
    for number in count(1):
        if is_person:
            click.echo("> ", nl=False)
        line = sys.stdin.readline()
        if not line or line.strip().lower() in ("quit", "exit"):
            break
        if line.strip().lower() == "undo":
            click.echo(one_line(f"Taken back: {inquiry.turns[-1].action if inquiry.turns else 'nothing'}"))
            inquiry.undo()
            continue
        try:
            actions = read_actions(line, inquiry.actions, vocabulary)
        except UsageError as error:
            click.echo(one_line(f"line {number} was passed over: {error}"), err=True)
            is_whole, actions = is_person, []
        for action in actions:
            _answer(inquiry, action)
    return is_whole


def _answer(inquiry: Inquiry, action: Action) -> None:
    turn = inquiry.ask(action)
    if len(inquiry.turns) == 1:
        click.echo(as_terminal.heading(turn) + "\n")
    click.echo(as_terminal.render(inquiry.turns) + "\n")


def _writable_page(out: Path) -> Path:
    """Any name that does not end in .html is a folder, as it is for the other commands."""
    page = out if out.suffix.lower() in (".html", ".htm") else out / "what-if.html"
    page = writable_folder(page.parent) / page.name
    try:
        if page.exists() and as_page.MARK.encode() not in page.read_bytes():
            raise UsageError(f"{page} exists, and what-if did not write it; choose another --out")
    except OSError as error:
        raise UsageError(f"cannot write {page}: {error.strerror}") from None
    return page


def _write(page: Path, text: str) -> None:
    try:
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_text(text, encoding="utf-8")
    except OSError as error:
        raise UsageError(f"cannot write {page}: {error.strerror}") from None
    click.echo(one_line(f"Page: {page}"))
