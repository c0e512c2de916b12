"""What the FIX tests share."""

import re
from decimal import Decimal

import yaml

from rule731 import protocol
from rule731.engines.fix.profile import DEFAULT_PROFILE

PROFILE = DEFAULT_PROFILE.read_text()
_COMMENTED_EXAMPLE = PROFILE[PROFILE.rindex("# side_channel:") :]
MESSAGES = yaml.safe_load(re.sub("(?m)^# ", "", _COMMENTED_EXAMPLE))["side_channel"]
"""The side channel of FIX messages that the default profile shows in a comment."""


def order(order_id, side, quantity=100, price="10.00", **more):
    return protocol.Order(order_id, side, quantity, Decimal(price), **more)


def events(connection, request):
    """Each event as a tuple of its values."""
    return [tuple(event.values()) for event in connection.exchange(request)["events"]]


def fills(reports):
    return [report for report in reports if 32 in report]


def edited_profile(folder, *changes):
    """The name of a copy of the default profile, with each (old, new) text replaced."""
    text = PROFILE
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    (folder / "profile.yaml").write_text(text)
    return "profile.yaml"
