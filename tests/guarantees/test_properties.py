"""Hypothesis drives the reference engine under every rulebook, and the referee watches."""

import os
from decimal import Decimal
from itertools import count

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)

from reference_engine import ReferenceEngine
from reference_engine.rulebooks import RULEBOOKS
from rule731 import protocol as p
from rule731.guarantees import Referee
from rule731.judging.reply_comparison import same_book, same_events
from rule731.suite.mirror import reflect
from rule731.suite.scenario import BookIs

EFFORT = int(os.environ.get("RULE731_EFFORT", "1"))
AXIS = Decimal("20.05")
MAX_TICKS_A_REQUEST = 10_000

prices = st.sampled_from([Decimal(cents) / 100 for cents in range(1000, 1006)])
sizes = st.sampled_from([100, 200, 300, 50, 99, 101, 150])
kinds = st.sampled_from(
    [
        ("limit", ()),
        ("limit", ("proactive",)),
        ("limit", ("no_midpoint",)),
        ("inside_limit", ()),
        ("primary_pegged", ()),
        *(
            (kind, modifiers)
            for kind in ("mpl", "non_displayed", "non_routable")
            for modifiers in ((), ("alo",), ("non_display_remove",))
        ),
        ("mpl", ("alo", "non_display_remove")),
        ("non_routable", ("cancel_if_repriced",)),
        ("non_routable", ("alo", "cancel_if_repriced")),
        ("iso", ()),
        ("iso", ("alo",)),
        ("iso", ("alo", "cancel_if_repriced")),
    ]
)


class BoundedClock:
    """Every pass of the engine's loops reads its clock, so a request that never ends runs this out."""

    def __init__(self):
        self.ticks, self.left = count(), MAX_TICKS_A_REQUEST

    def __next__(self):
        self.left -= 1
        assert self.left, "the request did not end"
        return next(self.ticks)


class Audited:
    def __init__(self, rulebook):
        self.engine, self.referee = ReferenceEngine(), Referee(rulebook)
        self.engine.reset(p.Reset(rulebook.id))
        self.clock = self.engine.exchange.clock = BoundedClock()

    def send(self, request):
        self.clock.left = MAX_TICKS_A_REQUEST
        events = getattr(self.engine, p.op_of(request))(request)
        rows = tuple(self.engine.book())
        assert not self.referee.judge(request, events)
        assert not self.referee.judge_book(rows)
        return events, rows


class Twins:
    """An engine and its mirror image, for as long as the requests have one."""

    def __init__(self, rulebook, axis=AXIS):
        self.engine, self.mirror, self.axis = Audited(rulebook), Audited(rulebook), axis

    def send(self, request):
        events, rows = self.engine.send(request)
        if getattr(request, "side", None) == "sell_short":
            self.mirror = None
        if self.mirror:
            mirrored_events, mirrored_rows = self.mirror.send(reflect(request, self.axis))
            assert same_events([reflect(event, self.axis) for event in events], mirrored_events)
            assert same_book(reflect(BookIs(rows), self.axis).rows, mirrored_rows)


class Market(RuleBasedStateMachine):
    def __init__(self, rulebook):
        super().__init__()
        self.twins = Twins(rulebook)
        self.ids = []

    @initialize(short_sales=st.booleans())
    def open(self, short_sales):
        self.sell = "sell_short" if short_sales else "sell"
        self.twins.send(p.AwayQuote(Decimal("10.00"), Decimal("10.05")))

    @rule(
        orders=st.lists(
            st.tuples(
                kinds, st.integers(0, 3), sizes, prices, st.sampled_from(["day"] * 4 + ["ioc", "reserve"])
            ),
            min_size=1,
            max_size=4,
        )
    )
    def enter(self, orders):
        for (kind, modifiers), side, size, price, style in orders:
            self.ids.append(str(len(self.ids) + 1))
            side = ("buy", "sell", "buy", self.sell)[side]
            time_in_force, showing = "ioc" if style == "ioc" else "day", 100 if style == "reserve" else None
            size += showing or 0
            self.twins.send(p.Order(self.ids[-1], side, size, price, kind, time_in_force, modifiers, showing))

    @rule(bid=st.none() | prices, ask=st.none() | prices, size=st.sampled_from([1000, 100]))
    def quote(self, bid, ask, size):
        self.twins.send(p.AwayQuote(bid, ask, size, size))

    @precondition(lambda self: self.ids)
    @rule(pick=st.integers(0, 50), size=sizes, action=st.sampled_from(["cancel", "reduce", "return", "fill"]))
    def change(self, pick, size, action):
        order_id = self.ids[-1 - pick % len(self.ids)]
        requests = {
            "cancel": p.Cancel(order_id),
            "reduce": p.Reduce(order_id, size),
            "return": p.RouteResult(order_id, 0),
            "fill": p.RouteResult(order_id, size),
        }
        self.twins.send(requests[action])

    @rule(
        one=prices,
        other=prices,
        action=st.sampled_from(["bands", "period", "no period", "gather", "auction"]),
    )
    def regime(self, one, other, action):
        requests = {
            "bands": p.Bands(min(one, other), max(one, other)),
            "period": p.ShortSalePeriod(True),
            "no period": p.ShortSalePeriod(False),
            "gather": p.PreOpen(),
            "auction": p.Auction(one),
        }
        self.twins.send(p.Auction(one) if self.twins.engine.engine.exchange.pre_open else requests[action])


@pytest.mark.parametrize("rulebook_id", RULEBOOKS)
def test_the_rule_holds_in_any_market(suite, rulebook_id):
    options = settings(
        max_examples=40 * EFFORT,
        stateful_step_count=25,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: Market(suite.catalogue.rulebook(rulebook_id)), settings=options)
