"""LOBSTER message files."""

import pytest

from rule731.audit.steps import Reason
from tests.audit.support import audited, found

FIRST, SECOND = "34200.1,1,11,100,100200,-1", "34200.2,1,12,100,100200,-1"
OUT_OF_TURN = [FIRST, SECOND, "34201.000000001,4,12,100,100200,-1"]
FIRST_LEAVES, STRANGER = "34202,3,11,100,100200,-1", "34200,3,5,10,100900,-1"


@pytest.fixture
def audit_of(tmp_path):
    def audit_of(rows, levels=10):
        log = tmp_path / f"XYZ_2026-03-02_34200000_57600000_message_{levels}.csv"
        log.write_text("\n".join(rows) + "\n")
        return audited(log)

    return audit_of


def test_a_burst_in_turn_is_one_aggressor(audit_of):
    burst = ["34201,4,11,40,100200,-1", "34201,5,0,7,100150,-1", "34201,4,12,100,100200,-1,null"]
    result = audit_of([FIRST, SECOND, "34200.3,2,11,60,100200,-1", *burst, "34203,7,0,0,-1,-1"])
    assert (result.findings, result.counts.checked) == ((), 5)
    assert result.not_checkable == {Reason.HIDDEN: 1, Reason.HALT: 1}
    assert "displayed priority only" in result.left_out[0]


def test_in_a_whole_book_an_execution_out_of_turn_is_a_violation(audit_of):
    [finding] = audit_of(OUT_OF_TURN).findings
    assert (finding.kind, finding.symbol, finding.line) == ("violation", "XYZ", 3)
    assert finding.time == "2026-03-02T14:30:01.000000001Z"
    assert finding.involves == ()


def test_in_a_real_file_time_priority_is_unexplained_and_price_priority_binds(audit_of):
    assert found(audit_of([STRANGER, *OUT_OF_TURN, FIRST_LEAVES])) == [("unexplained", "time-priority", 4)]
    worse = [FIRST, "34200.2,1,12,100,100300,-1", "34201,4,12,100,100300,-1"]
    assert found(audit_of([STRANGER, *worse, FIRST_LEAVES])) == [("violation", "price-priority", 4)]


def test_an_order_that_may_have_left_the_window_is_not_passed_over(audit_of):
    assert not audit_of([STRANGER, *OUT_OF_TURN]).findings
    assert not audit_of(OUT_OF_TURN, levels=1).findings


def test_an_older_order_that_comes_into_view_may_go_first(audit_of):
    assert not audit_of(
        [FIRST, "34200.2,1,7,100,100200,-1", "34201,4,7,100,100200,-1", FIRST_LEAVES]
    ).findings


def test_a_damaged_row_is_named(audit_of):
    result = audit_of([FIRST, "34200.2,1,12,100", "noon,1,13,100,100200,-1", SECOND])
    assert ([each.line for each in result.damaged_lines], result.counts.checked) == ([2, 3], 2)
