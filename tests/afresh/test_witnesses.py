"""Every fault differs from the engine on its witness."""

import pytest

from tests.afresh import Engine
from tests.afresh.faults import FAULTS


def replies(engine_class, requests):
    engine = engine_class()
    return [engine.handle(request) for request in [*requests, {"op": "book"}]]


def test_there_are_a_hundred():
    assert len(FAULTS) == 100


@pytest.mark.parametrize("name", FAULTS)
def test_witness_differs(name):
    fault = FAULTS[name]
    expected = replies(Engine, fault.witness)
    assert not any("error" in reply for reply in expected)
    assert replies(fault, fault.witness) != expected
