"""Every working price and display price that the rule, under some reading, can give an order now."""

from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from rule731.guarantees.ledger.open_order import NOWHERE, ROUTABLE_TYPES, OpenOrder, Span
from rule731.guarantees.ledger.prices import ANY, NONE, SUB_DOLLAR_MPV, back, far_back
from rule731.guarantees.ledger.state import Ledger

Prices = tuple[Span, Span]
"""Working and display."""


def ceiling(ledger: Ledger, order: OpenOrder) -> Span:
    """The limit, held to the Price Band (7.11(a)(5)) and the Permitted Price (7.16(f)(5)(A)).

    Whether an order comes back once they let go is open (readings H and I), so its floor remembers them.
    """
    side, high = order.side, order.limit
    if high > side.band:
        high, order.floor = side.band, min(order.floor, far_back(side.band))
    low = high if high < order.floor else order.floor
    if ledger.short_sale_period and order.short:
        bid = side.protected_offer
        if order.limit > back(bid.low):
            order.price_tested = True
            low = min(low, back(bid.low))
            # The filings leave out the paragraphs on other kinds of order, which may do anything lawful.
            order.trusted &= order.request.features == {"limit", "sell_short"}
        if order.type != "mpl":
            high = min(high, back(bid.high))
    return Span(low, high)


def reach(ledger: Ledger, order: OpenOrder) -> Span:
    """7.31(e)(1)(A) and (e)(3): an arriving order trades as far as the Away offer, and an ISO beyond."""
    if order.type == "mpl":
        working, may_wait = mpl_price(ledger, order)
        return Span(NONE, working.high) if may_wait else working
    top = ceiling(ledger, order)
    return top if order.type == "iso" else _lower(top, order.side.away_offer)


def resting_price(ledger: Ledger, alo: OpenOrder) -> Span:
    """The working price at which an arriving ALO or MPL-ALO Order would rest."""
    if alo.type == "mpl":
        return reach(ledger, alo)
    if alo.type == "non_displayed":
        return non_displayed_alo_price(ledger, alo)
    return displayed_prices(ledger, alo, NOWHERE)[0]


def mpl_price(ledger: Ledger, order: OpenOrder) -> tuple[Span, bool]:
    """7.31(d)(3): the lower of the midpoint and the limit, and whether the order may be waiting instead."""
    if ledger.midpoint == NOWHERE:
        return NOWHERE, True
    midpoint = ledger.midpoint if order.side.sign > 0 else Span(-ledger.midpoint.high, -ledger.midpoint.low)
    top = ceiling(ledger, order)
    if "mpl-at-limit" in ledger.provisions:
        return _lower(midpoint, top), ledger.may_lack_midpoint
    if midpoint.low > top.high:
        return NOWHERE, True
    working = Span(midpoint.low, min(midpoint.high, top.high))
    if order.price_tested:
        working = working.joined(_lower(midpoint, top))
    return working, ledger.may_lack_midpoint or midpoint.high > top.low


def midpoint_between(bid: Span, offer: Span) -> Span:
    """7.31(d)(3)(B): the bid must be below the offer. Near $1.00 and below, it may be rounded (reading F)."""
    if bid.high == NONE or offer.low == ANY or bid.low >= offer.high:
        return NOWHERE
    low = NONE if bid.low == NONE else (bid.low + max(offer.low, bid.low)) / 2
    high = ANY if offer.high == ANY else (min(bid.high, offer.high) + offer.high) / 2
    return Span(_rounded(low, ROUND_FLOOR), _rounded(high, ROUND_CEILING))


def non_displayed_price(ledger: Ledger, order: OpenOrder) -> Span:
    """7.31(d)(2)(A): the limit, but no higher than the PBO. An ALO's reserve may step back (reading Q)."""
    working = _lower(ceiling(ledger, order), order.side.protected_offer)
    if order.alo and _may_step_back(ledger, order):
        return Span(min(working.low, far_back(order.limit)), working.high)
    return working


