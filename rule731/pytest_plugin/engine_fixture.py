"""The one engine that a pytest process talks to."""

from collections.abc import Iterator

import pytest

from rule731.engines.session import Session
from rule731.errors import EngineError, UsageError
from rule731.judging.runner import Run
from rule731.pytest_plugin.job import JOB
from rule731.safe_text import printable

_CERTIFY_USAGE_EXIT_CODE = 2


@pytest.fixture(scope="session")
def rule731_run(pytestconfig: pytest.Config) -> Iterator[Run]:
    """The engine under test, which is started for the first scenario and heard out after the last."""
    try:
        session = Session(pytestconfig.stash[JOB].engine.connect)
    except UsageError as error:
        if hasattr(pytestconfig, "workerinput"):
            # pytest-xdist takes a worker's exit for a crash, and loses the reason.
            raise pytest.fail.Exception(printable(str(error)), pytrace=False) from None
        pytest.exit(printable(str(error)), returncode=_CERTIFY_USAGE_EXIT_CODE)
    with session:
        yield Run(session)
        try:
            session.check_no_extra_reply(last=True)
        except EngineError as error:
            raise pytest.fail.Exception(printable(str(error)), pytrace=False) from None
