"""The referee, for replies that are written by hand."""

import pytest

from rule731 import protocol as p
from rule731.guarantees import Referee


@pytest.fixture
def judged(suite):
    def judge(*turns, sight=None):
        """Each turn is a request, or a request and its events. Orders are accepted unless they say not."""
        referee, found = Referee(suite.catalogue.rulebook(), sight=sight), []
        for turn in turns:
            request, *events = turn if isinstance(turn, tuple) else (turn,)
            is_accepted = isinstance(request, p.Order) and not any(isinstance(e, p.Rejected) for e in events)
            accepted = [p.Accepted(request.id)] if is_accepted else []
            found += referee.judge(request, accepted + events)
        return found

    return judge
