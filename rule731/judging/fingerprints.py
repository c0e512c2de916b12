"""Fingerprints that tell `verify` whether this very program and suite wrote a report."""

import hashlib
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from rule731.suite.loader import Suite


def of_bytes(content: bytes) -> str:
    """The same with any line ends, which version control may change."""
    return "sha256:" + hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest()


@cache
def of_harness() -> str:
    """The code that generates, judges and reports, and the reference engine, which it consults."""
    packages = (find_spec(name) for name in ("rule731", "reference_engine"))
    roots = [Path(spec.origin).parent for spec in packages if spec and spec.origin]
    return of_bytes(
        b"".join(
            _listing(root, (path for path in root.rglob("*") if _is_code(path.relative_to(root))))
            for root in roots
        )
    )


def of_added(suite: Suite) -> tuple[str, ...]:
    """Each added folder, wherever it lies."""
    parts = ("features", ".feature"), ("steps", ".py"), ("fixtures", ".yaml", ".yml")
    return tuple(
        of_bytes(_listing(folder.path, (path for part in parts for path in folder.files(*part))))
        for folder in suite.folders
        if folder.added
    )


def _is_code(path: Path) -> bool:
    return path.parts[0] != "bundled" and path.suffix in (".py", ".html", ".css", ".svg")


def _listing(root: Path, paths: Iterable[Path]) -> bytes:
    names = sorted((path.relative_to(root).as_posix(), path) for path in paths)
    return b"".join(b"%s\0%s\0" % (name.encode(errors="replace"), path.read_bytes()) for name, path in names)
