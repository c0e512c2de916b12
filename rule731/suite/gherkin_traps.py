"""Gherkin that parses, but would drop a scenario or a step without a word."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from rule731.suite.lost_steps import lost_steps
from rule731.suite.vocabulary import Vocabulary

Node = dict[str, Any]

_PLACEHOLDER = re.compile(r"<([^<>]*)>")


def blocks(node: Node) -> Iterator[Node]:
    """Every Rule, Background and Scenario under a Feature."""
    for child in node.get("children", ()):
        for block in child.values():
            yield block
            yield from blocks(block)


def line_of(node: Node) -> int:
    """The line on which a node starts."""
    return int(node["location"]["line"])


def slug(title: str) -> str:
    """A title as part of an id: lower-case words and hyphens."""
    return "-".join(re.findall(r"[^\W_]+", title.lower().replace("'", "")))


def traps(feature: Node, source: Sequence[str], vocabulary: Vocabulary) -> Iterator[tuple[Node, int, str]]:
    """The block, the line and the cause of each trap in a parsed file, whose lines are `source`."""
    if not any("examples" in block for block in blocks(feature)):
        yield feature, line_of(feature), "the Feature has no Scenario"
    first_with_title: dict[str, int] = {}
    for block in (feature, *blocks(feature)):
        for part in (block, *block.get("examples", ())):
            lost = lost_steps(
                part["description"], line_of(part), source, vocabulary, holds_steps="children" not in part
            )
            yield from ((block, line, message) for line, message in lost)
        if "steps" in block:
            yield from ((block, line, message) for line, message in _outline_traps(block))
        if "examples" in block:
            line, title = line_of(block), slug(block["name"])
            if not title:
                yield block, line, "the scenario has no title"
            elif (first := first_with_title.setdefault(title, line)) != line:
                yield feature, line, f"duplicate title: the scenario at line {first} has the same one"
            if not block["steps"]:
                yield block, line, "the scenario has no steps, so it asserts nothing"


def _outline_traps(block: Node) -> Iterator[tuple[int, str]]:
    used = [
        (line, name)
        for step in block["steps"]
        for line, text in ((line_of(step), step["text"]), *_table_text(step))
        for name in _PLACEHOLDER.findall(text)
    ]
    tables = block.get("examples", ())
    if not tables:
        yield from ((line, f"the placeholder <{name}> has no Examples table") for line, name in used)
    used += [(line_of(block), name) for name in re.findall(r"<(\w[^<>]*)>", block["name"])]
    for table in tables:
        if table["tags"]:
            yield (
                line_of(table["tags"][0]),
                "tags on Examples are not supported; tag the outline, or split it",
            )
        if not table["tableBody"]:
            yield line_of(table), "the Examples table has no rows"
            continue
        columns = [cell["value"] for cell in table["tableHeader"]["cells"]]
        if len(set(columns)) < len(columns):
            yield line_of(table["tableHeader"]), "two columns of the Examples table have the same name"
        for line, name in used:
            if name not in columns:
                yield line, f"the placeholder <{name}> is no column of Examples ({', '.join(columns)})"


def _table_text(step: Node) -> list[tuple[int, str]]:
    rows = step.get("dataTable", {}).get("rows", ())
    return [(line_of(row), cell["value"]) for row in rows for cell in row["cells"]]