def non_displayed_alo_price(ledger: Ledger, order: OpenOrder) -> Span:
    """7.31(e)(2)(B) and (E). If a displayed order locks it only later, it may stay (reading C)."""
    top = ceiling(ledger, order)
    stepped = _stepped_back(ledger, order, top)
    offer = order.side.away_offer
    may_stay = order.working.high >= order.limit or offer.holds(order.limit)
    return _lower(Span(stepped.low, top.high) if may_stay else stepped, offer)


def displayed_prices(ledger: Ledger, order: OpenOrder, shown: Span) -> Prices:
    """The prices of shares that have been displayed within `shown`, or of new ones if that is `NOWHERE`."""
    top = ceiling(ledger, order)
    if order.price_tested and shown != NOWHERE:
        # A displayed short sale may stand its ground (reading I).
        top = Span(top.low, max(top.high, min(order.working.high, order.side.band)))
    if order.type == "primary_pegged":
        top = Span(NONE, top.high)
    if (
        order.type in ROUTABLE_TYPES
        or order.type == "primary_pegged"
        or (order.type == "iso" and not order.alo and order.floor == ANY)
    ):
        # 7.16(f)(5)(A) has only the working price follow a falling NBB.
        return top, Span(min(top.low, shown.low), top.high) if order.price_tested else top
    return _non_routable_prices(ledger, order, top, shown)


def _non_routable_prices(ledger: Ledger, order: OpenOrder, top: Span, shown: Span) -> Prices:
    """7.31(e)(1)(A)(ii), which ALO Orders follow too ((e)(2)(B) and (E), (e)(3)(D))."""
    offer, is_new = order.side.away_offer, shown == NOWHERE
    rose = order.side in ledger.turn.offer_rose
    free = _stepped_back(ledger, order, top) if order.alo else top
    firm = NOWHERE
    if order.type == "iso" and is_new:
        return free, free
    if shown.high >= order.limit:
        # (d): once at its limit, it stays. But (e)(2)(E)(i) prices an ALO Order anew when the offer rises.
        firm = top.joined(free) if rose else top
    may_slide = order.alo and rose  # Readings S and U.
    if is_new or shown.low < order.limit or top.low < order.limit:
        if offer.high > free.low:
            firm = firm.joined(_lower(free, Span(ANY, offer.high)))  # (d): the Away offer is clear of it.
        if offer.low <= min(shown.high, free.high):
            firm = firm.joined(_lower(Span(max(shown.low, offer.low), shown.high), free))  # (c)
        # One that a band or the price test moves may be priced as a new order (readings H and I).
        may_slide = is_new or shown.low < offer.high or rose or order.alo or top.low < order.limit
    # Reading O: an ALO Order that locks both a displayed order and the Away offer may work at that offer.
    if not may_slide or offer.low > (top.high if order.alo else free.high):
        return firm, firm
    working = Span(offer.low, min(offer.high, top.high))  # (a) and (b)
    return firm.joined(working), firm.joined(Span(far_back(working.low), back(working.high)))


def _stepped_back(ledger: Ledger, order: OpenOrder, top: Span) -> Span:
    """7.31(e)(2)(B)(i): one MPV back from a displayed order that its limit locks."""
    if not _may_step_back(ledger, order):
        return top
    contra = order.side.contra
    if any(other.limit > -order.limit for other in contra.may_be_displayed_at(-order.limit)):
        # That order may leave by repricing lower, and (e)(2)(E)(i) speaks only of its going higher.
        order.floor = min(order.floor, far_back(order.limit))
    surely = contra.surely_displays_at(-order.limit)
    return _lower(top, Span(far_back(order.limit), back(order.limit) if surely else order.limit))


def _may_step_back(ledger: Ledger, order: OpenOrder) -> bool:
    contra, price = order.side.contra, -order.limit
    if not ledger.whole_book or contra.firm.at(price):
        return True
    return contra.by_display.best >= price and any(contra.may_be_displayed_at(price))


def _lower(one: Span, other: Span) -> Span:
    return Span(
        other.low if other.low < one.low else one.low, other.high if other.high < one.high else one.high
    )


def _rounded(price: Decimal, how: str) -> Decimal:
    return price.quantize(SUB_DOLLAR_MPV, how) if 0 < price < 2 else price
