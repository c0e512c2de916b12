"""The clause that says whether two orders trade, and which of them takes."""

from itertools import islice

from rule731.guarantees.clauses.kinds import defining, of_alo, removing
from rule731.guarantees.clauses.prices import advancing, holding_back
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.side import LOOK_AT_MOST
from rule731.guarantees.ledger.state import Ledger, Turn
from rule731.protocol import Auction


def taking(order: OpenOrder) -> str | None:
    """The clause that says what it takes."""
    if order.alo:
        return f"{of_alo(order)}.taking"
    if order.no_midpoint:
        return "mpl.trading"
    by_type = {"mpl": "mpl.trading", "non_routable": "non-routable.away-market"}
    return holding_back(order) or by_type.get(order.type) or defining(order.request)


def untaken(taker: OpenOrder, maker: OpenOrder, turn: Turn) -> str | None:
    """The clause that says that one must take the other."""
    if any(order.children and order in turn.traded for order in (maker, taker)):
        return "reserve"  # Some of it traded, and the rest did not.
    if taker.is_replacement and taker is turn.arriving and taker not in turn.traded:
        return "replace"
    # An MPL-ALO Order may be the one to take, or one to pass over on the way.
    ahead = islice(maker.side.by_top_price.reaching(maker.sure_price), LOOK_AT_MOST)
    if not taker.alo and any(order.is_mpl_alo for order in ahead):
        return holding_back(maker) or "mpl-alo.resting"
    by_kind = "mpl.trading" if maker.type == "mpl" else "reserve" if maker.children else None
    of_maker = holding_back(maker) or by_kind
    of_taker = taking(taker)
    if of_maker and of_taker == "ioc":
        return of_maker  # Being IOC has no bearing on what an order takes.
    return of_taker or of_maker


def locking(alo: OpenOrder, other: OpenOrder | None, turn: Turn) -> str | None:
    """The clause that says what an ALO Order does instead of taking an order that it only locks."""
    if isinstance(turn.request, Auction):
        return "alo.auction"  # The designation is set aside for the Auction alone.
    if other and other.remover:
        return removing(other)
    if other and other.type == "mpl" and alo.type != "iso":
        return "alo.no-mpl-trigger"
    if alo is not turn.arriving:
        has_moved = alo in turn.touched or alo in turn.replenishing
        return "aggressing" if other in turn.touched and not has_moved else advancing(alo)
    if other is None or alo in turn.traded:
        return taking(alo)
    return f"{of_alo(alo)}.locks-{'displayed' if other.is_firm else 'non-displayed'}"


def staying(locked: OpenOrder, alo: OpenOrder) -> str | None:
    """The clause that keeps an order from taking the ALO Order that locks it."""
    if locked.remover:
        return removing(locked)
    if alo.type == "mpl":
        return "mpl-alo.resting"
    return "alo.no-mpl-trigger" if locked.type == "mpl" else None


def unremoved(remover: OpenOrder, alo: OpenOrder, ledger: Ledger) -> str:
    """The clause that says that it must take the ALO Order that locks it."""
    first = next(remover.side.possibly_reaching(remover.sure_price), remover)
    if not first.remover or any(other.remover and other is not alo for other in ledger.turn.traded):
        return "remove.allocation"
    # Before 2022 the ALO Order's own paragraph said it.
    own = f"{of_alo(alo)}.meets-remove"
    return own if ledger.rulebook.clause(own) else removing(remover)
