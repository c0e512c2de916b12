"""What the filings make of an order's type and instructions."""

from msgspec.structs import replace

from rule731.guarantees.ledger.children import Children
from rule731.guarantees.ledger.open_order import OpenOrder
from rule731.guarantees.ledger.state import Ledger
from rule731.protocol import Order

Terms = frozenset[str]

# By type, the instructions that the filings let go together. Any other mixture is open (reading W).
_MAY_CARRY: dict[str, tuple[set[str], ...]] = {
    "limit": ({"ioc", "no_midpoint"}, {"reserve"}, {"proactive"}),
    "inside_limit": ({"reserve"}, {"proactive"}),
    "primary_pegged": ({"reserve"},),
    "non_routable": ({"alo", "cancel_if_repriced", "reserve"}, {"cancel_if_repriced", "non_display_remove"}),
    "non_displayed": ({"alo"}, {"non_display_remove"}),
    "mpl": ({"ioc"}, {"alo", "non_display_remove"}),
    "iso": ({"alo", "cancel_if_repriced"},),
}
_MAY_IGNORE_IOC = ("iso", "non_routable", "inside_limit")
_IGNORABLE = ("cancel_if_repriced", "non_display_remove", "proactive", "no_midpoint")


def terms_of(ledger: Ledger, request: Order) -> Terms:
    """Its type and instructions. A modifier that the rulebook lacks may be accepted, but not acted on."""
    terms = request.features - {"sell_short", "self_trade"}
    if not (request.modifiers and ledger.rulebook.not_offered):
        return terms
    lacking = (withheld for withheld in ledger.rulebook.not_offered if withheld <= terms)
    return terms.difference(*(withheld.intersection(_IGNORABLE) for withheld in lacking))


def is_described(ledger: Ledger, request: Order) -> bool:
    """Whether the filings say how such an order behaves."""
    if not request.modifiers and request.display_quantity is None and request.time_in_force == "day":
        return True
    terms = terms_of(ledger, request)
    instructions = terms - {request.type}
    return not instructions or (
        any(instructions <= allowed for allowed in _MAY_CARRY[request.type])
        and not any(withheld <= terms for withheld in ledger.rulebook.not_offered)
        and terms != {"iso", "cancel_if_repriced"}
        and (request.display_quantity is None or request.display_quantity >= ledger.round_lot)
    )


def read_terms(ledger: Ledger, order: OpenOrder) -> None:
    """Gives an order the instructions that it must act on."""
    request = order.request
    if request.self_trade:
        order.participant = request.participant
    if request.time_in_force == "ioc" and request.type in _MAY_IGNORE_IOC and not request.modifiers:
        # Honoured or not, it changes nothing in how the order trades on arrival.
        order.may_be_ioc, request = True, replace(request, time_in_force="day")
    if not is_described(ledger, request):
        order.trusted = False
        return
    terms = terms_of(ledger, request)
    order.alo, order.ioc = "alo" in terms, "ioc" in terms
    order.remover, order.designated = "non_display_remove" in terms, "cancel_if_repriced" in terms
    order.proactive, order.no_midpoint = "proactive" in terms, "no_midpoint" in terms
    if request.display_quantity:
        order.children = Children(request.display_quantity, ledger.round_lot)
    # No filing prices a Primary Pegged Order (reading L), and an unseen Short Sale Period may reprice a sale.
    if order.type == "primary_pegged" or (order.short and not ledger.sight.quotes):
        order.trusted = False
