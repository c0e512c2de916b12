"""`rule731 fuzz`."""

import secrets
import shlex
import textwrap
from pathlib import Path

import click
from click.exceptions import Exit

from rule731.cli._options import GivenPath, engine_options, rulebook_option, writable_folder
from rule731.engines.choice import EngineChoice
from rule731.engines.session import Session
from rule731.errors import UsageError
from rule731.fuzz.duel import Difference
from rule731.fuzz.feature_text import clauses_of, feature_file
from rule731.fuzz.search import search
from rule731.judging.trial import in_words
from rule731.safe_text import one_line, printable
from rule731.suite.fixtures import load_catalogue
from rule731.suite.folder import bundled_folder


@click.command("fuzz")
@engine_options
@rulebook_option
@click.option(
    "--seed", metavar="N", type=int, help="The same seed gives the same requests. [default: random]"
)
@click.option("--seconds", metavar="N", default=30.0, show_default=True, help="How long to search.")
@click.option("--sequences", metavar="N", type=click.IntRange(min=1), help="Stop after this many sequences.")
@click.option("--strict", is_flag=True, help="Exit 1 for an unexplained difference too.")
@click.option(
    "--out",
    metavar="DIR",
    type=GivenPath(),
    default="fuzz-findings",
    show_default=True,
    help="Where findings are written, as .feature files.",
)
def command(
    engine: EngineChoice,
    rulebook: str | None,
    seed: int | None,
    seconds: float,
    sequences: int | None,
    out: Path,
    strict: bool = False,
) -> None:
    """Search for requests that an engine answers wrongly, or otherwise than the reference.

    Exit 0: no violation was found. 1: one was. 2: bad usage, or the engine never started.
    """
    if not seconds > 0:
        raise UsageError("--seconds must be above 0")
    folder = writable_folder(out)
    chosen = load_catalogue([bundled_folder()]).rulebook(rulebook)
    seed = secrets.randbelow(1_000_000) if seed is None else seed

    def report(difference: Difference) -> None:
        name, text = feature_file(difference)
        _show(difference, text)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
        except OSError as error:
            raise UsageError(f"cannot write {out / name}: {error.strerror}") from None
        rerun = ["rule731", "certify", *engine.arguments(), "--rulebook", chosen.id, "--suite", str(out)]
        scenario = f"{(out / name).as_posix()}:5"
        click.echo(one_line(f"  rerun:    {shlex.join([*rerun, '--scenario', scenario])}") + "\n")

    with Session(engine.connect) as session:
        identity = session.identity
        click.echo(one_line(f"Comparing {identity.name} {identity.version} under {chosen.id}, seed {seed}"))
        click.echo()
        findings = search(session, chosen, seed, seconds, sequences, report)
    click.echo(
        f"Compared {findings.compared} requests in {findings.sequences} sequences, "
        f"in {findings.seconds:.1f} s: "
        f"{len(findings.violations)} violation{'' if len(findings.violations) == 1 else 's'}, "
        f"{len(findings.unexplained)} unexplained, "
        f"{len(findings.advisory)} advisory."
    )
    raise Exit(1 if findings.violations or (strict and findings.unexplained) else 0)


def _show(difference: Difference, text: str) -> None:
    kind = difference.kind.upper() + (
        f" (reading {', '.join(difference.readings)})" if difference.readings else ""
    )
    click.secho(f"{kind} {', '.join(clause.citation for clause in clauses_of(difference))}", bold=True)
    if violation := difference.violation:
        click.echo(f"  {difference.rulebook.guarantees[violation.guarantee].sentence}")
        click.echo(one_line(f"  But {violation.message}."))
    click.echo("\n".join(text.splitlines()[5:]))
    answer = [difference.error] if difference.error else in_words(difference.requests[-1], difference.actual)
    click.echo("  the engine, at the last step:")
    click.echo("\n".join(f"    {one_line(line[:2000])}" for line in answer))
    if difference.stderr.strip():
        click.echo(f"  standard error ended:\n{textwrap.indent(printable(difference.stderr), '    ')}")
