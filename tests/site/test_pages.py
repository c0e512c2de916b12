import re

import pytest
from markupsafe import escape

from rule731.changes.playback import find_model
from rule731.protocol import Trade
from rule731.site import addresses
from rule731.site.glossary import terms
from rule731.site.reasons import why
from rule731.site.redline import redline
from rule731.site.runs import stories_of
from rule731.suite.not_covered import LIMITS
from rule731.suite.phrasing import ORDER_NAMES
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
        assert page.count('<li class="moment">') == len(re.findall("<figure><div[^>]*><svg", page)) > 0
        books = (suite.catalogue.rulebooks[name] for name in scenario.rulebooks)
        assert ("<b>Advisory.</b>" in page) == any(
            book.open_readings & {*scenario.readings} for book in books
        )


def test_every_trade_has_a_deciding_clause_that_fits_its_taker(suite):
    trades = 0
    for story in stories_of(suite, [suite.catalogue.rulebook()], find_model()):
        for frame in story.runs[0].frames:
            for trade in (event for event in frame.snapshot.events if isinstance(event, Trade)):
                step = frame.probe.step
                deciding = [ground.id for ground in why(story.runs[0], range(step, step + 1)).deciding]
                taker = frame.snapshot.orders[trade.taker]
                assert deciding, story.scenario.id
                if taker == frame.probe.request and "alo" in taker.modifiers:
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
    assert "model-labelled" in readings
    assert all(escape(reading.answer) in readings for reading in suite.catalogue.readings.values())
    assert all(escape(limit) in read(built, "limits.html") for limit in LIMITS)


def test_the_glossary_names_every_order_type_and_only_real_clauses(suite):
    assert set(ORDER_NAMES) <= {name for term in terms() for name in (term.name, *term.also)}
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
