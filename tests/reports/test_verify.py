import base64
import json
import lzma
import shlex
import sys

import pytest
from click.testing import CliRunner

from rule731.certify import Certification, certify
from rule731.cli import main
from rule731.engines.choice import EngineChoice
from rule731.reports import files, stored
from rule731.reports.archive.verify import examine, verify
from tests.judging.support import (
    HELD_BACK,
    RANKING,
    SUBTLE,
    certified,
    document_of,
    failed_clause,
    findings,
    first,
    invoke,
)
from tests.reports.support import ENGINES, MPL_ALO, OUTDATED, bundled, own_suite, written
from tests.support import run


def report_of(engine):
    return certified(engine, clauses=(HELD_BACK,))


@pytest.mark.parametrize(
    ("engine", "verdict", "status"),
    [
        (None, "conformant", "passed"),
        ("tests.sample_engines:BlackBox", "conformant", "passed"),
        ("tests.sample_engines:NoMidpointOrders", "incomplete", "unsupported"),
        (OUTDATED, "nonconformant", "failed"),
        (f"{ENGINES}:WrongPriorities", "nonconformant", "failed"),
        (f"{ENGINES}:Awkward", "nonconformant", "failed"),
        (f"{ENGINES}:CrashesOnCancel", "nonconformant", "error"),
        (f"{ENGINES}:InventsOrders", "nonconformant", "error"),
        (f"{ENGINES}:CrashesAlways", "nonconformant", "not_run"),
    ],
)
def test_an_honest_report_verifies_whatever_its_verdict(engine, verdict, status):
    report = certified(engine, clauses=(HELD_BACK, "protocol(cancel)"))
    assert report.verdict == verdict
    assert status in {result.status for result in report.results}
    assert findings(document_of(report), reseal=False) == ""


def declare(status, **others):
    return lambda d: first(d, "failed").update(status=status, failure=None, **others)


EDITS = [
    (lambda d: d.update(verdict="conformant"), 'verdict is "conformant" in the report, but the evidence'),
    (lambda d: d["counts"].update(failed=0), "counts.failed is 0"),
    (lambda d: d["advisory_counts"].update(passed=9999), "advisory_counts.passed is 9999"),
    (lambda d: d["failed_clauses"].pop(), "failed_clauses is"),
    (lambda d: failed_clause(d).update(status="passed"), 'status is "passed"'),
    (lambda d: failed_clause(d).update(summary="Anything goes."), "clause matrix, "),
    (lambda d: d["clauses"].remove(failed_clause(d)), "its row is missing"),
    (lambda d: d["clauses"].append(d["clauses"][0]), "its rows are not"),
    (declare("passed"), 'status is "passed" in the report, but the evidence gives "failed"'),
    (declare("passed", exchanges=[]), 'status is "passed"'),
    (declare("not_run", exchanges=[]), 'status is "not_run"'),
    (declare("unsupported", exchanges=[], missing=["mpl"]), 'status is "unsupported"'),
    (declare("not_applicable", exchanges=[]), 'status is "not_applicable"'),
    (lambda d: first(d, "failed").update(readings=["A"]), 'readings is ["A"]'),
    (lambda d: first(d, "failed").update(clauses=["9.99"]), 'clauses is ["9.99"]'),
    (lambda d: first(d, "failed")["failure"].update(actual=["all well"]), "failure.actual is"),
    (
        lambda d: first(d, "passed")["exchanges"][0]["request"].update(round_lot=1),
        "exchanges[0].request.round_lot is 1",
    ),
    (lambda d: first(d, "passed")["exchanges"].pop(), "the length of exchanges is"),
    (lambda d: first(d, "passed")["exchanges"].pop(0), "the length of exchanges is"),
    (
        lambda d: first(d, "passed")["exchanges"].append({"request": {}, "reply": 1}),
        "the length of exchanges is",
    ),
    (lambda d: first(d, "passed")["exchanges"][1].update(reply=None), "exchanges[1].reply is null"),
    (
        lambda d: first(d, "passed")["exchanges"][2].update(reply={"events": []}),
        "exchanges[2].reply.events is []",
    ),
    (lambda d: d["results"].remove(first(d, "failed")), "is missing"),
    (lambda d: d["results"].clear(), "the number of results is 0"),
    (lambda d: d["results"].append(first(d, "passed")), "is repeated"),
    (lambda d: d["results"].append(first(d, "passed") | {"id": "new"}), "scenario new is extra"),
    (lambda d: d["results"].reverse(), "not in the order"),
    (lambda d: d["scope"].update(narrowed=False), "scope.narrowed is false"),
    (lambda d: d["scope"].update(narrowed=False, clauses=[]), "scope.clauses is []"),
    (lambda d: d["scope"].update(clauses=["9.99"]), "scope.clauses is"),
    (lambda d: d["scope"].update(black_box=True), "scope.black_box is true"),
    (lambda d: d["scope"].update(unsupported_features=["iso"]), "scope.unsupported_features is"),
    (lambda d: d["scope"].update(added_suites=["ours"]), "give --suite"),
    (lambda d: d["scope"].update(known_failures=[MPL_ALO]), "scope.known_failures is"),
    (lambda d: d["engine"].update(name="Another"), 'engine.name is "Another"'),
    (lambda d: d["engine"].update(version="9"), 'engine.version is "9"'),
    (lambda d: d["engine"].update(hello=None), "engine.hello could not"),
    (lambda d: d["engine"]["hello"]["features"].remove("mpl"), "engine.hello.features is"),
    (lambda d: d["engine"]["hello"]["features"].remove("book"), "engine.hello.features is"),
    (lambda d: d.update(command="rule731 certify"), "command is"),
    (lambda d: d.update(rulebook="nyse-2023-40"), 'rulebook is "nyse-2023-40"'),
    (lambda d: d.update(depth="deep"), 'depth is "deep"'),
    (lambda d: d.update(seed=None), "seed is null"),
    (lambda d: d.update(causes=[]), "causes is []"),
    (lambda d: d.update(no_clause_broken=True), "no_clause_broken is true"),
    (lambda d: d.update(transcript=""), "the transcript is missing"),
    (lambda d: d.update(transcript=d["transcript"][:-400]), "the transcript cannot be read"),
    (lambda d: d["suite"].update(harness="sha256:0"), "suite.harness is"),
    (lambda d: d["suite"].update(digest="sha256:0"), "a different suite"),
]


