"""One instruction mishandled on one type of order: ignored, wrongly refused, or wrongly let through."""

from functools import partial

from tests.faults import moves, when
from tests.faults import targets as at
from tests.faults.hooks import Hook
from tests.faults.model import FAULTS, OLD_NATIONAL, TODAY, Fault

INSTRUCTIONS = {
    "alo": "ALO",
    "cancel_if_repriced": "A designation to cancel",
    "non_display_remove": "Non-Display Remove",
    "proactive": "Proactive if Locked/Crossed",
    "no_midpoint": "No Midpoint Execution",
    "ioc": "IOC",
    "reserve": "A display quantity",
}
ORDERS = {
    "limit": "a Limit Order",
    "limit ioc": "a Limit IOC Order",
    "limit reserve": "a Reserve Order",
    "inside_limit": "an Inside Limit Order",
    "primary_pegged": "a Primary Pegged Order",
    "non_routable": "a Non-Routable Limit Order",
    "non_routable reserve": "a Non-Routable Reserve Order",
    "non_routable alo": "an ALO Order",
    "non_routable alo reserve": "an ALO Reserve Order",
    "non_displayed": "a Non-Displayed Limit Order",
    "non_displayed alo": "a non-displayed ALO Order",
    "mpl": "an MPL Order",
    "mpl ioc": "an MPL-IOC Order",
    "mpl alo": "an MPL-ALO Order",
    "iso": "an ISO",
    "iso alo": "a Day ISO ALO",
}

OFFERED = [
    ("alo", "non_routable", "alo", TODAY),
    ("alo", "non_routable reserve", "reserve.combinations", TODAY),
    ("alo", "non_displayed", "alo", TODAY),
    ("alo", "mpl", "mpl-alo", TODAY),
    ("alo", "iso", "day-iso-alo", TODAY),
    ("cancel_if_repriced", "non_routable", "non-routable.cancel", TODAY),
    ("cancel_if_repriced", "non_routable reserve", "non-routable.cancel", TODAY),
    ("cancel_if_repriced", "non_routable alo", "alo", TODAY),
    ("cancel_if_repriced", "non_routable alo reserve", "alo", TODAY),
    ("cancel_if_repriced", "iso alo", "day-iso-alo", TODAY),
    ("non_display_remove", "non_displayed", "non-displayed.remove", TODAY),
    ("non_display_remove", "non_routable", "non-routable.remove", TODAY),
    ("non_display_remove", "mpl", "mpl.remove", TODAY),
    ("non_display_remove", "mpl alo", "mpl.remove", OLD_NATIONAL),
    ("proactive", "limit", "proactive", TODAY),
    ("proactive", "inside_limit", "proactive", TODAY),
    ("no_midpoint", "limit", "mpl.trading", OLD_NATIONAL),
    ("no_midpoint", "limit ioc", "mpl.trading", OLD_NATIONAL),
    ("ioc", "limit", "ioc", TODAY),
    ("ioc", "mpl", "mpl.ioc", TODAY),
    ("reserve", "limit", "reserve", TODAY),
    ("reserve", "inside_limit", "reserve", TODAY),
    ("reserve", "non_routable", "reserve.combinations", TODAY),
    ("reserve", "non_routable alo", "reserve.combinations", TODAY),
]
"""What a filing offers: the instruction, the order, the clause and a rulebook that has it."""

BARRED = [
    ("ioc", "limit reserve", "reserve.combinations", TODAY),
    ("reserve", "non_displayed", "reserve.combinations", TODAY),
    ("reserve", "mpl", "reserve.combinations", TODAY),
    ("reserve", "iso", "reserve.combinations", TODAY),
    ("reserve", "non_displayed alo", "alo", TODAY),
    ("ioc", "non_displayed", "non-displayed", TODAY),
    ("alo", "mpl ioc", "mpl.ioc", TODAY),
    ("non_display_remove", "mpl ioc", "mpl.ioc", TODAY),
    ("non_display_remove", "mpl alo", "mpl-alo.no-remove", TODAY),
]
"""What a filing bars."""


def carrying(instruction, order):
    """The order is of exactly this kind, and carries the instruction."""
    features = {instruction, *order.split()}
    return when.has(*features, without={"alo", "ioc", "reserve"} - features)


def ignoring(instruction, order):
    return Hook(at.ORDER, partial(moves.without, feature=instruction), (carrying(instruction, order),))


def refusing(instruction, order):
    return Hook(at.ORDER, moves.rejection, (carrying(instruction, order),))


def _enter(rows, hook, verb, words):
    for instruction, order, clause, rulebook in rows:
        name = f"{instruction}_{verb}_on_{order.replace(' ', '_')}"
        sentence = f"{INSTRUCTIONS[instruction]} on {ORDERS[order]} {words}."
        hooks = (hook(instruction, order),)
        FAULTS.append(Fault(name=name, sentence=sentence, clause=clause, rulebook=rulebook, hooks=hooks))


_enter(OFFERED, ignoring, "ignored", "is ignored")
_enter(BARRED, ignoring, "let_through", "is ignored instead of rejected")
_enter([("reserve", "primary_pegged", "reserve.combinations", TODAY)], refusing, "refused", "is rejected")
