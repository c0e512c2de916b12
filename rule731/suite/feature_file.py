"""Compiles one `.feature` file to scenarios, through Cucumber's own parser."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gherkin.errors import CompositeParserException, ParserException
from gherkin.parser import Parser
from gherkin.pickles.compiler import Compiler

from rule731.errors import FileError, Problem
from rule731.suite.catalogue import Catalogue
from rule731.suite.gherkin_traps import Node, blocks, traps
from rule731.suite.scenario import Expectation, Scenario, Step, StepError, probes_of
from rule731.suite.tags import TagError, read_tags
from rule731.suite.vocabulary import SentenceError, Vocabulary


@dataclass(frozen=True)
class FeatureFile:
    """A file's cleaned text and the scenarios written in it."""

    name: str
    text: str
    title: str
    description: str
    scenarios: tuple[Scenario, ...]


def compile_feature(
    text: str, name: str, prefix: str, catalogue: Catalogue, vocabulary: Vocabulary, *, added: bool
) -> FeatureFile:
    """Compiles a file, or reports every problem in it. Each scenario's id starts with `prefix`."""
    # Gherkin ends a tag at a space, and people write "@Rule 7.31(d)(3)".
    text = re.sub(r"(?i)(?<!\S)@(?:NYSE +)?Rule +(?=\d)", "@", text)
    document = _parse(text, name)
    feature = document.get("feature")
    if feature is None:
        raise FileError(Problem(name, 1, "holds no Feature"))
    problems = [Problem(name, line, message) for line, message in traps(feature)]
    if problems:
        raise FileError(*problems)
    compiler = _Compiler(name, prefix, feature, catalogue, vocabulary, added)
    pickles: list[Any] = Compiler().compile({**document, "uri": name})  # type: ignore[typeddict-item]
    scenarios = []
    for pickle in pickles:
        try:
            scenarios.append(compiler.scenario(pickle))
        except FileError as error:
            problems += error.problems
    if problems:
        raise FileError(*problems)
    return FeatureFile(name, text, feature["name"], _prose(feature), tuple(scenarios))


def _parse(text: str, name: str) -> Node:
    try:
        return dict(Parser().parse(text))
    except CompositeParserException as error:
        raise FileError(*(_syntax_problem(name, one) for one in error.errors)) from None
    except ParserException as error:
        raise FileError(_syntax_problem(name, error)) from None


def _syntax_problem(name: str, error: ParserException) -> Problem:
    message = re.sub(r"^\(\d+:\d+\): ", "", str(error))
    if found := re.search(r"got '(.*)'$", message):
        message = f'"{found[1][:100]}" is not valid Gherkin here; keywords are capitalised, as in Given'
    return Problem(name, error.location["line"], message)


def _prose(node: Node) -> str:
    """A description with its lines joined and its paragraphs kept."""
    return "\n\n".join(" ".join(part.split()) for part in re.split(r"\n\s*\n", node["description"])).strip()


class _Compiler:
    def __init__(
        self, name: str, prefix: str, feature: Node, catalogue: Catalogue, vocabulary: Vocabulary, added: bool
    ) -> None:
        self.name, self.prefix, self.feature, self.added = name, prefix, feature, added
        self.catalogue, self.vocabulary = catalogue, vocabulary
        self.nodes = {node["id"]: node for node in _identified_nodes(feature)}

    def scenario(self, pickle: Node) -> Scenario:
        written, *row = (self.nodes[node_id] for node_id in pickle["astNodeIds"])
        line = written["location"]["line"]
        steps = self._steps(pickle)
        tags = {tag["name"][1:]: self.nodes[tag["astNodeId"]] for tag in pickle["tags"]}
        try:
            tagging = read_tags(list(tags), self.catalogue, added=self.added)
            probes_of(steps)
        except TagError as error:
            raise self._error(tags[error.tag]["location"]["line"] if error.tag else line, error) from None
        except StepError as error:
            raise self._error(error.step.line, error) from None
        if not any(isinstance(meaning, Expectation) for step in steps for meaning in step.meanings):
            raise self._error(line, "the scenario asserts nothing; say what must happen in a Then step")
        scenario_id = f"{self.prefix}/{slug(written['name'])}"
        example = None
        if row:
            rows = [(table, body) for table in written["examples"] for body in table["tableBody"]]
            number, table = next((n, table) for n, (table, body) in enumerate(rows, 1) if body is row[0])
            example = dict(zip(_cells(table["tableHeader"]), _cells(row[0]), strict=True))
            scenario_id = f"{scenario_id}/{number}"
        return Scenario(
            id=scenario_id,
            title=pickle["name"],
            description=_prose(written),
            feature=self.feature["name"],
            path=self.name,
            line=line,
            steps=steps,
            clause_ids=tagging.clause_ids,
            readings=tagging.readings,
            rulebooks=tagging.rulebooks,
            added=self.added,
            one_sided=tagging.one_sided,
            example=example,
        )

    def _steps(self, pickle: Node) -> tuple[Step, ...]:
        steps, problems = [], []
        for step in pickle["steps"]:
            written = self.nodes[step["astNodeIds"][0]]
            line = written["location"]["line"]
            argument = step.get("argument", {})
            table = tuple(_cells(row) for row in argument.get("dataTable", {}).get("rows", ()))
            try:
                if "docString" in argument:
                    raise SentenceError("no sentence takes a doc string")
                meanings = self.vocabulary.read(step["text"], table)
                steps.append(Step(written["keyword"].strip(), step["text"], table, line, meanings))
            except SentenceError as error:
                problems.append(Problem(self.name, line, str(error)))
        if problems:
            raise FileError(*problems)
        return tuple(steps)

    def _error(self, line: int, message: object) -> FileError:
        return FileError(Problem(self.name, line, str(message)))


def slug(title: str) -> str:
    """A title as part of an id: lower-case words and hyphens."""
    return "-".join(re.findall(r"[^\W_]+", title.lower().replace("'", "")))


def _cells(row: Node) -> tuple[str, ...]:
    return tuple(cell["value"] for cell in row["cells"])


def _identified_nodes(feature: Node) -> Iterator[Node]:
    yield from feature["tags"]
    for block in blocks(feature):
        yield block
        yield from block.get("tags", ())
        yield from block.get("steps", ())
        for table in block.get("examples", ()):
            yield from table["tableBody"]
