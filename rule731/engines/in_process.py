"""A Python adapter, called directly."""

import pkgutil
import sys
from collections.abc import Callable
from importlib.metadata import entry_points
from pathlib import Path

from rule731 import adapter, wire
from rule731.errors import EngineError, UsageError, nearest
from rule731.protocol import Request

ENTRY_POINT_GROUP = "rule731.engines"
REFERENCE = "reference"


def find_adapter(name: str) -> Callable[[], adapter.Engine]:
    """The class that `package.module:Class`, or the name of an installed entry point, stands for."""
    if ":" not in name:
        installed = entry_points(group=ENTRY_POINT_GROUP)
        if name not in installed.names:
            hint = f"{nearest(name, installed.names)} Or give package.module:Class."
            raise UsageError(f"no installed engine is called {name}. {hint}")
        name = installed[name].value
    elif str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    try:
        found: Callable[[], adapter.Engine] = pkgutil.resolve_name(name)
    except (Exception, SystemExit) as error:
        raise UsageError(f"cannot load the engine {name}: {error!r}") from None
    return found


class InProcess:
    """A connection to one instance of an adapter class."""

    def __init__(self, build: Callable[[], adapter.Engine], timeout: float) -> None:
        try:
            self._engine = build()
        except (Exception, SystemExit) as error:
            raise EngineError(f"the adapter raised {error!r}") from None

    def exchange(self, request: Request) -> object:
        """Calls the adapter's method for this request."""
        try:
            return wire.to_json(adapter.answer(self._engine, request))
        except (Exception, SystemExit) as error:
            raise EngineError(f"the adapter raised {error!r}") from None

    def close(self) -> str:
        """Nothing is left running."""
        return ""
