"""Puts one scenario to an engine, and judges each reply. Expected answers never reach the engine."""

import msgspec

from rule731 import protocol
from rule731.judging.dialogue import Dialogue, Send, Turn
from rule731.judging.dialogue import check_order_ids as check_order_ids
from rule731.judging.dialogue import contents as contents
from rule731.judging.failures import (
    applies_an_assumed_clause,
    error_of,
    exchanges_of,
    failure_of,
    on_assumed_ground,
)
from rule731.judging.failures import in_words as in_words
from rule731.judging.results import Failure, Result, Status
from rule731.judging.written_range import WrittenRange
from rule731.suite import needs
from rule731.suite.catalogue import Basis
from rule731.suite.phrasing import phrase
from rule731.suite.scenario import Case, Probe


class Trial(Dialogue):
    """One case against one engine. `certify` runs it to the end at once; pytest, a step at a time.

    An advisory trial goes on after a difference, since a guarantee may yet be broken. Unless it is `exact`,
    only the guarantees judge it. The gate proves that the bundled scenarios' own replies break no guarantee,
    so a `quick` trial calls the referee only once a reply departs from those, even in form.
    """

    def __init__(
        self,
        case: Case,
        identity: protocol.Identity,
        send: Send,
        *,
        exact: bool = True,
        written: WrittenRange | None = None,
        quick: bool = False,
    ) -> None:
        super().__init__(case.rulebook, identity, send, written)
        self.case = case
        self._exact = exact
        self._binding = case.binding
        self._on_a_proven_path = quick and exact and not (case.scenario.added or case.rulebook.draft)
        self._wrong_turn: int | None = None

        self._needs = needs.needs(case.scenario)
        gaps = {gap for need in self._needs for gap in needs.gaps(identity, need)}
        self.missing = tuple(sorted(map(needs.label, gaps)))
        if gaps:
            excused = any(needs.is_right_to_lack(case.rulebook, gap) for gap in gaps)
            self.status = "not_applicable" if excused else "unsupported"

        self._probes = [Probe(case.reset, (), 0, 0)]
        self._unchecked: list[int] = []
        for probe in case.scenario.probes:
            if isinstance(probe.request, protocol.Book) and "book" not in identity.features:
                self._unchecked.append(case.scenario.steps[probe.step].line)
            else:
                self._probes.append(probe)

    def run(self, through_step: int | None = None) -> Status:
        """Sends each request whose outcome is fully stated by that step, or by the end."""
        while self.status == "not_run":
            sent = len(self.turns)
            if sent == len(self._probes):
                self.status = "passed" if self._wrong_turn is None else "failed"
                break
            probe = self._probes[sent]
            if through_step is not None and probe.last_step > through_step:
                break
            right = [probe.expected, *(other.events for other in probe.also_right)]
            turn = self.put(probe.request, right if self._exact or not sent else ())
            if turn.excess:
                self.status = "not_applicable"
            elif turn.violations or (turn.differs and self._binding):
                self.status, self._wrong_turn = "failed", sent
            elif turn.differs and self._wrong_turn is None:
                self._wrong_turn = sent
            elif turn.expected is not probe.expected and _ends(probe, turn):
                del self._probes[sent + 1 :]
        return self.status

    @property
    def length(self) -> int:
        """How many requests it sends if all goes well."""
        return len(self._probes)

    @property
    def failure(self) -> Failure | None:
        """What went wrong: an error or a violation if there was one, or else the first difference."""
        if self.status not in ("failed", "error"):
            return None
        turns = self._to_the_failure()
        probe, steps = self._probes[len(turns) - 1], self.case.scenario.steps
        action = None if isinstance(probe.request, protocol.Book) else probe.request
        at_reset = isinstance(probe.request, protocol.Reset)
        line, text = steps[probe.step].line, phrase(self.case.reset) if at_reset else steps[probe.step].text
        if self.status == "error":
            failure = error_of(self, line, text)
            if not self._binding:
                # An engine may have no answer to what the filings leave open.
                failure = msgspec.structs.replace(failure, basis=None)
        else:
            failure = failure_of(turns, self.rulebook, line, text, self._demanded_by(turns))
            if self.case.basis == "assumed" or (
                self._written and applies_an_assumed_clause(turns, self.rulebook)
            ):
                failure = on_assumed_ground(failure)
        if failure.expected:
            others = (f"but {phrase(other, action)}" for other in probe.also_right)
            failure = msgspec.structs.replace(failure, expected=(*failure.expected, *others))
        keywords = [
            step.keyword for step in steps[: probe.step + 1] if step.keyword in ("Given", "When", "Then")
        ]
        return msgspec.structs.replace(failure, set_up=at_reset or keywords[-1:] == ["Given"])

    def result(self) -> Result:
        """The outcome so far."""
        scenario, turns = self.case.scenario, self._to_the_failure()
        exchanges = exchanges_of(turns, whole=self._written is None, voided=self.voided)
        return Result(
            id=scenario.id,
            title=scenario.title,
            path=scenario.path,
            line=scenario.line,
            mirrored=scenario.mirrored,
            added=scenario.added,
            clauses=tuple(clause.citation for clause in self.case.clauses),
            readings=self.case.readings,
            status=self.status,
            missing=self.missing,
            unchecked_book_lines=tuple(self._unchecked) if turns else (),
            failure=self.failure,
            exchanges=exchanges,
            exchanges_left_out=len(turns) - len(exchanges),
            basis=self.case.basis,
            uses=tuple(sorted(map(needs.label, self._needs))),
        )

    def _demanded_by(self, turns: list[Turn]) -> Basis | None:
        """Only the gateway says that a replace is granted, or what a variation that adds one comes to."""
        if not self._binding:
            return None
        last = turns[-1]
        refused = isinstance(last.request, protocol.Replace) and any(
            isinstance(event, protocol.Rejected) for event in last.items or ()
        )
        used = {feature for turn in turns for feature in needs.need_of(turn.request)}
        varied = self._written and used.intersection(protocol.GATEWAY_FEATURES)
        return "gateway" if refused or varied else self.case.basis

    def _to_the_failure(self) -> list[Turn]:
        if self.status == "failed" and self._wrong_turn is not None:
            return self.turns[: self._wrong_turn + 1]
        return self.turns


def _ends(probe: Probe, turn: Turn) -> bool:
    return any(other.ends and other.events is turn.expected for other in probe.also_right)
