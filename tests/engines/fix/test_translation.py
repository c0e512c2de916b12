"""What goes out on the wire, and the many forms in which a right gateway may answer."""

import subprocess
import sys
import threading
from decimal import Decimal

import pytest

from rule731 import protocol
from rule731.engines.fix.memory import memory_of
from rule731.engines.fix.order_tags import order_from
from rule731.engines.fix.orders import Orders
from rule731.engines.fix.profile import DEFAULT_PROFILE, read_profile
from rule731.engines.fix.requests import Bodies
from rule731.engines.fix.settings import read_settings
from rule731.errors import EngineError, UsageError
from tests.engines.fix.support import MESSAGES, edited_profile, events, fills, order

ALWAYS = {55: "TEST", 38: "100", 44: "10.00", 54: "1", 40: "2", 59: "0", 386: "1", 336: "2", 528: "A"}
SWEEP = [("accepted", "3"), ("trade", "3", "1", "10.00", 100), ("trade", "3", "2", "10.00", 200)]


@pytest.mark.parametrize(
    ("kind", "tags"),
    [
        ({}, {}),
        ({"side": "sell", "price": "1E+1"}, {54: "2", 44: "10"}),
        ({"side": "sell_short"}, {54: "5", 114: "N"}),
        ({"time_in_force": "ioc"}, {59: "3"}),
        ({"type": "inside_limit"}, {40: "7"}),
        ({"type": "primary_pegged"}, {40: "P", 18: "R"}),
        (
            {"type": "non_routable", "modifiers": ("alo", "cancel_if_repriced")},
            {9303: "N", 9416: "A", 20003: "3"},
        ),
        ({"type": "non_displayed", "modifiers": ("non_display_remove",)}, {18: "N", 20002: "2"}),
        ({"type": "mpl"}, {18: "M"}),
        ({"type": "iso"}, {18: "f"}),
        ({"modifiers": ("proactive",), "display_quantity": 100}, {20002: "1", 111: "100"}),
    ],
)
def test_an_order_has_pillars_tags_and_no_others(gateway, log_on, kind, tags):
    request = order("1", **{"side": "buy"} | kind)
    events(log_on(offers={"primary_pegged": True}), request)
    (sent,) = gateway.sent_by_rule731("D")
    assert order_from(read_profile(DEFAULT_PROFILE), sent, "1") == request
    assert {tag: sent[tag] for tag in sent.keys() - {8, 9, 10, 11, 34, 35, 49, 52, 56, 60}} == ALWAYS | tags


@pytest.mark.parametrize(
    "tags", [{40: "1"}, {59: "2"}, {18: "L"}, {54: "6"}, {9303: "R"}, {44: "NaN"}, {38: "1.5"}]
)
def test_tags_that_the_profile_does_not_describe_are_no_order(tags):
    assert order_from(read_profile(DEFAULT_PROFILE), ALWAYS | tags, "1") is None


def test_the_session_file_adds_tags(gateway, log_on):
    events(log_on(username="me", header={115: "MPID"}, order={1: "ACCOUNT", 528: "P"}), order("1", "buy"))
    (logon,), (sent,) = gateway.sent_by_rule731("A"), gateway.sent_by_rule731("D")
    assert (logon[553], logon[141], 554 in logon) == ("me", "N", False)
    assert (sent[1], sent[528]) == ("ACCOUNT", "P")
    assert list(sent).index(115) < list(sent).index(11)


def test_cl_ord_ids_are_short_and_never_come_twice(gateway, log_on):
    for _ in range(2):
        connection = log_on()
        for _ in range(2):
            events(connection, order("a very long id of an order in a scenario", "buy"))
            connection.exchange(protocol.Reset())
        connection.close()
    code = "from rule731.fix.orders import new_cl_ord_id; print(new_cl_ord_id(), end='')"
    used = [subprocess.check_output([sys.executable, "-c", code], text=True) for _ in range(2)]
    used += [message[11] for message in gateway.received if 11 in message]
    assert len(set(used)) == len(used) == 10
    assert max(map(len, used)) <= 20


