"""The referee's shortcuts change nothing but its speed."""

import random
from decimal import Decimal

import pytest
from msgspec.structs import replace

from benchmarks.audit_days import plain_round
from rule731 import protocol as p
from rule731.guarantees import Referee, Sight
from rule731.guarantees.ledger import shortcuts
from tests.audit.support import CATALOGUE, right_session

_, PLAIN = plain_round(700)
WITH_A_MARKET = [(p.Reset(), ()), (p.AwayQuote(Decimal(99), Decimal(101)), ()), *PLAIN]


def spoiled(records, seed):
    """Some replies have their trades in another order, one left out, or one a share larger."""
    chance = random.Random(seed)
    for request, (*events,) in records:
        if len(events) > 1 and chance.random() < 0.3:
            last = events.pop()
            larger = replace(last, quantity=last.quantity + 1) if hasattr(last, "quantity") else last
            events = chance.choice([events, [*events, larger], [events[0], last, *events[1:]]])
        yield request, events


def judged(records, sight, follow, monkeypatch):
    monkeypatch.setattr(shortcuts, "follow", follow)
    (reset, _), *rest = records
    referee = Referee(CATALOGUE.rulebook(), reset.round_lot, sight)
    verdicts = [
        (referee.judge(*record), referee.book() if at % 20 == 0 else None) for at, record in enumerate(rest)
    ]
    return verdicts, {
        name: referee.exercised[name] for name in ("within-limit", "no-trade-through", "time-priority")
    }


@pytest.mark.parametrize("sight", [Sight(), Sight(whole_book=False, quotes=False)], ids=["whole", "partial"])
@pytest.mark.parametrize("day", ["plain", "plain, spoiled", 0, 1])
def test_the_long_way_finds_the_same(monkeypatch, sight, day):
    records = right_session(day) if isinstance(day, int) else WITH_A_MARKET
    records = records if day == "plain" else list(spoiled(records, 731))
    taken, follow = [], shortcuts.follow

    def counted(*arguments):
        taken.append(kept := follow(*arguments))
        return kept

    assert judged(records, sight, counted, monkeypatch) == judged(records, sight, lambda *_: (), monkeypatch)
    assert day != "plain" or sum(map(bool, taken)) > 0.95 * len(records)
