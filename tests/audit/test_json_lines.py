"""The project's own format: what is a finding, and what a real log does that is none."""

import gzip
import json
import random

import pytest

from benchmarks.audit_days import session, write_sessions
from rule731.audit.outputs.terminal import summary
from rule731.audit.steps import Reason
from rule731.errors import UsageError
from tests.audit.support import (
    CATALOGUE,
    at,
    audited,
    cancel,
    cancelled,
    found,
    market,
    order,
    out_of_turn,
    right_session,
    stamped,
    trade,
    write_log,
)
from tests.faults.by_name import VARIANTS

ALO = {"type": "non_routable", "modifiers": ["alo"]}


@pytest.fixture
def audit_of(tmp_path):
    return lambda records, **settings: audited(write_log(tmp_path / "day.jsonl", records), **settings)


@pytest.mark.parametrize("rulebook", ["nyse-2024-41", "national-pre-2022-09"])
def test_the_reference_engine_has_no_finding_and_every_record_is_checked(tmp_path, rulebook):
    sessions = [right_session(number, rulebook) for number in range(6)]
    write_sessions(tmp_path / "day.jsonl", sessions)
    result = audited(tmp_path / "day.jsonl")
    assert (result.findings, result.outcome) == ((), "no_violation_seen")
    assert result.counts.checked == result.counts.records == sum(map(len, sessions))


def test_a_wrong_engines_day_names_the_clause(tmp_path):
    fault = VARIANTS["alo_takes_the_displayed_order_that_it_locks"]
    write_sessions(
        tmp_path / "day.jsonl", [session(fault.build(), CATALOGUE.rulebook(), 731, n) for n in range(12)]
    )
    clauses = {each.clause for each in audited(tmp_path / "day.jsonl").findings if each.kind == "violation"}
    assert any(clause.startswith("7.31(e)(2)") for clause in clauses)


def test_one_fault_is_one_finding_and_the_day_goes_on(audit_of):
    result = audit_of([*out_of_turn("a"), *out_of_turn("b")])
    assert found(result) == [("violation", "time-priority", 3), ("violation", "time-priority", 7)]
    assert {each.clause for each in result.findings} == {"7.36(c)"}


@pytest.mark.parametrize("switch", [{"time_priority": False}, {"own_orders": True}])
def test_time_priority_can_be_left_out_and_the_report_says_so(audit_of, switch):
    result = audit_of(out_of_turn(), **switch)
    assert not result.findings
    assert any(
        "switched off" in sentence or "cannot show priority" in sentence for sentence in result.left_out
    )


def test_one_firms_log_shows_an_alo_at_its_limit_and_a_short_sale_at_the_bid(audit_of):
    records = [
        market("away_quote", bid="10.00", ask="10.05"),
        order("1", "buy", 100, "10.02", trade("1", "theirs", "10.02", 100), **ALO),
        market("short_sale_period", active=True),
        order("2", "sell_short", 100, "10.00", trade("2", "others", "10.00", 100)),
        order("3", "buy", 100, "10.03", trade("3", "more", "10.02", 100), **ALO),
    ]
    result = audit_of(records, own_orders=True)
    assert found(result) == [
        ("violation", "alo-takes-for-improvement", 2),
        ("violation", "short-sale-above-bid", 4),
    ]
    assert result.counts.checked == 5


def test_a_log_that_starts_in_mid_day_is_still_judged(audit_of):
    early = [cancel("old", 300), order("9", "buy", 100, "10.01", trade("9", "older", "10.01", 100))]
    result = audit_of([*early, *out_of_turn()])
    assert found(result) == [("violation", "time-priority", 5)]
    assert result.not_checkable == {Reason.UNSEEN_ORDER: 2}


def test_an_order_whose_end_may_be_missing_is_only_unexplained(audit_of):
    assert found(audit_of([cancel("old", 300), *out_of_turn()[:3]])) == [("unexplained", "time-priority", 4)]
    assert found(audit_of(out_of_turn()[:3])) == [("violation", "time-priority", 3)]


@pytest.mark.parametrize("other_symbol", [[], [1, 2, 3, 4, 5, 6, 7, 8]], ids=["whole log", "each symbol"])
def test_a_gap_in_the_numbers_excuses_what_the_missing_record_could_explain(audit_of, other_symbol):
    one, two, three, _ = out_of_turn("a")
    records = stamped([one, two, cancel("a1", 100), three, *out_of_turn("b")])
    records += [
        market("short_sale_period", active=False) | {"symbol": "ABC", "seq": seq} for seq in other_symbol
    ]
    del records[2]
    assert found(audit_of(records)) == [("violation", "time-priority", 6)]
    assert len(audit_of(records, ignore_gaps=True).findings) == 2


def test_a_finished_order_that_trades_again_is_a_violation(audit_of):
    again = order("2", "buy", 100, "10.02", trade("2", "1", "10.02", 100))
    assert found(audit_of([order("1", "sell", 100, "10.02"), cancel("1", 100), again])) == [
        ("violation", "shares-conserved", 3)
    ]


