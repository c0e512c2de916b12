"""Session files and profiles written for release 6dfa882, against gateways that suited it.

`released/` holds that release's example session file, default profile and example gateway, unchanged.
"""

import runpy
from pathlib import Path

import pytest

from reference_engine import ReferenceEngine
from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.engines.fix.settings import read_settings
from rule731.errors import EngineError
from rule731.protocol import Cancel, Hello
from tests.engines.fix.mock_gateway import Drop, SideDoor
from tests.engines.fix.support import events, order

RELEASED = Path(__file__).with_name("released")
PROFILE = str(RELEASED / "profile.yaml")


@pytest.fixture(autouse=True)
def released_venue(gateway, monkeypatch):
    monkeypatch.setenv("FIX_PASSWORD", "right-horse")
    gateway.venue = runpy.run_path(str(RELEASED / "gateway.py.txt"))["Gateway"](ReferenceEngine())


def test_its_session_file_is_still_conformant_under_the_default_profile(suite, gateway, session_file):
    stored = read_settings(RELEASED / "session.yaml").file
    keys = {name: getattr(stored, name) for name in ("sender_comp_id", "target_comp_id", "symbol")}
    with SideDoor(gateway) as door:
        path = session_file(gateway.port, side_channel=door.channel, **keys)
        report = certify(Certification(EngineChoice(fix=path, timeout=60), depth="written"), suite)
    assert report.verdict == "conformant"
    assert not any(7928 in message for message in gateway.received)
    assert [file.name for file in path.parent.iterdir()] == [path.name]


def test_one_with_credentials_is_not_asked_for_what_the_venue_never_had(log_on):
    connection = log_on(header={115: "FIRM"}, username="me", password_env="FIX_PASSWORD")
    assert not {"replace", "self_trade"}.intersection(connection.exchange(Hello())["features"])
    assert events(connection, order("1", "sell")) == [("accepted", "1")]


def test_its_profile_sends_what_it_always_did(gateway, log_on):
    connection = log_on(profile=PROFILE, heartbeat_interval=3600)
    events(connection, order("1", "buy", 300))
    events(connection, Cancel("1"))
    (logon,), (cancel,) = gateway.sent_by_rule731("A"), gateway.sent_by_rule731("F")
    assert (logon[141], logon[108], cancel[38]) == ("Y", "3600", "300")
    features = connection.exchange(Hello())["features"]
    assert "primary_pegged" in features and "replace" not in features


@pytest.mark.parametrize("answer", [{35: "5", 58: "MsgSeqNum too low"}, {35: "3", 371: 141}, None])
def test_a_gateway_that_needs_its_numbers_reset_still_gets_that(gateway, log_on, answer):
    def refuse(message):
        if message[35] == "A" and message[141] != "Y":
            if answer:
                gateway.send(answer)
            raise Drop

    gateway.intercept = refuse
    for _ in range(2):
        log_on().close()
    assert [(logon[141], logon[34]) for logon in gateway.sent_by_rule731("A")] == [
        ("N", "1"),
        *[("Y", "1")] * 2,
    ]
    with pytest.raises(EngineError, match="Logon failed"):
        log_on(profile="nyse", sender_comp_id="ANOTHER")


@pytest.mark.parametrize("answer", [{35: "3", 371: 38, 373: 1}, {35: "j", 58: "Required Field Missing (38)"}])
@pytest.mark.parametrize("first", ["cancel", "reset"])
def test_a_gateway_that_needs_the_quantity_on_a_cancel_still_gets_it(gateway, log_on, answer, first):
    gateway.intercept = lambda message: message[35] == "F" and 38 not in message and not gateway.send(answer)
    connection = log_on()
    for name in "12":
        events(connection, order(name, "buy"))
    if first == "cancel":
        assert events(connection, Cancel("1")) == [("cancelled", "1", 100)]
    assert connection.close() == ""
    assert [38 in cancel for cancel in gateway.sent_by_rule731("F")] == [False, True, True]


@pytest.mark.parametrize("then_cancelled", [False, True])
def test_150_c_is_expired_unless_a_cancel_follows(gateway, log_on, then_cancelled):
    connection = log_on()
    gateway.rewrite = lambda r: [*r[:-1], r[-1] | {150: "C", 39: "C", 17: "x"}, *r[-1:] * then_cancelled]
    found = events(connection, order("1", "buy", time_in_force="ioc"))
    assert found == [("accepted", "1"), ("cancelled", "1", 100)]
