"""Follows one symbol through its day, and notes each finding."""

import gc
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rule731 import protocol as p
from rule731.audit.judging.doubts import Doubts
from rule731.audit.judging.findings import Findings
from rule731.audit.judging.hindsight import Hindsight, look_back, shares_taken
from rule731.audit.judging.job import Day, Job, Judged
from rule731.audit.judging.view import View
from rule731.audit.limits import MAX_DAMAGED_LINES, MAX_OPEN_ORDERS
from rule731.audit.progress import note_progress
from rule731.audit.result import Damage
from rule731.audit.splitting.source import too_damaged
from rule731.audit.steps import MARKET, Care, Reason, Step, unjudged
from rule731.errors import FileError
from rule731.guarantees import Referee

_NO_CARE = Care()
_BETWEEN_LOOKS_AROUND = 8191


class _NotWholeError(Exception):
    """The log names an order that it never entered, so what was judged so far assumed too much."""


def judge_symbol(job: Job) -> Judged:
    """Takes the log to be whole, and starts again with hindsight as soon as it proves not to be."""
    job.plan  # noqa: B018  (Its error says best that the folder is out of reach.)
    # A cluster may run a job twice, so each try has a folder of its own.
    folder = Path(tempfile.mkdtemp(dir=job.folder, prefix="symbol-"))
    with tempfile.TemporaryDirectory(dir=folder) as scratch, _rarely_collecting():
        day = Day(job, Path(scratch))
        try:
            return _Walk(job, day, folder, None).through(day)
        except _NotWholeError:
            return _Walk(job, day, folder, look_back(day, MAX_OPEN_ORDERS)).through(day)


@contextmanager
def _rarely_collecting() -> Iterator[None]:
    """The collector would otherwise visit every open order many times a second."""
    before = gc.get_threshold()
    gc.set_threshold(50_000, *before[1:])
    try:
        yield
    finally:
        gc.set_threshold(*before)


