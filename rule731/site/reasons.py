"""Picks, from all the clauses that the reference engine applied, the ones that explain a moment."""

from dataclasses import dataclass

from msgspec.structs import replace

from rule731 import protocol as p
from rule731.picture import Frame, Snapshot
from rule731.site.runs import Run
from rule731.suite.catalogue import Basis, Clause


@dataclass(frozen=True)
class Ground:
    """As much of a clause as a step shows, so that rulebooks which word it alike share one copy."""

    id: str
    citation: str
    summary: str = ""
    basis: Basis = "rule_text"


@dataclass(frozen=True)
class Why:
    """The clauses behind one moment."""

    deciding: list[Ground]
    others: list[Ground]
    lifted: list[tuple[str, Ground]]
    """Where this order trades and an identical earlier one did not: its id, and a clause that met only it."""


def why(run: Run, span: range) -> Why:
    """The reasons for the steps in a span."""
    frames = run.frames_in(span)
    applied = _applied(run, frames)
    deciding = _deciding(run, frames)
    return Why(
        [_in_full(clause) for clause in deciding],
        [Ground(clause.id, clause.citation) for clause in applied if clause not in deciding],
        _lifted(run, frames[0]) if frames else [],
    )


def has_trade(snapshot: Snapshot) -> bool:
    """Whether the request before a snapshot set off any trade."""
    return any(isinstance(event, p.Trade | p.AuctionTrade) for event in snapshot.events)


def _applied(run: Run, frames: list[Frame]) -> list[Clause]:
    """Every look at the book applies the ranking, which matters only to a scenario that is about it."""
    found = (
        clause
        for frame in frames
        for clause in frame.clauses
        if not isinstance(frame.probe.request, p.Book) or clause in run.case.clauses
    )
    return list(dict.fromkeys(found))


def _deciding(run: Run, frames: list[Frame]) -> list[Clause]:
    """The deepest applied clauses that the scenario cites, and the clause behind each trade.

    Failing both, the first applied, which defines the request.
    """
    applied, about = _applied(run, frames), run.case.clauses
    if not applied or _is_plain_cancel(run, frames[0]):
        return applied[:1]
    cited = [clause for clause in applied if clause in about]
    found = [c for c in cited if not any(other.citation.startswith(f"{c.citation}(") for other in cited)]
    for frame in frames:
        trades = (event for event in frame.snapshot.events if isinstance(event, p.Trade))
        found += (clause for trade in trades for clause in _behind(trade, frame))
    return list(dict.fromkeys(found)) or applied[:1]


def _behind(trade: p.Trade, frame: Frame) -> list[Clause]:
    """The most particular applied clause that lets this taker trade. Their ids end alike for every type."""
    taker, maker = (frame.snapshot.orders.get(name) for name in (trade.taker, trade.maker))
    if taker is None or maker is None:
        return []
    arriving = p.order_in(frame.probe.request)
    endings = {
        ".remove": "non_display_remove" in taker.modifiers,
        ".taking": "alo" in taker.modifiers,
        "mpl.trading": "mpl" in (taker.type, maker.type),
        "aggressing": taker != arriving,
        "": taker == arriving,
        "ranking": True,
    }
    fitting = (c for ending, fits in endings.items() if fits for c in frame.clauses if c.id.endswith(ending))
    return list(fitting)[:1]


def _lifted(run: Run, frame: Frame) -> list[tuple[str, Ground]]:
    order = frame.probe.request
    if not isinstance(order, p.Order) or not has_trade(frame.snapshot):
        return []
    for earlier in reversed(run.frames[: run.frames.index(frame)]):
        twin = earlier.probe.request
        if isinstance(twin, p.Order) and replace(twin, id=order.id) == order:
            if has_trade(earlier.snapshot):
                break
            met = (clause for clause in _deciding(run, [earlier]) if clause not in frame.clauses)
            return [(twin.id, _in_full(clause)) for clause in met]
    return []


def _is_plain_cancel(run: Run, frame: Frame) -> bool:
    """A cancel that leaves every other order as it was, although the engine looked at them again."""
    request = frame.probe.request
    if not isinstance(request, p.Cancel) or frame is run.frames[0]:
        return False
    before = run.frames[run.frames.index(frame) - 1].snapshot.rows
    return tuple(row for row in before if row.id != request.id) == frame.snapshot.rows


def _in_full(clause: Clause) -> Ground:
    return Ground(clause.id, clause.citation, clause.summary, clause.basis)
