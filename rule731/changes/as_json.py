"""A comparison as JSON, and the parts that the other commands' JSON shares with it."""

import json
from typing import Any

import msgspec

from rule731.changes import BehaviourDifference, ClauseChange, Comparison, Move
from rule731.engines import wire
from rule731.suite.catalogue import Clause

FORMAT_VERSION = 1


def document(**fields: object) -> str:
    """A versioned JSON object. It is ASCII, so no terminal or code page can alter it."""
    return json.dumps(msgspec.to_builtins({"format_version": FORMAT_VERSION, **fields}), indent=1)


def clause_json(clause: Clause | None) -> dict[str, Any] | None:
    """A clause as it stands in one rulebook."""
    if clause is None:
        return None
    return {
        "citation": clause.citation,
        "summary": clause.summary,
        "sources": list(map(str, clause.sources)),
        "assumed": clause.assumed,
        "basis": clause.basis,
    }


def render(comparison: Comparison) -> str:
    """Requests, events and book rows are as the engine protocol writes them."""
    return document(
        old=comparison.old.id,
        new=comparison.new.id,
        clauses=list(map(_change, comparison.clauses)),
        sequences_run=comparison.sequences_run,
        drafts_not_compared=comparison.unknown_drafts,
        behaviour=list(map(_difference, comparison.differences)),
    )


def _change(change: ClauseChange) -> dict[str, Any]:
    return {
        "id": change.clause.id,
        "title": change.clause.title,
        "change": change.kind,
        "renumbered": change.renumbered,
        "old": clause_json(change.old),
        "new": clause_json(change.new),
        "within": change.within and change.within.citation,
    }


def _difference(difference: BehaviourDifference) -> dict[str, Any]:
    scenario = difference.scenario
    return {
        "scenario": {
            "id": scenario.id,
            "title": scenario.title,
            "path": scenario.path,
            "line": scenario.line,
        },
        "round_lot": scenario.round_lot,
        "accounted_for_by": [
            {"id": change.clause.id, "citation": change.clause.citation, "change": change.kind}
            for change in difference.accounted_for_by
        ],
        "readings": difference.readings,
        "steps": list(map(_move, difference.moves)),
    }


def _move(move: Move) -> dict[str, Any]:
    return {
        "request": wire.request_to_json(move.request),
        "line": move.line,
        "events_differ": move.events_differ,
        "books_differ": move.books_differ,
        "old": move.old,
        "new": move.new,
    }
