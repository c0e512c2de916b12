import pytest

from rule731.suite.loader import load_suite
from tests.suite.small_suite import SmallSuite


@pytest.fixture(scope="session")
def suite():
    return load_suite()


@pytest.fixture
def small(tmp_path):
    return SmallSuite(tmp_path)
