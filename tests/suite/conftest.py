import pytest

from tests.suite.small_suite import SmallSuite


@pytest.fixture
def small(tmp_path):
    return SmallSuite(tmp_path)
