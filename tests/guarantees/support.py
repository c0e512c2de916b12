"""Puts requests to an engine with only the referee watching."""

from decimal import Decimal

from rule731 import protocol as p
from rule731.flow import Flow
from rule731.guarantees import Referee, Sight
from rule731.suite.scenario import reset_for
from tests.faults import OTHER_READINGS
from tests.faults.engine import HookedEngine


def order(order_id, side, price, shares=100, *terms, **more):
    return p.Order(order_id, side, shares, Decimal(price), *terms, **more)


def quote(bid, ask):
    return p.AwayQuote(Decimal(bid), Decimal(ask))


def trade(taker, maker, price, shares=100):
    return p.Trade(taker, maker, Decimal(price), shares)


def first_violation(engine, rulebook, round_lot, requests, observe=None):
    """The requests that were sent, and the violation that ended them, if any."""
    engine.reset(reset_for(rulebook, round_lot))
    referee, sent = Referee(rulebook, round_lot, Sight.of(engine.hello())), []
    for request in requests:
        sent.append(request)
        is_look = isinstance(request, p.Book)
        reply = engine.book() if is_look else list(getattr(engine, p.op_of(request))(request))
        if observe:
            observe(request, reply)
        if violations := referee.judge_book(reply) if is_look else referee.judge(request, reply):
            return sent, violations[0]
    return sent, None


def in_flow(engine, rulebook, seed, number):
    """The same for one generated session."""
    flow = Flow(engine.hello(), rulebook, seed, number)
    return first_violation(engine, rulebook, flow.round_lot, iter(flow.next_request, None), flow.observe)


def rulebooks_open_to(catalogue, readings):
    """The rulebooks under which an engine with these other readings is right."""
    return [
        rulebook
        for rulebook in catalogue.rulebooks.values()
        if all(other.reading in rulebook.open_readings for other in readings)
    ]


def draw_pair(random):
    """Two other readings that can stand together: of different questions, and in different functions."""
    while True:
        one, other = random.sample(OTHER_READINGS, 2)
        apart = {hook.target for hook in one.hooks}.isdisjoint(hook.target for hook in other.hooks)
        if apart and one.reading != other.reading:
            return one, other


def engine_with(readings):
    return HookedEngine(
        "+".join(other.name for other in readings), sum((other.hooks for other in readings), ())
    )


def __getattr__(name):
    """Other readings as one engine: `--engine tests.guarantees.support:ONE__and__ANOTHER`."""
    readings = [other for other in OTHER_READINGS if other.name in name.split("__and__")]
    if not readings:
        raise AttributeError(name)
    return lambda: engine_with(readings)
