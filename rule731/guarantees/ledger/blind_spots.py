"""Makes room in the ledger for what a log does not show."""

from rule731.guarantees.ledger import repricing
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.prices import NONE
from rule731.guarantees.ledger.state import Ledger
from rule731.guarantees.ledger.terms import read_terms
from rule731.guarantees.sight import Sight
from rule731.protocol import AwayQuote, Order


def change_sight(ledger: Ledger, sight: Sight) -> None:
    """A book that was once partly unseen stays so."""
    before, ledger.sight = ledger.sight, sight
    if sight.quotes != before.quotes or (ledger.whole_book and not sight.whole_book):
        ledger.whole_book &= sight.whole_book
        ledger.set_away_quote()
        catch_up(ledger)


def allow_quotes(ledger: Ledger, quotes: tuple[AwayQuote, ...]) -> None:
    """These Away quotes count as well as the last one sent."""
    if quotes != ledger.other_quotes:
        doubted = [side for side in ledger.sides if side.contra.away.low == NONE]
        ledger.other_quotes = quotes
        ledger.set_away_quote()
        for side in doubted:
            side.doubt_away_offer()
        catch_up(ledger)


def adopt(ledger: Ledger, request: Order, mark: int) -> None:
    """Takes in an order of unknown price and rank."""
    order = OpenOrder.of(request, ledger.buys if request.side == "buy" else ledger.sells, 0, mark)
    read_terms(ledger, order)
    order.children, order.ioc = None, False
    ledger.orders[order.id] = order
    ledger.watch(order)
    distrust(ledger, order, rank_only=False)


def distrust(ledger: Ledger, order: OpenOrder, *, rank_only: bool) -> None:
    """Forgets an order's time, and unless `rank_only` its prices too."""
    order.earliest, order.latest = 0, ledger.now
    if not rank_only:
        ledger.distrust(order)
        catch_up(ledger)


def lose_track(ledger: Ledger) -> None:
    """Any order may have changed, and unseen ones may rest."""
    ledger.whole_book, ledger.buys.has_changed, ledger.sells.has_changed = False, True, True
    for order in ledger.orders.values():
        if order.trusted or order.counted:
            order.counted = False
            ledger.distrust(order)
    catch_up(ledger)


def catch_up(ledger: Ledger) -> None:
    """Widens the other orders' prices to allow for what has just become unknown."""
    if ledger.watched and ledger.gathering_since is None:
        ledger.turn.offer_rose = ledger.sides
        repricing.widen(ledger)
        ledger.turn.needs_pbbo, ledger.turn.is_settled = True, False
