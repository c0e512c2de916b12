"""How much of one symbol the log shows at each moment, and a referee who is told as much."""

from collections import Counter
from decimal import Decimal
from functools import cache

from rule731 import protocol as p
from rule731.audit.judging.hindsight import Hindsight
from rule731.audit.judging.job import Plan
from rule731.audit.recent import Recent
from rule731.audit.steps import AS_CHOSEN, Step
from rule731.errors import FileError, UsageError
from rule731.guarantees import Referee, Sight

_ANY_PRICE = Decimal(1)


class View:
    """A reset starts a new referee, and so does a loss of records, as they may have changed anything."""

    def __init__(self, plan: Plan, hindsight: Hindsight) -> None:
        self._plan, self._hindsight = plan, hindsight
        settings = plan.settings
        self.rulebook, self.round_lot = settings.catalogue.rulebook(settings.rulebook), settings.round_lot
        self.entered = Recent[str]()
        """Orders that the referee has seen. It forgets them when they finish."""
        self.short_sales = Recent[str]()
        self.market: dict[type, Step] = {}
        self.start: int | None = None
        """The mark of the last reset."""
        self._exercised: Counter[tuple[str, str]] = Counter()
        self._stated = set(hindsight.market_kinds)
        """The kinds of market state that the log is known to state."""
        self._unknown: set[type] = set()
        self._starts_empty = False
        self.is_lost = self.is_gathering = self.is_halted = False
        self.may_be_halted = False
        """No order is held to have missed a trade, until one is seen."""
        self.referee = Referee(self.rulebook)
        self._begin(is_empty=plan.format == "jsonl")

    def exercised(self) -> Counter[tuple[str, str]]:
        """So far, by rulebook and guarantee."""
        latest = {(self.rulebook.id, name): count for name, count in self.referee.exercised.items()}
        return self._exercised + Counter(latest)

    def reset(self, mark: int, request: p.Reset) -> None:
        """The symbol starts again."""
        self._retire_referee()
        settings = self._plan.settings
        try:
            named = settings.rulebook if request.rulebook == AS_CHOSEN else request.rulebook
            self.rulebook = settings.catalogue.rulebook(named)
        except UsageError as error:
            raise FileError(self._plan.problem(mark, f"{error!s:.300}")) from None
        self.round_lot, self.start, self.is_lost = request.round_lot, mark, False
        self._begin(is_empty=self._plan.format != "lobster")

    def lose_track(self) -> None:
        """Orders from before are strangers now, and the market is unknown until it is stated again."""
        self._retire_referee()
        self.is_lost = True
        self._stated.update(self.market)
        self._begin(is_empty=False)

    def halt(self, mark: int) -> None:
        """To the referee, a halt is the time before an Auction."""
        if not self.is_gathering:
            self.look(is_whole=False)
            self.referee.judge(p.PreOpen(), (), mark)
        self.is_halted = self.may_be_halted = True

    def resume(self, mark: int) -> None:
        """As after an Auction, what rests may be priced and ranked afresh."""
        if self.is_halted and not self.is_gathering:
            self.look(is_whole=False)
            self.referee.judge(p.Auction(_ANY_PRICE), (), mark)
        self.is_halted = self.may_be_halted = False

    def note_market(self, step: Step) -> None:
        """Before a quote, bands or a Short Sale Period are judged."""
        self.market[type(step.request)] = step
        self._unknown.discard(type(step.request))

    @property
    def is_partial(self) -> bool:
        """Whether orders may rest that the log does not show."""
        settings = self._plan.settings
        is_cut = self.is_lost or self.start in self._hindsight.partial_from
        return is_cut or settings.own_orders or self._plan.format == "lobster"

    @property
    def knows_the_period(self) -> bool:
        """Whether it is known if a Short Sale Period is in force."""
        return self._starts_empty or p.ShortSalePeriod in self.market or self._plan.file_states_periods

    def look(self, *, is_whole: bool = True, at_a_rejection: bool = False) -> None:
        """Tells the referee what the next step shows, which by default is an ordinary one."""
        settings, is_lobster = self._plan.settings, self._plan.format == "lobster"
        sight = _sight(
            routes=self._plan.format == "jsonl",
            whole_book=not self.is_partial,
            priority=not (settings.own_orders or self._hindsight.is_one_sided),
            time_priority=settings.time_priority,
            quotes=not self._unknown,
            whole_replies=not (self.may_be_halted or is_lobster) and is_whole,
            only_the_rule_rejects=at_a_rejection and not (self.may_be_halted or self.is_lost),
        )
        if sight is not self.referee.sight:
            self.referee.sight = sight

    def _retire_referee(self) -> None:
        self._exercised = self.exercised()
        self.referee.exercised.clear()

    def _begin(self, *, is_empty: bool) -> None:
        """What a quotes file has said still holds."""
        is_cut = self.is_lost or (self.start is None and None in self._hindsight.partial_from)
        self._starts_empty = is_empty and not is_cut
        self._unknown = set() if self._starts_empty and not self._plan.settings.quotes else {p.AwayQuote}
        if is_cut and not self._plan.settings.quotes:
            self._unknown |= self._stated
        self.may_be_halted, self.is_gathering, self.is_halted = not self._starts_empty, False, False
        self.entered.clear()
        self.referee = Referee(self.rulebook, self.round_lot, Sight(whole_book=not self.is_partial))
        from_file = [step for step in self.market.values() if step.care and not step.care.records]
        self.market = {}
        for step in from_file:
            self.note_market(step)
            self.referee.judge(step.request, (), step.mark)
        self.look()


_sight = cache(Sight)
