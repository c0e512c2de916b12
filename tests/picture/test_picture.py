from decimal import Decimal
from xml.etree import ElementTree

import pytest

from reference_engine import ReferenceEngine, pbbo
from rule731 import protocol as p
from rule731.picture import Snapshot, frames, ladder, ladders


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).findall("{*}text")]


def row(order_id="1", side="buy", quantity=100, working="10.00", display="10.00", priority=2):
    prices = (price and Decimal(price) for price in (working, display))
    return p.BookRow(order_id, side, quantity, *prices, priority)


def test_the_pbbo_is_the_reference_engines_own_at_every_step(suite):
    compared = 0
    for case in suite.cases(suite.catalogue.rulebook()):
        engine = ReferenceEngine()
        engine.reset(case.reset)
        for frame in frames(case):
            request, snapshot = frame.probe.request, frame.snapshot
            if not isinstance(request, p.Book):
                assert tuple(getattr(engine, p.op_of(request))(request)) == snapshot.events
            if not snapshot.pre_open:
                pbbo.publish(engine.exchange)
                theirs = [s.protected if s.protected.is_finite() else None for s in engine.exchange.sides]
                assert [snapshot.pbb, snapshot.pbo] == theirs, case.scenario.id
                assert snapshot.midpoint == pbbo.midpoint(engine.exchange)
                compared += 1
    assert compared


def test_a_lone_odd_lot_leaves_the_pbbo_and_a_round_lot_moves_it():
    away = p.AwayQuote(Decimal("10.00"), Decimal("10.05"))
    odd, whole = (Snapshot((row("1", "sell", size, "10.02", "10.02"),), away) for size in (90, 100))
    assert "PBBO $10.00 x $10.05, midpoint $10.025" in texts(ladder(odd))
    assert "PBBO $10.00 x $10.02, midpoint $10.01" in texts(ladder(whole))


def test_words_and_line_style_tell_hidden_from_displayed_and_working_from_display_price():
    hidden = ladder(Snapshot((row(display=None, priority=3),)))
    slid = ladder(Snapshot((row(working="10.05", display="10.04", priority=3),)))
    assert "hidden" in texts(hidden) and "stroke-dasharray" in hidden
    assert {"displayed at $10.04", "Order 1 shows here", "$10.05", "$10.04"} <= set(texts(slid))
    assert "stroke-dasharray" not in slid


def test_a_wrong_priority_shows():
    assert "Priority 3" in texts(ladder(Snapshot((row(priority=3),))))


def test_a_trade_names_its_taker():
    trade = p.Trade("5", "3", Decimal("10.025"), 100)
    assert "Trade: Order 5 takes 100 from Order 3" in texts(ladder(Snapshot(events=(trade,))))


def test_several_trades_are_numbered_in_the_order_that_they_happened():
    events = p.Trade("3", "1", Decimal("10.01"), 30), p.Trade("3", "2", Decimal("10.02"), 60)
    said = [text for text in texts(ladder(Snapshot(events=events))) if text.startswith("Trade")]
    assert said == ["Trade 2: Order 3 takes 60 from Order 2", "Trade 1: Order 3 takes 30 from Order 1"]


def test_a_series_shares_its_prices():
    first, second = ladders([Snapshot((row(),)), Snapshot((row(working="9.00", display="9.00"),))])
    assert {"$10.00", "$9.00"} <= set(texts(first)) & set(texts(second))


@pytest.mark.parametrize("order_id", ["<script>", '"><a x="', "]]>&\x00\x1b", "\ud800", "x" * 10_000])
@pytest.mark.parametrize("price", ["NaN", "sNaN", "-Infinity", "1E+999999", "1E-999999", "-3", "0"])
def test_any_row_gives_a_small_well_formed_picture(order_id, price):
    rows = (row(order_id, quantity=10**5000, working=price, display=price), row(side="sell"))
    events = (p.Trade(order_id, order_id, Decimal(price), -1), p.Routed(order_id, Decimal(price), 1))
    svg = ladder(Snapshot(rows, events=events))
    tags = {node.tag.partition("}")[2] for node in ElementTree.fromstring(svg).iter()}
    assert tags == {"svg", "rect", "text", "path"}
    assert len(svg) < 5000


def test_a_huge_book_is_cut_short_and_says_so():
    rows = tuple(row(str(n), working=str(n), display=str(n)) for n in range(1, 5001))
    svg = ladder(Snapshot(rows, events=(p.Cancelled("1", 1),) * 1000))
    assert {"4,988 more buy rows are not drawn.", "988 more events are not drawn."} <= set(texts(svg))
    assert len(svg) < 20_000
