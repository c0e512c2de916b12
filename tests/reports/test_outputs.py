import csv
import html
import os
import re
import shlex
import subprocess
from contextlib import suppress
from xml.etree import ElementTree

import msgspec
import pytest
from markdown_it import MarkdownIt

from rule731.certify import rerun_command
from rule731.reports import terminal
from rule731.reports.files import NAMES
from rule731.reports.findings import findings
from rule731.safe_text import markdown_code, markdown_text, one_line, spreadsheet_text
from tests.reports.engines import AWKWARD
from tests.reports.support import ENGINES, MPL_ALO, OUTDATED, failures, report_of, written
from tests.support import ROOT, RULE731, run

MARKDOWN = MarkdownIt("commonmark").enable(["table", "strikethrough"])


def outputs(report, folder, capsys, suite=None):
    """Each output by name, as its file holds it."""
    terminal.show(report)
    written(report, folder, suite)
    files = {name: (folder / name).read_text("utf-8-sig") for name in NAMES}
    return files | {"terminal": capsys.readouterr().out}


def awkward_report():
    """Awkward text in every place that an engine or a team's own suite can reach."""
    report, replace = report_of(f"{ENGINES}:Awkward", MPL_ALO), msgspec.structs.replace
    first = findings(report)[0].failures[0]
    others = [result for result in report.results if result is not first]
    failure = replace(first.failure, stderr=AWKWARD, message=AWKWARD, step=AWKWARD)
    first = replace(first, title=AWKWARD, path=AWKWARD, failure=failure)
    clauses = tuple(replace(c, title=AWKWARD, summary="-1", note="+1") for c in report.clauses)
    scope = replace(report.scope, added_suites=(AWKWARD,))
    changes = {"results": (first, *others), "clauses": clauses, "scope": scope}
    return replace(report, **changes, command=AWKWARD, rulebook_title=AWKWARD)


@pytest.mark.parametrize("name", ["terminal", "junit.xml", "report.html"])
def test_a_failure_shows_its_clause_place_requests_replies_and_rerun(tmp_path, capsys, name):
    report = report_of(OUTDATED, MPL_ALO)
    text = html.unescape(outputs(report, tmp_path, capsys)[name])
    result = findings(report)[0].failures[0]
    sent = [msgspec.json.encode(exchange.request).decode() for exchange in result.exchanges]
    failure = result.failure
    assert failure.decided_by
    for part in (*result.clauses, f"{result.path}:{result.line}", *sent, *failure.expected, *failure.actual):
        assert part in text
    assert ", ".join(failure.decided_by) in text
    assert rerun_command(report, result) in text
    if name != "report.html":
        assert re.search(rf"{re.escape(failure.expected[0])} +\|\|  {re.escape(failure.actual[0])}", text)


def test_the_rerun_command_runs_that_failure_alone():
    report = report_of(OUTDATED, MPL_ALO)
    done = run(*shlex.split(rerun_command(report, failures(report)[-1]))[1:])
    assert done.returncode == 1
    assert "Binding:  0 passed, 1 failed" in done.stdout


def test_a_narrowed_run_says_so_in_every_output_and_a_whole_one_in_none(tmp_path, capsys):
    for report in (report_of(None, MPL_ALO), report_of()):
        texts = outputs(report, tmp_path, capsys)
        assert ('"narrowed": true' in texts.pop("report.json")) == bool(report.scope.clauses)
        for name, text in texts.items():
            assert ("(narrowed run)" in text) == bool(report.scope.clauses), name


def test_the_matrix_and_junit_agree_with_the_report(tmp_path, capsys):
    report = report_of(f"{ENGINES}:WrongAndLacking")
    texts = outputs(report, tmp_path, capsys)
    rows = list(csv.DictReader(texts["clauses.csv"].splitlines()))
    assert sorted((row["citation"], row["status"], int(row["failed"])) for row in rows) == sorted(
        (clause.citation, clause.status, clause.binding.failed) for clause in report.clauses
    )
    assert (rows[0]["citation"], rows[0]["cause"]) == (report.causes[0].clause, "1")
    totals = ElementTree.fromstring(texts["junit.xml"]).find("testsuite").attrib
    assert (int(totals["tests"]), int(totals["failures"])) == (len(report.results), report.counts.failed)
    assert all(citation in texts["summary.md"] for citation in report.failed_clauses)
    assert "nonconformant (shallow run) (black box)" in texts["badge.svg"]


def test_text_stays_text_in_every_output(tmp_path, capsys):
    texts = outputs(awkward_report(), tmp_path, capsys)
    assert msgspec.json.decode(texts.pop("report.json"))["engine"]["name"] == AWKWARD
    for name, text in texts.items():
        assert not re.search("[\x00\x1b\u202e]", text), name
        assert "alert(1)" in text, name
    for name in ("badge.svg", "junit.xml"):
        elements = list(ElementTree.fromstring(texts[name]).iter())
        assert {"script", "img"}.isdisjoint(element.tag.rpartition("}")[2] for element in elements)
    assert "<script" not in texts["report.html"]
    cells = [cell for row in csv.reader(texts["clauses.csv"].splitlines()) for cell in row]
    assert {"'-1", "'+1", "'@2+2", f"'{one_line(AWKWARD)}"} <= set(cells)
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    tags = set(re.findall(r"<(\w+)", MARKDOWN.render(texts["summary.md"])))
    assert tags <= {"h2", "h3", "p", "ul", "li", "code", "table", "thead", "tbody", "tr", "th", "td"}


@pytest.mark.parametrize("text", [AWKWARD, "``a` b", "a\\*b_c_~~d~~", "<https://example.com>", "![a](b)&lt;"])
def test_markdown_shows_the_very_text(text):
    for escaped in (markdown_text(text), markdown_code(text)):
        [line] = MARKDOWN.parseInline(escaped)
        assert [token.content for token in line.children] == [one_line(text)]


@pytest.mark.parametrize("cell", ["=1", "+1", "-1", "@a", " =1", "\t=1"])
def test_no_cell_is_a_formula(cell):
    assert spreadsheet_text(cell).startswith("'")


def test_a_terminal_that_lacks_a_letter_gets_its_escape():
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = run(
        "certify",
        "--engine",
        f"{ENGINES}:Awkward",
        "--clause",
        MPL_ALO,
        "--depth",
        "written",
        env=environment,
    )
    assert "\\u65e5" in done.stdout


def test_progress_is_shown_on_a_terminal_and_only_there():
    pty = pytest.importorskip("pty")
    arguments = ["certify", "--clause", MPL_ALO, "--depth", "written"]
    assert run(*arguments).stderr == ""
    ours, theirs = pty.openpty()
    environment = os.environ | {"TERM": "xterm"}
    with subprocess.Popen(
        [*RULE731, *arguments], cwd=ROOT, env=environment, stdout=subprocess.PIPE, stderr=theirs
    ) as process:
        os.close(theirs)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
        os.close(ours)
        assert b"Running scenarios" in shown
        assert b"100%" in shown
        assert b"Running scenarios" not in process.stdout.read()
