"""The gate for a change to the rule's clauses, its scenarios or the reference engine."""

from collections.abc import Iterator
from dataclasses import dataclass

from rule731.changes.gate import lock
from rule731.changes.gate.clauses import unexplained_changes, unshown_clauses
from rule731.changes.gate.draft_flow import broken_guarantees
from rule731.changes.gate.scenarios import failures, hidden_readings, run_scenarios
from rule731.changes.gate.snapshot import is_unvouched
from rule731.changes.playback import find_model
from rule731.engines.reference import Model
from rule731.errors import Problem
from rule731.suite.loader import Suite


@dataclass(frozen=True)
class Findings:
    """What the gate found in a suite that loads. Only problems close it."""

    problems: tuple[Problem, ...]
    warnings: tuple[Problem, ...]
    cases_run: int
    notes: tuple[Problem, ...] = ()
    """What is not protected yet: by a lock, or in a draft by the guarantees."""


def check(suite: Suite, model: Model | None = None) -> Findings:
    """Makes every check that loading the suite has not made already."""
    model = model or find_model()
    runs = run_scenarios(suite, model)
    # A team decides for itself what binds in its own scenarios and drafts.
    own = [run for run in runs if run.case.scenario.added or run.case.rulebook.draft]
    bundled = [run for run in runs if not (run.case.scenario.added or run.case.rulebook.draft)]
    review = lock.review(suite)
    problems = {
        *_ambiguous_sentences(suite),
        *failures(runs),
        *hidden_readings(bundled),
        *unshown_clauses(suite, [run.case for run in runs if not run.failure]),
        *unexplained_changes(suite, model),
        *broken_guarantees(suite, model),
        *review.problems,
    }
    warnings = {*hidden_readings(own)} - problems
    return Findings(
        tuple(sorted(problems)),
        tuple(sorted(warnings)),
        len(runs),
        tuple(sorted([*review.notes, *_unvouched_drafts(suite)])),
    )


def _unvouched_drafts(suite: Suite) -> Iterator[Problem]:
    for book in suite.catalogue.rulebooks.values():
        if is_unvouched(suite, book):
            yield Problem(
                *book.written_at,
                f"{book.id} has behaviour of its own, so {len(suite.guarantees_set_aside(book))} guarantees "
                "are set aside; to keep them, say under `guarantees` which of them it changes",
            )


def _ambiguous_sentences(suite: Suite) -> Iterator[Problem]:
    """A pattern that swallows another sentence's example is a fault before any scenario uses either."""
    for sentence in suite.vocabulary.sentences:
        for rival, _ in suite.vocabulary.matching(sentence.example):
            if rival is not sentence:
                other = f'"{sentence.example}" of {sentence.path}:{sentence.line}'
                yield Problem(
                    rival.path, rival.line, f"ambiguous sentence: this pattern also matches {other}"
                )
