"""Puts variants to the suite, through the same trials and the same verdict as `certify`."""

from collections import defaultdict
from dataclasses import replace
from operator import eq

from reference_engine import ReferenceEngine
from reference_engine.rulebooks import Provisions
from rule731 import adapter, protocol
from rule731.engines import wire
from rule731.errors import EngineError
from rule731.judging.trial import Trial
from rule731.judging.verdict import DEFAULT_SEED
from rule731.suite.scenario import AlsoRight
from rule731.variations import variations_of
from tests.faults.hooks import swapped


def tried(engine, case, exact=True):
    """The finished trial of one case. An exception in the engine is an error, as under `certify`."""

    def send(request):
        try:
            return wire.to_json(adapter.answer(engine, request))
        except Exception as error:
            raise EngineError(repr(error)) from error

    trial = Trial(case, engine.hello(), send, exact=exact)
    trial.run()
    return trial


class Judge:
    """The suite's cases, sorted for the questions that are asked of a variant."""

    def __init__(self, suite):
        self.rulebooks = suite.catalogue.rulebooks
        self.cases = {name: suite.cases(rulebook) for name, rulebook in self.rulebooks.items()}
        self._variations, self._right_replies = {}, {}
        self._citing = defaultdict(list)
        for name, cases in self.cases.items():
            for case in cases:
                for clause in case.clauses if case.binding else ():
                    self._citing[name, clause.id].append(case)

    def catch(self, fault, rulebook=None):
        """The first binding scenario citing the fault's clause that it goes wrong in, without `book`."""
        rulebook = rulebook or fault.rulebook
        citing = self._citing[rulebook, self.rulebooks[rulebook].clause(fault.clause).id]
        return self._first_wrong(fault.build(book=False), citing)

    def is_caught(self, fault, rulebook=None):
        """An exception does not count, unless it is the fault."""
        trial = self.catch(fault, rulebook)
        return trial is not None and trial.status == ("error" if fault.crashes else "failed")

    def is_guarded(self, rulebook, clause_id, faults):
        """Whether the rulebook catches one of the faults that break this clause of it."""
        clauses = self.rulebooks[rulebook]
        breaking = (fault for fault in faults if clauses.clause(fault.clause) == clauses.clause(clause_id))
        return any(all(self.is_caught(form, rulebook) for form in fault.forms()) for fault in breaking)

    def warning(self, fault):
        """The first advisory scenario citing the fault's clause that it goes wrong in, without `book`."""
        advisory = (case for case in self.cases[fault.rulebook] if not case.binding)
        citing = (case for case in advisory if fault.clause in case.scenario.clause_ids)
        return self._first_wrong(fault.build(book=False), citing)

    def notice(self, other):
        """The first scenario naming the reading in which the variant does not give the written reply."""
        cases = self.cases[other.rulebook]
        naming = (case for case in cases if other.reading in case.readings + case.scenario.whichever)
        return self._first_wrong(other.build(), map(_without_choices, naming))

    def catch_by_variation(self, fault):
        """The first variation of a standard run that it goes wrong in, those of its clause first."""
        engine = fault.build()
        cases = sorted(
            self.cases[fault.rulebook], key=lambda case: fault.clause not in case.scenario.clause_ids
        )
        variations = (one for case in cases for one in self._varied(case, engine.hello()))
        trials = (tried(engine, v.case, v.exact) for v in variations if not self._as_written(engine, v.case))
        return next(filter(decides_the_verdict, trials), None)

    def _varied(self, case, identity):
        key = case.rulebook.id, case.scenario.id
        if key not in self._variations:
            self._variations[key] = list(variations_of(case, identity, "standard", DEFAULT_SEED))
        return self._variations[key]

    def accusations(self, other, *, mirrored=True):
        """The trials that would cost it its verdict, with `book` or without, wherever the reading is open."""
        open_in = [name for name, book in self.rulebooks.items() if other.reading in book.open_readings]
        # A variant that is right in only some rulebooks may ask which one it is under.
        strays = _Strays(self._as_written, other.build(), shared=len(open_in) == len(self.rulebooks))
        cases = (
            case for name in open_in for case in self.cases[name] if mirrored or not case.scenario.mirrored
        )
        engines = [other.build(book=book) for book in (True, False)]
        trials = (tried(engine, case) for case in filter(strays, cases) for engine in engines)
        return [trial for trial in trials if decides_the_verdict(trial)]

    def _first_wrong(self, engine, cases):
        trials = (tried(engine, case) for case in cases if not self._as_written(engine, case))
        return next((trial for trial in trials if trial.status in ("failed", "error")), None)

    def _as_written(self, engine, case):
        """Whether it replies just as the reference engine does, which passes. Far cheaper than a trial."""
        key = case.rulebook.id, case.scenario.round_lot, *(probe.request for probe in case.scenario.probes)
        if key not in self._right_replies:
            self._right_replies[key] = list(_replies(ReferenceEngine(), case))
        try:
            return all(map(eq, self._right_replies[key], _replies(engine, case)))
        except Exception:
            return False


def _replies(engine, case):
    engine.reset(case.reset)
    for probe in case.scenario.probes:
        request = probe.request
        yield (
            engine.book()
            if isinstance(request, protocol.Book)
            else getattr(engine, protocol.op_of(request))(request)
        )


def decides_the_verdict(trial):
    """A broken guarantee binds in an advisory scenario too."""
    if trial.status not in ("failed", "error"):
        return False
    return trial.case.binding or trial.status == "error" or any(turn.violations for turn in trial.turns)


class _Strays:
    """Says whether an engine departs from a case as written, unless a run that must agree has been made.

    The engine knows a rulebook only by its provisions, so a run holds for every rulebook that agrees on
    those that were consulted.
    """

    def __init__(self, as_written, engine, *, shared):
        self._as_written, self._engine, self._shared = as_written, engine, shared
        self._made = defaultdict(list)

    def __call__(self, case):
        made = self._made[case.scenario.id, self._shared or case.rulebook.id]
        for consulted, provisions, strays in made:
            if consulted.isdisjoint(case.rulebook.provisions ^ provisions):
                return strays
        names = set()

        def consult(instance, name):
            names.add(name.replace("_", "-"))
            return object.__getattribute__(instance, name)

        with swapped([(Provisions, "__getattribute__", consult)]):
            strays = not self._as_written(self._engine, case)
        made.append((names, case.rulebook.provisions, strays))
        return strays


def _without_choices(case):
    steps = (step for step in case.scenario.steps if not isinstance(step.meanings[0], AlsoRight))
    return replace(case, scenario=replace(case.scenario, steps=tuple(steps)))
