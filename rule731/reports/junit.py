"""A report as JUnit XML. Only binding scenarios can fail there, as only they decide the verdict."""

from xml.etree import ElementTree

from rule731.certify import rerun_command
from rule731.judging.results import Result
from rule731.judging.verdict import Report
from rule731.reports.wording import (
    engine_label,
    failure_text,
    heading,
    list_problems,
    listed_ids,
    scope_notes,
)
from rule731.safe_text import printable


def render(report: Report) -> bytes:
    """The content of `junit.xml`."""
    root = ElementTree.Element("testsuites")
    name = f"rule731 {report.rulebook}{' (narrowed run)' if report.scope.narrowed else ''}"
    suite = _element(root, "testsuite", name=name, timestamp=report.date.isoformat())
    properties = _element(suite, "properties")
    facts = [("verdict", report.verdict), ("engine", engine_label(report))]
    for key, value in facts + [("scope", note) for note in scope_notes(report)]:
        _element(properties, "property", name=key, value=value)
    listed = listed_ids(report)
    for result in report.results:
        _test_case(suite, report, result, listed=result.id in listed)
    for problem in list_problems(report):
        case = _element(suite, "testcase", classname="known failures", name=problem)
        _element(case, "failure", message=problem)
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    suite.set("tests", str(len(suite.findall("testcase"))))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))


def _test_case(suite: ElementTree.Element, report: Report, result: Result, *, listed: bool) -> None:
    name = f"{', '.join(result.clauses)}: {heading(result)}"
    case = _element(
        suite, "testcase", classname=result.id, name=name, file=result.path, line=str(result.line)
    )
    if result.failure:
        excuse = "advisory: " if not result.binding else "known failure: " if listed else ""
        tag = "skipped" if excuse else "error" if result.status == "error" else "failure"
        message = excuse + result.failure.message[:2000]
        _element(case, tag, message=message).text = failure_text(result, rerun_command(report, result))
    elif result.status != "passed":
        lacks = f": the engine lacks {', '.join(result.missing)}" if result.missing else ""
        _element(case, "skipped", message=result.status.replace("_", " ") + lacks)


def _element(parent: ElementTree.Element, tag: str, **attributes: str) -> ElementTree.Element:
    return ElementTree.SubElement(parent, tag, {key: printable(value) for key, value in attributes.items()})
