"""Reaches an engine through its FIX 4.2 gateway."""

from importlib.util import find_spec
from pathlib import Path

from rule731.engines.connection import Connection
from rule731.errors import UsageError


def connect(path: Path, timeout: float) -> Connection:
    """A connection to the gateway that a session file describes. It logs on when it is sent `hello`."""
    if find_spec("simplefix") is None:
        raise UsageError('--fix needs the `fix` extra: in a clone of rule731, run pip install ".[fix]"')
    from rule731.engines.fix.connection import FixConnection
    from rule731.engines.fix.settings import read_settings

    return FixConnection(read_settings(path), timeout)