@pytest.mark.parametrize(("edit", "named"), EDITS, ids=[named for _, named in EDITS])
def test_an_edit_is_named(edit, named):
    document = document_of(report_of(OUTDATED))
    edit(document)
    assert named in findings(document)


@pytest.mark.parametrize(
    "edit",
    [
        lambda d: d.update(date="2001-01-01T00:00:00Z"),
        lambda d: d.update(approved_by="the SEC"),
        lambda d: d["suite"].update(version="9"),
        lambda d: d.pop("digest"),
        lambda d: first(d, "failed")["failure"].update(stderr="nothing to see"),
        lambda d: first(d, "passed")["exchanges"][0]["reply"].update(note="added"),
    ],
)
def test_the_digest_shows_an_edit_that_no_reply_can(edit):
    document = document_of(report_of(OUTDATED))
    edit(document)
    assert "it was edited after it was written" in findings(document, reseal=False)


def test_a_run_stops_only_after_enough_errors():
    document = document_of(report_of(f"{ENGINES}:CrashesAlways"))
    last_error = [result for result in document["results"] if result["status"] == "error"][-1]
    last_error.update(status="not_run", failure=None, exchanges=[], unchecked_book_lines=[])
    assert f'scenario {last_error["id"]}: status is "not_run"' in findings(document)


def test_exit_codes_and_that_layout_does_not_count(tmp_path):
    path = written(report_of(OUTDATED), tmp_path) / "report.json"
    document = json.loads(path.read_bytes())
    path.write_text(json.dumps(document, sort_keys=True, indent=4), encoding="utf-16")
    done = invoke("verify", path)
    assert done.returncode == 0
    assert "nonconformant (narrowed run)" in done.stdout
    assert document["digest"] in done.stdout
    assert document["digest"] in (tmp_path / "report.html").read_text(encoding="utf-8")
    path.write_text(json.dumps(document | {"verdict": "conformant"}))
    done = invoke("verify", path)
    assert done.returncode == 1
    assert 'verdict is "conformant"' in done.stdout


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        (b"", "not a readable report"),
        (b"\xff\xfe\xfd", "not a readable report"),
        (b"[]", "format_version"),
        (b"[" * 100_000, "not a readable report"),
        (b'{"format_version": 1, "x": NaN}', "not a readable report"),
        (b'{"format_version": 1}', "missing required field"),
        (b'{"format_version": 1, "verdict": 1, "verdict": 2}', "'verdict' stands twice"),
        (b'{"format_version": 2}', "format version 2"),
    ],
    ids=range(9),
)
def test_an_unreadable_file_is_exit_2(tmp_path, content, cause):
    if content is not None:
        (tmp_path / "report.json").write_bytes(content)
    done = CliRunner().invoke(main, ["verify", str(tmp_path / "report.json")])
    assert done.exit_code == 2
    assert cause in done.stderr


