import pytest

from rule731.suite.loader import load_suite


@pytest.fixture(scope="session")
def suite():
    return load_suite()
