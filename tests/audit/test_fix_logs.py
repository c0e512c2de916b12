"""FIX logs and drop copies, as they are really framed and as they really go."""

import textwrap
from decimal import Decimal

import pytest

from benchmarks.audit_days import session
from reference_engine import ReferenceEngine
from rule731 import protocol as p
from rule731.audit.steps import Reason
from tests.audit.fix_logs import FixDay, WithPillarsFeatures, framed
from tests.audit.support import CATALOGUE, audited, profile_named

PRICE = Decimal("10.02")
ALO = {"type": "non_routable", "modifiers": ("alo",)}


def entry(order_id, side, *events, quantity=100, price=PRICE, **terms):
    return p.Order(order_id, side, quantity, price, **terms), [p.Accepted(order_id), *events]


def out_of_turn(*between):
    taker = entry("3", "buy", p.Trade("3", "2", PRICE, 100))
    return FixDay(
        [entry("1", "sell"), entry("2", "sell"), *between, taker, entry("4", "buy", price=Decimal(9))]
    )


def alo_at_its_limit():
    return FixDay([entry("1", "sell"), entry("2", "buy", p.Trade("2", "1", PRICE, 100), **ALO)])


def broken(result):
    return [(each.kind, each.guarantee) for each in result.findings]


OUT_OF_TURN, AT_ITS_LIMIT = [("violation", "time-priority")], [("violation", "alo-takes-for-improvement")]


@pytest.fixture
def audit_of(tmp_path):
    def audit_of(*texts, **settings):
        for index, text in enumerate(texts):
            (tmp_path / f"{index}.log").write_bytes(text.encode())
        return audited(*(tmp_path / f"{index}.log" for index in range(len(texts))), **settings)

    return audit_of


@pytest.mark.parametrize("number", range(4))
def test_the_reference_engines_day_has_no_violation_however_much_is_logged(audit_of, tmp_path, number):
    records = session(WithPillarsFeatures(), CATALOGUE.rulebook(), 731, number)[:150]
    day = FixDay(records)
    (tmp_path / "quotes.csv").write_text("\n".join(day.quotes))
    settings = {"quotes": tmp_path / "quotes.csv", "round_lot": records[0][0].round_lot}
    whole = audit_of(day.text(), **settings)
    assert (whole.counts.violations, whole.counts.records) == (0, len(day.messages))
    assert whole.counts.checked > 0.9 * len(day.messages)
    for keep in (
        lambda m: m[35] == "8",
        lambda m: "SELLER" in (m[49], m[56]),
        lambda m: m[34] > 30 and m[34] != 50,
    ):
        assert not audit_of(day.text(keep), **settings).counts.violations


@pytest.mark.parametrize(
    "reframe",
    [
        lambda text: text,
        lambda text: text.replace("\x01", "|").replace("|\n", "\r\n"),
        lambda text: text.replace("\x01", "^A"),
        lambda text: "".join(f"09:30:01 -> \0{line} JUNK 8\nsome other text\n" for line in text.splitlines()),
        lambda text: "\n".join(textwrap.wrap(text.replace("\n", ""), 23)),
        lambda text: text.replace("\n", ""),
        lambda text: text.replace("VENUE", "MASKED"),
    ],
    ids=["soh", "pipes", "carets", "prefixes", "split lines", "one line", "edited"],
)
def test_any_framing_reads_the_same(audit_of, reframe):
    day = out_of_turn()
    result = audit_of(reframe(day.text()))
    assert (broken(result), result.counts.checked, result.damaged_lines) == (
        OUT_OF_TURN,
        len(day.messages),
        (),
    )


def test_a_drop_copy_gives_the_orders_by_their_acknowledgements(audit_of):
    assert broken(audit_of(alo_at_its_limit().text(lambda message: message[35] == "8"))) == AT_ITS_LIMIT


