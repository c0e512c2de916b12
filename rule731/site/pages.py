"""Fills the templates: every file of the site, by its address."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rule731 import __version__
from rule731.changes.playback import find_model
from rule731.engines.reference import Model
from rule731.safe_text import printable
from rule731.site import addresses, guarantees, search
from rule731.site.coverage import Coverage
from rule731.site.filings import amendments
from rule731.site.glossary import BASES, terms
from rule731.site.history import Histories, draft_filings, label, lineages
from rule731.site.leading import Leading
from rule731.site.outline import nodes_by_id, outline
from rule731.site.redline import redline
from rule731.site.runs import Story, stories_of
from rule731.site.stepper import cover, moments
from rule731.site.variants import variants
from rule731.suite.catalogue import Filing, outline_order
from rule731.suite.loader import Suite
from rule731.suite.not_covered import LIMITS, NOT_AFFILIATED


class Site:
    """The site of one suite. Making it runs the scenarios."""

    def __init__(self, suite: Suite, model: Model) -> None:
        self.suite, self.catalogue, self._model = suite, suite.catalogue, model
        self.rulebooks = sorted(
            self.catalogue.rulebooks.values(), key=lambda rulebook: rulebook.id != self.catalogue.default
        )
        self.stories = stories_of(suite, self.rulebooks, model)
        self._nodes = {rulebook.id: nodes_by_id(rulebook) for rulebook in self.rulebooks}
        self._clauses = {
            clause.id: clause for rulebook in reversed(self.rulebooks) for clause in rulebook.clauses.values()
        }
        """Each clause as the first rulebook that has it words it."""
        self._guarantees = {rulebook.id: guarantees.by_clause(rulebook) for rulebook in self.rulebooks}
        self._templates = Environment(
            loader=PackageLoader(__package__),
            autoescape=True,
            undefined=StrictUndefined,
            finalize=_as_text,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        self._templates.filters["label"] = partial(label, self.catalogue)
        self._templates.globals.update(
            address=addresses,
            bases=BASES,
            catalogue=self.catalogue,
            clauses=self._clauses,
            coverage=Coverage(self.stories),
            digest=suite.digest,
            draft_filings=draft_filings(self.catalogue),
            examples_of=self._examples_of,
            guarantees_set_aside=suite.guarantees_set_aside,
            label=partial(label, self.catalogue),
            limits=LIMITS,
            own_model=None if model is find_model() else model.__name__,
            lineages=lineages(self.catalogue),
            redline=redline,
            cover=cover,
            moments=moments,
            not_affiliated=NOT_AFFILIATED,
            set_aside=suite.set_aside,
            stories=self.stories,
            version=__version__,
        )

    def files(self) -> dict[str, bytes]:
        """Every file's content, by its path in the site."""
        files = {address: text.encode() for address, text in self._pages()}
        for path in sorted(Path(__file__).with_name("static").iterdir()):
            files[f"static/{path.name}"] = path.read_bytes()
        files["static/index.js"] = search.index_script(self.catalogue, self.rulebooks, self.stories).encode()
        return files

    def warnings(self) -> Iterator[str]:
        """Where the reference engine does not bear the suite out. The pages say so too."""
        for story in self.stories:
            if failed := sorted(story.troubled_in):
                place = f"{story.scenario.path}:{story.scenario.line}"
                yield f"{place}: the reference engine does not pass this scenario in {', '.join(failed)}"

    def _pages(self) -> Iterator[tuple[str, str]]:
        page = self._page
        in_order = sorted(self._clauses.values(), key=lambda clause: outline_order(clause.citation))
        cited = sorted(search.citations(self.rulebooks), key=lambda pair: outline_order(pair[0].citation))
        yield page("index.html", "index")
        yield page("glossary.html", "glossary", terms=terms())
        by_reading = {
            name: [story for story in self.stories if name in story.scenario.readings]
            for name in self.catalogue.readings
        }
        yield page("readings.html", "readings", stories_by_reading=by_reading)
        yield page("guarantees.html", "guarantees", rulebooks=self.rulebooks, guarantees_in=self._guarantees)
        for name, wordings in guarantees.wordings(self.rulebooks).items():
            yield page(addresses.guarantee(name), "guarantee", name=name, wordings=wordings)
        yield page("limits.html", "limits")
        yield page("coverage.html", "coverage", in_order=in_order)
        yield page("scenarios.html", "scenarios", features=self.suite.features)
        yield page("search.html", "search", citations=cited)
        for rulebook in self.rulebooks:
            yield page(
                addresses.rulebook(rulebook.id), "rulebook", rulebook=rulebook, outline=outline(rulebook)
            )
        for filing in self.catalogue.filings.values():
            changes = amendments(self.suite, filing, self._model)
            yield page(addresses.filing(filing.number), "filing", filing=filing, amendments=changes)
        yield from self._clause_pages()
        yield from map(self._scenario_page, self.stories)

    def _clause_pages(self) -> Iterator[tuple[str, str]]:
        histories, leading = Histories(self.catalogue), Leading(self.suite, self.stories)
        for clause in self._clauses.values():
            stages = [histories.stage(clause.id, rulebook) for rulebook in self.rulebooks]
            leads = {rulebook.id: leading.of(clause.id, rulebook) for rulebook in self.rulebooks}
            yield self._page(
                addresses.clause(clause.id),
                "clause",
                clause=clause,
                stages=sorted(stages, key=lambda stage: stage.clause is None),
                nodes=self._nodes,
                history=histories.of(clause.id),
                leading_runs=leads,
                leading=variants(
                    (name, [(run.case.scenario.id, run.case.binding, cover(run, clause.id)) for run in runs])
                    for name, runs in leads.items()
                ),
                demanded=variants(
                    (stage.rulebook.id, self._guarantees[stage.rulebook.id].get(stage.clause))
                    for stage in stages
                    if stage.clause
                ),
            )

    def _scenario_page(self, story: Story) -> tuple[str, str]:
        cases = [(run.case.rulebook.id, run.case) for run in story.runs]
        sides = {"written": story.runs, "mirrored": story.mirrored_runs}
        return self._page(
            addresses.scenario(story.scenario),
            "scenario",
            story=story,
            sides={side: runs for side, runs in sides.items() if runs},
            cited=variants(
                (name, [(c.id, c.citation, c.title, c.basis) for c in case.clauses]) for name, case in cases
            ),
            readings=variants((name, case.readings) for name, case in cases),
            troubles={
                side: variants((run.case.rulebook.id, run.trouble) for run in runs)
                for side, runs in sides.items()
            },
        )

    def _examples_of(self, filing: Filing) -> list[Story]:
        """A filing's own worked examples: those of a feature that names it, which hold once it applies."""
        return [
            story
            for story in self.stories
            if filing.number in story.scenario.feature
            and any(run.case.rulebook.filing == filing for run in story.runs)
        ]

    def _page(self, address: str, template: str, **values: object) -> tuple[str, str]:
        root = "../" * address.count("/")
        return address, self._templates.get_template(f"{template}.html").render(root=root, **values)


def _as_text(value: object) -> object:
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value
