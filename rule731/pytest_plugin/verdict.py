"""The verdict that `certify --depth written` would give, and an exit code to match."""

from collections.abc import Generator, Iterator

import msgspec
import pytest

from rule731.judging.results import Result
from rule731.judging.verdict import EXIT_CODES, Finding, Shortfall, count, finding_of
from rule731.pytest_plugin.job import Job
from rule731.reports.wording import counted, tally
from rule731.safe_text import one_line

RESULT = pytest.StashKey[Result]()
_ATTRIBUTE = "rule731_result"
_SHORTFALLS: dict[Shortfall, str] = {
    "unsupported": "The engine lacks features that binding scenarios need.",
    "unproven_failures": "Its failures rest only on assumed clauses or on NYSE's gateway specification.",
    "stopped": "The run stopped early.",
    "nothing_ran": "No binding scenario ran.",
}


class Verdict:
    """Results travel on pytest's reports, so that they come back from pytest-xdist's workers."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._results: dict[str, Result] = {}
        self._other_failure = self._scenario_broke = False
        self._finding: Finding | None = None

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_makereport(
        self, item: pytest.Item
    ) -> Generator[None, pytest.TestReport, pytest.TestReport]:
        report = yield
        if report.when == "call" and RESULT in item.stash:
            result = msgspec.structs.replace(item.stash[RESULT], exchanges=())
            setattr(report, _ATTRIBUTE, msgspec.json.encode(result).decode())
        return report

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if encoded := getattr(report, _ATTRIBUTE, None):
            self._results[report.nodeid] = msgspec.json.decode(encoded, type=Result)
        elif report.failed:
            self._other_failure = True
            self._scenario_broke |= (
                "rulebook" in dict(report.user_properties) and "rule731" in report.keywords
            )

    def pytest_collectreport(self, report: pytest.CollectReport) -> None:
        self._other_failure |= report.failed

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        ended = session.exitstatus in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED)
        if not (self._results and ended) or self._scenario_broke:
            return
        results = list(self._results.values())
        stopped = "some scenarios were not run" if count(results).not_run else None
        finding = self._finding = finding_of(results, (), (), stopped)
        # A project may have marked such failures as expected, as it may list them for `certify`.
        expected = finding.incomplete_because == ("unproven_failures",) and not session.testsfailed
        if finding.verdict == "incomplete" and not (self._other_failure or expected):
            session.exitstatus = EXIT_CODES["incomplete"]

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        if self._results:
            terminalreporter.section("rule731")
            for line in self._summary():
                terminalreporter.line(one_line(line))

    def _summary(self) -> Iterator[str]:
        [rulebook], suite = self._job.rulebooks, self._job.suite
        binding = count(result for result in self._results.values() if result.binding)
        yield f"Binding scenarios of {rulebook.id}: {tally(binding)}."
        if rulebook.draft:
            aside = counted(len(suite.set_aside(rulebook)), "bundled scenario")
            yield f"The rulebook is a draft, which sets aside {aside}."
        if self._finding is None:
            yield "No verdict: the run was cut short, or a scenario's set-up or teardown failed."
        else:
            narrowed = " (narrowed run)" if len(self._results) < len(suite.cases(rulebook)) else ""
            yield f"Verdict: {self._finding.verdict}{narrowed} (shallow run)"
            yield from (_SHORTFALLS[reason] for reason in self._finding.incomplete_because)
            if self._finding.no_clause_broken:
                yield "No clause of the rule was found broken, only protocol duties or input checks."
        yield "pytest runs the written scenarios only. `rule731 certify` adds variations and generated flow."
