"""The search index. It is a script, because a page opened from a folder cannot fetch data."""

import json
from collections.abc import Iterable, Iterator, Sequence

from rule731.site import addresses
from rule731.site.glossary import terms
from rule731.site.guarantees import wordings
from rule731.site.history import draft_filings, label
from rule731.site.runs import Story
from rule731.suite.catalogue import Catalogue, Clause, Rulebook

Entry = dict[str, str]


def citations(rulebooks: Iterable[Rulebook]) -> list[tuple[Clause, list[str]]]:
    """Each clause under each number and summary that it has had, with the rulebooks that give it those."""
    found: dict[tuple[str, str, str], tuple[Clause, list[str]]] = {}
    for rulebook in rulebooks:
        for clause in rulebook.clauses.values():
            found.setdefault((clause.id, clause.citation, clause.summary), (clause, []))[1].append(
                rulebook.id
            )
    return list(found.values())


def index_script(catalogue: Catalogue, rulebooks: Sequence[Rulebook], stories: Iterable[Story]) -> str:
    """A script that defines `RULE731_INDEX`."""
    return f"const RULE731_INDEX = {json.dumps(list(_entries(catalogue, rulebooks, stories)))};\n"


def _entries(
    catalogue: Catalogue, rulebooks: Sequence[Rulebook], stories: Iterable[Story]
) -> Iterator[Entry]:
    for term in terms():
        address = f"glossary.html#{addresses.term(term.name)}"
        yield _entry("Glossary", term.name, term.meaning, address, more=" ".join(term.also))
    for clause, ids in citations(rulebooks):
        address = f"{addresses.clause(clause.id)}?rulebook={addresses.key(ids[0])}"
        where = (
            "every rulebook"
            if len(ids) == len(catalogue.rulebooks)
            else ", ".join(label(catalogue, name) for name in ids)
        )
        yield _entry(f"Clause in {where}", clause.title, clause.summary, address, citation=clause.citation)
    for name, (first, *_) in wordings(rulebooks).items():
        clause_of = f"{first.value.citation} {first.value.title}"
        more = f"{name} {first.value.guarantee.federal or ''}"
        yield _entry(
            "Guarantee", first.value.guarantee.sentence, clause_of, addresses.guarantee(name), more=more
        )
    drafts = draft_filings(catalogue)
    for filing in catalogue.filings.values():
        address = addresses.filing(filing.number)
        yield _entry(
            "Draft filing" if filing.number in drafts else "Filing",
            filing.number,
            filing.subject,
            address,
            more=filing.release or "",
        )
    for reading in catalogue.readings.values():
        address = f"readings.html#{addresses.reading(reading.id)}"
        yield _entry(f"Open reading {reading.id}", reading.question, reading.answer, address)
    for story in stories:
        scenario = story.scenario
        words = dict.fromkeys(word for step in scenario.steps for word in step.text.split())
        kind = "Advisory scenario" if story.advisory_in == story.rulebooks else "Scenario"
        kind += " of a draft" if story.only_in_drafts else ""
        more = " ".join([scenario.feature, *words])
        yield _entry(kind, scenario.title, scenario.description, addresses.scenario(scenario), more=more)


def _entry(kind: str, title: str, text: str, address: str, *, citation: str = "", more: str = "") -> Entry:
    return {
        "kind": kind,
        "title": title,
        "text": text,
        "address": address,
        "citation": citation,
        "more": more,
    }
