"""A report as JUnit XML. Only binding scenarios can fail there, as only they decide the verdict."""

from xml.etree import ElementTree

from rule731.certify import rerun_command
from rule731.report import Report
from rule731.reports.safe_text import printable
from rule731.reports.wording import failure_text, heading, scope_notes
from rule731.results import Result


def render(report: Report) -> bytes:
    """The content of `junit.xml`."""
    root = ElementTree.Element("testsuites")
    name = f"rule731 {report.rulebook}{' (narrowed run)' if report.scope.narrowed else ''}"
    suite = _element(root, "testsuite", name=name, timestamp=report.date.isoformat())
    properties = _element(suite, "properties")
    facts = [("verdict", report.verdict), ("engine", f"{report.engine.name} {report.engine.version}")]
    for key, value in facts + [("scope", note) for note in scope_notes(report)]:
        _element(properties, "property", name=key, value=value)
    for result in report.results:
        _test_case(suite, report, result)
    for attribute, tag in (("failures", "failure"), ("errors", "error"), ("skipped", "skipped")):
        suite.set(attribute, str(len(suite.findall(f"testcase/{tag}"))))
    suite.set("tests", str(len(report.results)))
    ElementTree.indent(root)
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))


def _test_case(suite: ElementTree.Element, report: Report, result: Result) -> None:
    name = f"{', '.join(result.clauses)}: {heading(result)}"
    case = _element(
        suite, "testcase", classname=result.id, name=name, file=result.path, line=str(result.line)
    )
    if result.failure:
        tag = "skipped" if not result.binding else "error" if result.status == "error" else "failure"
        message = result.failure.message if result.binding else f"advisory: {result.failure.message}"
        _element(case, tag, message=message).text = failure_text(result, rerun_command(report, result))
    elif result.status != "passed":
        lacks = f": the engine lacks {', '.join(result.missing)}" if result.missing else ""
        _element(case, "skipped", message=result.status.replace("_", " ") + lacks)


def _element(parent: ElementTree.Element, tag: str, **attributes: str) -> ElementTree.Element:
    return ElementTree.SubElement(parent, tag, {key: printable(value) for key, value in attributes.items()})
