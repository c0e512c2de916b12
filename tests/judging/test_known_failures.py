import json
from xml.etree import ElementTree

import msgspec
import pytest

from rule731.errors import FileError
from rule731.judging.known_failures import MAX_PROBLEMS, first_list, read_list
from rule731.judging.verdict import exit_code
from rule731.reports import junit, stored
from rule731.reports.archive.first_release import archive
from rule731.reports.archive.verify import verify
from tests.judging.support import certified, invoke
from tests.reports.support import DATA, ENGINES, MPL_ALO, OUTDATED, bundled, failures

CERTIFY = ("certify", "--depth", "written", "--clause", MPL_ALO)


def report_of(engine, clause=MPL_ALO, **job):
    return certified(engine, clauses=(clause,), **job)


@pytest.fixture
def with_list(tmp_path):
    def certify(engine, lines, *clauses):
        path = tmp_path / f"known-{len(list(tmp_path.iterdir()))}.txt"
        path.write_text("\n".join(lines), encoding="utf-8")
        return report_of(engine, *clauses, known_failures=path)

    return certify


def failing_ids(engine=OUTDATED, *clauses):
    return [result.id for result in failures(report_of(engine, *clauses))]


def read(path):
    return read_list(path, bundled(), bundled().catalogue.rulebook())


def junit_failures(report):
    return ElementTree.fromstring(junit.render(report)).findall(".//failure")


def test_from_a_first_report_to_a_green_build_and_on_to_a_mended_engine(tmp_path):
    known, out = tmp_path / "known.txt", tmp_path / "out"
    assert invoke(*CERTIFY, "--engine", OUTDATED, "--out", out).returncode == 1
    known.write_text(invoke("known-failures", out / "report.json").stdout)
    done = invoke(*CERTIFY, "--engine", OUTDATED, "--known-failures", known, "--out", out)
    assert done.returncode == 0
    assert "Verdict:  nonconformant" in done.stdout
    report = json.loads((out / "report.json").read_bytes())
    assert report["verdict"] == "nonconformant"
    assert report["command"].endswith(f"--known-failures {known}")
    assert "nonconformant" in (out / "badge.svg").read_text()

    done = invoke(*CERTIFY, "--known-failures", known)
    assert done.returncode == 1
    assert f"Listed but passing, so delete it: {failing_ids()[0]}" in done.stdout
    known.unlink()
    assert invoke("verify", out / "report.json").returncode == 0


def test_an_id_does_not_cover_its_mirror_image(with_list):
    ids = failing_ids(OUTDATED, MPL_ALO)
    mirror = next(name for name in ids if name.endswith("/mirrored"))
    report = with_list(OUTDATED, [name for name in ids if name != mirror], MPL_ALO)
    assert report.known_failures.unlisted == (mirror,)
    assert exit_code(report) == 1
    assert len(junit_failures(report)) == 1


def test_a_citation_covers_its_parts_until_none_of_them_fails(with_list):
    report = with_list(OUTDATED, ["Rule 7.31 (d)(3)(E)"], MPL_ALO)
    assert (exit_code(report), report.scope.known_failures) == (0, (MPL_ALO,))
    assert not junit_failures(report)
    mended = with_list(None, [MPL_ALO], MPL_ALO)
    assert (exit_code(mended), mended.verdict, mended.known_failures.passing) == (1, "conformant", (MPL_ALO,))
    assert len(junit_failures(mended)) == 1


def test_an_entry_that_a_narrowed_run_does_not_wholly_reach_is_left_alone(with_list):
    assert (
        exit_code(with_list(None, [*failing_ids(OUTDATED, MPL_ALO)[:1], "7.31(d)(3)"], "7.31(d)(3)(B)")) == 0
    )


def test_a_run_that_lacks_features_stays_exit_3(with_list):
    assert exit_code(with_list("tests.sample_engines:NoMidpointOrders", [MPL_ALO])) == 3
    engine, wider = f"{ENGINES}:WrongAndLacking", "7.31(d)"
    report = with_list(engine, failing_ids(engine, wider), wider)
    assert (exit_code(report), report.verdict) == (3, "nonconformant")


def test_no_list_excuses_a_run_that_stopped_early(with_list):
    report = with_list(f"{ENGINES}:CrashesAlways", [MPL_ALO], MPL_ALO)
    assert not report.known_failures.unlisted
    assert exit_code(report) == 1
    assert junit_failures(report)


def test_verify_names_an_edit_of_what_the_list_covered(with_list):
    report = with_list(OUTDATED, [], MPL_ALO)
    known = msgspec.structs.replace(report.known_failures, unlisted=())
    edited = stored.sealed(msgspec.structs.replace(report, known_failures=known))
    [finding] = verify(edited, msgspec.to_builtins(edited), bundled())
    assert finding.startswith("known_failures.unlisted is []")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_any_editor_reads_alike(tmp_path, encoding):
    name = failing_ids()[0]
    typed = f"# caf\u00e9\r\n\r\n  {name.replace('-', chr(0x2013))}\u00a0# ours\r\n@{MPL_ALO}\r\n{name}"
    (tmp_path / "known.txt").write_bytes(typed.encode(encoding))
    assert list(read(tmp_path / "known.txt").entries) == [name, MPL_ALO]


def test_an_entry_that_names_nothing_is_an_error_with_its_line(tmp_path):
    name, path = failing_ids()[0], tmp_path / "known.txt"
    path.write_text(f"# ours\n{name}x\n{name}\n7.31(z)\n")
    done = invoke("certify", "--known-failures", path)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"{path}:2: nyse-2024-41 has no scenario {name}x. Nearest: {name}" in done.stderr
    assert f"{path}:4: nyse-2024-41 has no clause 7.31(z)" in done.stderr


def test_a_missing_or_wholly_wrong_file_is_refused(tmp_path):
    with pytest.raises(FileError, match="cannot be read"):
        read(tmp_path / "known.txt")
    (tmp_path / "known.txt").write_text("9.99\n" * 5000)
    with pytest.raises(FileError) as raised:
        read(tmp_path / "known.txt")
    assert len(raised.value.problems) == MAX_PROBLEMS + 1


def test_an_engine_name_cannot_add_entries_to_the_first_list(tmp_path):
    report = report_of(f"{ENGINES}:Awkward", MPL_ALO)
    (tmp_path / "known.txt").write_text(first_list(report), encoding="utf-8")
    assert set(read(tmp_path / "known.txt").entries) == {result.id for result in failures(report)}


def test_a_list_written_for_the_first_release_still_reads():
    assert len(read(DATA / "known-failures.txt").entries) == 3


def test_a_former_id_covers_what_the_scenario_has_become(tmp_path):
    rulebook, path = bundled().catalogue.rulebook(), tmp_path / "known.txt"
    released = archive().rulebooks[rulebook.id].cases
    path.write_text("\n".join(released))
    entries = read(path).entries
    assert entries.keys() == released.keys()
    assert all(entries.values())