def test_a_used_id_goes_to_the_engine_and_a_rejected_one_is_free(gateway, log_on):
    connection = log_on()
    assert events(connection, order("1", "buy", price="10.001"))[0][:2] == ("rejected", "1")
    assert events(connection, order("1", "buy")) == [("accepted", "1")]
    for _ in range(2):
        assert events(connection, order("1", "buy", 300))[0][:2] == ("rejected", "1")
    assert events(connection, protocol.Cancel("1")) == [("cancelled", "1", 100)]
    first, second, third, fourth = (message[11] for message in gateway.sent_by_rule731("D"))
    assert first != second == third == fourth


def test_a_reduction_counts_filled_and_routed_shares(session_file):
    entered = Orders("TEST").enter(order("1", "buy", 1000, display_quantity=100))
    entered.filled, entered.routes, entered.current_id = 200, [100, 50], "LAST"
    settings = read_settings(session_file(1))
    sent = Bodies(settings, memory_of(settings)).reduction(entered, "NEXT", 300)
    assert [sent[tag] for tag in (11, 41, 38, 44, 111)] == ["NEXT", "LAST", "650", "10.00", "100"]


def without(tag):
    return lambda reports: [{key: value for key, value in r.items() if key != tag} for r in reports]


def one_fill_for_the_taker(reports):
    first_maker, _, second_maker, taker = (fill | {9483: "ALL"} for fill in fills(reports))
    return [*reports[:2], taker | {32: 300}, first_maker, second_maker]


def takers_first(reports):
    return sorted(reports, key=lambda report: report.get(9730) == "A")


FORMS = {
    "taker's reports first": takers_first,
    "makers' reports in another order": lambda r: [*takers_first(r)[:-2], *takers_first(r)[:-3:-1]],
    "one fill for the taker": one_fill_for_the_taker,
    "no acknowledgement": fills,
    "longer indicators": lambda r: [x | {9730: x[9730] + "ZL"} if 32 in x else x for x in r],
    "quantities with a point": lambda r: [x | {32: x[32] + ".00"} if 32 in x else x for x in r],
    "one ExecID for both sides": lambda r: [x | {17: x[9483]} if 32 in x else x for x in r],
    "resent and marked so": lambda r: r + [x | {97: "Y"} for x in r],
    "status reports and news": lambda r: [{35: "B", 148: "news"}, *r, r[-1] | {20: 3}],
    "a Sequence Reset": lambda r: [*r, {35: "4", 123: "Y", 36: 1, 43: "Y", 34: 1}],
}


def sweep(gateway, connection, rewrite):
    events(connection, order("1", "sell"))
    events(connection, order("2", "sell", 200))
    gateway.rewrite = rewrite
    found = events(connection, order("3", "buy", 300))
    gateway.rewrite = list
    return found


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_a_sweep_gives_the_same_events(gateway, log_on, form):
    assert sweep(gateway, log_on(), FORMS[form]) == SWEEP


def test_a_dialect_without_deal_ids(gateway, log_on, tmp_path):
    connection = log_on(profile=edited_profile(tmp_path, ("deal_tag: 9483", "deal_tag: null")))
    assert sweep(gateway, connection, lambda reports: without(9483)(takers_first(reports))) == SWEEP


@pytest.mark.parametrize("leaves", [0, 300])
def test_a_cancel_is_for_what_was_left_whatever_leaves_qty_says(gateway, log_on, leaves):
    connection = log_on()
    events(connection, order("1", "sell"))
    gateway.rewrite = lambda reports: [*reports[:-1], reports[-1] | {151: leaves}]
    assert events(connection, order("2", "buy", 400, time_in_force="ioc"))[-1] == ("cancelled", "2", 300)


def test_a_cancel_may_be_confirmed_under_the_orders_own_id(gateway, log_on):
    connection = log_on()
    events(connection, order("1", "sell"))
    gateway.rewrite = lambda reports: [report | {11: report[41]} for report in reports]
    assert events(connection, protocol.Cancel("1")) == [("cancelled", "1", 100)]


