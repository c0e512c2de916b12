import json
from importlib.resources import files

import jsonschema
import msgspec
import pytest

from rule731.reports import stored
from rule731.reports.archive.two_runs import compare
from tests.judging.support import SUBTLE, certified, invoke
from tests.reports.support import DATA, ENGINES, MPL_ALO, OUTDATED, failures, written

SCHEMA = json.loads(files("rule731").joinpath("schemas/report.schema.json").read_text())
FORMAT_1 = DATA / "report-format-1.json"


def report_of(engine=None, *clauses):
    return certified(engine, clauses=clauses) if clauses else certified(engine) if engine else certified()


def test_the_published_schema_is_that_of_the_types():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    assert json.loads(json.dumps(stored.schema())) == SCHEMA, "write it again, as docs/architecture.md says"


@pytest.mark.parametrize("engine", [OUTDATED, f"{ENGINES}:CrashesAlways"])
def test_a_report_fits_the_schema_and_reads_back(tmp_path, engine):
    report, document = stored.read_report(written(report_of(engine, MPL_ALO), tmp_path) / "report.json")
    jsonschema.validate(document, SCHEMA)
    assert report == stored.sealed(msgspec.structs.replace(report_of(engine, MPL_ALO), files=report.files))
    assert not jsonschema.Draft202012Validator(SCHEMA).is_valid(document | {"verdict": "certified"})


def test_a_report_of_format_1_still_opens():
    report, document = stored.read_report(FORMAT_1)
    jsonschema.validate(document, SCHEMA)
    assert report.digest == stored.digest_of(document)
    assert (report.verdict, report.counts.failed) == ("nonconformant", 1)
    assert "Still failing: 1" in invoke("compare", FORMAT_1, FORMAT_1).stdout
    assert "no release had the suite digest" in invoke("verify", FORMAT_1).stdout


def test_text_that_is_not_unicode_does_not_lose_the_report(tmp_path):
    report = msgspec.structs.replace(report_of(None, MPL_ALO), command="rule731 certify --command caf\udce9")
    read, document = stored.read_report(written(report, tmp_path) / "report.json")
    assert read.command.endswith("caf?")
    assert read.digest == stored.digest_of(document)


def test_compare_names_what_newly_fails_and_newly_passes(tmp_path):
    right = written(report_of(None, MPL_ALO), tmp_path / "right") / "report.json"
    wrong = written(report_of(OUTDATED, MPL_ALO), tmp_path / "wrong") / "report.json"
    ids = [result.id for result in failures(report_of(OUTDATED, MPL_ALO))]
    worse = invoke("compare", right, wrong)
    assert worse.returncode == 1
    failing, passing = worse.stdout.split("Newly passing: ")
    assert all(f"{name} (passed -> failed)" in failing for name in ids)
    assert passing.startswith("0")
    better = invoke("compare", wrong, right, "--format", "json")
    assert better.returncode == 0
    changes = json.loads(better.stdout)
    assert [change["id"] for change in changes["newly_passing"] if change["binding"]] == ids
    assert changes["newly_failing"] == []
    assert invoke("compare", right, tmp_path).returncode == 2


def test_dropping_a_feature_is_a_regression_and_mends_nothing():
    comparison = compare(
        report_of(OUTDATED, MPL_ALO), report_of("tests.sample_engines:NoMidpointOrders", MPL_ALO)
    )
    assert comparison.regressed
    assert not comparison.newly_passing
    assert {change.old for change in comparison.no_longer_run} == {"passed", "failed"}


def test_unlike_runs_are_pointed_out():
    comparison = compare(report_of(), report_of("tests.sample_engines:BlackBox", MPL_ALO))
    assert comparison.notes == ("The runs were not narrowed alike.", "Only the old run checked the book.")
    assert comparison.only_in_old
    assert not comparison.regressed


def test_an_advisory_difference_is_no_regression():
    old, new = report_of(), report_of(OUTDATED)
    advisory = tuple(result for result in new.results if not result.binding)
    comparison = compare(old, msgspec.structs.replace(new, results=advisory))
    assert comparison.newly_failing
    assert not comparison.regressed


def test_a_new_violation_in_generated_flow_is_a_regression():
    right, wrong = (
        certified(e, "standard", scenarios=("flow/1",)) for e in (None, f"{SUBTLE}:LosesCountWhenBusy")
    )
    assert [change.id for change in compare(right, wrong).newly_failing] == ["flow:cancel-removes-all"]
    assert (compare(right, wrong).regressed, compare(wrong, wrong).regressed) == (True, False)
