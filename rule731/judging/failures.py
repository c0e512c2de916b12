"""Puts a turn that went wrong into words, and says what the finding rests on."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from rule731 import protocol
from rule731.engines import wire
from rule731.engines.allowances import MAX_MESSAGE_CHARACTERS
from rule731.engines.reference import Reference
from rule731.guarantees import Violation
from rule731.judging.dialogue import MAX_REASON_SHOWN, Asked, Dialogue, Turn
from rule731.judging.results import Breach, Exchange, Failure
from rule731.suite.catalogue import Basis, Clause, Rulebook
from rule731.suite.phrasing import book_table, phrase, table_lines
from rule731.suite.scenario import PricedAt

MAX_LINES_SHOWN = 40
MAX_PROOF_SHOWN = 6
MAX_EXCHANGES_SHOWN = 24
_FIRMEST_FIRST: tuple[Basis, ...] = ("rule_text", "protocol", "gateway", "assumed")


def error_of(dialogue: Dialogue, line: int, step: str) -> Failure:
    """The failure of a dialogue that ended without a valid reply."""
    assert dialogue.error is not None
    return Failure(
        line, step, dialogue.error, _expected(dialogue.turns[-1]), (), dialogue.stderr, basis="protocol"
    )


def failure_of(
    turns: Sequence[Turn], rulebook: Rulebook, line: int, step: str, demanded_by: Basis | None
) -> Failure:
    """The failure of the last turn. `demanded_by` is the basis of its expected reply, if that binds."""
    turn = turns[-1]
    assert turn.items is not None
    violations = turn.violations
    what = "book" if isinstance(turn.request, protocol.Book) else "reply"
    message = f"the {what} is not the expected one" if turn.differs else violations[0].message
    return Failure(
        line,
        step,
        message[:MAX_MESSAGE_CHARACTERS],
        _expected(turn),
        in_words(turn.request, turn.items),
        violations=tuple(_breach(violation, turns, rulebook) for violation in violations),
        basis=_basis(violations, rulebook, demanded_by if turn.differs else None),
        input_check=_took_in_invalid_order(turns),
    )


def on_assumed_ground(failure: Failure) -> Failure:
    """A guarantee is judged with the help of other clauses. Where those are assumed, so is its violation."""
    duty = any(breach.clause.startswith("protocol(") for breach in failure.violations)
    return failure if duty or failure.basis in ("gateway", None) else replace(failure, basis="assumed")


def applies_an_assumed_clause(turns: Sequence[Turn], rulebook: Rulebook) -> bool:
    """Nobody has said what generated requests rest on, so the reference engine is asked."""
    reset, *requests = (turn.request for turn in turns)
    assert isinstance(reset, protocol.Reset)
    if not any(clause.assumed for clause in rulebook.clauses.values()):
        return False
    reference = Reference(rulebook, reset.round_lot)
    try:
        return any(clause.assumed for request in requests for clause in reference.replay([request]).clauses)
    except protocol.UnreadableRequestError:
        return False


def exchanges_of(turns: Sequence[Turn], *, whole: bool, voided: bool = False) -> tuple[Exchange, ...]:
    """Unless `whole`, the reset and the last few. A voided reply is struck out, so that a replay agrees."""
    if not whole and len(turns) > MAX_EXCHANGES_SHOWN:
        turns = [turns[0], *turns[1 - MAX_EXCHANGES_SHOWN :]]
    return tuple(
        Exchange(
            wire.request_to_json(turn.request), None if voided and turn is turns[-1] else _plain(turn.reply)
        )
        for turn in turns
    )


def clause_of(violation: Violation, rulebook: Rulebook) -> Clause:
    """The clause that was broken, in the rulebook's own numbering."""
    clause = rulebook.clause(violation.clause)
    assert clause
    return clause


def request_in_words(request: Asked) -> str:
    """A request as a sentence."""
    return "the book is asked for" if isinstance(request, protocol.Book) else phrase(request)


def in_words(request: Asked, items: tuple[Any, ...]) -> tuple[str, ...]:
    """A reply's events as sentences, or its rows as a table."""
    shown = items[:MAX_LINES_SHOWN]
    if shown and isinstance(shown[0], PricedAt):
        lines = [phrase(shown[0])]
    elif isinstance(request, protocol.Book):
        lines = table_lines(book_table(shown)) or ["the book is empty"]
    else:
        lines = [phrase(event, request) + _reason(event) for event in shown] or ["nothing happens"]
    more = len(items) - len(shown)
    return (*lines, f"and {more} more") if more else tuple(lines)


def _basis(violations: Sequence[Violation], rulebook: Rulebook, demanded_by: Basis | None) -> Basis | None:
    """A broken duty of the protocol or the gateway accounts for the difference that comes with it.

    That an order is valid, though, is known only as firmly as the scenario that sends it.
    """
    telling = [one for one in violations if not (demanded_by and one.guarantee == "valid-order-accepted")]
    broken = {clause_of(violation, rulebook).basis for violation in telling}
    bases = broken if broken in ({"protocol"}, {"gateway"}) else {*broken, demanded_by}
    return next((basis for basis in _FIRMEST_FIRST if basis in bases), None)


def _breach(violation: Violation, turns: Sequence[Turn], rulebook: Rulebook) -> Breach:
    guarantee = rulebook.guarantees[violation.guarantee]
    return Breach(
        guarantee.id,
        guarantee.sentence,
        clause_of(violation, rulebook).citation,
        violation.message[:MAX_MESSAGE_CHARACTERS],
        guarantee.federal,
        tuple(violation.orders[:MAX_PROOF_SHOWN]),
        tuple(request_in_words(turns[mark].request) for mark in violation.proof[-MAX_PROOF_SHOWN:]),
    )


def _took_in_invalid_order(turns: Sequence[Turn]) -> bool:
    *earlier, turn = turns
    order = protocol.order_in(turn.request)
    if order is None or protocol.Accepted(order.id) not in (turn.items or ()):
        return False
    if turn.expected and protocol.Accepted(order.id) in turn.expected:
        return False
    tick = Decimal("0.01" if order.price >= 1 else "0.0001")
    taken = any(protocol.Accepted(order.id) in (one.items or ()) for one in earlier)
    return order.quantity < 1 or order.price <= 0 or bool(order.price % tick) or taken


def _expected(turn: Turn) -> tuple[str, ...]:
    return () if turn.expected is None else in_words(turn.request, turn.expected)


def _plain(reply: object) -> object:
    return wire.to_json(reply) if isinstance(reply, protocol.Events | protocol.Orders) else reply


def _reason(event: object) -> str:
    reason = event.reason[:MAX_REASON_SHOWN] if isinstance(event, protocol.Rejected) else ""
    return f" ({reason})" if reason else ""