def test_what_the_filings_do_not_cover_is_counted_and_no_violation(audit_of):
    market_order = order("m", "buy", 100, None, trade("m", "1", "10.02", 100), type="market")
    del market_order["request"]["price"]
    records = [
        order("1", "sell", 300, "10.02"),
        market_order,
        order("close", "buy", 100, "10.50", time_in_force="on_close"),
        {"request": None, "events": [cancelled("1", 100)]},
        market("halt"),
        order("2", "buy", 100, "10.02"),
        {"request": {"op": "resume"}, "events": [trade("2", "1", "10.02", 100)]},
        {"request": {"op": "bulk_cancel"}, "events": [cancelled("close", 100), {"event": "billed"}]},
        *out_of_turn("a"),
    ]
    result = audit_of(records)
    assert found(result) == [("violation", "time-priority", 11)]
    assert result.not_checkable == {
        Reason.UNCOVERED_ORDER: 2,
        Reason.HALT: 2,
        Reason.UNASKED: 1,
        Reason.UNKNOWN_REQUEST: 1,
    }


def test_a_market_order_cannot_pass_over_a_better_price(audit_of):
    sweep = order("m", "buy", 100, None, trade("m", "2", "10.03", 100), type="market")
    result = audit_of([order("1", "sell", 100, "10.02"), order("2", "sell", 100, "10.03"), sweep])
    assert found(result) == [("violation", "price-priority", 3)]


def test_other_rules_may_explain_a_rejection_or_a_cancel(audit_of):
    refused = order("2", "buy", 100, "10.00") | {
        "events": [{"event": "rejected", "id": "2", "reason": "credit"}]
    }
    records = [order("1", "sell", 100, "10.02"), refused, order("3", "buy", 100, "9.00", cancelled("1", 100))]
    result = audit_of(records)
    assert found(result) == [
        ("unexplained", "valid-order-accepted", 2),
        ("unexplained", "cancel-has-cause", 3),
    ]
    assert (result.exit_code(strict=False), result.exit_code(strict=True)) == (0, 1)
    vouched_for = audit_of(records, other_rules=False)
    assert [kind for kind, _, _ in found(vouched_for)] == ["violation", "violation"]
    assert any("--no-other-rules" in sentence for sentence in vouched_for.left_out)


@pytest.mark.parametrize(
    ("name", "clause"),
    [
        ("our_quote_alone_makes_no_pbbo", "1.1(r)"),
        ("reserve_interest_works_through_the_pbo", "7.31(d)(1)"),
    ],
)
def test_what_the_violations_have_in_common_points_past_them_to_the_fault(tmp_path, name, clause):
    day = [session(VARIANTS[name].build(), CATALOGUE.rulebook(), 731, n) for n in range(20)]
    write_sessions(tmp_path / "day.jsonl", day)
    result = audited(tmp_path / "day.jsonl")
    assert result.in_common[0].clause == clause
    assert clause not in {each.clause for each in result.findings}
    assert any(line.startswith("Involved in") and clause in line for line in summary(result))


def test_a_replacement_is_judged_as_an_arriving_order(audit_of):
    new = {"op": "order", "id": "3", "side": "buy", "quantity": 100, "price": "10.02", **ALO}
    events = [cancelled("2", 100), {"event": "accepted", "id": "3"}, trade("3", "1", "10.02", 100)]
    replace = {"request": {"op": "replace", "id": "2", "order": new}, "events": events}
    result = audit_of([order("1", "sell", 100, "10.02"), order("2", "buy", 100, "10.00", **ALO), replace])
    assert found(result) == [("violation", "alo-takes-for-improvement", 3)]


def test_self_trade_prevention_is_judged(audit_of):
    own = {"participant": "A", "self_trade": "cancel_newest"}
    records = [
        order("1", "sell", 100, "10.02", **own),
        order("2", "buy", 100, "10.02", cancelled("2", 100), **own),
        order("3", "buy", 100, "10.02", trade("3", "1", "10.02", 100), **own),
    ]
    assert found(audit_of(records)) == [("violation", "no-self-trade", 3)]


def test_a_reset_names_the_rulebook_or_keeps_the_chosen_one(audit_of):
    odd_lot = order("1", "buy", 50, "10.00", **ALO)
    records = [odd_lot, market("reset", rulebook="nyse-2024-41"), odd_lot, market("reset"), odd_lot]
    assert [each.line for each in audit_of(records, rulebook="nyse-pre-2022-25").findings] == [1, 5]
    with pytest.raises(UsageError, match=r"day.jsonl:1: there is no rulebook nyse-2042"):
        audit_of([market("reset", rulebook="nyse-2042")])


@pytest.mark.parametrize("keys", [{}, {"times": False}, {"numbers": False}])
def test_records_are_put_in_order_across_shuffled_and_gzipped_files(tmp_path, keys):
    records = stamped([*out_of_turn("a"), *out_of_turn("b")], **keys)
    random.Random(1).shuffle(records)
    packed = tmp_path / "two.gz"
    packed.write_bytes(gzip.compress(write_log(packed, records[4:]).read_bytes()))
    result = audited(write_log(tmp_path / "one", records[:4]), packed)
    assert [each.orders[0] for each in result.findings] == ["a1", "b1"]
    assert result.counts.checked == 8


