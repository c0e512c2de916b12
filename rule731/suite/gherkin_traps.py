"""Gherkin that parses, but would drop a scenario or a step without a word."""

import re
from collections.abc import Iterator
from typing import Any

Node = dict[str, Any]

_LOST_STEP = re.compile(
    r"\s*(?:(given|when|then|and|but)\b|(scenario|example|background|rule)[a-z ]*:)", re.I
)
_ACTION = re.compile(
    r"\border \S+ (rests|arrives|takes|is)\b|\baway market quotes\b|\bnothing trades\b", re.I
)
_PLACEHOLDER = re.compile(r"<([^<>]*)>")


def blocks(node: Node) -> Iterator[Node]:
    """Every Rule, Background and Scenario under a Feature."""
    for child in node.get("children", ()):
        for block in child.values():
            yield block
            yield from blocks(block)


def traps(feature: Node) -> Iterator[tuple[int, str]]:
    """The line and the cause of each trap in a parsed file."""
    scenarios = [block for block in blocks(feature) if "examples" in block]
    if not scenarios:
        yield _line(feature), "the Feature has no Scenario"
    for block in (feature, *blocks(feature)):
        yield from _lost_steps(block)
    first_with_title: dict[str, int] = {}
    for scenario in scenarios:
        line = _line(scenario)
        title = " ".join(re.findall(r"[^\W_]+", scenario["name"].lower().replace("'", "")))
        if not title:
            yield line, "the scenario has no title"
        elif first_with_title.setdefault(title, line) != line:
            yield line, f"duplicate title: the scenario at line {first_with_title[title]} has the same one"
        if not scenario["steps"]:
            yield line, "the scenario has no steps, so it asserts nothing"
        yield from _outline_traps(scenario)


def _lost_steps(block: Node) -> Iterator[tuple[int, str]]:
    """A mistyped keyword turns a step, or a whole scenario, into description."""
    for offset, text in enumerate(block["description"].splitlines(), 1):
        keyword = _LOST_STEP.match(text)
        starts_block = offset == 1 and "steps" in block
        looks_like_step = _ACTION.search(" ".join(text.split()[1:5])) and not text.rstrip().endswith(".")
        if keyword and (keyword[2] or starts_block or looks_like_step):
            cause = "its keyword is mistyped (keywords are capitalised, as in Given)"
        elif looks_like_step and "steps" in block and re.search(r"\b(rests as|arrives as|quotes)\b", text):
            cause = "it does not start with Given, When, Then or And"
        else:
            continue
        yield _line(block) + offset, f'"{text.strip()[:100]}" is read as description, because {cause}'


def _outline_traps(scenario: Node) -> Iterator[tuple[int, str]]:
    used = [
        (_line(step), name)
        for step in scenario["steps"]
        for text in (step["text"], *_table_text(step))
        for name in _PLACEHOLDER.findall(text)
    ]
    if used and not scenario["examples"]:
        yield used[0][0], f"the placeholder <{used[0][1]}> has no Examples table"
    for table in scenario["examples"]:
        if table["tags"]:
            yield _line(table["tags"][0]), "tags on Examples are not supported; tag the outline, or split it"
        if not table["tableBody"]:
            yield _line(table), "the Examples table has no rows"
            continue
        columns = [cell["value"] for cell in table["tableHeader"]["cells"]]
        if len(set(columns)) < len(columns):
            yield _line(table["tableHeader"]), "two columns of the Examples table have the same name"
        for line, name in used:
            if name not in columns:
                yield line, f"the placeholder <{name}> is no column of Examples ({', '.join(columns)})"


def _table_text(step: Node) -> list[str]:
    return [cell["value"] for row in step.get("dataTable", {}).get("rows", ()) for cell in row["cells"]]


def _line(node: Node) -> int:
    return int(node["location"]["line"])
