import os

import pytest

from rule731.suite.loader import load_suite
from tests.suite.small_suite import SmallSuite


@pytest.fixture(autouse=True, scope="session")
def _no_terminal_width():
    """Output that is not a terminal has a width of its own, unless the environment gives one."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("COLUMNS", raising=False)
        os.unsetenv("COLUMNS")  # readline sets it where `os.environ` does not see.
        yield


@pytest.fixture(scope="session")
def suite():
    return load_suite()


@pytest.fixture
def small(tmp_path):
    return SmallSuite(tmp_path)