def test_files_that_overlap_count_a_record_once(tmp_path):
    records = stamped(out_of_turn())
    result = audited(write_log(tmp_path / "one", records[:3]), write_log(tmp_path / "two", records[1:]))
    assert (result.counts.violations, result.not_checkable) == (1, {Reason.REPEAT: 2})


def test_rising_numbers_outweigh_a_clock_that_steps_back(audit_of):
    one, two, *_ = stamped(out_of_turn())
    fair = order("3", "buy", 100, "10.02", trade("3", "1", "10.02", 100)) | {"time": at(5), "seq": 3}
    assert not audit_of([one, two | {"time": at(-1)}, fair]).findings


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("\x00garbage", "is not a record"),
        ('{"request": {}, "events": []}', "`symbol`"),
        ('{"symbol": "XYZ", "time": "noon", "events": []}', "'noon' is not a time"),
        ('{"symbol": "XYZ", "request": {"op": "cancel", "id": "1"}}', "no `events`"),
        ("[" * 100_000, "is not a record"),
        (order("7", "buy", 100, "NaN"), "NaN is not a price"),
        (order("7", "buy", 100, "1e999999"), "is not a price"),
        (order("7", "buy", "many", "10.00"), "quantity"),
        (cancel("7", -5), "-5 shares"),
        (market("bands", lower="11.00", upper="10.00"), "lower band is above"),
    ],
    ids=range(10),
)
def test_a_damaged_line_is_named_and_the_rest_is_judged(audit_of, line, message):
    result = audit_of([order("0", "buy", 100, "9.00"), "", line, *out_of_turn()])
    [damage] = result.damaged_lines
    assert (damage.line, message in damage.message) == (3, True), damage
    assert (result.partial, result.counts.records, found(result)) == (
        True,
        6,
        [("violation", "time-priority", 6)],
    )


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_file_cut_short_gives_what_came_before(tmp_path, pack):
    log = write_log(tmp_path / "day", [order(str(n * 7919), "buy", 100, "9.00") for n in range(2000)])
    whole = pack(log.read_bytes())
    log.write_bytes(whole[: len(whole) * 3 // 4 + 1])
    result = audited(log)
    [damage] = result.damaged_lines
    assert "cut short" in damage.message
    assert 1000 < result.counts.checked == damage.line - 1
    assert (result.outcome, result.exit_code(strict=False)) == ("partial", 2)


@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-le", "\n"), ("utf-8", "\r")]
)
def test_a_log_saved_by_another_system_reads_the_same(tmp_path, encoding, end):
    text = end.join(json.dumps({"symbol": "XYZ"} | record) for record in stamped(out_of_turn()))
    (tmp_path / "day").write_bytes(text.encode(encoding))
    result = audited(tmp_path / "day")
    assert (found(result), result.partial) == ([("violation", "time-priority", 3)], False)


def test_numbers_may_be_written_with_a_point(audit_of):
    records = [
        order("1", "sell", 100.0, 10.1),
        order("2", "buy", 100, "10.10", trade("2", "1", 10.10, 100.0)),
    ]
    assert audit_of(records).counts.checked == 2


def test_a_log_of_many_blocks_gives_the_same_lines_on_one_thread_or_two(tmp_path, monkeypatch):
    monkeypatch.setattr("rule731.audit.splitting.source._BLOCK_BYTES", 1)
    records = [record | {"symbol": f"S{n % 3}"} for n in range(400) for record in out_of_turn(f"{n}-")]
    log = write_log(tmp_path / "day", stamped(records))
    one, two = audited(log), audited(log, jobs=2)
    assert sorted(each.line for each in one.findings) == list(range(3, 1600, 4))
    two.date = one.date
    assert one == two


def test_limits_are_refused_by_line(tmp_path, monkeypatch, audit_of):
    with pytest.raises(UsageError, match=r"day.jsonl:2: the line is longer than the limit of 4,000,000"):
        audit_of([market("pre_open"), "x" * 4_000_001])
    with pytest.raises(UsageError, match=r"More than 10,000 lines cannot be read"):
        audit_of(["{"] * 10_001)
    monkeypatch.setattr("rule731.audit.judging.symbol.MAX_OPEN_ORDERS", 5000)
    with pytest.raises(UsageError, match=r"XYZ has more open orders than the limit of 5,000"):
        audit_of([order(str(number), "buy", 100, "9.00") for number in range(9000)])


@pytest.mark.parametrize(
    "records", [[], [market("reset"), market("away_quote", bid="1.00", ask="1.01")], [cancel("old", 1)]]
)
def test_with_nothing_to_check_there_is_no_pass(audit_of, records):
    result = audit_of(records)
    assert (result.outcome, result.exit_code(strict=False)) == ("nothing_checked", 3)
