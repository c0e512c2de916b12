"""Parses a `.feature` file with Cucumber's own parser, within limits and with plain messages."""

import re
from collections.abc import Iterator
from typing import Any

from gherkin.errors import CompositeParserException, ParserException
from gherkin.parser import Parser
from gherkin.pickles.compiler import Compiler

from rule731.errors import FileError, Problem
from rule731.suite.gherkin_traps import Node, blocks, line_of

MAX_LINES = 20_000
MAX_TAG_LINES = 20
MAX_ROW_LENGTH = 500
MAX_COLUMNS = 30
MAX_WRITTEN_OUT = 2_000_000
"""Characters in one file, with Backgrounds, tags and outlines repeated for each scenario."""


def with_plain_tags(text: str) -> str:
    """Gherkin ends a tag at a space, and people write `@Rule 7.31 (d)(3)`."""

    def mend(line: re.Match[str]) -> str:
        tags = re.sub(r"(?i)@(?:NYSE )?(?:Rule |\u00a7 )(?=\d)", "@", " ".join(line[2].split()))
        return line[1] + re.sub(r"[,;](?= @|$)", "", tags.replace(" (", "("))

    return re.sub(r"(?m)^([ \t]*)(@.*)$", mend, text)


def parse(text: str, name: str) -> Node:
    """The document, which is sure to hold a Feature."""
    for line, message in _excesses(text):
        raise FileError(Problem(name, line, message))
    try:
        document: Node = dict(Parser().parse(text))
    except CompositeParserException as error:
        raise FileError(*(_syntax_problem(name, one) for one in error.errors)) from None
    except ParserException as error:
        raise FileError(_syntax_problem(name, error)) from None
    if document.get("feature") is None:
        raise FileError(Problem(name, 1, "holds no Feature"))
    _check_size(document["feature"], name)
    return document


def _excesses(text: str) -> Iterator[tuple[int, str]]:
    """What would make the parser slow: its time grows with the square of a row, or of a run of tags."""
    tag_lines = 0
    for number, line in enumerate(map(str.strip, text.removesuffix("\n").split("\n")), 1):
        if line and not line.startswith("#"):
            tag_lines = tag_lines + 1 if line.startswith("@") else 0
        if number > MAX_LINES:
            yield number, f"a feature file is limited to {MAX_LINES:,} lines; split it"
        if tag_lines > MAX_TAG_LINES:
            yield number, f"tags are limited to {MAX_TAG_LINES} lines in a row"
        if line.startswith("|") and (len(line) > MAX_ROW_LENGTH or line.count("|") > MAX_COLUMNS + 1):
            yield number, f"a table row is limited to {MAX_ROW_LENGTH} characters and {MAX_COLUMNS} cells"


def _syntax_problem(name: str, error: ParserException) -> Problem:
    message = re.sub(r"^\(\d+:\d+\): ", "", str(error))
    if found := re.search(r"expected: (.*?), got '(.*)'$", message):
        hint = "keywords are capitalised, as in Given, and description goes above the steps"
        if "#FeatureLine" in found[1]:
            hint = 'a file starts with "Feature:" and a title'
        message = f'"{found[2][:100]}" is not valid Gherkin here; {hint}'
    elif message.startswith("unexpected end of file"):
        message = "the file ends too soon: a tag has no Scenario under it, or a doc string is not closed"
    elif message.startswith("inconsistent cell count"):
        message = "this row has another number of cells than the table's first; each row ends with |"
    return Problem(name, error.location["line"], message)


def _check_size(feature: Node, name: str) -> None:
    """Counts before the outlines are written out, since a small file can stand for millions of steps."""
    shared, total = _size(feature), 0
    for block in blocks(feature):
        if "examples" not in block:
            shared += _size(block)
            continue
        own, placeholders = _size(block), sum(text.count("<") for text in _texts(block))
        rows = [row for table in block["examples"] for row in table["tableBody"]]
        total += (shared + own) * max(len(rows), 1)
        for row in rows:
            values = [cell["value"] for cell in row["cells"]]
            if any("<" in value for value in values):
                raise FileError(
                    Problem(name, line_of(row), "a value in Examples cannot hold a <placeholder>")
                )
            total += placeholders * max(map(len, values), default=0)
        if total > MAX_WRITTEN_OUT:
            message = (
                f"with outlines written out, the file passes the limit of {MAX_WRITTEN_OUT:,} characters"
            )
            raise FileError(Problem(name, line_of(block), f"{message}; split it"))


def _size(block: Node) -> int:
    """About as many characters as it takes to write the block, with indents and keywords."""
    prose = len(block["description"]) if "examples" in block else 0
    return prose + sum(len(text) + 10 for text in _texts(block))


def _texts(block: Node) -> list[str]:
    steps = block.get("steps", ())
    rows = (row for step in steps for row in step.get("dataTable", {}).get("rows", ()))
    return [
        block["name"],
        *(tag["name"] for tag in block.get("tags", ())),
        *(step["text"] + step.get("docString", {}).get("content", "") for step in steps),
        *(cell["value"] for row in rows for cell in row["cells"]),
    ]


def write_out(document: Node, name: str) -> list[Any]:
    """Cucumber's "pickles": one for each scenario and each row of an outline. This alters the document."""
    # The compiler takes a column's name for a regular expression, which would trip over "price ($)".
    for block in blocks(document["feature"]):
        for table in block.get("examples", ()):
            for cell in table.get("tableHeader", {}).get("cells", ()):
                cell["value"] = re.escape(cell["value"])
    return Compiler().compile({**document, "uri": name})  # type: ignore[typeddict-item]
