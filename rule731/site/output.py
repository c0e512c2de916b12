"""Writes the site into a folder. A file that an earlier build did not write is never replaced or removed."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from uuid import uuid4

import msgspec

from rule731.errors import UsageError

MANIFEST = ".rule731-site.json"
FORMAT = 1


class _Manifest(msgspec.Struct):
    format: int
    files: dict[str, list[str]]
    """The SHA-256 digests of what has been written at each path."""


def write_site(files: Mapping[str, bytes], folder: Path) -> None:
    """Writes the files, and removes the pages of an earlier build that are no longer part of the site."""
    try:
        _write(files, folder)
    except OSError as error:
        place = f" ({error.filename})" if error.filename else ""
        raise UsageError(f"cannot write the site to {folder}: {error.strerror}{place}") from None


def _write(files: Mapping[str, bytes], folder: Path) -> None:
    earlier = _earlier_build(folder)
    new = {name: [_digest(content)] for name, content in files.items()}
    ours = {name: sorted({*earlier.get(name, ()), *new.get(name, ())}) for name in {**earlier, **new}}
    found = {name: _digest_at(folder / name) for name in ours if _stays_inside(name)}
    in_the_way = [name for name in files if found[name] not in (None, *ours[name])]
    if in_the_way:
        more = f" and {len(in_the_way) - 1} more" if len(in_the_way) > 1 else ""
        raise UsageError(
            f"the site would replace {folder / in_the_way[0]}{more}, which rule731 did not write or "
            "which has been edited since. Nothing was written; move it away or choose another --out folder"
        )
    # Listing both builds first lets the next one recover if this one is interrupted.
    _replace(folder / MANIFEST, msgspec.json.encode(_Manifest(FORMAT, ours)))
    for name, digest in found.items():
        if name in files and [digest] != new[name]:
            _replace(folder / name, files[name])
        elif name not in files and digest in ours[name]:
            (folder / name).unlink()
    _replace(folder / MANIFEST, msgspec.json.encode(_Manifest(FORMAT, new)))


def _earlier_build(folder: Path) -> dict[str, list[str]]:
    path = folder / MANIFEST
    if not path.exists():
        return {}
    try:
        manifest = msgspec.json.decode(path.read_bytes(), type=_Manifest)
    except (msgspec.DecodeError, UnicodeDecodeError):
        manifest = None
    if manifest is None or manifest.format != FORMAT:
        raise UsageError(
            f"{path} is not a list of files that this version wrote; choose another --out folder"
        )
    return manifest.files


def _stays_inside(name: str) -> bool:
    return not Path(name).anchor and ".." not in Path(name).parts


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _digest_at(path: Path) -> str | None:
    """None where there is nothing. A link or a folder matches no digest."""
    if path.is_symlink() or (path.exists() and not path.is_file()):
        return "not a file"
    return _digest(path.read_bytes()) if path.exists() else None


def _replace(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{uuid4().hex}.tmp")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
