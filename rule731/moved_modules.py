"""Keeps the import paths of earlier releases working. An old path gives the very module that it became."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

# Names within `rule731`. The modules of a moved package follow it, and may then move again.
MOVED = {
    "comparison": "judging.reply_comparison",
    "doctor.patient": "doctor.examined_engine",
    "engines.exits": "engines.exit_trap",
    "engines.fix.report": "engines.fix.execution_report",
    "engines.guard": "engines.contained_call",
    "engines.keeper": "engines.process_reaper",
    "engines.limits": "engines.allowances",
    "engines.tail": "engines.stderr_tail",
    "engines.watchdog": "engines.call_timeout",
    "evidence": "reports.archive",
    "fix": "engines.fix",
    "gate": "changes.gate",
    "identify": "changes.identify",
    "known_failures": "judging.known_failures",
    "limits": "suite.not_covered",
    "needs": "suite.needs",
    "reference": "engines.reference",
    "report": "judging.verdict",
    "reports.archive.compare": "reports.archive.two_runs",
    "reports.safe_text": "safe_text",
    "results": "judging.results",
    "runner": "judging.runner",
    "selection": "suite.selection",
    "serve": "engines.serve",
    "starter": "engines.starter",
    "trial": "judging.trial",
    "vectors": "engines.vectors",
    "wire": "engines.wire",
}


def present_name(name: str) -> str:
    """Where a module of this package is now."""
    package, *parts = name.split(".")
    path = ""
    for part in parts:
        path = f"{path}.{part}".removeprefix(".")
        path = MOVED.get(path, path)
    return f"{package}.{path}"


class _Aliases:
    """A finder and loader for the import system."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if not name.startswith("rule731.") or present_name(name) == name or not find_spec(present_name(name)):
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(present_name(module.__name__))


def install() -> None:
    """It goes first, or a module of a moved package would be loaded a second time under its old name."""
    sys.meta_path.insert(0, _Aliases())
