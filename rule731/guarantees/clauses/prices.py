"""The clause that last set an order's prices, or left it on the book."""

from rule731.guarantees.clauses.kinds import defining, designated, of_alo
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.prices import back
from rule731.guarantees.ledger.state import Turn


def holding_back(order: OpenOrder) -> str | None:
    """The clause that keeps it from its limit, whatever its kind."""
    if order.price_tested:
        return "short-sale.permitted-price"
    side, working = order.side, order.working
    if order.type != "mpl":
        return "bands" if order.limit > side.band else None
    is_at_a_band = working.low == working.high and working.low in (side.band, -side.contra.band)
    return "bands.mpl" if is_at_a_band or order.limit > side.band else None


def pricing(order: OpenOrder) -> str | None:
    """The clause that gives it its present prices, or none for a Limit Order at its limit."""
    if clause := holding_back(order) or (order.children.priced_by if order.children else None):
        return clause
    if order.type == "mpl":
        return "mpl"
    if order.alo:
        return _alo_pricing(order)
    if order.type == "non_routable":
        return _non_routable_pricing(order)
    return {"non_displayed": "non-displayed.working-price", "iso": "day-iso"}.get(order.type)


def advancing(order: OpenOrder) -> str | None:
    """The clause that says what it takes when it is repriced at rest."""
    if order.children and order.children.priced_by == "reserve.crossed-pbbo":
        return order.children.priced_by
    if order.alo:
        return {"mpl": "mpl-alo.taking", "iso": "day-iso-alo.resting"}.get(order.type, "alo.resting")
    return "non-routable.untraded" if order.type == "non_routable" else pricing(order)


def limiting(order: OpenOrder, turn: Turn) -> str | None:
    """The clause that keeps it within its limit."""
    if order.type == "mpl":
        return "mpl.limit"
    if order.alo:
        return "alo.limit-cap"
    if order.type == "non_routable" and order is not turn.arriving:
        return "non-routable.at-limit"
    return {"non_displayed": "non-displayed.working-price", "iso": "day-iso"}.get(order.type)


def keeping(order: OpenOrder, turn: Turn) -> str | None:
    """The clause by which it stays on the book, when the engine takes shares off."""
    if order.participant and turn.arriving and turn.arriving.participant:
        return "self-trade"
    if order.designated:
        return advancing(order) if order.alo and order is not turn.arriving else pricing(order)
    return defining(order.request)


def designation(order: OpenOrder, turn: Turn) -> str:
    """The clause that lets it be designated to cancel, or that carries this over to a child order."""
    if order.children and order.children.priced_by and order in turn.replenishing:
        return "reserve.non-routable-replenishment"
    return designated(order)


def _non_routable_pricing(order: OpenOrder) -> str:
    if order.display.high == order.limit:
        return "non-routable.at-limit"
    if order.display == order.working:
        return "non-routable.hold"
    return "non-routable.follow" if order.has_moved else "non-routable.slide"


def _alo_pricing(order: OpenOrder) -> str:
    kind = of_alo(order)
    if order.has_moved:
        return f"{kind}.resting"
    if order.working.high == order.limit and order.display.high != back(order.limit):
        return f"{kind}.locks-non-displayed"
    locks_away = order.type != "iso" and order.limit >= order.side.away_offer.low
    locks_both = order.side.contra.by_top_price.at(-order.limit)
    return "alo.locks-away" if locks_away else f"{kind}.locks-{'both' if locks_both else 'displayed'}"
