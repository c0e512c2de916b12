"""Which orders would surely trade with each other, under every reading."""

from decimal import Decimal

from rule731.guarantees.ledger import possible_prices
from rule731.guarantees.ledger.open_order import HIDDEN_TYPES, OpenOrder, Span
from rule731.guarantees.ledger.prices import NONE, mpv
from rule731.guarantees.ledger.state import Ledger


def is_available(maker: OpenOrder, taker: OpenOrder) -> bool:
    """Whether no clause and no reading lets the taker pass over this resting order."""
    if maker.display.high + maker.side.contra.quoted > 0:
        return False  # Reading N: the Away Market has crossed it.
    if maker.type != "mpl":
        return not (maker.no_midpoint and taker.type == "mpl")  # Reading V.
    if taker.no_midpoint or (taker.alo and taker.type != "mpl"):  # Reading D.
        return False
    return not (maker.alo and may_be_held_back(maker, taker))


def may_be_held_back(mpl_alo: OpenOrder, taker: OpenOrder) -> bool:
    """7.31(d)(3)(E)(ii): whether it may lock a displayed order (reading R), or cross any."""
    price = -mpl_alo.working.high
    return any(
        other is not taker and (other.top_price > price or other.type not in HIDDEN_TYPES)
        for other in taker.side.possibly_reaching(price)
    )


def surely_takes(ledger: Ledger, taker: OpenOrder, price: Decimal, maker: OpenOrder) -> bool:
    """Whether an Aggressing Order that surely reaches `price` must trade with a resting one."""
    offered = -maker.sure_price
    if offered > price or not is_available(maker, taker):
        return False
    if taker.is_mpl_alo:
        return ledger.decisions.mpl_alo_may_take(price - offered, max(mpv(price), mpv(offered)))
    return not taker.alo or taker.limit > offered


def sure_match(ledger: Ledger, arriving: OpenOrder) -> OpenOrder | None:
    """A resting order that the arriving one must take, if there is one."""
    contra = arriving.side.contra
    if not arriving.trusted or max(contra.firm.best, contra.by_sure_price.best) + arriving.limit < 0:
        return None
    price = possible_prices.reach(ledger, arriving).low
    if price == NONE or not arriving.trusted or (arriving.type == "mpl" and not ledger.whole_book):
        return None
    makers = contra.surely_reaching(-price)
    return next((maker for maker in makers if surely_takes(ledger, arriving, price, maker)), None)


def sure_removers(ledger: Ledger, alo: OpenOrder, working: Span) -> tuple[OpenOrder, ...]:
    """The orders with Non-Display Remove that must take an ALO Order at its working price.

    None must if another order may be better priced, or displayed at that price (reading E).
    """
    low, high = working.low, working.high
    contra = alo.side.contra
    if low != high or not alo.trusted or not ledger.whole_book or any(contra.may_be_displayed_at(-low)):
        return ()
    locked = list(contra.possibly_reaching(-low))
    if any(other.top_price > -low for other in locked) or (alo.is_mpl_alo and contra.firm.best >= -low):
        return ()
    return tuple(
        other
        for other in locked
        if other.remover and not other.alo and other.sure_price == -low and not other.in_flux
        if meets(ledger, other, alo)
    )


def meets(ledger: Ledger, remover: OpenOrder, alo: OpenOrder) -> bool:
    """On NYSE National before 2022, MPL Orders met only MPL-ALO Orders, and other types only ALOs."""
    return "remove-against-any-alo" in ledger.provisions or (remover.type == "mpl") == (alo.type == "mpl")
