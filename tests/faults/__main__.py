"""Judges every fault and every other reading, and prints the outcome as Markdown tables and totals."""

import sys

import click

from rule731.suite.loader import load_suite
from tests.faults import ADVISORY_FAULTS, FAULTS, FAULTS_OF_SCALE, OTHER_READINGS
from tests.faults.judge import Judge


@click.command(help=f"{__doc__} Exits with 1 if any is misjudged.")
@click.option("--totals", is_flag=True, help="Print the totals alone.")
def main(totals):
    judge = Judge(load_suite())
    caught = {fault: [judge.is_caught(form) for form in fault.forms()] for fault in FAULTS}
    warnings = {fault: judge.warning(fault) for fault in ADVISORY_FAULTS}
    notices = {other: judge.notice(other) for other in sorted(OTHER_READINGS, key=lambda o: o.reading)}
    verdicts = {other: "nonconformant" if judge.accusations(other) else "conformant" for other in notices}
    if not totals:
        _print_faults(judge, caught, warnings)
        _table(
            ("reading", "engine", "what it does", "verdict", "noticed by"),
            [
                (other.reading, f"`{other.name}`", other.sentence, verdicts[other], _place(trial))
                for other, trial in notices.items()
            ],
        )
    clauses = [
        judge.is_guarded(name, clause.id, FAULTS)
        for name, rulebook in judge.rulebooks.items()
        for clause in rulebook.clauses.values()
        if not clause.untestable
    ]
    tallies = {
        "faults caught without `book` by a binding scenario citing their clause": [
            c[0] for c in caught.values()
        ],
        "the same, confined to buys or to sells": [one for forms in caught.values() for one in forms[1:]],
        "faults of size, history or combination caught by a variation": [
            _differs(judge.catch_by_variation(fault)) for fault in FAULTS_OF_SCALE
        ],
        "testable clauses, over all rulebooks, with a fault that is caught": clauses,
        "further faults that leave the verdict alone, shown by an advisory scenario": [
            _differs(trial) for trial in warnings.values()
        ],
        "other readings `conformant` with and without `book`": [v == "conformant" for v in verdicts.values()],
        "other readings noticed by an advisory scenario": [_differs(trial) for trial in notices.values()],
    }
    _table(("total", "figure"), [(what, f"{sum(found)} of {len(found)}") for what, found in tallies.items()])
    sys.exit(0 if all(map(all, tallies.values())) else 1)


def _print_faults(judge, caught, warnings):
    def described(fault):
        citation = judge.rulebooks[fault.rulebook].clause(fault.clause).citation
        return citation, fault.rulebook, f"`{fault.name}`", fault.sentence

    heads = ("clause", "rulebook", "fault", "what it does")
    rows = [
        (*described(fault), _place(judge.catch(fault)) if all(forms) else "MISSED")
        for fault, forms in caught.items()
    ]
    _table((*heads, "caught by"), sorted(rows))
    _table((*heads, "advisory only"), sorted((*described(f), _place(trial)) for f, trial in warnings.items()))


def _differs(trial):
    return trial is not None and trial.status == "failed"


def _place(trial):
    return f"{trial.case.scenario.path}:{trial.case.scenario.line}" if trial else "MISSED"


def _table(heads, rows):
    for row in (heads, ["---"] * len(heads), *rows):
        click.echo(f"| {' | '.join(row)} |")
    click.echo()


if __name__ == "__main__":
    main()