def test_nothing_that_the_report_names_is_started_or_loaded(tmp_path):
    marks = tmp_path / "marks"
    mark = f"open({str(marks)!r}, 'a').close()"
    ours = own_suite(tmp_path / "ours")
    (ours / "steps").mkdir()
    (ours / "steps" / "more.py").write_text(mark)
    engine = shlex.join([sys.executable, "-c", f"{mark}; from rule731.cli import main; main(['serve'])"])
    run(
        "certify",
        "--command",
        engine,
        "--suite",
        ours,
        "--scenario",
        f"{ours}/ours.feature:3",
        "--out",
        tmp_path,
    )
    marks.unlink()
    done = invoke("verify", tmp_path / "report.json")
    assert done.returncode == 1
    assert "a different suite" in done.stdout
    assert "--suite" in done.stdout
    assert not marks.exists()


def test_an_added_suite_may_have_moved_but_not_changed(tmp_path):
    own_suite(tmp_path / "ours")
    run("certify", "--suite", "ours", "--scenario", "ours/ours.feature:3", "--out", ".", cwd=tmp_path)
    copy = (tmp_path / "ours").rename(tmp_path / "copy")
    assert invoke("verify", tmp_path / "report.json", "--suite", copy).returncode == 0
    changed = own_suite(tmp_path / "changed", "Another title")
    assert "a different suite" in invoke("verify", tmp_path / "report.json", "--suite", changed).stdout


@pytest.mark.parametrize(
    "fault", ["os._exit(9)", "print('{\"events\":[]}', flush=True)"], ids=["dies", "twice"]
)
def test_an_honest_report_of_a_misbehaving_program_verifies(tmp_path, fault):
    (tmp_path / "engine.py").write_text(
        "import json, os, sys\n"
        "for request in map(json.loads, sys.stdin):\n"
        "    hello = {'protocol': 1, 'name': 'a', 'version': '1', 'features': []}\n"
        "    print(json.dumps(hello if request['op'] == 'hello' else {'events': []}), flush=True)\n"
        f"    request['op'] == 'reset' and {fault}\n"
    )
    engine = EngineChoice(command=shlex.join([sys.executable, "-S", str(tmp_path / "engine.py")]))
    written(certify(Certification(engine, clauses=[RANKING]), bundled()), tmp_path)
    report, document = stored.read_report(tmp_path / "report.json")
    assert report.counts.errors
    assert verify(report, document, bundled()) == []


def with_transcript(report, edit):
    document = document_of(report)
    heading, *records = map(json.loads, lzma.decompress(base64.b64decode(report.transcript)).splitlines())
    edit(records)
    lines = "\n".join(map(json.dumps, [heading, *records]))
    return document | {"transcript": base64.b64encode(lzma.compress(lines.encode(), preset=0)).decode()}


def a_variation(records, status):
    return next(one for one in records if (one["part"], one["status"]) == ("variation", status))


@pytest.mark.parametrize(
    ("edit", "named"),
    [
        (lambda records: None, None),
        (lambda records: a_variation(records, "passed")["turns"][1].__setitem__(2, {}), "the transcript"),
        (lambda records: a_variation(records, "passed")["turns"].pop(), "and its reply are missing"),
        (lambda records: records.remove(a_variation(records, "failed")), "is not of this run"),
        (lambda records: records.append(records[0]), "after the end of the run"),
    ],
)
def test_every_variation_is_made_and_judged_again(edit, named):
    found = findings(
        with_transcript(certified(f"{SUBTLE}:ShortOfLongIds", "standard", clauses=("term(IOC)",)), edit)
    )
    assert named in found if named else found == ""


@pytest.mark.parametrize("name", ["report.html", "badge.svg"])
def test_a_file_beside_the_report_must_be_true_to_it(tmp_path, name):
    path = written(report_of(OUTDATED), tmp_path) / name
    report, document = stored.read_report(tmp_path / "report.json")
    path.write_bytes(path.read_bytes().replace(b"nonconformant", b"conformant"))
    document["files"][name] = files.fingerprint(path.read_bytes(), report)
    document["digest"] = stored.digest_of(document)
    for other in (tmp_path / other for other in files.NAMES[1:]):
        other.write_bytes(other.read_bytes().replace(report.digest.encode(), document["digest"].encode()))
    (tmp_path / "report.json").write_text(json.dumps(document))
    [finding] = examine(*stored.read_report(tmp_path / "report.json"), bundled(), tmp_path).findings
    assert finding.startswith(f"{name} is not true")

    path.unlink()
    found = examine(*stored.read_report(tmp_path / "report.json"), bundled(), tmp_path)
    assert (found.findings, found.notes) == ([], [f"Not checked, as they are not beside it: {name}."])
