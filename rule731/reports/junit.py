"""A report as JUnit XML, in the form of Jenkins's junit-10 schema. Only what binds can fail there."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from rule731.certify import rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import EXIT_CODES, Report, exit_code
from rule731.reports import wording
from rule731.reports.caveats import caveats, list_problems
from rule731.reports.failure_text import failure_text
from rule731.reports.findings import Finding, findings
from rule731.safe_text import printable


def render(report: Report) -> bytes:
    """The content of `junit.xml`. The failures come first, cause by cause."""
    root = Element("testsuites")
    name = " ".join([f"rule731 {report.rulebook}", *(f"({words})" for words in wording.qualifiers(report))])
    suite = _element(root, "testsuite", name=name, timestamp=report.date.isoformat())
    found = findings(report)
    properties = _element(suite, "properties")
    for key, value in _facts(report, found):
        _element(properties, "property", name=key, value=value)
    listed = wording.listed_ids(report)
    for finding in found:
        for result in finding.failures:
            lead = f"cause {finding.number}, {finding.title}: " if report.causes else ""
            _wrong_case(suite, report, result, lead, "known failure: " if result.id in listed else "")
    _verdict_cases(suite, report)
    for result in report.results:
        if not result.went_wrong:
            _other_case(suite, result)
        elif not result.binding:
            _wrong_case(suite, report, result, "", "advisory: ")
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    suite.set("tests", str(len(suite.findall("testcase"))))
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True))


def _facts(report: Report, found: list[Finding]) -> Iterator[tuple[str, str]]:
    yield "verdict", report.verdict
    yield "finding", wording.verdict_sentence(report)
    for finding in found:
        yield f"cause {finding.number}", " ".join([f"{finding.title}.", finding.extent, *finding.hints])
    yield "engine", wording.engine_label(report)
    yield "depth", wording.effort(report)
    yield from (("scope", str(caveat)) for caveat in caveats(report))
    yield from ((f"feature {row.feature}", row.status) for row in report.features)


def _verdict_cases(suite: Element, report: Report) -> None:
    """A CI page goes by its test cases, so whatever else stands between a run and exit 0 fails one."""
    for problem in list_problems(report):
        _element(
            _element(suite, "testcase", classname="known failures", name=problem), "failure", message=problem
        )
    if exit_code(report) == EXIT_CODES["incomplete"]:
        case = _element(suite, "testcase", classname="verdict", name="The run is complete")
        failure = _element(case, "failure", message=f"incomplete: {wording.verdict_sentence(report)}")
        failure.text = printable("\n".join(map(wording.missing_feature, report.missing_features)))


def _wrong_case(suite: Element, report: Report, result: Result, lead: str, excuse: str) -> None:
    assert result.failure
    tag = "skipped" if excuse else "error" if result.status == "error" else "failure"
    outcome = _element(_case(suite, result), tag, message=excuse + lead + result.failure.message[:2000])
    outcome.text = failure_text(result, rerun_command(report, result))


def _other_case(suite: Element, result: Result) -> None:
    case = _case(suite, result)
    if result.status != "passed":
        lacks = f": the engine lacks {', '.join(result.missing)}" if result.missing else ""
        _element(case, "skipped", message=result.status.replace("_", " ") + lacks)
    facts = [f"{result.path}:{result.line}"]
    if result.readings:
        facts.append(f"advisory: open reading {', '.join(result.readings)}")
    elif result.basis:
        facts.append(f"rests on {wording.BASES[result.basis]}")
    if result.variations_run:
        facts.append(wording.counted(result.variations_run, "variation"))
    _element(case, "system-out").text = printable("; ".join(facts))


def _case(suite: Element, result: Result) -> Element:
    name = f"{', '.join(result.clauses)}: {wording.heading(result)}"
    return _element(suite, "testcase", classname=result.id, name=name.removeprefix(": "))


def _element(parent: Element, tag: str, **attributes: str) -> Element:
    return SubElement(parent, tag, {key: printable(value) for key, value in attributes.items()})
