"""Runs and reports that these tests share."""

from functools import cache
from pathlib import Path

from rule731.certify import Certification, certify
from rule731.engines.choice import EngineChoice
from rule731.reports.files import write_report
from rule731.suite.loader import load_suite

DATA = Path(__file__).parent / "data"
ENGINES = "tests.reports.engines"
OUTDATED = "tests.sample_engines:StillOn2023"
MPL_ALO = "7.31(d)(3)(E)"
OWN_SCENARIO = """\
Feature: Ours
  @7.36(c)
  Scenario: {title}
    Given Order 1 rests as a Limit Order to sell 100 at $10.00
    When Order 2 arrives as a Limit Order to buy 100 at $10.00
    Then Order 2 takes 100 from Order 1 at $10.00
"""

bundled = cache(load_suite)


@cache
def report_of(engine=None, *clauses, known=None, depth="written", **job):
    """A run in this process, made once."""
    asked = Certification(EngineChoice(engine), clauses=clauses, known_failures=known, depth=depth, **job)
    return certify(asked, bundled())


def written(report, folder, suite=None):
    write_report(report, folder, suite or bundled())
    return folder


def failures(report):
    return [result for result in report.results if result.binding and result.went_wrong]


def own_suite(folder, title="Two orders trade"):
    folder.mkdir()
    (folder / "ours.feature").write_text(OWN_SCENARIO.format(title=title), encoding="utf-8")
    return folder
