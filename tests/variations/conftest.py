import pytest

from reference_engine import ReferenceEngine
from rule731.judging.verdict import DEFAULT_SEED
from rule731.variations import variations_of


@pytest.fixture(scope="session")
def cases(suite):
    return suite.cases(suite.catalogue.rulebook(None))


@pytest.fixture(scope="session")
def standard(cases):
    """Each case of the default rulebook with each of its variations, for an engine that has every feature."""
    identity = ReferenceEngine().hello()
    return [
        (case, variation)
        for case in cases
        for variation in variations_of(case, identity, "standard", DEFAULT_SEED)
    ]
