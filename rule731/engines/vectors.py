"""The scenarios as plain JSON, for teams that cannot run Python."""

import tempfile
from pathlib import Path

import msgspec

from rule731 import __version__, protocol
from rule731.engines import wire
from rule731.errors import UsageError
from rule731.suite import needs
from rule731.suite.catalogue import Rulebook
from rule731.suite.loader import Suite
from rule731.suite.phrasing import phrase
from rule731.suite.scenario import Case, PricedAt, Probe
from rule731.suite.selection import select

FORMAT_VERSION = 1


def export(suite: Suite, rulebook: Rulebook) -> bytes:
    """One rulebook's vectors, as `schemas/vectors.schema.json` describes them."""
    document = {
        "format_version": FORMAT_VERSION,
        "protocol": protocol.VERSION,
        "rulebook": rulebook.id,
        "suite": {"version": __version__, "digest": suite.digest},
        "not_offered": sorted(map(sorted, rulebook.not_offered)),
        "never_required": sorted(needs.NEVER_REQUIRED),
        "vectors": [_vector(case) for case in select(suite, rulebook)],
    }
    return msgspec.json.format(msgspec.json.encode(document), indent=1) + b"\n"


def save(content: bytes, path: Path) -> None:
    """Writes the file whole, or leaves what was there."""
    if path.exists() and not path.is_file():
        raise UsageError(f"cannot write {path}: give the name of a file, such as vectors.json")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.resolve().parent, prefix=".rule731-") as staging:
            Path(staging, "vectors").write_bytes(content)
            Path(staging, "vectors").replace(path.resolve())
    except OSError as error:
        raise UsageError(f"cannot write {path}: {error.strerror}") from None


def _vector(case: Case) -> wire.Json:
    scenario = case.scenario
    steps = [_step(probe, scenario.steps[probe.step].text) for probe in scenario.probes]
    return {
        "id": scenario.id,
        "title": scenario.title,
        "path": scenario.path,
        "line": scenario.line,
        "mirrored": scenario.mirrored,
        "clauses": [clause.citation for clause in case.clauses],
        "binding": case.binding,
        "readings": case.readings,
        "basis": case.basis,
        "needs": sorted(map(sorted, needs.needs(scenario))),
        "steps": [_step(Probe(case.reset, (), 0, 0), phrase(case.reset)), *steps],
    }


def _step(probe: Probe, text: str) -> wire.Json:
    step: wire.Json = {
        "text": text,
        "request": wire.request_to_json(probe.request),
        "expect": _expectation(probe),
    }
    if probe.also_right:
        step["also_right"] = [{"events": _events(one.events), "ends": one.ends} for one in probe.also_right]
    return step


def _expectation(probe: Probe) -> wire.Json:
    if not isinstance(probe.request, protocol.Book):
        return {"events": _events(probe.expected)}
    if probe.expected and isinstance(probe.expected[0], PricedAt):
        return {"priced": wire.to_json(probe.expected[0])}
    return {"orders": wire.to_json(probe.expected)}


def _events(events: object) -> list[wire.Json]:
    return [{key: value for key, value in event.items() if key != "reason"} for event in wire.to_json(events)]
