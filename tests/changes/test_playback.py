"""A draft's engine is the user's code: `check`, `diff` and `docs` name its faults."""

import sys

import pytest

from reference_engine import ReferenceEngine
from rule731.changes.playback import Playback
from rule731.errors import UsageError
from rule731.protocol import Cancel, Rejected, UnreadableRequestError


def refuses(*_):
    raise UnreadableRequestError("no")


def play(suite, **methods):
    model = type("Draft", (ReferenceEngine,), methods)
    playback = Playback(model, suite.catalogue.rulebook(None), 100, explain=True)
    return playback.outcome(Cancel("1")), playback.grounds()


@pytest.mark.parametrize("op", ["reset", "cancel", "book", "explain"])
def test_an_exit_anywhere_is_named(suite, op):
    with pytest.raises(UsageError, match=r"SystemExit\(0\)"):
        play(suite, **{op: lambda *_: sys.exit(0)})


@pytest.mark.parametrize(
    ("op", "method"),
    [
        ("cancel", lambda *_: [object()]),
        ("cancel", lambda *_: [Rejected(1)]),
        ("book", lambda *_: [1]),
        ("explain", lambda *_: None),
        ("explain", refuses),
    ],
)
def test_nonsense_is_named(suite, op, method):
    with pytest.raises(UsageError, match=f"`{op}`"):
        play(suite, **{op: method})


def test_a_refusal_is_an_outcome(suite):
    assert play(suite, cancel=refuses)[0].refusal == "no"
