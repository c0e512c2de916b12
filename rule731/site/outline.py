"""A rulebook's clauses, nested as the rule nests them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rule731.suite.catalogue import Clause, Rulebook

_UNNUMBERED = {
    "term": "Terms that the filings use",
    "gateway": "From NYSE's gateway specification",
    "protocol": "Duties under the engine protocol",
}


@dataclass(frozen=True)
class Node:
    """A clause, the clauses above it, and its subparagraphs."""

    clause: Clause
    parents: tuple[Clause, ...]
    children: list["Node"] = field(default_factory=list)

    def walk(self) -> Iterator["Node"]:
        """This node and all below it."""
        yield self
        for child in self.children:
            yield from child.walk()


def outline(rulebook: Rulebook) -> dict[str, list[Node]]:
    """The top clauses under each rule's heading, with Rule 7.31 first."""
    sections: dict[str, list[Node]] = {"Rule 7.31": []}
    path: list[Node] = []
    for clause in rulebook.clauses.values():
        path = [node for node in path if clause.citation.startswith(f"{node.clause.citation}(")]
        node = Node(clause, tuple(parent.clause for parent in path))
        rule = clause.citation.partition("(")[0]
        siblings = (
            path[-1].children if path else sections.setdefault(_UNNUMBERED.get(rule, f"Rule {rule}"), [])
        )
        siblings.append(node)
        path.append(node)
    return {heading: nodes for heading, nodes in sections.items() if nodes}


def nodes_by_id(rulebook: Rulebook) -> dict[str, Node]:
    """Each clause's place in the outline, in the outline's order."""
    tops = (top for section in outline(rulebook).values() for top in section)
    return {node.clause.id: node for top in tops for node in top.walk()}
