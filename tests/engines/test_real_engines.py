"""What docs/real-engines.md says of engines that others wrote."""

import shutil
from functools import cache
from importlib.util import find_spec

import pytest

from examples.results import ENGINES, PAGE, row, with_table
from rule731.certify import Certification, certify
from rule731.doctor import examine
from rule731.doctor.examined_engine import ExaminedEngine
from tests.support import ROOT, require

PLAIN = {
    "obook": ("0.1.0", "incomplete", (), set()),
    "liquibook": ("2.0.1", "incomplete", (), {"A"}),
    "nodejs-order-book": ("10.1.1", "incomplete", (), {"A", "Z"}),
}


@pytest.fixture(scope="module")
def report_of(suite):
    return cache(lambda name: certify(Certification(installed(name)), suite))


@pytest.fixture(autouse=True)
def at_the_top(monkeypatch):
    monkeypatch.chdir(ROOT)


def installed(name):
    if name.startswith("nodejs"):
        found = shutil.which("node") and (ROOT / "examples/nodejs-order-book/node_modules").is_dir()
        require(found, "needs: npm ci --prefix examples/nodejs-order-book")
    else:
        require(find_spec(name.removesuffix("-alo")), "needs: pip install -r examples/requirements.txt")
    return ENGINES[name]


@pytest.mark.parametrize("name", PLAIN)
def test_what_was_found(report_of, name):
    report = report_of(name)
    readings = {reading for result in report.results if result.went_wrong for reading in result.readings}
    assert (report.engine.version, report.verdict, report.failed_clauses, readings) == PLAIN[name]
    assert report.counts.errors == report.advisory_counts.errors == 0
    judged = {clause.citation for clause in report.clauses if clause.binding.passed}
    assert judged >= {"7.36(c)", "term(Limit)", "term(IOC)", "protocol(cancel)", "protocol(reduce)"}
    assert {"away_quote", "mpl", "non_displayed"} <= set(report.scope.unsupported_features)
    assert report.scope.black_box == (name == "liquibook")


@pytest.mark.parametrize("name", ["obook", "nodejs-order-book"])
def test_post_only_is_not_alo(report_of, name):
    report = report_of(f"{name}-alo")
    assert report.verdict == "nonconformant"
    assert {"7.31(e)(2)(A)", "7.31(e)(2)(B)(i)"} <= set(report.failed_clauses)
    anyway = {result.id for result in report_of(name).results if result.went_wrong}
    for result in report.results:
        if result.went_wrong and result.binding and result.id not in anyway:
            last = result.exchanges[-1]
            assert "alo" in last.request["modifiers"]
            assert [event["event"] for event in last.reply["events"]] == ["rejected"]


@pytest.mark.parametrize("name", PLAIN)
def test_the_adapter_is_healthy(suite, name):
    examined = ExaminedEngine(installed(name).connect, suite.catalogue.rulebook())
    with examined.session:
        assert [finding for finding in examine(examined) if finding.problem] == []


def test_the_page_has_these_verdicts_and_its_table_can_be_rewritten(report_of):
    page, reports = PAGE.read_text(encoding="utf-8"), list(map(report_of, ENGINES))
    for report in reports:
        assert f"| {report.engine.name} | {report.engine.version} | `{report.verdict}` |" in page
    rewritten = with_table(page, reports)
    assert all(row(report) in rewritten for report in reports)
    assert rewritten.count("\n") == page.count("\n")
