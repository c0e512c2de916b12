import re
from types import SimpleNamespace

import pytest
from markupsafe import escape

from rule731.changes.playback import find_model
from rule731.protocol import Trade, order_in
from rule731.site import addresses
from rule731.site.glossary import terms
from rule731.site.leading import Leading
from rule731.site.reasons import why
from rule731.site.redline import redline
from rule731.site.runs import stories_of
from rule731.suite.not_covered import LIMITS
from rule731.suite.phrasing import ORDER_NAMES, SELF_TRADE_MODES
from rule731.suite.scenario import Case
from tests.site.links import broken_links


def read(built, address):
    return (built / address).read_text(encoding="utf-8")


def test_no_link_is_broken_or_leaves_the_folder(built):
    assert broken_links(built) == []


def test_each_rulebook_lists_its_clauses_in_its_own_numbering(built, suite):
    for rulebook in suite.catalogue.rulebooks.values():
        page = read(built, addresses.rulebook(rulebook.id))
        listed = re.findall(r'<h3><a href="\.\./([^?]*)[^>]*><span class="citation">([^<]*)', page)
        assert sorted(listed) == sorted(
            (addresses.clause(c.id), c.citation) for c in rulebook.clauses.values()
        )
        assert page.count(">Assumed<") == sum(clause.assumed for clause in rulebook.clauses.values())


def test_a_clause_page_holds_its_summaries_sources_and_scenarios(built, suite):
    for rulebook in suite.catalogue.rulebooks.values():
        pages = {name: read(built, addresses.clause(name)) for name in rulebook.clauses}
        for clause in rulebook.clauses.values():
            assert escape(clause.summary) in pages[clause.id]
            assert all(s.filing.number in pages[clause.id] for s in clause.sources if s.filing)
        for case in suite.cases(rulebook):
            if not case.scenario.mirrored:
                assert all(addresses.scenario(case.scenario) in pages[clause.id] for clause in case.clauses)


def test_every_scenario_has_its_sentences_a_picture_for_each_step_and_its_advisory_mark(built, suite):
    for scenario in suite.scenarios:
        page = read(built, f"scenarios/{addresses.key(scenario.id.removesuffix('/mirrored'))}.html")
        assert all(escape(step.text) in page for step in scenario.steps)
        assert page.count('<li class="moment') == len(re.findall("<figure><div[^>]*><svg", page)) > 0
        if not scenario.mirrored:
            probes = sum(step.only_probes for step in scenario.steps)
            assert page.partition('id="mirrored"')[0].count(">Probe<") == probes
        books = (suite.catalogue.rulebooks[name] for name in scenario.rulebooks)
        assert ("<b>Advisory.</b>" in page) == any(
            book.open_readings & {*scenario.readings} for book in books
        )


@pytest.fixture(scope="module")
def stories(suite):
    return stories_of(suite, [suite.catalogue.rulebook()], find_model())


def test_each_guarantee_has_a_page_and_stands_on_the_list_and_under_its_clause(built, suite):
    listed = read(built, "guarantees.html")
    for rulebook in suite.catalogue.rulebooks.values():
        assert rulebook.guarantees
        for guarantee in rulebook.guarantees.values():
            clause = rulebook.clause(guarantee.clause)
            own, under = (
                read(built, addresses.guarantee(guarantee.id)),
                read(built, addresses.clause(clause.id)),
            )
            for page in (listed, own, under):
                assert escape(guarantee.sentence) in page
                assert clause.citation in page
                assert guarantee.federal is None or guarantee.federal in page


def test_a_clause_leads_with_its_best_scenarios(built, suite):
    for clause in suite.catalogue.rulebook().clauses.values():
        top = read(built, addresses.clause(clause.id)).partition('id="scenarios"')[0]
        shown = re.search(r'<section class="leading"(?![^>]*hidden).*?</section>', top, re.S)
        if best := [one for one in suite.best(clause.id) if suite.catalogue.default in one.rulebooks]:
            assert addresses.scenario(best[0]) in shown[0]
            assert shown[0].count("<article") in (1, 2)


