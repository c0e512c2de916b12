"""A Python adapter, called directly."""

import pkgutil
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import entry_points
from pathlib import Path

from rule731 import adapter
from rule731.engines import exit_trap, wire
from rule731.engines.allowances import START_SECONDS
from rule731.engines.contained_call import guarded
from rule731.engines.stderr_tail import Tail
from rule731.errors import EngineError, UsageError, nearest
from rule731.protocol import Request, op_of

ENTRY_POINT_GROUP = "rule731.engines"
REFERENCE = "reference"


def find_adapter(name: str, timeout: float = 60.0) -> Callable[[], adapter.Engine]:
    """The class that `package.module:Class`, or the name of an installed entry point, stands for."""
    if name != REFERENCE:
        exit_trap.trap_native_exit()
    if ":" not in name:
        installed = entry_points(group=ENTRY_POINT_GROUP)
        if name not in installed.names:
            hint = f"{nearest(name, installed.names)} Or give package.module:Class."
            raise UsageError(f"no installed engine is called {name}. {hint}")
        name = installed[name].value
    elif str(Path.cwd()) not in sys.path:
        sys.path.append(str(Path.cwd()))
    module, _, attribute = name.partition(":")
    if module.endswith(".py") or not all(map(str.isidentifier, f"{module}.{attribute}".split("."))):
        raise UsageError(
            f"cannot load the engine {name}: name a module and a class, as in my_adapter:Adapter, not a file"
        )
    tail = Tail()
    try:
        found: Callable[[], adapter.Engine] = guarded(
            lambda: pkgutil.resolve_name(name), "its import", timeout + START_SECONDS, tail
        )
    except EngineError as error:
        raise UsageError(f"cannot load the engine {name}: {error}\n{tail.text()}".rstrip()) from None
    return found


class InProcess:
    """A connection to one instance of an adapter class, which is built when it is first asked something."""

    def __init__(self, build: Callable[[], adapter.Engine], timeout: float) -> None:
        self._build = build
        self._timeout = timeout
        self._engine: adapter.Engine | None = None
        self._printed = Tail()

    def exchange(self, request: Request) -> object:
        """Calls the adapter's method for this request."""
        op = op_of(request)
        to_start = self._timeout + START_SECONDS
        if self._engine is None:
            self._engine = guarded(self._build, "its constructor", to_start, self._printed)
        engine = self._engine
        line = guarded(
            lambda: wire.encode_reply(adapter.answer(engine, request), op),
            f"`{op}`",
            to_start if op == "hello" else self._timeout,
            self._printed,
        )
        return wire.decode_reply(line, op)

    def close(self) -> str:
        """Calls the adapter's `close`, if it has one, and returns the end of what it printed."""
        engine, self._engine = self._engine, None
        with suppress(EngineError):
            guarded(lambda: adapter.close(engine), "`close`", self._timeout, self._printed)
        return self._printed.text()
