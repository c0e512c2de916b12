"""The default profile against a gateway that holds to NYSE's specification."""

import pytest

from rule731.certify import Certification, certify
from rule731.engines.allowances import RunMustStopError
from rule731.engines.choice import EngineChoice
from rule731.engines.fix import connect
from rule731.errors import EngineError, UsageError
from rule731.protocol import Cancel, Hello, Reduce, Replace, Reset
from tests.engines.fix import strict_gateway
from tests.engines.fix.mock_gateway import SideDoor
from tests.engines.fix.strict_gateway import LOCK_OUT, MPID, PASSWORD, USERNAME, StrictGateway
from tests.engines.fix.support import edited_profile, events, order
from tests.sample_engines import Lacking, StillOn2023
from tests.support import run

CREDENTIALS = {"mpid": MPID, "username": USERNAME, "password_env": "FIX_PASSWORD"}


class NoGatewayFeatures(Lacking):
    lacks = ("replace", "self_trade")


@pytest.fixture
def gateway(monkeypatch):
    monkeypatch.setenv("FIX_PASSWORD", PASSWORD)
    with StrictGateway() as gateway:
        yield gateway


@pytest.fixture
def certified(suite, gateway, session_file):
    def certified(clauses=(), depth="written", scenarios=(), **keys):
        path = session_file(gateway.port, **CREDENTIALS | keys)
        return certify(
            Certification(EngineChoice(fix=path, timeout=60), None, clauses, scenarios, depth=depth), suite
        )

    return certified


def test_with_a_side_channel_it_is_conformant(gateway, certified):
    with SideDoor(gateway) as door:
        report = certified(side_channel=door.channel)
    assert (report.verdict, report.advisory_counts.errors) == ("conformant", 0)
    assert {"replace", "self_trade"} <= set(report.engine.hello["features"])
    assert gateway.logons <= 2
    assert {fault[373] for _, fault in gateway.rejects} == {5}


def test_over_fix_alone_nothing_fails_and_most_clauses_are_judged(gateway, certified):
    report = certified()
    assert (report.verdict, report.counts.failed, report.counts.errors) == ("incomplete", 0, 0)
    judged = {clause.citation for clause in report.clauses if clause.binding.passed}
    assert len(judged) >= 45
    assert {"7.31(d)(3)(E)", "7.31(d)(3)(E)(i)", "protocol(reduce)"} <= judged
    example = next(r for r in report.results if r.id.startswith("mpl_alo_2024_examples/"))
    assert (example.status, example.own_quote) == ("passed", True)
    assert not gateway.venue.engine.book()


def test_generated_flow_passes_and_leaves_nothing_behind(gateway, certified):
    report = certified(depth="standard", scenarios=[f"flow/{number}" for number in range(0, 24, 2)])
    assert (len(report.flows), report.flow_failures, report.stopped) == (12, (), None)
    assert 0 < len(gateway.rejects) < 10
    assert not gateway.venue.engine.book()


def test_over_fix_alone_the_2023_engine_is_caught(gateway, certified):
    gateway.venue.engine = StillOn2023()
    gateway.venue.engine.reset(Reset())
    report = certified(["7.31(d)(3)(E)"])
    assert report.verdict == "nonconformant"
    assert "7.31(d)(3)(E)(i)" in report.failed_clauses


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("cancel_has_quantity: false", "", "372=F, 371=38, 373=2"),
        ("resets_numbers: false", "", "371=141.*Change `resets_numbers`"),
        ("[6, A, E, M]", "[6, A, E]", "does not list 150=M"),
        (", 528: A}", "}", "371=528, 373=1"),
    ],
)
def test_the_gateway_notices_a_profile_that_departs_from_it(log_on, tmp_path, old, new, said):
    with pytest.raises(EngineError, match=said):
        connection = log_on(profile=edited_profile(tmp_path, (old, new)), **CREDENTIALS)
        for request in (order("1", "buy", 200), Reduce("1", 100), Cancel("1")):
            events(connection, request)


