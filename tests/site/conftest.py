import pytest

from tests.support import run


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The bundled suite's site, in a folder whose name needs quoting."""
    folder = tmp_path_factory.mktemp("built") / "the site #1"
    done = run("docs", "--out", folder)
    assert (done.returncode, done.stderr) == (0, "")
    return folder


@pytest.fixture(scope="session")
def first_example(suite):
    return next(s for s in suite.scenarios if "SR-NYSE-2024-41" in s.feature and "Orders 1 to 5" in s.title)