class _Walk:
    """One pass over a symbol's steps."""

    def __init__(self, job: Job, day: Day, folder: Path, hindsight: Hindsight | None) -> None:
        self._job, self._plan, self._has_hindsight = job, day.plan, hindsight is not None
        hindsight = hindsight or Hindsight()
        self._view, self._judged = View(day.plan, hindsight), Judged(times=day.rows.times)
        doubts = Doubts(day, self._view, hindsight)
        self._findings = Findings(job.symbol, day.plan, self._view, doubts, folder, self._judged)
        self._expects_strangers = (
            day.plan.settings.own_orders or hindsight.is_one_sided or hindsight.has_fills_alone
        )
        self._is_plain = False
        """The referee is ready for an ordinary step."""
        self._on_the_market, self._has_fills_alone = 0, hindsight.has_fills_alone
        if hindsight.is_one_sided and not day.plan.settings.own_orders:
            self._judged.blind_spots.add("one_sided")

    def through(self, steps: Iterable[Step]) -> Judged:
        """Orders and cancels that need no care are most of a day, and take the short way."""
        view, plain, entered = self._view, 0, self._view.entered.newer
        with self._findings:
            for number, step in enumerate(steps):
                request, events = step.request, step.events
                is_plain = step.care is None and self._is_plain
                if is_plain and type(request) is p.Order and events and type(events[0]) is p.Accepted:
                    entered.add(request.id)
                    if request.side == "sell_short":
                        view.short_sales.is_new(request.id)
                    is_plain = len(events) == 1 or _names_no_stranger(events, entered, view.referee)
                elif is_plain:
                    is_plain = type(request) is p.Cancel and _names_no_stranger(events, entered, view.referee)
                if is_plain:
                    plain += 1
                    if violations := view.referee.judge(request, events, step.mark):
                        self._findings.note(violations[0], step, number)
                else:
                    self._with_care(step, number)
                if not number & _BETWEEN_LOOKS_AROUND:
                    self._look_around(step, number)
                    entered = view.entered.newer
        judged = self._judged
        judged.counts.checked += plain
        judged.counts.not_checkable = judged.not_checkable.total()
        judged.counts.records = judged.counts.checked + judged.counts.not_checkable
        judged.about_orders += judged.counts.checked - self._on_the_market
        judged.exercised = view.exercised()
        return judged

    def _with_care(self, step: Step, number: int) -> None:
        view, request, care = self._view, step.request, step.care or _NO_CARE
        if care.damage:
            self._note_damage(step.mark, care.damage)
        if care.lost:
            view.lose_track()
            self._judged.blind_spots.add("gaps")
        if care.halted is not None:
            (view.halt if care.halted else view.resume)(step.mark)
        reason = care.unchecked
        if isinstance(request, p.Reset):
            view.reset(step.mark, request)
        elif request or step.events:
            reason = self._judge(step, number, care) or reason
        for order_id in care.unranked:
            view.referee.distrust(order_id, rank_only=True)
        for order_id in care.distrusted:
            view.referee.distrust(order_id)
        if reason:
            self._judged.not_checkable[reason] += care.records
        else:
            self._judged.counts.checked += care.records
            self._on_the_market += care.records * (not step.events)
        self._is_plain = care is _NO_CARE and not view.may_be_halted
        view.look()

    def _judge(self, step: Step, number: int, care: Care) -> Reason | None:
        view, request, events = self._view, step.request, step.events
        referee, order = view.referee, p.order_in(request)
        is_rejected = bool(events) and isinstance(events[0], p.Rejected)
        # Whether a finished order's id may be used again is open, so its rejection is not judged.
        is_new = order is None or order.id not in view.entered
        if order and not is_rejected:
            view.entered.newer.add(order.id)
            if order.side == "sell_short":
                view.short_sales.is_new(order.id)
        reason = self._meet_strangers(step, care)
        if isinstance(request, MARKET):
            view.note_market(step)
        elif (
            isinstance(request, p.Auction)
            and view.start is None
            and not (view.is_gathering or self._has_hindsight)
        ):
            raise _NotWholeError
        elif isinstance(request, p.Auction) and view.is_partial and not view.is_gathering:
            request, events, reason = None, unjudged(events), Reason.AUCTION
            view.lose_track()
            referee = view.referee
        if isinstance(request, p.PreOpen | p.Auction):
            view.is_gathering = isinstance(request, p.PreOpen)
            view.is_halted = view.may_be_halted = False
        is_whole = care.whole and not (isinstance(request, p.Auction) and view.is_partial)
        if any(isinstance(event, p.Trade) for event in events):
            self._at_a_trade(step)
        view.look(is_whole=is_whole, at_a_rejection=is_rejected and is_new)
        if step.events and not referee.sight.quotes:
            self._judged.blind_spots.add("quotes")
        referee.allow_quotes(care.other_quotes)
        adopted = [terms for terms in care.adopted if not referee.knows(terms.id)]
        for terms in adopted:
            referee.adopt(terms, step.mark)
        for violation in referee.judge(request, events, step.mark, covered=care.covered):
            reason = self._findings.note(violation, step, number) or reason
        return reason

    def _at_a_trade(self, step: Step) -> None:
        """Trading is under way. A first trade that nothing set off is the opening."""
        view = self._view
        if view.may_be_halted:
            if step.request is None:
                view.halt(step.mark)
            view.resume(step.mark)

    def _meet_strangers(self, step: Step, care: Care) -> Reason | None:
        view = self._view
        names = [name for name, _ in shares_taken(step.events)]
        if isinstance(step.request, p.RouteResult) and not any(
            isinstance(e, p.Rejected) for e in step.events
        ):
            names.append(step.request.id)
        strangers = {name for name in names if not (name in view.entered or view.referee.knows(name))}
        if not strangers:
            return None
        if not (self._has_hindsight or view.is_lost):
            raise _NotWholeError
        has_terms = bool(care.adopted) or not strangers.issuperset(names)
        if has_terms and self._expects_strangers:
            self._judged.blind_spots.add("fills_alone" if self._has_fills_alone else "strangers")
            return None
        self._judged.about_orders += has_terms
        self._judged.blind_spots.add("strangers")
        return Reason.UNSEEN_ORDER

    def _note_damage(self, mark: int, message: str) -> None:
        problem, damage = self._plan.problem(mark, message), self._judged.damage
        damage.append(Damage(problem.path, problem.line, problem.message))
        if len(damage) > MAX_DAMAGED_LINES:
            raise too_damaged(problem)

    def _look_around(self, step: Step, number: int) -> None:
        self._view.entered.age()
        if self._view.referee.open_orders > MAX_OPEN_ORDERS:
            message = f"{self._job.symbol} has more open orders than the limit of {MAX_OPEN_ORDERS:,}"
            raise FileError(self._plan.problem(step.mark, message))
        if number:
            note_progress(self._job.folder, self._job.log, number)


def _names_no_stranger(events: tuple[p.Event, ...], entered: set[str], referee: Referee) -> bool:
    """A quick test, which may say no although it is so."""
    for event in events:
        if type(event) is p.Trade:
            if event.taker not in entered or not (event.maker in entered or referee.knows(event.maker)):
                return False
        elif type(event) is p.Cancelled:
            if not (event.id in entered or referee.knows(event.id)):
                return False
        elif type(event) is not p.Accepted:
            return False
    return True
