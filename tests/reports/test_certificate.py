import re
import shutil
import subprocess

import pytest

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.reports import stored
from rule731.reports.caveats import caveats
from rule731.reports.certificate import MAX_FAILURES_IN_FULL
from rule731.reports.findings import findings
from rule731.safe_text import one_line
from rule731.suite.loader import load_suite
from rule731.suite.not_covered import LIMITS, NOT_AFFILIATED
from tests.browser import DESKTOP, PHONE, browser, overflows, tab  # noqa: F401
from tests.reports.engines import AWKWARD
from tests.reports.support import ENGINES, MPL_ALO, OUTDATED, failures, own_suite, report_of, written
from tests.reports.test_outputs import awkward_report
from tests.support import require


@pytest.fixture
def show(tab, tmp_path):  # noqa: F811
    def open_certificate(report, suite=None, **options):
        alone = tmp_path / "alone.html"
        (written(report, tmp_path / "out", suite) / "report.html").replace(alone)
        return tab.open(alone, **options)

    return open_certificate


def squeezed(text):
    return re.sub(r"[\s-]", "", text)


def printed_pages(page, paper):
    pdftotext = require(shutil.which("pdftotext"), "needs pdftotext, from poppler-utils")
    pdf = page.pdf(format=paper, page_ranges="1-2")
    text = subprocess.run([pdftotext, "-raw", "-", "-"], input=pdf, capture_output=True, check=True).stdout
    return [squeezed(one) for one in text.decode().split("\f")]


def crowded_run(folder):
    """Every line of the first page as long as it can be."""
    ours, known = own_suite(folder / ("our-scenarios-" * 12)), folder / ("known-failures-" * 12)
    known.write_text(MPL_ALO)
    clauses = [clause.citation for clause in report_of().clauses]
    suite = load_suite([ours])
    job = Certification(EngineChoice(f"{ENGINES}:LongWinded"), None, clauses, (), [ours], known, "written")
    return certify(job, suite), suite


@pytest.mark.parametrize("crowded", [False, True])
def test_the_first_printed_page_holds_all_that_is_filed(show, tmp_path, crowded):
    report, suite = crowded_run(tmp_path) if crowded else (report_of(OUTDATED), None)
    page = show(report, suite)
    facts = [
        report.verdict.capitalize(),
        report.engine.name[:90],
        report.engine.version[:50],
        report.rulebook,
        f"rule731 {report.suite.version}",
        report.suite.digest,
        stored.read_report(tmp_path / "out/report.json")[0].digest,
        f"{report.date:%Y-%m-%d}",
        findings(report)[0].title,
        *(caveat.text[1:] for caveat in caveats(report) if caveat.name != "Unsupported features"),
        *(missing.feature for missing in report.missing_features[:3]),
        report.command[:790],
        *LIMITS,
        NOT_AFFILIATED,
    ]
    assert report.command in page.inner_text("body")
    # Laying out a hundred later pages would take most of the time.
    page.evaluate("[...document.querySelectorAll('article, table')].slice(12).forEach(e => e.remove())")
    for paper in ("Letter", "A4"):
        first, second, *_ = printed_pages(page, paper)
        assert [fact for fact in facts if squeezed(fact) not in first] == []
        assert squeezed("One fault fails many scenarios") in second


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
@pytest.mark.parametrize("engine", [OUTDATED, f"{ENGINES}:WrongPriorities"])
def test_each_failure_has_expected_and_actual_with_pictures_and_no_script(show, width, engine):
    report = report_of(engine, MPL_ALO)
    page = show(report, width=width, javascript=False)
    assert page.locator("#failures article, #others article").count() == len(failures(report))
    assert page.locator("#failures svg.ladder").count() == 2 * page.locator("#failures article").count() > 0
    expected, actual = (page.locator(f"#F1 .{side}").bounding_box() for side in ("expected", "actual"))
    assert (expected["y"] == actual["y"]) == (width == DESKTOP)
    assert page.locator("#F1 .differs").count()
    assert page.locator("script").count() == 0
    assert not overflows(page)


def test_the_pictures_show_each_sides_own_trades_also_for_a_black_box(show):
    report = report_of(f"{ENGINES}:WrongAndLacking", MPL_ALO)
    page = show(report)
    failure = findings(report)[0].failures[0].failure
    pictures = page.locator("#F1 svg.ladder").all_text_contents()
    replies = failure.expected, failure.actual
    assert [text.count(" takes ") for text in pictures] == [" ".join(r).count(" takes ") for r in replies]
    assert failure.step in page.inner_text("#F1 .wrong")


def test_advisory_differences_stand_apart_with_their_readings(show):
    report = report_of(OUTDATED)
    advisory = [result for result in report.results if result.went_wrong and not result.binding]
    page = show(report)
    assert page.locator("#advisory article").count() == len(advisory) > 0
    assert f"Reading {advisory[0].readings[0]}." in page.inner_text("#advisory")
    assert "open reading" not in " ".join(page.locator("#failures h3 + .where").all_inner_texts())


def test_a_keyboard_leads_from_the_verdict_to_a_failure(show):
    report = report_of(OUTDATED)
    page = show(report)
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert report.causes[0].clause in page.inner_text(".cause:target")


def test_hundreds_of_failures_make_a_file_of_sensible_size(show, tmp_path):
    report = report_of(f"{ENGINES}:RejectsEverything")
    page = show(report)
    assert page.locator(":is(#failures, #others) .actual").count() == len(failures(report)) > 300
    assert page.locator("#failures .pictures").count() <= MAX_FAILURES_IN_FULL
    assert (tmp_path / "alone.html").stat().st_size < 2_000_000
    targets = page.eval_on_selector_all("a", "links => links.map(a => a.getAttribute('href'))")
    ids = page.eval_on_selector_all("[id]", "all => all.map(one => '#' + one.id)")
    assert set(targets) <= set(ids)
    assert len(set(ids)) == len(ids)
    statuses = [text.lower().replace(" ", "_") for text in page.locator(".status").all_inner_texts()]
    assert statuses == [clause.status for clause in report.clauses]


@pytest.mark.parametrize(
    ("engine", "cause"), [("CrashesAlways", "sys.exit(4)"), ("CrashesOnCancel", "is broken")]
)
def test_a_crash_shows_its_cause(show, engine, cause):
    assert cause in show(report_of(f"{ENGINES}:{engine}")).inner_text("#F1")


def test_awkward_text_is_shown_and_does_nothing(show):
    page = show(awkward_report(), width=PHONE)
    assert one_line(AWKWARD)[:90] in page.inner_text("#first-page")
    assert one_line(AWKWARD) in page.inner_text("#F1 h3")
    assert page.locator("script, img").count() == 0
    assert not overflows(page)
