"""What `hello` offers is what the profile and the side channel can express."""

import pytest

from rule731 import protocol
from rule731.engines.fix.offer import identity_of
from rule731.engines.fix.profile import read_profile
from rule731.engines.fix.settings import read_settings
from rule731.errors import UsageError
from tests.engines.fix.support import MESSAGES, PROFILE, edited_profile, events, order
from tests.support import run

ALO_IN_18 = ("alo: {9416: A}", "alo: {18: 6}")


@pytest.fixture
def offer(session_file):
    def offer(side_features=None, **keys):
        side = side_features and protocol.Identity(name="n", version="1", features=side_features)
        return identity_of(read_settings(session_file(1, **keys)), side)

    return offer


def ops(identity):
    return set(identity.features) & set(protocol.OPTIONAL_OPS) - {"reduce"}


def test_the_default_profile_alone(offer):
    identity = offer()
    assert set(protocol.FEATURES) - set(identity.features) == {
        "no_midpoint",
        "primary_pegged",
        *protocol.OPTIONAL_OPS,
    } - {"reduce"}
    assert identity.exceptions == (("proactive", "non_display_remove"), ("primary_pegged",), ("round_lot",))
    assert identity.checked_by_adapter == ("size of a reduction", "id of a reduced order")


def test_the_session_file_may_offer_or_withhold(offer):
    identity = offer(offers={"primary_pegged": True, "replace": True, "self_trade": False})
    assert {"primary_pegged", "replace", "self_trade"}.intersection(identity.features) == {
        "primary_pegged",
        "replace",
    }
    assert ("primary_pegged",) not in identity.exceptions


def test_a_dialect_that_does_not_name_the_taker_is_not_asked_to_move_resting_orders(offer):
    assert "away_quote" in offer(side_channel=MESSAGES, profile="fix44").features
    assert ops(offer(side_channel=MESSAGES, profile="fix42")) == set()


def test_a_side_channel_adds_only_what_it_offers(offer):
    assert ops(offer(("bands", "book", "no_midpoint"))) == {"bands", "book"}
    assert "no_midpoint" not in offer(("no_midpoint",)).features
    assert ops(offer(side_channel=MESSAGES)) == set(MESSAGES["messages"]) - {"reset"}


def test_routing_needs_a_way_to_see_routes(offer):
    assert ops(offer(("route_result",))) == set()
    assert ops(offer(("route_result", "routes"))) == {"route_result"}


def test_fills_that_the_profile_cannot_recognise_are_not_asked_for(offer, tmp_path):
    profile = edited_profile(tmp_path, ("    auction: [O]\n    away: [X]\n", ""))
    assert ops(offer(("route_result", "routes", "auction"), profile=profile)) == set()


def test_the_profile_may_name_the_side_channel_and_what_the_gateway_lacks(offer, tmp_path):
    channel = "side_channel: {messages: {reset: {35: U1}, pre_open: {35: U4}}}"
    changes = (
        ("except: [[primary_pegged]]", f"except: [[mpl, alo], [iso]]\n{channel}"),
        ("  ioc: {59: 3}\n", ""),
    )
    identity = offer(profile=edited_profile(tmp_path, *changes))
    assert ops(identity) == {"pre_open"}
    assert not {"iso", "ioc"} & set(identity.features)
    assert ("mpl", "alo") in identity.exceptions


def test_two_values_in_one_tag_are_excepted_unless_the_tag_takes_several(offer, tmp_path):
    assert ("mpl", "alo") in offer(profile=edited_profile(tmp_path, ALO_IN_18)).exceptions
    several = edited_profile(tmp_path, ALO_IN_18, ("multiple_value_tags: []", "multiple_value_tags: [18]"))
    assert ("mpl", "alo") not in offer(profile=several).exceptions
    tags = read_profile(tmp_path / several).tags_for(order("1", "buy", type="mpl", modifiers=("alo",)))
    assert tags["18"] == "M 6"


def test_what_is_not_offered_is_never_sent_or_answered(gateway, log_on):
    with pytest.raises(UsageError, match=r"cannot express non_display_remove\+proactive"):
        events(log_on(), order("1", "buy", modifiers=("proactive", "non_display_remove")))
    assert not gateway.sent_by_rule731("D")


def test_the_default_profile_is_printed_for_editing():
    assert run("fix-profile").stdout == PROFILE
    assert "version: FIX.4.4" in run("fix-profile", "fix44").stdout
