"""Writes a vendor's first adapter."""

import keyword
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path
from string import Template

from rule731.errors import UsageError


def source(*, json_lines: bool) -> str:
    """An adapter that runs as it is, around a stand-in engine."""

    def read(name: str) -> str:
        return (files(__name__) / f"{name}.py.txt").read_text(encoding="utf-8")

    return Template(read("json_lines" if json_lines else "in_process")).substitute(
        stand_in=read("stand_in").strip()
    )


def write_adapter(path: Path, *, json_lines: bool) -> None:
    """Writes a new file, and never over an old one."""
    if path.suffix != ".py":
        raise UsageError(f"the adapter is written in Python, so name it with .py at the end, not {path}")
    if not path.stem.isidentifier() or keyword.iskeyword(path.stem):
        raise UsageError(f"Python could not import {path.name}: name it with letters, digits and _ alone")
    if path.exists() or path.is_symlink():
        raise UsageError(f"{path} exists already, and was left as it is. Give another name")
    if path.stem == "__main__" or find_spec(path.stem):
        raise UsageError(f"Python has a module called {path.stem} already. Try {path.stem}_adapter.py")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("x", encoding="utf-8")
        try:
            with file:
                file.write(source(json_lines=json_lines))
        except OSError:
            path.unlink()
            raise
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None