def test_a_long_heartbeat_interval_is_cut_to_the_longest_allowed(gateway, log_on):
    log_on(heartbeat_interval=3600, **CREDENTIALS)
    assert gateway.sent_by_rule731("A")[0][108] == "60"


def test_the_number_expected_is_taken_up_and_remembered(gateway, log_on):
    gateway.expected, gateway.number = 700, 900
    for _ in range(2):
        connection = log_on(**CREDENTIALS)
        assert events(connection, order("1", "buy")) == [("accepted", "1")]
        connection.close()
    assert gateway.rejects == [("A", {789: 700})]
    assert not gateway.sent_by_rule731("2")


def test_a_wrong_password_is_named_and_tried_once(gateway, log_on, monkeypatch):
    monkeypatch.setenv("FIX_PASSWORD", "wrong-horse")
    with pytest.raises(EngineError, match=r"1409=5\. The username or password is wrong: check"):
        log_on(**CREDENTIALS)
    assert gateway.logons == 1


@pytest.mark.parametrize("key", CREDENTIALS)
def test_a_refused_logon_names_what_the_session_file_lacks(gateway, log_on, key):
    with pytest.raises(EngineError, match=f"lacks `{key}`, which"):
        log_on(**{name: value for name, value in CREDENTIALS.items() if name != key})
    assert gateway.logons == 1


def test_values_out_of_range_are_rejections_and_each_kind_is_sent_once(gateway, log_on):
    connection = log_on(**CREDENTIALS)
    for step in range(LOCK_OUT):
        for size, price in ((0, 10), (-1 - step, 10), (6_000_000 - step, 10), (100, 0), (100, 9000 - step)):
            assert events(connection, order("1", "buy", size, price))[0][:2] == ("rejected", "1")
    assert len(gateway.rejects) == 5
    assert events(connection, order("1", "buy", 5_000_000, "2147.48")) == [("accepted", "1")]


def test_a_reduction_goes_as_a_modify_and_one_to_nothing_cancels(gateway, log_on):
    connection = log_on(**CREDENTIALS)
    for request in (order("1", "buy", 500), order("2", "buy"), order("3", "sell")):
        events(connection, request)
    assert events(connection, Reduce("1", 400))[0][:2] == ("rejected", "1")
    assert events(connection, Reduce("1", 300)) == [("cancelled", "1", 100)]
    assert events(connection, order("1", "buy"))[0][:2] == ("rejected", "1")
    assert events(connection, order("4", "sell"))[1] == ("trade", "4", "1", "10.00", 100)
    assert events(connection, Reduce("1", 0)) == [("cancelled", "1", 200)]


def test_the_id_of_a_closed_order_may_be_taken_again(log_on):
    connection = log_on(**CREDENTIALS)
    for _ in range(2):
        assert events(connection, order("1", "buy")) == [("accepted", "1")]
        assert events(connection, order("2", "sell"))[1] == ("trade", "2", "1", "10.00", 100)


def test_a_replacement_has_all_of_its_own_size_and_a_refusal_the_old_id(gateway, log_on):
    connection = log_on(**CREDENTIALS)
    for request in (order("1", "buy", 300), order("2", "sell"), order("3", "sell", 900, "10.05")):
        events(connection, request)
    for wrong in (order("4", "buy", 0), order("4", "buy", price="10.001"), order("3", "buy", 900)):
        assert [event[:2] for event in events(connection, Replace("1", wrong))] == [("rejected", "1")]
    assert events(connection, Replace("1", order("4", "buy", 400, "10.05"))) == [
        ("cancelled", "1", 200),
        ("accepted", "4"),
        ("trade", "4", "3", "10.05", 400),
    ]
    assert gateway.sent_by_rule731("G")[-1][38] == "500"


def test_a_gateway_that_starts_each_replacement_afresh_is_sent_its_size_alone(gateway, log_on):
    read = gateway.venue._order_in
    gateway.venue._order_in = lambda message, filled=0: read(message)
    gateway.venue._meaning = lambda old, new: (
        Replace(old.request.id, new.request) if new else Cancel(old.request.id)
    )
    connection = log_on(**CREDENTIALS)
    for request in (
        order("1", "buy", 300),
        order("2", "sell"),
        Replace("1", order("3", "buy", 400, "10.01")),
    ):
        events(connection, request)
    assert events(connection, order("4", "sell", 900))[1] == ("trade", "4", "3", "10.01", 400)


