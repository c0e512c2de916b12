"""Whether recorded replies that are wrong under one rulebook would be right under another."""

from collections.abc import Sequence

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.reference import Reference
from rule731.judging.causes_footprints import requests_of
from rule731.judging.reply_comparison import same_reply
from rule731.judging.results import Result
from rule731.suite.catalogue import Catalogue, Rulebook


def others_nearest_first(rulebook: Rulebook, catalogue: Catalogue) -> list[Rulebook]:
    """The rulebooks that the reference engine knows and that differ from this one."""
    others = (
        other
        for other in catalogue.rulebooks.values()
        if not other.own_behaviour and (other.provisions != rulebook.provisions or rulebook.own_behaviour)
    )
    return sorted(
        others,
        key=lambda other: (len(other.provisions ^ rulebook.provisions), other.exchange != rulebook.exchange),
    )


def vanish_under(other: Rulebook, failures: Sequence[Result]) -> bool:
    """Whether the reference engine, under that rulebook, gives the very replies that failed.

    A long exchange is not kept whole. It counts if a whole one that vanishes broke the same guarantees.
    """
    whole = [result for result in failures if not result.exchanges_left_out]
    if not whole or any(result.status == "error" for result in failures):
        return False
    explained = {name for result in whole for name in _broken(result)}
    cut_short = (result for result in failures if result.exchanges_left_out)
    return all(_broken(result) <= explained for result in cut_short) and all(
        _departure(other, result) is None for result in whole
    )


def still_pass_under(other: Rulebook, passed: Sequence[Result], rulebook: Rulebook) -> bool:
    """Whether no reply that was right here would be wrong there.

    A right engine may differ from the reference engine, so only a reply that matches it here is held
    against the other rulebook, and only where no open reading is in play.
    """
    return not any(
        _departure(other, result) == () and _departure(rulebook, result) is None for result in passed
    )


def _broken(result: Result) -> set[str]:
    return {breach.guarantee for breach in result.failure.violations} if result.failure else set()


def _departure(rulebook: Rulebook, result: Result) -> tuple[str, ...] | None:
    """The readings in play when the reference engine first answers otherwise; None if it never does."""
    round_lot, requests = requests_of(result)
    reference = Reference(rulebook, round_lot)
    for request, exchange in zip(requests, result.exchanges[1:], strict=False):
        if exchange.reply is None:
            return ()
        reply = wire.read_reply(request, exchange.reply)
        assert isinstance(reply, protocol.Events | protocol.Orders)
        given = reply.events if isinstance(reply, protocol.Events) else reply.orders
        try:
            right = reference.book() if isinstance(request, protocol.Book) else reference.send(request)
        except protocol.UnreadableRequestError:
            return ()
        if not same_reply(request, right, given):
            return reference.grounds().readings
    return None
