"""Compiles one `.feature` file to scenarios."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from rule731.errors import Problem
from rule731.suite.catalogue import Catalogue
from rule731.suite.corrections import Setting, refusal
from rule731.suite.gherkin_syntax import parse, with_plain_tags, write_out
from rule731.suite.gherkin_traps import Node, blocks, line_of, slug, traps
from rule731.suite.problems import Problems
from rule731.suite.scenario import Expectation, Scenario, Step, StepError, probes_of
from rule731.suite.tags import TagError, Tagging, read_tags
from rule731.suite.vocabulary import SentenceError, Vocabulary

__all__ = ["FeatureFile", "compile_feature", "slug"]


@dataclass(frozen=True)
class FeatureFile:
    """A file's cleaned text and the scenarios written in it."""

    name: str
    text: str
    title: str
    description: str
    scenarios: tuple[Scenario, ...]
    taggings: Mapping[str, Tagging] = field(default_factory=dict)
    """By scenario id."""


def compile_feature(
    text: str, name: str, prefix: str, catalogue: Catalogue | None, vocabulary: Vocabulary, *, added: bool
) -> FeatureFile:
    """Compiles a file, or reports every problem in it. Each scenario's id starts with `prefix`.

    Without a catalogue, everything but the tags is checked and no scenario is made.
    """
    text = with_plain_tags(text)
    document = parse(text, name)
    feature = document["feature"]
    compiler = _Compiler(name, prefix, feature, catalogue, vocabulary, added)
    for block, line, message in traps(feature, text.split("\n"), vocabulary):
        compiler.note(line, message)
        compiler.trapped.add(block.get("id"))
    scenarios = [scenario for pickle in write_out(document, name) if (scenario := compiler.scenario(pickle))]
    compiler.problems.raise_any()
    return FeatureFile(name, text, feature["name"], _prose(feature), tuple(scenarios), compiler.tagged)


def _prose(node: Node) -> str:
    """A description with its lines joined and its paragraphs kept."""
    return "\n\n".join(" ".join(part.split()) for part in re.split(r"\n\s*\n", node["description"])).strip()


class _Compiler:
    def __init__(
        self,
        name: str,
        prefix: str,
        feature: Node,
        catalogue: Catalogue | None,
        vocabulary: Vocabulary,
        added: bool,
    ) -> None:
        self.name, self.prefix, self.feature, self.added = name, prefix, feature, added
        self.catalogue, self.vocabulary = catalogue, vocabulary
        self.nodes = {node["id"]: node for node in _identified_nodes(feature)}
        self.examples = dict(_examples(feature))
        self.taggings: dict[tuple[tuple[str, ...], ...], Tagging | TagError] = {}
        self.tagged: dict[str, Tagging] = {}
        self.problems = Problems()
        self.trapped: set[str | None] = set()
        """Ids of blocks with a trap. Their steps may be incomplete, so they are not judged as a whole."""

    def note(self, line: int, message: object) -> None:
        self.problems.add(Problem(self.name, line, str(message)))

    def scenario(self, pickle: Node) -> Scenario | None:
        written_id, *row_id = pickle["astNodeIds"]
        written = self.nodes[written_id]
        written_as = scenario_id = f"{self.prefix}/{slug(written['name'])}"
        example = None
        if row_id:
            number, example = self.examples[row_id[0]]
            scenario_id = f"{written_as}/{number}"
        tagging = self._tagging(pickle, written, {written_as, scenario_id})
        steps: list[Step | None] = []
        for step in pickle["steps"]:
            steps.append(self._step(step, steps))
        whole = tuple(step for step in steps if step)
        if written_id in self.trapped or len(whole) < len(steps):
            return None
        self._check_sense(whole, written)
        if tagging is None:
            return None
        self.tagged[scenario_id] = tagging
        return Scenario(
            id=scenario_id,
            title=pickle["name"],
            description=_prose(written),
            feature=self.feature["name"],
            path=self.name,
            line=line_of(written),
            steps=whole,
            clause_ids=tagging.clause_ids,
            readings=tagging.readings,
            rulebooks=tagging.rulebooks,
            added=self.added,
            one_sided=tagging.one_sided,
            example=example,
            whichever=tagging.whichever,
        )

    def _tagging(self, pickle: Node, written: Node, ids: set[str]) -> Tagging | None:
        if self.catalogue is None:
            return None
        tags = {tag["name"][1:]: self.nodes[tag["astNodeId"]] for tag in pickle["tags"]}
        names = tuple(tags)
        ids = ids.union(tag.removeprefix("was:") for tag in names if tag.startswith("was:"))
        drafts = tuple(
            book.id for book in self.catalogue.rulebooks.values() if book.superseded_scenarios & ids
        )
        key = names, drafts
        if key not in self.taggings:
            try:
                self.taggings[key] = read_tags(names, self.catalogue, added=self.added, set_aside_in=drafts)
            except TagError as error:
                self.taggings[key] = error
        tagging = self.taggings[key]
        if isinstance(tagging, Tagging):
            return tagging
        for tag, message in tagging.faults:
            self.note(line_of(written if tag is None else tags[tag]), message)
        return None

    def _step(self, step: Node, earlier: list[Step | None]) -> Step | None:
        written, *example_row = (self.nodes[node_id] for node_id in step["astNodeIds"])
        argument = step.get("argument", {})
        table = tuple(_cells(row) for row in argument.get("dataTable", {}).get("rows", ()))
        try:
            if "docString" in argument:
                raise SentenceError("no sentence takes a doc string")
            meanings = self.vocabulary.read(step["text"], table)
        except SentenceError as error:
            place = written["dataTable"]["rows"][error.row] if table and error.row is not None else written
            text = " ".join(_cells(place)) if "cells" in place else written["text"]
            from_example = example_row and "<" in text
            where = f" (with the Examples row at line {line_of(example_row[0])})" if from_example else ""
            setting = Setting(step["type"], tuple(m for one in earlier if one for m in one.meanings))
            # A placeholder that is still there has been reported as a trap.
            if not any(name in str(error) for name in re.findall(r"<[^<>]*>", text)):
                self.note(line_of(place), refusal(error, step["text"], setting, self.vocabulary) + where)
            return None
        return Step(written["keyword"].strip(), step["text"], table, line_of(written), meanings)

    def _check_sense(self, steps: tuple[Step, ...], written: Node) -> None:
        try:
            probes_of(steps)
        except StepError as error:
            self.note(error.step.line, error)
        own = steps[-len(written["steps"]) :]
        if not any(isinstance(meaning, Expectation) for step in own for meaning in step.meanings):
            self.note(line_of(written), "the scenario asserts nothing; say what must happen in a Then step")


def _cells(row: Node) -> tuple[str, ...]:
    return tuple(cell["value"] for cell in row["cells"])


def _examples(feature: Node) -> Iterator[tuple[str, tuple[int, dict[str, str]]]]:
    """For each Examples row: its id, then its number within the outline and its values."""
    for block in blocks(feature):
        rows = ((table, row) for table in block.get("examples", ()) for row in table["tableBody"])
        for number, (table, row) in enumerate(rows, 1):
            yield row["id"], (number, dict(zip(_cells(table["tableHeader"]), _cells(row), strict=True)))


def _identified_nodes(feature: Node) -> Iterator[Node]:
    yield from feature["tags"]
    for block in blocks(feature):
        yield block
        yield from block.get("tags", ())
        yield from block.get("steps", ())
        for table in block.get("examples", ()):
            yield from table["tags"]
            yield from table["tableBody"]