def test_requests_give_the_terms_that_reports_leave_out_even_from_a_clock_ahead(audit_of):
    day = alo_at_its_limit()
    for message in day.messages:
        if message[35] == "8":
            for tag in (40, 44, 9303, 9416):
                message.pop(tag, None)
        else:
            message[52] = message[52].replace("14:30:0", "14:30:2")
    reports, requests = day.text(lambda m: m[35] == "8"), day.text(lambda m: m[35] == "D")
    assert broken(audit_of(reports, requests)) == AT_ITS_LIMIT
    assert audit_of(reports).outcome == audit_of(requests).outcome == "nothing_checked"


def test_each_session_in_a_file_of_its_own(audit_of):
    day = out_of_turn()
    buyer, seller = (day.text(lambda m, firm=firm: firm in (m[49], m[56])) for firm in ("BUYER", "SELLER"))
    for texts in ((buyer, seller), (seller, buyer)):
        result = audit_of(*texts)
        assert (broken(result), result.not_checkable) == (OUT_OF_TURN, {})


def test_one_firms_log_is_recognised_and_still_shows_an_alo_at_its_limit(audit_of):
    result = audit_of(alo_at_its_limit().text(lambda m: "BUYER" in (m[49], m[56])))
    assert broken(result) == AT_ITS_LIMIT
    result = audit_of(out_of_turn().text(lambda m: "SELLER" in (m[49], m[56])))
    assert not result.findings
    assert any("priority was not judged" in sentence for sentence in result.left_out)


def test_fills_alone_are_judged_on_their_terms(audit_of):
    day = FixDay(
        [entry("1", "sell"), entry("2", "buy", p.Trade("2", "1", PRICE, 100), price=Decimal("10.01"))]
    )
    assert broken(audit_of(day.text(lambda message: 32 in message), ignore_gaps=True)) == [
        ("violation", "within-limit")
    ]


def test_a_gap_excuses_and_a_resend_fills_it_in_its_place(audit_of):
    day = out_of_turn((p.Cancel("1"), [p.Cancelled("1", 100)]))
    [cancel] = [message for message in day.messages if message.get(150) == "4"]
    without = day.text(lambda message: message is not cancel)
    assert any("missing" in sentence for sentence in audit_of(without).left_out)
    assert (broken(audit_of(without)), broken(audit_of(without, ignore_gaps=True))) == ([], OUT_OF_TURN)
    resent = [message | {43: "Y", 122: message[52], 52: "20260302-15:00:00"} for message in day.messages]
    result = audit_of(without + "\n".join(framed(message) for message in resent if message[49] == "VENUE"))
    assert (result.findings, result.counts.checked) == ((), len(day.messages))
    assert not any("missing" in sentence for sentence in result.left_out)


def test_a_drop_copy_beside_the_session_counts_each_report_once(audit_of):
    day = out_of_turn()
    reports = [message for message in day.messages if message[35] == "8"]
    copies = "\n".join(
        framed(message | {56: "DROP", 34: number}) for number, message in enumerate(reports, 1)
    )
    result = audit_of(day.text(), copies)
    assert (broken(result), result.not_checkable) == (OUT_OF_TURN, {Reason.REPEAT: len(reports)})


def test_a_bust_a_market_order_and_an_unsolicited_cancel_are_counted(audit_of):
    fill = p.Trade("2", "1", PRICE, 100)
    day = FixDay(
        [
            entry("1", "sell", quantity=300),
            entry("2", "buy", fill),
            (p.Reset(), []),
            (p.Reset(), [p.Cancelled("1", 200)]),
        ]
    )
    for message in day.messages:
        if message[54] == "1":
            message[40] = "1"
            del message[44]
    bust = next(message for message in day.messages if 32 in message) | {20: 1, 17: "b", 14: 0, 34: 4}
    cancel = day.messages.pop() | {14: 0}
    day.messages += [bust | {34: 3}, cancel | {34: 4}]
    result = audit_of(day.text())
    assert not result.findings
    assert result.not_checkable == {Reason.UNCOVERED_ORDER: 4, Reason.BUST: 1, Reason.UNASKED: 1}


