"""Reports are kept for years. Real releases wrote the stored ones here, so never make them again."""

import json
import shutil
import tarfile

import pytest

from rule731.judging import fingerprints
from tests.judging.support import (
    HELD_BACK,
    SUBTLE,
    certified,
    document_of,
    failed_clause,
    findings,
    first,
    invoke,
)
from tests.reports.support import DATA, ENGINES, OUTDATED


@pytest.fixture(scope="module")
def kept(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kept")
    for path in DATA.glob("*-release-reports.tar.xz"):
        with tarfile.open(path) as archive:
            archive.extractall(folder, filter="data")
    return folder


@pytest.fixture
def later_release(monkeypatch):
    """Call it once the report is made."""
    return lambda: monkeypatch.setattr(fingerprints, "of_harness", lambda: "sha256:later")


def verified(folder, *more):
    return invoke("verify", folder / "report.json", *more)


@pytest.mark.parametrize(
    ("name", "verdict"),
    [
        ("passing", "conformant"),
        ("failing", "nonconformant"),
        ("crashing", "nonconformant"),
        ("listed", "nonconformant"),
        ("added", "incomplete"),
        ("second-passing", "conformant"),
        ("second-failing", "nonconformant"),
    ],
)
def test_a_stored_report_verifies_and_what_was_not_checked_is_said(kept, later_release, name, verdict):
    later_release()
    done = verified(kept / name, *(["--suite", kept / "ours"] if name == "added" else []))
    assert done.returncode == 0, done.stdout
    assert f"Verdict:  {verdict}" in done.stdout
    assert "Not checked: " in done.stdout


@pytest.mark.parametrize("name", ["report.html", "summary.md", "badge.svg", "clauses.csv", "junit.xml"])
@pytest.mark.parametrize("report", ["listed", "second-failing"])
def test_an_edited_file_beside_a_stored_report_is_caught(kept, tmp_path, report, name):
    path = shutil.copytree(kept / report, tmp_path / "copy") / name
    path.write_bytes(path.read_bytes().replace(b"nonconformant", b"conformant"))
    done = verified(path.parent)
    assert (done.returncode, f"{name} is not true" in done.stdout) == (1, True)


@pytest.mark.parametrize("name", ["report.html", "summary.md", "badge.svg", "clauses.csv", "junit.xml"])
def test_another_engines_name_beside_a_stored_report_is_caught(kept, tmp_path, name):
    path = shutil.copytree(kept / "passing", tmp_path / "copy") / name
    engine = json.loads((path.parent / "report.json").read_bytes())["engine"]["name"]
    path.write_bytes(path.read_bytes().replace(engine.encode(), b"Another"))
    done = verified(path.parent)
    assert (done.returncode, f"{name} is not true" in done.stdout) == (1, True)


def declare(status, **others):
    return lambda d: first(d, "failed").update(status=status, failure=None, **others)


EDITS = [
    (lambda d: d.update(verdict="conformant"), 'verdict is "conformant"'),
    (lambda d: d["counts"].update(failed=0), "counts.failed is 0"),
    (lambda d: d["failed_clauses"].pop(), "failed_clauses is"),
    (lambda d: failed_clause(d).update(status="passed"), 'status is "passed"'),
    (lambda d: d["clauses"].remove(failed_clause(d)), "its row is missing"),
    (declare("passed"), 'status is "passed" in the report, but the evidence gives "failed"'),
    (declare("unsupported", exchanges=[], missing=["mpl"]), 'status is "unsupported"'),
    (declare("not_run", exchanges=[]), "scenario "),
    (lambda d: first(d, "failed").update(readings=["A"]), 'readings is ["A"]'),
    (lambda d: first(d, "failed")["failure"].update(basis="assumed"), 'failure.basis is "assumed"'),
    (lambda d: first(d, "passed")["exchanges"][0]["request"].update(round_lot=1), "scenario "),
    (lambda d: first(d, "passed")["exchanges"].pop(), "scenario "),
    (lambda d: first(d, "passed")["exchanges"][2].update(reply={"events": []}), "scenario "),
    (lambda d: d["results"].remove(first(d, "failed")), "is missing"),
    (lambda d: d["results"].append(first(d, "passed")), "is repeated"),
    (lambda d: d["scope"].update(narrowed=False), "scope.narrowed is false"),
    (lambda d: d["scope"].update(narrowed=False, clauses=[]), "is "),
    (lambda d: d["engine"].update(name="Another"), 'engine.name is "Another"'),
    (lambda d: d.update(depth="deep"), "is "),
    (lambda d: d["suite"].update(digest="sha256:0"), "a different suite"),
]


@pytest.mark.parametrize(("edit", "named"), EDITS, ids=range(len(EDITS)))
@pytest.mark.parametrize("release", ["first", "this"])
def test_an_edit_of_another_releases_report_is_named(kept, later_release, release, edit, named):
    if release == "first":
        document = json.loads((kept / "listed/report.json").read_bytes())
    else:
        document = document_of(certified(OUTDATED, clauses=(HELD_BACK,)))
        later_release()
    edit(document)
    assert named in findings(document)


@pytest.mark.parametrize(
    ("engine", "depth", "job"),
    [
        (OUTDATED, "written", {"clauses": (HELD_BACK,)}),
        (f"{ENGINES}:CrashesAlways", "standard", {"scenarios": ("flow/1",), "clauses": (HELD_BACK,)}),
        (f"{SUBTLE}:HasLimits", "standard", {"clauses": ("term(IOC)",)}),
        (f"{SUBTLE}:ShortOfLongIds", "standard", {"clauses": ("term(IOC)",)}),
        (f"{SUBTLE}:CrashesOnLongIds", "deep", {"clauses": ("term(IOC)",)}),
        (f"{SUBTLE}:CrashesWhenBusy", "standard", {"scenarios": ("flow/1",)}),
    ],
)
def test_a_report_of_this_release_needs_no_suite_to_be_judged_again(later_release, engine, depth, job):
    document = document_of(certified(engine, depth, **job))
    later_release()
    assert findings(document) == ""


def test_a_violation_in_flow_cannot_be_dropped(kept, later_release):
    later_release()
    document = json.loads((kept / "second-failing/report.json").read_bytes())
    document["flow_failures"] = []
    assert "what went wrong in generated flow is []" in findings(document)