def test_a_replenishment_may_be_acknowledged_under_a_new_order_id(gateway, log_on):
    connection = log_on()
    events(connection, order("1", "sell", 300, display_quantity=100))
    gateway.rewrite = lambda reports: [r | {150: 0} if r[150] == "D" else r for r in reports]
    assert events(connection, order("2", "buy")) == [("accepted", "2"), ("trade", "2", "1", "10.00", 100)]
    assert events(connection, protocol.Cancel("1")) == [("cancelled", "1", 200)]


def test_a_fill_at_an_away_market_that_nobody_asked_for_shows_a_route(gateway, log_on):
    connection = log_on()
    away = {17: "x", 150: 1, 39: 1, 31: "9.99", 32: 40, 14: 40, 151: 60, 9730: "X"}
    gateway.rewrite = lambda reports: [*reports, reports[-1] | away]
    assert events(connection, order("1", "buy")) == [("accepted", "1"), ("routed", "1", "9.99", 40)]


def test_a_missing_side_of_the_quote_is_left_out(gateway, log_on):
    events(log_on(side_channel=MESSAGES), protocol.AwayQuote(None, Decimal("10.05")))
    (quote,) = gateway.sent_by_rule731("S")
    assert (132 in quote, quote[133]) == (False, "10.05")


def answer_barriers_first(gateway, held_back):
    """Reports that `held_back` picks are sent only after the next Heartbeat."""
    held = []

    def rewrite(reports):
        held.extend(filter(held_back, reports))
        return [report for report in reports if not held_back(report)]

    def intercept(message):
        if message[35] == "1":
            gateway.answer(message)
            while held:
                gateway.send(held.pop(0))
            return True
        return False

    gateway.rewrite, gateway.intercept = rewrite, intercept


@pytest.mark.parametrize(
    ("held_back", "quiet_time"),
    [
        (lambda report: True, 0),
        (lambda report: report.get(9730) == "R", 0),
        (lambda report: 32 in report, 0.5),
    ],
    ids=["the answer", "one side", "whole trades"],
)
def test_reports_after_the_barrier_are_waited_for(gateway, log_on, held_back, quiet_time):
    connection = log_on(quiet_time=quiet_time)
    events(connection, order("1", "sell"))
    answer_barriers_first(gateway, held_back)
    assert events(connection, order("2", "buy")) == [("accepted", "2"), ("trade", "2", "1", "10.00", 100)]


def test_a_trade_that_comes_too_late_cannot_pass_unseen(gateway, log_on):
    connection = log_on()
    events(connection, order("1", "sell"))
    answer_barriers_first(gateway, lambda report: 32 in report)
    assert events(connection, order("2", "buy")) == [("accepted", "2")]
    with pytest.raises(EngineError, match="quiet_time"):
        connection.check_in_step()


def test_heartbeats_go_out_between_requests(gateway, log_on):
    beat = threading.Event()
    gateway.intercept = lambda message: message[35] == "0" and beat.set()
    log_on(heartbeat_interval=1)
    assert beat.wait(30)


def test_a_test_request_is_answered(gateway, log_on):
    connection = log_on()
    gateway.rewrite = lambda reports: [{35: "1", 112: "are you there"}, *reports]
    events(connection, order("1", "sell"))
    gateway.rewrite = list
    connection.close()
    assert [message[112] for message in gateway.sent_by_rule731("0")] == ["are you there"]
    assert gateway.received[-1][35] == "5"


def test_a_round_lot_that_cannot_be_set_needs_a_symbol_of_its_own(gateway, log_on):
    connection = log_on(round_lot_symbols={10: "TEN"})
    connection.exchange(protocol.Reset(round_lot=10))
    events(connection, order("1", "sell"))
    assert gateway.sent_by_rule731("D")[0][55] == "TEN"
    with pytest.raises(UsageError, match=r"round_lot_symbols: \{40: SYMBOL\}"):
        connection.exchange(protocol.Reset(round_lot=40))
