"""Runs variations straight against an adapter, which is several times as fast as through the wire."""

from rule731 import protocol
from rule731.guarantees import Referee, Sight
from rule731.judging.reply_comparison import same_reply


def replies(engine, case):
    """Each probe of a case, with the engine's reply."""
    engine.reset(case.reset)
    for probe in case.scenario.probes:
        request = probe.request
        if isinstance(request, protocol.Book):
            yield probe, tuple(engine.book())
        else:
            yield probe, tuple(getattr(engine, protocol.op_of(request))(request))


def differs(engine, case):
    """Whether any reply is not one that the case allows."""
    for probe, reply in replies(engine, case):
        if not same_reply(probe.request, probe.expected, reply):
            other = next((o for o in probe.also_right if same_reply(probe.request, o.events, reply)), None)
            if other is None or other.ends:
                return other is None
    return False


def violates(engine, case):
    """Whether any reply breaks a guarantee."""
    referee = Referee(case.rulebook, case.reset.round_lot, Sight.of(engine.hello()))
    return any(
        referee.judge_book(reply)
        if isinstance(probe.request, protocol.Book)
        else referee.judge(probe.request, reply)
        for probe, reply in replies(engine, case)
    )


def fails(engine, variation):
    return differs(engine, variation.case) if variation.exact else violates(engine, variation.case)
