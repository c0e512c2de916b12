import gc
import os

import pytest

from rule731.suite.loader import load_suite
from tests.suite.small_suite import SmallSuite
from tests.support import ROOT


def pytest_collection_finish(session):
    """Thousands of tests stay in memory, and the collector would spend a quarter of the run visiting them."""
    if any(item.path.is_relative_to(ROOT / "tests") for item in session.items):
        gc.freeze()
        gc.set_threshold(3000, 20, 10)
        session.config.add_cleanup(gc.freeze)
        # Many tests start Python, and each would compile the same source again.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)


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