def test_with_no_best_scenario_it_leads_with_a_binding_one_about_that_clause(suite, stories):
    rulebook = suite.catalogue.rulebook()
    untagged = Leading(SimpleNamespace(best=lambda clause_id: ()), stories)
    for case in (case for case in suite.cases(rulebook) if case.binding):
        [run] = untagged.of(case.clauses[0].id, rulebook)
        assert run.case.binding
        assert run.case.clauses[0] == case.clauses[0]


def test_each_scenario_says_what_it_rests_on_in_each_rulebook(built, suite):
    words = {
        "rule_text": "the rule&#39;s text",
        "assumed": "assumed rule text",
        "gateway": "NYSE&#39;s gateway specification",
        "protocol": "the engine protocol",
    }
    said = set()
    for scenario in (one for one in suite.scenarios if not one.mirrored):
        bases = {Case(scenario, suite.catalogue.rulebook(name)).basis for name in scenario.rulebooks}
        found = re.findall("Rests on <a[^>]*>([^<]*)", read(built, addresses.scenario(scenario)))
        assert sorted(found) == sorted(words[basis] for basis in bases)
        said |= bases
    assert said == set(words)


def test_every_trade_has_a_deciding_clause_that_fits_its_taker(stories):
    trades = 0
    for story in stories:
        for frame in story.runs[0].frames:
            for trade in (event for event in frame.snapshot.events if isinstance(event, Trade)):
                step = frame.probe.step
                deciding = [ground.id for ground in why(story.runs[0], range(step, step + 1)).deciding]
                taker = frame.snapshot.orders[trade.taker]
                assert deciding, story.scenario.id
                if taker == order_in(frame.probe.request) and "alo" in taker.modifiers:
                    assert any(name.endswith("alo.taking") for name in deciding), story.scenario.id
                trades += 1
    assert trades


def test_coverage_counts_written_scenarios(built, suite):
    rulebook = next(iter(suite.catalogue.rulebooks.values()))
    cases = [case for case in suite.cases(rulebook) if not case.scenario.mirrored]
    page = read(built, "coverage.html")
    for clause in rulebook.clauses.values():
        citing = [case.binding for case in cases if clause in case.clauses]
        cell = re.search(rf'href="{addresses.clause(clause.id)}".*?<b>(\w+)</b>(?: \+ (\d+))?', page, re.S)
        assert (cell[1], int(cell[2] or 0)) == (str(sum(citing)) if citing else "None", citing.count(False))


def test_the_readings_and_limits_are_all_there(built, suite):
    readings = read(built, "readings.html")
    assert '#term-model-labelled">model-labelled' in readings
    assert [path.name for path in built.glob("*.html") if b"language model" in path.read_bytes()] == [
        "glossary.html"
    ]
    assert all(escape(reading.answer) in readings for reading in suite.catalogue.readings.values())
    assert all(escape(limit) in read(built, "limits.html") for limit in LIMITS)


def test_the_glossary_names_every_order_type_and_only_real_clauses(suite):
    assert {*ORDER_NAMES, *SELF_TRADE_MODES} <= {name for term in terms() for name in (term.name, *term.also)}
    assert {term.clause for term in terms()} - {None} <= set(suite.catalogue.rulebook().clauses)


def test_keys_are_safe_file_names_that_do_not_collide():
    names = ["a/b", "a--b", "A/b", "../a", "a b", "", "\u00e9", "\u00e8", "x" * 300, "x" * 301]
    keys = {addresses.key(name) for name in names}
    assert len(keys) == len(names)
    assert all(re.fullmatch(r"[a-z0-9_][a-z0-9._-]{0,99}", key) for key in keys)


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        (["del", "ins"], "A buy <del>waits</del> <ins>&lt;rests&gt;</ins> at its limit. <del>Or not.</del>"),
        (["del"], "A buy <del>waits</del> at its limit. <del>Or not.</del>"),
        (["ins"], "A buy <ins>&lt;rests&gt;</ins> at its limit."),
    ],
)
def test_redline(marks, expected):
    assert redline("A buy waits at its limit. Or not.", "A buy <rests> at its limit.", marks) == expected
