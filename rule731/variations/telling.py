"""A script as a case that can be run, whose sentences are written only if someone reads them."""

from collections.abc import Iterator, Sequence
from dataclasses import fields
from functools import cached_property
from typing import Any

from rule731 import protocol as p
from rule731.suite.phrasing import book_table, phrase
from rule731.suite.scenario import (
    AlsoRight,
    BookIs,
    Case,
    Meaning,
    PricedAt,
    Probe,
    Rests,
    RoundLot,
    Scenario,
    Step,
)
from rule731.variations.script import Script, Turn

_KEPT = tuple(field.name for field in fields(Scenario) if field.name != "steps")
_USUAL_LOT = p.Reset().round_lot


class _Retold(Scenario):
    """A scenario with its id, title and clauses, and a script for its steps."""

    script: Script

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return tuple(_steps(self.script, self.line))

    @cached_property
    def round_lot(self) -> int:
        return super().round_lot


def as_case(script: Script, case: Case) -> Case:
    """The case with the script's requests. A script that is not exact expects nothing of any reply."""
    scenario = object.__new__(_Retold)
    kept = {name: getattr(case.scenario, name) for name in _KEPT}
    vars(scenario).update(kept, script=script, round_lot=script.round_lot, probes=tuple(_probes(script)))
    return Case(scenario, case.rulebook)


def _probes(script: Script) -> Iterator[Probe]:
    step = int(script.round_lot != _USUAL_LOT)
    for turn in script.turns:
        if type(turn.request) is p.Book and not script.exact:
            # No sentence asks for the book without saying what it is, so this belongs to the step before.
            yield Probe(turn.request, (), step - 1, step - 1)
            continue
        last = step + len(_outcomes(turn)) if script.exact else step
        if script.exact:
            yield Probe(turn.request, turn.expected, step, last, turn.also_right)
        else:
            yield Probe(turn.request, (), step, last)
        step = last + 1


def _outcomes(turn: Turn) -> Sequence[Any]:
    if type(turn.request) is p.Book:
        return ()
    return [*(event for event in turn.expected if type(event) is not p.Accepted), *turn.also_right]


def _steps(script: Script, first_line: int) -> Iterator[Step]:
    previous = ""
    for keyword, meaning, after, line in _sentences(script):
        table = book_table(meaning.rows) if isinstance(meaning, BookIs) else ()
        said = "And" if keyword == previous else keyword
        yield Step(said, phrase(meaning, after), table, line or first_line, (meaning,))
        previous = keyword


def _sentences(script: Script) -> Iterator[tuple[str, Meaning, Meaning | None, int]]:
    """Quiet requests are the set-up, until one sets something off. The last is always an action."""
    if script.round_lot != _USUAL_LOT:
        yield "Given", RoundLot(script.round_lot), None, 0
    setting_up = script.exact
    for index, turn in enumerate(script.turns, 1):
        request, expected, line, _ = turn
        if isinstance(request, p.Book):
            if script.exact:
                is_one_price = expected and isinstance(expected[0], PricedAt)
                yield "Then", expected[0] if is_one_price else BookIs(expected), None, line
            continue
        outcomes = _outcomes(turn) if script.exact else ()
        setting_up = setting_up and not outcomes and index < len(script.turns)
        if setting_up:
            yield "Given", Rests(request) if isinstance(request, p.Order) else request, None, line
        else:
            yield "When", request, None, line
            yield from (
                ("But" if type(outcome) is AlsoRight else "Then", outcome, request, line)
                for outcome in outcomes
            )