def test_a_billable_cancel_is_no_cancel_and_only_instructed_orders_are_prevented(gateway, log_on):
    connection = log_on(**CREDENTIALS)
    ours = {"participant": "a firm with a long name", "self_trade": "decrement"}
    events(connection, order("1", "buy", 500, **ours))
    found = events(connection, order("2", "sell", **ours))
    assert sorted(found) == [("accepted", "2"), ("cancelled", "1", 100), ("cancelled", "2", 100)]
    assert events(connection, order("3", "sell", **ours | {"participant": "another"}))[1][0] == "trade"
    assert events(connection, order("4", "sell", **ours | {"self_trade": None}))[1][0] == "trade"
    assert events(connection, Cancel("1")) == [("cancelled", "1", 200)]


@pytest.mark.parametrize("manner", ["ignores", "rejects"])
def test_a_gateway_without_the_optional_features_is_not_asked_for_them(gateway, log_on, monkeypatch, manner):
    gateway.venue = type(gateway.venue)(NoGatewayFeatures())
    if manner == "rejects":
        monkeypatch.setitem(strict_gateway.FORMS, 7928, "none")
    connection = log_on(**CREDENTIALS)
    assert not {"replace", "self_trade"}.intersection(connection.exchange(Hello())["features"])
    assert events(connection, order("1", "sell")) == [("accepted", "1")]


def test_a_run_stops_before_rejects_lock_the_session_out(gateway, certified, monkeypatch):
    monkeypatch.setitem(strict_gateway.FORMS, 54, "1")
    monkeypatch.setattr("rule731.judging.runner.MAX_ERRORS_IN_A_ROW", 1000)
    report = certified()
    assert report.counts.not_run and report.verdict != "conformant"
    assert 30 < len(gateway.rejects) <= LOCK_OUT / 2
    assert not gateway.venue.engine.book()


def test_cancels_that_are_all_rejected_cannot_lock_it_out(gateway, log_on, monkeypatch):
    connection = log_on(**CREDENTIALS)
    for number in range(3 * LOCK_OUT):
        events(connection, order(str(number), "buy"))
    monkeypatch.setitem(strict_gateway.TAGS, "F", ({9999}, set()))
    assert "may still rest" in connection.close()
    with pytest.raises(RunMustStopError, match="session Rejects, and 100 in a day lock"):
        log_on(**CREDENTIALS)
    assert not gateway.locked_out


def test_the_days_runs_are_counted_together(gateway, session_file, monkeypatch):
    path = session_file(gateway.port, **CREDENTIALS)
    monkeypatch.setenv("FIX_PASSWORD", "wrong-horse")
    for _ in range(LOCK_OUT):
        monkeypatch.setattr("rule731.engines.fix.memory._memories", {})
        with pytest.raises(EngineError):
            connect(path, 20).exchange(Hello())
    done = run("doctor", "--fix", path)
    assert (done.returncode, gateway.logons) == (2, 90)
    assert "90 Logons, and 100 in a day lock the session out" in done.stderr
    assert f"delete {path}.tally" in done.stderr


def test_a_gateway_that_has_started_afresh_has_its_count_started_too(gateway, session_file, monkeypatch):
    path = session_file(gateway.port, offers={"replace": False, "self_trade": False}, **CREDENTIALS)
    for _ in range(LOCK_OUT):
        monkeypatch.setattr("rule731.engines.fix.memory._memories", {})
        gateway.expected, gateway.number, gateway.logons = 1, 0, 0
        connection = connect(path, 20)
        assert connection.exchange(Hello())["name"]
        connection.close()


def test_a_damaged_tally_is_named(session_file, tmp_path, gateway):
    (tmp_path / "session.yaml.tally").write_bytes(b"\xff{")
    with pytest.raises(UsageError, match=r"session\.yaml\.tally.*Delete it"):
        connect(session_file(gateway.port, **CREDENTIALS), 1)
