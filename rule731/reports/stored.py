"""`report.json`: how it is written, fingerprinted and read back."""

import hashlib
import json
from collections import Counter
from pathlib import Path
from typing import Any

import msgspec

from rule731.errors import UsageError
from rule731.judging.verdict import FORMAT_VERSION, Report

MAX_REPORT_BYTES = 256_000_000


def sealed(report: Report) -> Report:
    """The report as it is stored: its text valid Unicode, and its digest set."""
    try:
        digest = digest_of(msgspec.to_builtins(report))
    except UnicodeEncodeError:
        # A path or an engine's text can hold a lone surrogate, which UTF-8 cannot.
        text = json.dumps(msgspec.to_builtins(report), ensure_ascii=False)
        return sealed(msgspec.json.decode(text.encode(errors="replace"), type=Report))
    return msgspec.structs.replace(report, digest=digest)


def digest_of(document: dict[str, Any]) -> str:
    """The fingerprint of a report's content. Layout and the order of keys do not count."""
    content = {key: value for key, value in document.items() if key != "digest"}
    return f"sha256:{hashlib.sha256(msgspec.json.encode(content, order='sorted')).hexdigest()}"


def render(report: Report) -> bytes:
    """The content of `report.json`. Results are many, so each takes one line."""
    fields = []
    for name, value in msgspec.structs.asdict(report).items():
        if name in ("results", "flow_failures") and value:
            text = b"[\n %s\n]" % b",\n ".join(map(msgspec.json.encode, value))
        else:
            text = msgspec.json.format(msgspec.json.encode(value), indent=1)
        fields.append(b' "%s": %s' % (name.encode(), text.replace(b"\n", b"\n ")))
    return b"{\n%s\n}\n" % b",\n".join(fields)


def read_report(path: Path) -> tuple[Report, dict[str, Any]]:
    """A stored report, and its plain JSON. Raises `UsageError` unless this release can read it."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_REPORT_BYTES + 1)
    except OSError as error:
        hint = f"; did you mean {path / 'report.json'}?" if isinstance(error, IsADirectoryError) else ""
        raise UsageError(f"cannot read {path}: {error.strerror}{hint}") from None
    if len(data) > MAX_REPORT_BYTES:
        raise UsageError(f"{path} is larger than the limit of {MAX_REPORT_BYTES:,} bytes")
    try:
        # The standard parser takes any Unicode encoding and can see a repeated key; msgspec refuses NaN.
        loose = json.loads(data, object_pairs_hook=_without_repeats)
        document = msgspec.json.decode(json.dumps(loose))
        _check_version(document, path)
        return msgspec.convert(document, Report), document
    except (ValueError, msgspec.DecodeError, RecursionError) as error:
        raise UsageError(f"{path} is not a readable report: {str(error)[:300]}") from None


def schema() -> dict[str, Any]:
    """The JSON Schema that is published as `schemas/report.schema.json`."""
    generated = msgspec.json.schema(Report)
    generated["$defs"]["Report"]["properties"]["format_version"] = {"const": FORMAT_VERSION}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **generated}


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"the key {key!r} stands twice in one object")
    return found


def _check_version(document: object, path: Path) -> None:
    version = document.get("format_version") if isinstance(document, dict) else None
    if type(version) is not int or version < 1:
        raise ValueError("it has no `format_version` of 1 or more")
    if version > FORMAT_VERSION:
        raise UsageError(
            f"{path} has format version {version}, and this release reads up to {FORMAT_VERSION}; "
            "install a newer rule731"
        )
