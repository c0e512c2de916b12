"""What every output must tell its reader."""

import html
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

from rule731.certify import Certification, certify, rerun_command
from rule731.reports import junit, stored, terminal
from rule731.reports.failure_text import SET_UP
from rule731.reports.findings import findings
from rule731.suite.loader import load_suite
from tests.reports.support import DATA, ENGINES, MPL_ALO, OUTDATED, report_of
from tests.reports.test_outputs import outputs

IN_DETAIL = ("terminal", "report.html", "summary.md", "junit.xml")
IN_WORDS = (*IN_DETAIL, "clauses.csv")
EVERY = (*IN_WORDS, "badge.svg")


@pytest.fixture
def lacking(tmp_path, capsys):
    """The outputs that leave out one of the phrases."""

    def find(report, names, *phrases, suite=None):
        texts = outputs(report, tmp_path, capsys, suite)
        texts["summary.md"] = texts["summary.md"].replace("\\", "")
        plain = {name: " ".join(html.unescape(texts[name]).split()) for name in names}
        return [(name, phrase) for name in names for phrase in phrases if phrase not in plain[name]]

    return find


def test_the_cause_leads_and_the_older_rulebook_is_named(lacking):
    report = report_of(OUTDATED)
    assert (
        lacking(report, IN_WORDS, "When an MPL-ALO Order takes", "behaves as nyse-2023-40", "rule text") == []
    )
    assert lacking(report, EVERY, "(shallow run)", "7.31(d)(3)(E)(i)") == []


def test_the_terminal_shows_one_example_that_can_be_opened_from_anywhere(capsys, tmp_path, monkeypatch):
    report = report_of(OUTDATED)
    monkeypatch.chdir(tmp_path)
    terminal.show(report)
    shown = capsys.readouterr().out
    [(path, line)] = re.findall(r"scenario: (.*):(\d+)", shown)
    assert findings(report)[0].failures[0].title in Path(path).read_text().splitlines()[int(line) - 1]
    assert "--out" in shown
    terminal.show(report, tmp_path)
    assert "--out" not in capsys.readouterr().out


def test_a_draft_is_called_one_with_what_it_sets_aside(lacking):
    suite = load_suite([Path("nyse-mixed-lots")])
    job = Certification(rulebook="nyse-mixed-lots", clauses=[MPL_ALO], depth="written")
    report = certify(job, suite)
    aside = len(suite.set_aside(suite.catalogue.rulebook("nyse-mixed-lots")))
    assert lacking(report, EVERY, f"draft rulebook, {aside} scenarios set aside", suite=suite) == []


def test_a_failure_on_mixed_lots_names_the_ready_draft(lacking):
    report = report_of(f"{ENGINES}:TakesMixedLots", "7.31(d)(1)")
    assert lacking(report, IN_WORDS, "--suite nyse-mixed-lots --rulebook nyse-mixed-lots") == []


def test_an_incomplete_run_says_what_is_missing_and_what_stood_in(lacking):
    report = report_of(f"{ENGINES}:WithoutAwayQuote")
    assert lacking(report, IN_WORDS, "quote was made of displayed orders", "in the engine's place") == []
    most = report.missing_features[0]
    assert (
        lacking(report, ["terminal", "junit.xml"], f"away_quote: needed by {most.needed_by} scenarios") == []
    )
    assert lacking(report, IN_DETAIL[:3], "Not offered", "Passes", "away_quote", str(most.opens)) == []
    [failure] = ElementTree.fromstring(junit.render(report)).iter("failure")
    assert failure.get("message").startswith("incomplete: ")


def test_junit_has_only_the_attributes_that_jenkins_allows():
    allowed = {
        "testsuites": set(),
        "testsuite": {"name", "tests", "failures", "errors", "skipped", "timestamp"},
        "properties": set(),
        "property": {"name", "value"},
        "testcase": {"name", "classname"},
        "system-out": set(),
    } | {tag: {"message"} for tag in ("failure", "error", "skipped")}
    for element in ElementTree.fromstring(junit.render(report_of(OUTDATED))).iter():
        assert set(element.attrib) <= allowed[element.tag]


def test_a_reply_that_broke_the_protocol_is_shown_and_no_clause_is_blamed(lacking):
    report = report_of(f"{ENGINES}:SpeaksNonsense", "protocol(cancel)")
    assert lacking(report, IN_DETAIL, '"quantity":-5', "No clause of the rule was found broken") == []
    assert lacking(report, ["terminal"], *(result.failure.message for result in report.failures)) == []


def test_a_failure_in_a_set_up_step_says_so(lacking):
    name = next(r.id for r in report_of(f"{ENGINES}:RejectsEverything", MPL_ALO).failures if r.failure.set_up)
    assert lacking(report_of(f"{ENGINES}:RejectsEverything", scenarios=(name,)), IN_DETAIL, SET_UP) == []


def test_a_failed_variation_is_told_in_words_with_its_guarantee_and_rerun(lacking):
    report = report_of(f"{ENGINES}:MiscountsLargeTrades", "term(IOC)", depth="standard")
    example = findings(report)[0].failures[0]
    [breach] = example.failure.violations
    told = (
        example.variation.words,
        rerun_command(report, example),
        breach.sentence,
        breach.clause,
        *breach.proof,
    )
    assert lacking(report, IN_DETAIL, *told) == []
    assert lacking(report, IN_WORDS, f"tandard, seed {report.seed}: {report.requests:,} requests") == []
    assert len(lacking(report, EVERY, "shallow run")) == len(EVERY)


def test_an_engines_limit_is_told(lacking):
    report = report_of(f"{ENGINES}:SmallOrdersOnly", "term(IOC)", depth="standard")
    assert lacking(report, IN_WORDS, f"refused a size of {report.limits[0].least_refused}") == []


def test_a_report_from_before_causes_still_renders(lacking):
    report, _ = stored.read_report(DATA / "report-format-1.json")
    assert lacking(report, IN_DETAIL, "Failures, not grouped by cause", report.failures[0].title) == []


def test_failures_that_rest_on_the_gateway_alone_neither_certify_nor_convict(lacking):
    report = report_of(f"{ENGINES}:RefusesReplace", "gateway(replace)")
    said = "rest only on NYSE's gateway specification, so it can be neither certified nor convicted"
    assert lacking(report, IN_DETAIL, "incomplete", said) == []