def test_a_reduction_keeps_rank_and_another_replace_loses_it(audit_of):
    reduced = (p.Reduce("1", 40), [p.Cancelled("1", 60)])
    larger = p.Replace("1", p.Order("9", "sell", 200, PRICE)), [p.Cancelled("1", 100), p.Accepted("9")]
    assert audit_of(out_of_turn(larger).text()).outcome == "no_violation_seen"
    taker = entry("3", "buy", p.Trade("3", "1", PRICE, 40), quantity=40)
    assert (
        audit_of(FixDay([entry("1", "sell"), entry("2", "sell"), reduced, taker]).text()).outcome
        == "no_violation_seen"
    )
    taker = entry("3", "buy", p.Trade("3", "9", PRICE, 100))
    assert (
        broken(audit_of(FixDay([entry("1", "sell"), entry("2", "sell"), larger, taker]).text()))
        == OUT_OF_TURN
    )


@pytest.mark.parametrize("instruction", ["cancel_newest", "cancel_oldest", "cancel_both", "decrement"])
def test_self_trade_prevention(audit_of, instruction):
    engine, own = ReferenceEngine(), {"participant": "A", "self_trade": instruction}
    orders = [
        entry("1", "sell", quantity=300, **own)[0],
        entry("2", "buy", **own)[0],
        entry("3", "buy", price=Decimal(9))[0],
    ]
    result = audit_of(FixDay([(order, engine.order(order)) for order in orders]).text())
    assert (result.findings, result.not_checkable) == ((), {})
    traded = FixDay([entry("1", "sell", **own), entry("2", "buy", p.Trade("2", "1", PRICE, 100), **own)])
    assert broken(audit_of(traded.text())) == [("violation", "no-self-trade")]
    for message in traded.messages:
        del message[115]
    assert not audit_of(traded.text(lambda message: message[35] == "8")).findings


def test_plain_fix_44_without_deal_ids_or_liquidity(audit_of):
    day = out_of_turn()
    for message in day.messages:
        for tag in (20, 9730, 9483, 386, 336, 528):
            message.pop(tag, None)
        message |= {150: "F"} if 32 in message else {}
    text = "\n".join(framed(message, "FIX.4.4") for message in day.messages)
    assert broken(audit_of(text, profile=profile_named("fix44"))) == broken(audit_of(text)) == OUT_OF_TURN


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda line: line.replace("10.02", "10.07"), "does not add up"),
        (lambda line: line[:60], "lacks its end"),
        (lambda line: line[60:], "lacks its beginning"),
    ],
)
def test_a_damaged_message_is_named_and_accuses_nobody(audit_of, spoil, message):
    lines = out_of_turn((p.Cancel("1"), [p.Cancelled("1", 100)])).text().splitlines()
    lines[5] = spoil(lines[5])
    result = audit_of("\n".join(lines))
    [damage] = result.damaged_lines
    assert (damage.line, message in damage.message, result.findings, result.outcome) == (
        6,
        True,
        (),
        "partial",
    )


def test_a_log_cut_in_a_message_is_partial(audit_of):
    result = audit_of(out_of_turn().text()[:-30])
    assert (broken(result), "cut short" in result.damaged_lines[0].message) == (OUT_OF_TURN, True)


def test_a_logons_password_reaches_no_output(audit_of, tmp_path):
    logon = framed({35: "A", 49: "BUYER", 56: "VENUE", 52: "20260302-14:00:00", 554: "hunter2"})
    audit_of(f"{logon}\n{logon[:-5]}\n{out_of_turn().text()}", out=tmp_path / "out")
    assert not [path for path in (tmp_path / "out").rglob("*.*") if b"hunter2" in path.read_bytes()]
