"""The explainer names the reading wherever a right engine could reply otherwise."""

from decimal import Decimal

import pytest

from rule731 import protocol as p
from rule731.engines.reference import Reference


def order(name, side, price, kind="limit", *modifiers, shares=100):
    return p.Order(name, side, shares, Decimal(price), kind, modifiers=modifiers)


def quote(bid, ask):
    return p.AwayQuote(bid and Decimal(bid), ask and Decimal(ask))


QUOTE = quote("10.00", "10.10")
CASES = {
    "a reduction to nothing": ("W", [order("1", "buy", "10.00"), p.Reduce("1", 0)]),
    "a modifier that the rulebook lacks": ("W", [order("1", "buy", "10.00", "limit", "no_midpoint")]),
    "an MPL Order beyond the band": (
        "H",
        [QUOTE, p.Bands(Decimal("9.00"), Decimal("10.07")), order("1", "buy", "10.09", "mpl")],
    ),
    "a replacement whose cancel moves the midpoint": (
        "P",
        [
            QUOTE,
            order("1", "buy", "10.04"),
            order("2", "sell", "10.05", "mpl"),
            p.Replace("1", order("3", "buy", "10.02")),
        ],
    ),
    "orders with different limits repriced together": (
        "A",
        [
            QUOTE,
            order("1", "buy", "10.20", "non_displayed"),
            order("2", "buy", "10.30", "non_displayed"),
            quote("10.00", "10.12"),
            order("3", "sell", "10.11"),
        ],
    ),
    "an MPL Order that resumes at its old price": (
        "C",
        [
            QUOTE,
            order("1", "buy", "10.09", "mpl"),
            quote("10.00", None),
            order("2", "sell", "10.04", "non_displayed"),
            QUOTE,
        ],
    ),
    "a remover that meets an MPL-ALO Order which is held back": (
        "E",
        [
            quote("10.00", "10.05"),
            order("1", "sell", "10.02", shares=50),
            order("2", "sell", "10.00", "mpl", "non_display_remove"),
            order("3", "buy", "10.05", "mpl", "alo"),
        ],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_the_last_request_brings_the_doubt(suite, name):
    reading, requests = CASES[name]
    reference = Reference(suite.catalogue.rulebook(None))
    assert reference.replay(requests[:-1] or [p.Book()]).readings == ()
    assert reference.replay(requests[-1:]).readings == (reading,)


def test_a_replacement_that_routes_is_as_sure_as_a_new_order(suite):
    requests = [QUOTE, order("1", "buy", "10.05"), p.Replace("1", order("2", "buy", "10.10"))]
    assert Reference(suite.catalogue.rulebook(None)).replay(requests).readings == ()
