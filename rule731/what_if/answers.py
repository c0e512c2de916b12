"""What the engine that stands for the rule does with each action, and on what grounds."""

from collections.abc import Sequence
from dataclasses import dataclass

from rule731.changes.playback import Playback, knows
from rule731.engines.reference import Model
from rule731.errors import UsageError
from rule731.judging.reply_comparison import same_book, same_events
from rule731.picture import Snapshot
from rule731.protocol import Book, Command, Rejected, Reset
from rule731.site.stepper import outcome
from rule731.suite.catalogue import Catalogue, Clause, Reading, Rulebook
from rule731.suite.phrasing import phrase
from rule731.suite.scenario import RoundLot
from rule731.what_if.actions import Action

_BASES = {"assumed": "assumed", "gateway": "from NYSE's gateway specification", "protocol": "a protocol duty"}


@dataclass(frozen=True)
class Answer:
    """What one action does under one rulebook."""

    rulebook: Rulebook
    happens: tuple[str, ...]
    snapshot: Snapshot
    clauses: tuple[Clause, ...]
    readings: tuple[Reading, ...]
    """The open readings on which what has happened so far may rest."""
    book_readings: tuple[Reading, ...]
    """Those on which only the book as shown rests."""

    @property
    def footing(self) -> str:
        """Whether the answer rests on a reading, in a sentence or two."""
        said = (
            f"Rests on {_named(self.readings)}."
            if self.readings
            else "What happens rests on no open reading."
        )
        return f"{said} The book shown rests on {_named(self.book_readings)}." if self.book_readings else said


@dataclass(frozen=True)
class Turn:
    """One action, and its answer under each rulebook."""

    action: str
    answers: tuple[Answer, ...]

    @property
    def differs(self) -> bool:
        """Whether the rulebooks part, in what happens or in the book."""
        first, last = self.answers[0].snapshot, self.answers[-1].snapshot
        return not (same_events(first.events, last.events) and same_book(first.rows, last.rows))


def label(clause: Clause) -> str:
    """A clause's citation and title, and its basis unless that is rule text."""
    basis = f" ({_BASES[clause.basis]})" if clause.basis in _BASES else ""
    return f"{clause.citation} {clause.title}{basis}"


def _named(readings: Sequence[Reading]) -> str:
    return f"open reading{'s' * (len(readings) > 1)} {', '.join(reading.id for reading in readings)}"


class Inquiry:
    """A run of actions, under one rulebook or more."""

    def __init__(self, catalogue: Catalogue, rulebooks: Sequence[Rulebook], model: Model) -> None:
        for rulebook in rulebooks:
            if not knows(model, rulebook):
                raise UsageError(
                    f"the reference engine does not know what the draft {rulebook.id} changes; "
                    "give the draft's engine with --engine MODULE:CLASS"
                )
        self.catalogue, self.rulebooks, self._model = catalogue, rulebooks, model
        self.actions: list[Action] = []
        self.turns: list[Turn] = []
        self._markets = self._fresh_markets(Reset().round_lot)

    def ask(self, action: Action) -> Turn:
        """Carries out the next action."""
        if isinstance(action, RoundLot):
            self._markets = self._fresh_markets(action.shares)
        request = None if isinstance(action, RoundLot) else action
        self.turns.append(Turn(phrase(action), tuple(market.answer(request) for market in self._markets)))
        self.actions.append(action)
        return self.turns[-1]

    def undo(self) -> None:
        """Takes back the last action."""
        kept, self.actions, self.turns = self.actions[:-1], [], []
        self._markets = self._fresh_markets(Reset().round_lot)
        for action in kept:
            self.ask(action)

    def _fresh_markets(self, round_lot: int) -> list["_Market"]:
        return [_Market(self.catalogue, rulebook, round_lot, self._model) for rulebook in self.rulebooks]


class _Market:
    """Two engines in step. A look at the book can lean on a reading, so only one is asked for it."""

    def __init__(self, catalogue: Catalogue, rulebook: Rulebook, round_lot: int, model: Model) -> None:
        self._readings, self._rulebook = catalogue.readings, rulebook
        self._unseen, self._seen = (Playback(model, rulebook, round_lot, explain=True) for _ in range(2))
        self._snapshot = Snapshot(round_lot=round_lot)

    def answer(self, request: Command | None) -> Answer:
        if request is None:
            return Answer(self._rulebook, ("Nothing happens.",), self._snapshot, (), (), ())
        events, refusal = self._unseen.put(request)
        grounds = self._unseen.grounds()
        self._seen.put(request)
        self._snapshot = self._snapshot.after(request, events, self._seen.put(Book())[0])
        happens = outcome(request, self._snapshot) or ["Nothing trades."]
        happens += (
            f"Reason: {event.reason}." for event in events if isinstance(event, Rejected) and event.reason
        )
        return Answer(
            self._rulebook,
            (f"The request is refused: {refusal}.",) if refusal else tuple(happens),
            self._snapshot,
            grounds.clauses,
            tuple(self._readings[name] for name in grounds.readings),
            tuple(
                self._readings[name] for name in self._seen.grounds().readings if name not in grounds.readings
            ),
        )
